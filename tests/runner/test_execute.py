import json
import sys
import tempfile
from contextlib import closing
from pathlib import Path
from threading import Barrier

import nbformat
import pytest

from simbins_lib.runner.execute import execute, side_by_side
from simbins_lib.runner.plan import select

from .tiny import POSIX, has_ended, wait_for

LIMIT_SECONDS = 60  # only keeps a broken test from hanging


def executed(project, *code, values=(), **options):
    project.add("01_one", *code)
    return execute(select([], dict(values))[0], {"workers": 1}, **options)


def test_equal_runs_give_equal_clean_notebooks(project):
    code = "import sys\nprint(1, flush=True)\nprint('x', file=sys.stderr, flush=True)\nprint(2)\n3"
    first, second = executed(project, code), executed(project, code)
    assert first.notebook == second.notebook
    assert first.stderr == "x\n"
    notebook = nbformat.reads(first.notebook.decode(), 4)
    nbformat.validate(notebook)
    assert set(notebook.metadata) == {"kernelspec", "language_info", "simbins"}
    assert notebook.metadata.kernelspec.name == "python3"
    assert [cell.metadata for cell in notebook.cells] == [{}, {"tags": ["parameters"]}, {}]
    printed, result = notebook.cells[2].outputs
    assert (printed.text, result.execution_count) == ("1\n2\n", 2)


def test_the_kernel_has_our_library_the_users_folder_and_text_values(project):
    Path("simbins_lib.py").write_text("")
    Path("zmq.py").write_text("raise SystemExit")
    code = """import importlib.util, json, os, sys
found = importlib.util.find_spec("simbins_lib").origin
print(json.dumps([sys.executable, found, os.getcwd(), os.environ["SIMBINS_HEADLESS"], target]))"""
    outcome = executed(project, code, values={"target": "007"})
    *_, injected, last = nbformat.reads(outcome.notebook.decode(), 4).cells
    assert injected.source == '# Parameters\ntarget = "007"'
    library = str(project.root / "simbins_lib" / "__init__.py")
    assert json.loads(last.outputs[0].text) == [
        sys.executable,
        library,
        str(Path.cwd()),
        "1",
        "007",
    ]


def test_leaving_early_is_a_failure(project):
    outcome = executed(project, "raise SystemExit(0)", "print('never')")
    assert outcome.error.startswith("01_one, cell 3: SystemExit")


def test_a_file_that_a_notebook_leaves_open_is_whole(project):
    code = """import os
os.makedirs(output_dir)
file = open(output_dir + "/note.txt", "w")
file.write("all of it")"""
    assert executed(project, code).files == {"note.txt": b"all of it"}


def test_a_dead_kernel_is_named_and_leaves_no_worker(project):
    start = """import os, subprocess, sys
print(subprocess.Popen([sys.executable, "-c", "import time; time.sleep(200)"]).pid)"""
    outcome = executed(project, start, "os._exit(1)")
    assert outcome.error.startswith("01_one, cell 4: Kernel died")
    worker = int(nbformat.reads(outcome.notebook.decode(), 4).cells[2].outputs[0].text)
    assert not POSIX or wait_for(lambda: has_ended(worker))


@pytest.mark.slow
def test_a_kernel_that_cannot_start_says_why(project, tmp_path):
    (tmp_path / "ipykernel.py").write_text("raise SystemExit('broken install')")
    outcome = executed(project, env={"PYTHONPATH": str(tmp_path)})
    assert outcome.error == "01_one: the kernel did not start.\nbroken install"


def test_the_users_startup_file_is_not_run(project, tmp_path, monkeypatch):
    (tmp_path / "startup.py").write_text("meddled = True")
    monkeypatch.setenv("PYTHONSTARTUP", str(tmp_path / "startup.py"))
    assert executed(project, "assert 'meddled' not in globals()").error == ""


@pytest.mark.skipif(not POSIX, reason="needs Unix sockets")
@pytest.mark.parametrize("folder", ["", "x" * 120], ids=["usual", "too long for a socket"])
def test_a_kernel_talks_through_sockets_in_a_private_folder(project, tmp_path, monkeypatch, folder):
    if folder:
        (tmp_path / folder).mkdir()
        monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / folder))
    code = """import ipykernel, pathlib
found = ipykernel.get_connection_info(unpack=True)
socket = pathlib.Path(f"{found['ip']}-{found['iopub_port']}")
assert found["transport"] == "ipc" and socket.is_socket()
assert socket.parent.stat().st_mode & 0o077 == 0"""
    assert executed(project, code).error == ""


def test_a_system_without_such_sockets_uses_tcp(project, monkeypatch):
    monkeypatch.setattr("simbins_lib.runner.execute.socket_home", lambda: None)
    code = (
        "import ipykernel\nassert ipykernel.get_connection_info(unpack=True)['ip'] == '127.0.0.1'"
    )
    assert executed(project, code).error == ""


def test_as_many_work_at_once_as_were_asked_for():
    barrier = Barrier(3, timeout=LIMIT_SECONDS)

    def work(item, stop):
        barrier.wait()
        return -item

    assert sorted(side_by_side(work, range(6), 3)) == [-5, -4, -3, -2, -1, 0]


def test_a_caller_that_stops_ends_the_running_and_starts_no_more():
    stopped = {}

    def work(item, stop):
        stopped[item] = item == "long" and stop.wait(LIMIT_SECONDS)
        return item

    with closing(side_by_side(work, ["long", "short", "later"], 2)) as results:
        assert next(results) == "short"
    assert stopped == {"long": True, "short": False}
