import json
import sys
from pathlib import Path

import nbformat
import pytest

from simbins_lib import paths
from simbins_lib.cli.parser import main

from .tiny import snapshot


def executed(folder, name, count=1, outputs=()):
    code = nbformat.v4.new_code_cell("1", execution_count=count, outputs=list(outputs))
    cells = [nbformat.v4.new_markdown_cell(f"# Part\nText of {name}."), code]
    text = nbformat.writes(nbformat.v4.new_notebook(cells=cells))
    paths.write_atomically(folder / "notebooks" / f"{name}.ipynb", text)


def test_an_edit_of_the_text_in_the_clone_needs_no_run(project):
    assert main(["run"]) == 0
    before = snapshot(project.root)
    assert main(["report"]) == 0
    assert snapshot(project.root) == before

    path = project.root / "notebooks" / "01_one.ipynb"
    path.write_bytes(path.read_bytes().replace(b"# Notebook 01_one", b"# Mended\\nNew words."))
    assert main(["report"]) == 0
    after = snapshot(project.root)
    assert b"New words." in after["supplement.html"]
    assert after["docs/supplement.pdf"] == after["supplement.pdf"] != before["supplement.pdf"]
    assert project.started() == [10]
    assert main(["verify"]) == 0


def test_a_folder_gives_the_notebooks_that_ran_to_their_end(tmp_path, capsys):
    error = nbformat.v4.new_output("error", ename="E", evalue="", traceback=[])
    executed(tmp_path, "01_unrun", count=None)
    executed(tmp_path, "02_failed", outputs=[error])
    executed(tmp_path, "07_whole")
    (tmp_path / "notebooks" / "03_cut.ipynb").write_text('{"cells": [')
    assert main(["report", str(tmp_path), "--title", "Our study", "--author", "A lab"]) == 0
    assert {path.name for path in tmp_path.glob("*.*")} == {"extension.html", "extension.pdf"}
    page = (tmp_path / "extension.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("Our study", "A lab", "Text of 07_whole"))
    assert capsys.readouterr().err.count("The documents leave out") == 3


@pytest.mark.parametrize("folder", [".", "absent"])
def test_a_folder_without_a_document_is_refused(tmp_path, folder, capsys):
    executed(tmp_path, "08_tutorial")
    assert main(["report", str(tmp_path / folder)]) == 2
    assert "no executed notebook" in capsys.readouterr().err
    assert not (tmp_path / "absent").exists()


def test_an_installed_package_needs_a_folder(monkeypatch, capsys):
    monkeypatch.setattr(paths, "IN_CHECKOUT", False)
    assert main(["report"]) == 2
    assert "Name the folder" in capsys.readouterr().err


def test_a_document_that_cannot_be_made_fails_the_command(tmp_path, monkeypatch):
    executed(tmp_path, "01_whole")
    monkeypatch.setitem(sys.modules, "pypandoc", None)
    assert main(["report", str(tmp_path)]) == 1


def test_a_later_run_into_a_folder_keeps_its_other_notebooks(project, bare_supplement):
    project.add("02_two")
    assert main(["run", "--only", "02", "--out", "out"]) == 0
    path = Path("out/data/results/manifest.json")
    first = json.loads(path.read_bytes())
    path.write_text(json.dumps(first | {"simbins": "1.0.0"}))
    assert main(["run", "--only", "01", "--out", "out"]) == 0
    records = json.loads(path.read_bytes())["notebooks"]
    assert list(records) == ["01_one", "02_two"]
    assert records["02_two"].pop("made_in")["simbins"] == "1.0.0"
    assert records["02_two"] == first["notebooks"]["02_two"]
    assert b"Notebook 02_two" in Path("out/supplement.html").read_bytes()
