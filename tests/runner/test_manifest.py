import json
from pathlib import Path

import pytest

from simbins_lib import paths
from simbins_lib.cli.parser import main
from simbins_lib.runner import manifest

OLD = {"simbins": "1.0", "python": "3.11.0", "packages": {}}
NEW = OLD | {"simbins": "2.0"}


def add(folder, name, made_in):
    content = manifest.as_file({name: {"parameters": {}, "data": {}}}, made_in)[manifest.NAME]
    merged = manifest.with_earlier(content, folder)
    paths.publish(folder, {f"notebooks/{name}.ipynb": b"", manifest.NAME: merged})
    return json.loads(merged)["notebooks"]


def test_a_kept_entry_keeps_its_versions_for_as_long_as_its_notebook_is_there(tmp_path):
    add(tmp_path, "02", OLD)
    add(tmp_path, "01", NEW)
    versions = {name: x.get("made_in") for name, x in add(tmp_path, "03", NEW).items()}
    assert list(versions.items()) == [("01", None), ("02", OLD), ("03", None)]
    (tmp_path / "notebooks/02.ipynb").unlink()
    assert list(add(tmp_path, "03", NEW)) == ["01", "03"]


def test_a_damaged_manifest_is_replaced(tmp_path):
    paths.publish(tmp_path, {manifest.NAME: b"[1"})
    assert list(add(tmp_path, "01", NEW)) == ["01"]


@pytest.mark.slow
def test_a_later_partial_run_keeps_the_other_notebooks(project, bare_supplement):
    project.add("02_two")
    assert main(["run", "--only", "02", "-p", "bins", "3", "--out", "study"]) == 0
    assert main(["run", "--only", "01", "--out", "study"]) == 0
    parameters = manifest.recorded(Path("study"), "parameters")
    assert {name: x["bins"] for name, x in parameters.items()} == {"01_one": 10, "02_two": 3}
