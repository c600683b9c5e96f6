import hashlib
import json
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from simbins_lib import InputError, paths
from simbins_lib.cli import parser
from simbins_lib.cli.parser import main

from .tiny import PARAMETERS, POSIX, has_ended, snapshot, wait_for


@pytest.mark.slow
def test_the_full_run_updates_the_checkout_and_records_itself(project, capsys):
    assert main(["run", "--jobs", "1"]) == 0
    files = snapshot(project.root)
    assert files["data/results/one.csv"].splitlines()[1] == b"lunch,NA,10.5"
    assert b"Notebook 01_one" in files["supplement.html"]
    assert b"injected" not in files["notebooks/01_one.ipynb"]
    assert [path.read_text() for path in project.control.iterdir()] == ["1"]
    manifest = json.loads(files["data/results/manifest.json"])
    record = manifest["notebooks"]["01_one"]
    assert "numpy" in manifest["packages"]
    assert list(record["parameters"]) == ["bins", "target", "source", "other_datasets"]
    assert list(record["data"]) == ["cs-aarhus/aucs.mpx"]
    assert len(record["outputs"]) == 3
    assert all(hashlib.sha256(files[x]).hexdigest() == y for x, y in record["outputs"].items())
    assert "data/results/  3 files" in capsys.readouterr().out
    assert files["docs/supplement.pdf"] == files["supplement.pdf"]
    assert not list((project.root / "runs").iterdir())


def test_a_run_without_pandoc_is_published_and_no_earlier_pdf_passes_for_its_own(
    project, monkeypatch, capsys
):
    earlier = ["supplement.pdf", "supplement.html", "docs/supplement.pdf"]
    paths.publish(project.root, dict.fromkeys(earlier, b"earlier"))
    monkeypatch.setitem(sys.modules, "pypandoc", None)
    assert main(["run"]) == 0
    files = snapshot(project.root)
    assert "data/results/one.csv" in files
    assert b"supplement" not in files["data/results/manifest.json"]
    for name in earlier:
        assert name not in files
        assert files[name.replace(".", "-earlier-run.")] == b"earlier"
    assert "no supplement.pdf" in capsys.readouterr().err


@pytest.mark.needs_extra("readers")
def test_a_partial_run_on_own_files_goes_to_runs(project):
    project.add("02_two")
    ties = b"u,v,layer\na,b,x\na,c,y\n"
    Path("ties.csv").write_bytes(ties)
    before = snapshot(project.root)
    assert main(["run", "--only", "02", "-p", "source", "ties.csv"]) == 0
    (folder,) = (project.root / "runs").iterdir()
    files = snapshot(folder)
    assert {x: y for x, y in snapshot(project.root).items() if x[:5] != "runs/"} == before
    assert b"Notebook 02_two" in files["supplement.html"]
    record = json.loads(files["data/results/manifest.json"])["notebooks"]["02_two"]
    assert record["data"] == {"ties.csv": hashlib.sha256(ties).hexdigest()}


def test_a_run_that_lacks_data_says_so_twice_and_is_not_the_full_run(
    project, no_data, bare_supplement, capsys
):
    project.add("01_one", parameters=PARAMETERS.replace("[]", "['brain']"))
    assert main(["run", "--require-all"]) == 2
    assert not project.executions()
    capsys.readouterr()
    assert main(["run"]) == 0
    assert capsys.readouterr().err.count("This run leaves out brain") == 2
    assert not (project.root / "data" / "results").exists()
    (manifest,) = project.root.glob("runs/*/data/results/manifest.json")
    assert json.loads(manifest.read_bytes())["notebooks"]["01_one"]["missing"] == ["brain"]


def test_a_notebook_whose_extra_is_absent_is_left_out_unless_it_is_asked_for(
    project, bare_supplement, monkeypatch, capsys
):
    monkeypatch.setattr("simbins_lib.runner.plan.has_extra", lambda name: name == "readers")
    project.add("02_two", extras=["readers", "plus"])
    reason = "02_two: it needs extras/plus, which this copy of SimBins lacks."
    for command in (["run", "--only"], ["verify", "--only"], ["sweep", "--grid=bins=1", "--out=x"]):
        assert main([*command, "02"]) == 2
        assert f"error: Cannot run {reason}" in capsys.readouterr().err
    assert main(["run"]) == 0
    assert capsys.readouterr().err == f"Leaving out {reason}\n"
    assert project.started() == [10]
    assert not (project.root / "data" / "results").exists()  # as it is not the full run
    assert list(project.root.glob("runs/*/supplement.html"))


def test_a_failure_publishes_nothing_and_names_the_cell(project, capsys):
    project.add("02_two", "1", "1 / 0")
    before = snapshot(project.root)
    assert main(["run"]) == 1
    error = capsys.readouterr().err
    assert "02_two, cell 4: ZeroDivisionError" in error
    assert str(project.root / "runs" / "failed" / "02_two.ipynb") in error
    assert error.endswith(
        "1 of 2 notebooks finished. Add --resume to the command to run the rest.\n"
    )
    after = snapshot(project.root)
    assert b"ZeroDivisionError" in after.pop("runs/failed/02_two.ipynb")
    assert {x: y for x, y in after.items() if not x.startswith("runs/unfinished/")} == before


