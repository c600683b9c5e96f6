import json
import shutil
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from simbins_lib.cli.parser import main
from simbins_lib.runner import manifest
from simbins_lib.runner.execute import Outcome

from .tiny import POSIX, has_ended, snapshot, wait_for

pytestmark = pytest.mark.usefixtures("bare_supplement")
OFFER = "Stopped, with 1 of 2 notebooks finished. Add --resume to the command to run the rest.\n"


@pytest.fixture
def executed(project, monkeypatch):
    """The notebooks executed, by a stand-in that needs no kernel and fails as the real ones do."""
    names = []

    def execute(plan, hidden, **options):
        names.append(plan.name[:2])
        if (project.control / f"fail-{plan.name[1]}").exists():
            return Outcome(notebook=b"half", error="told to fail")
        table = json.dumps(plan.parameters).encode()
        return Outcome(plan.text.encode(), {f"data/results/{plan.name}.csv": table})

    project.add_numbered(2)
    monkeypatch.setattr("simbins_lib.runner.run.execute", execute)
    return names


def stop_after_the_first(project, *options):
    (project.control / "fail-2").touch()
    assert main(["run", "--jobs", "1", *options]) == 1
    (project.control / "fail-2").unlink()


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


@pytest.mark.parametrize(
    "options",
    [[], ["--quick"], ["--only", "01", "02"], ["--out", "out"], ["-p", "target", "work"]],
    ids=str,
)
def test_every_kind_of_run_resumes_and_tidies_up(project, executed, capsys, options):
    stop_after_the_first(project, *options)
    assert capsys.readouterr().err.endswith(OFFER)
    assert main(["run", "--resume", *options]) == 0
    assert executed == ["01", "02", "02"]
    assert capsys.readouterr().out.startswith("Keeping 01_one\nRunning 02_two\n")
    both = project.root.parent
    (table,) = both.rglob("01_one.csv")
    assert table.with_name("02_two.csv").is_file()
    assert [*both.rglob("unfinished"), *both.rglob("failed")] == []


def test_nothing_is_reused_unasked(project, executed):
    stop_after_the_first(project)
    assert main(["run"]) == 0
    assert executed == ["01", "02", "01", "02"]
    assert not list((project.root / "runs").iterdir())


@pytest.mark.parametrize(
    "change",
    ["code", "prose", "library", "version", "parameter", "injected", "data", "damage", "loss"],
)
@pytest.mark.needs_extra("readers")
def test_a_notebook_is_run_again_after_a_change(project, executed, monkeypatch, capsys, change):
    Path("ties.csv").write_text("u,v,layer\na,b,x\n")
    options = ["--out", "out", "-p", "source", "ties.csv"]
    stop_after_the_first(project, *options)
    notebook = project.root / "notebooks" / "01_one.ipynb"
    (table,) = Path("out").rglob("01_one.csv")
    changes = {
        "code": lambda: edit(notebook, "0.5", "0.6"),
        "prose": lambda: edit(notebook, "# Notebook", "# Chapter"),
        "library": lambda: edit(project.root / "simbins_lib" / "errors.py", "The", "A"),
        "version": lambda: monkeypatch.setattr(manifest, "__version__", "99"),
        "parameter": lambda: options.extend(["-p", "target", "work"]),
        "injected": lambda: options.extend(["-p", "target", "lunch"]),  # its default, but shown
        "data": lambda: edit(Path("ties.csv"), "a,b", "a,c"),
        "damage": lambda: edit(table, "lunch", "munch"),
        "loss": table.unlink,
    }
    changes[change]()
    assert main(["run", "--resume", *options]) == 0
    assert executed == ["01", "02", "01", "02"]
    assert "Nothing to resume" in capsys.readouterr().out


def test_mending_the_failed_notebook_costs_no_other(project, executed):
    stop_after_the_first(project)
    project.add_numbered(2)  # both are saved again, with other cell ids
    edit(project.root / "notebooks" / "02_two.ipynb", "0.5", "0.6")
    assert main(["run", "--resume"]) == 0
    assert executed == ["01", "02", "02"]