def test_bad_input_in_a_cell_is_one_message(project, capsys):
    project.add("01_one", "class InputError(ValueError): ...\nraise InputError('No such layer.')")
    assert main(["run", "--quick", "--out", "x"]) == 2
    kept = f"The notebook as far as it ran: {Path('x/failed/01_one.ipynb')}"
    assert capsys.readouterr().err == f"error: 01_one, cell 3: No such layer.\n{kept}\n"


def test_a_notebook_edited_during_the_run_is_not_replaced(project, bare_supplement):
    path = project.root / "notebooks" / "01_one.ipynb"
    edit = "p.write_text(p.read_text().replace('# Note' + 'book', '# Edited'))"
    project.add("01_one", f"import pathlib\np = pathlib.Path({str(path)!r})\n{edit}")
    assert main(["run"]) == 0
    assert "# Edited" in path.read_text()
    assert list(project.root.glob("runs/*/notebooks/01_one.ipynb"))


def test_only_the_full_run_may_write_to_the_project(project, capsys):
    Path("a file").touch()
    for folder in (project.root, paths.PACKAGE / "x", "a file"):
        assert main(["run", "--quick", "--out", str(folder)]) == 2
        assert str(folder) in capsys.readouterr().err
    assert not project.executions()


def test_a_finished_run_survives_a_file_that_is_in_the_way(project, bare_supplement, capsys):
    paths.publish(Path("out"), {"data/results/one.csv": b"old", "notebooks/01_one.ipynb/x": b""})
    before = snapshot(Path("out"))
    assert main(["run", "--out", "out"]) == 2
    after = snapshot(Path("out"))
    assert {x: y for x, y in after.items() if not x.startswith("unfinished/")} == before
    (kept,) = (project.root / "runs").iterdir()
    error = capsys.readouterr().err
    assert f"Cannot write {Path('out/notebooks/01_one.ipynb')}" in error
    assert f"The finished run is in {kept}." in error
    assert {"data/results/one.csv", "data/results/manifest.json"} < set(snapshot(kept))


def test_an_installed_package_writes_to_the_working_directory(
    project, bare_supplement, monkeypatch
):
    monkeypatch.setattr(paths, "IN_CHECKOUT", False)
    before = snapshot(project.root)
    assert main(["run"]) == 0
    assert snapshot(project.root) == before
    assert list(Path().glob("runs/*/data/results/one.csv"))


def test_outputs_that_no_notebook_writes_any_more_are_named_and_left(
    project, bare_supplement, capsys
):
    names = ["data/results/one.csv", "data/results/old.csv", "figures/old.png", "figures/gone.png"]
    record = {"outputs": dict.fromkeys(names, "")}
    earlier = dict.fromkeys([*names[:3], "figures/mine.png"], b"old")
    earlier["data/results/manifest.json"] = json.dumps({"notebooks": {"00_gone": record}}).encode()
    paths.publish(project.root, earlier)
    assert main(["run"]) == 0
    heading, *listed = capsys.readouterr().err.splitlines()
    assert "no notebook writes them" in heading
    assert listed == ["  data/results/old.csv", "  figures/old.png"]
    assert set(earlier) < set(snapshot(project.root))


@pytest.mark.slow
def test_a_quick_run_shares_the_cores_and_no_output_shows_it(project, bare_supplement):
    project.add_numbered(3, "assert (workers, os.environ['NUMBA_NUM_THREADS']) == (1, '1')")
    assert main(["run", "--quick", "--jobs", "1", "--out", "one by one"]) == 0
    (project.control / "hold-1").touch()  # so the first to start is the last to finish
    with ThreadPoolExecutor(1) as pool:
        status = pool.submit(main, ["run", "--quick", "--jobs", "2", "--out", "together"])
        try:
            wait_for(lambda: len(list(Path().glob("together/unfinished/*/*/notebooks"))) == 2)
        finally:
            (project.control / "hold-1").unlink()
        assert status.result() == 0
    assert snapshot(Path("together")) == snapshot(Path("one by one"))


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ([], 1),
        (["--jobs", "3"], 1),
        (["--quick", "--jobs", "1"], 1),
        (["--quick", "--jobs", "3"], 3),
    ],
)
def test_only_a_quick_run_has_notebooks_side_by_side(project, monkeypatch, options, expected):
    def record(work, jobs, at_once):
        raise InputError(at_once)

    project.add_numbered(5)
    monkeypatch.setattr("simbins_lib.runner.run.side_by_side", record)
    with pytest.raises(InputError) as raised:
        arguments = parser._parser("").parse_args(["run", *options])
        arguments.handler(arguments)
    assert raised.value.args == (expected,)


@pytest.mark.slow
@pytest.mark.skipif(not POSIX, reason="sends a signal")
@pytest.mark.parametrize(("sent", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_a_stopped_run_is_quiet_and_leaves_nothing_behind(project, sent, status):
    (project.control / "hold-10").touch()
    before = snapshot(project.root)
    ascii_locale = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    with project.start(
        stderr=subprocess.PIPE,
        env=ascii_locale,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a shell's & ignores it
    ) as process:
        try:
            ((_, kernel, _),) = wait_for(project.executions)
        finally:
            process.send_signal(sent)
        assert (process.communicate()[1], process.returncode) == (b"", status)
    assert wait_for(lambda: has_ended(kernel))
    assert snapshot(project.root) == before