def test_a_stopped_run_outlasts_other_runs_and_further_stops(project, executed):
    stop_after_the_first(project)
    stop_after_the_first(project, "--resume")
    assert main(["run", "--only", "02"]) == main(["run", "--only", "01", "-p", "bins", "7"]) == 0
    executed.clear()
    assert main(["run", "--resume"]) == 0
    assert executed == ["02"]
    assert (
        len(list((project.root / "runs").iterdir())) == 2
    )  # the partial runs', though at one time


def test_a_run_clears_what_a_stopped_run_of_an_earlier_version_left(project, executed):
    stop_after_the_first(project)
    (stored,) = project.root.glob("runs/unfinished/*/[!.]*")
    (deeper := stored.with_name("01_one-0123")).mkdir()  # where releases 1.1 and 1.2 kept it
    stored.rename(deeper / stored.name)
    assert main(["run", "--only", "02"]) == 0
    assert deeper.exists()
    assert main(["run"]) == 0
    assert not (project.root / "runs" / "unfinished").exists()


def test_what_ran_while_the_library_changed_is_not_kept(project):
    module = project.root / "simbins_lib" / "errors.py"
    project.add("01_one", f"with open({str(module)!r}, 'a') as file: file.write('# edited')")
    project.add("02_two", "1 / 0")
    assert main(["run", "--out", "out"]) == 1
    assert list(snapshot(Path("out"))) == ["failed/02_two.ipynb"]


@pytest.mark.slow
@pytest.mark.skipif(not POSIX, reason="sends a signal")
@pytest.mark.parametrize("sent", ["SIGTERM", "SIGKILL"])
def test_an_interrupted_run_ends_as_an_unbroken_one(project, tmp_path_factory, monkeypatch, sent):
    temporary = tmp_path_factory.mktemp("t")  # short enough for a socket
    monkeypatch.setenv("TMPDIR", str(temporary))
    monkeypatch.setattr("tempfile.tempdir", str(temporary))
    monkeypatch.setattr("simbins_lib.runner.scratch._homes", lambda: [str(temporary)])
    project.add_numbered(2)
    assert main(["run", "--out", "unbroken"]) == 0
    before = snapshot(shutil.copytree("unbroken", Path("out")))
    Path("out/data/results/one.csv").write_text("earlier")

    (project.control / "hold-2").touch()
    with project.start("--out", "out", stderr=subprocess.PIPE, text=True) as process:
        try:
            wait_for(lambda: project.started() == [1, 1, 2, 2])
        finally:
            process.send_signal(getattr(signal, sent))
        assert process.communicate()[1] == (OFFER if sent == "SIGTERM" else "")
    assert wait_for(lambda: all(has_ended(kernel) for _, kernel, _ in project.executions()))
    assert bool(list(temporary.iterdir())) == (sent == "SIGKILL")
    assert Path("out/data/results/one.csv").read_text() == "earlier"

    (project.control / "hold-2").unlink()
    assert main(["run", "--out", "out", "--resume"]) == 0
    assert project.started() == [1, 1, 2, 2, 2]
    assert snapshot(Path("out")) == before
    assert not list(temporary.iterdir())


@pytest.mark.slow
def test_a_run_leaves_the_folders_of_one_that_is_still_going(project):
    project.add_numbered(2)
    (project.control / "hold-2").touch()
    with ThreadPoolExecutor(1) as pool:
        first = pool.submit(main, ["run", "--out", "out"])
        try:
            wait_for(lambda: project.started() == [1, 2])
            kept = snapshot(Path("out/unfinished"))
            assert main(["run", "--out", "out", "--only", "01", "--resume"]) == 0
            assert snapshot(Path("out/unfinished")) == kept
        finally:
            (project.control / "hold-2").unlink()
        assert first.result() == 0
    assert project.started() == [1, 2]
    assert not Path("out/unfinished").exists()
