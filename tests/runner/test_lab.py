import json
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import nbformat
import pytest

from simbins_lib import paths
from simbins_lib.cli.parser import main
from simbins_lib.runner import execute, lab


@pytest.fixture
def started(project, monkeypatch):
    pytest.importorskip("jupyterlab")
    calls = []
    monkeypatch.setattr(os, "execve", lambda _, command, env: calls.append((command, env)))
    monkeypatch.setattr(subprocess, "call", lambda command, env: calls.append((command, env)))
    return calls


def test_lab_opens_the_checkout_and_hands_options_on(project, started):
    main(["lab", "--no-browser", "--port", "9000"])
    ((command, env),) = started
    assert command[:4] == [
        sys.executable,
        "-m",
        "jupyterlab",
        f"--ServerApp.root_dir={project.root}",
    ]
    assert command[-3:] == ["--no-browser", "--port", "9000"]
    assert env["PYTHONPATH"].startswith(str(project.root))


def test_an_installed_package_opens_copies_and_keeps_edits(started, monkeypatch):
    monkeypatch.setattr(paths, "IN_CHECKOUT", False)
    main(["lab"])
    copy = Path("simbins-lab/notebooks/01_one.ipynb")
    copy.write_text(copy.read_text() + "edited")
    main(["lab"])
    assert copy.read_text().endswith("edited")
    assert f"--ServerApp.root_dir={Path.cwd() / 'simbins-lab'}" in started[1][0]


@pytest.mark.parametrize(("kernel", "expected"), [("python3", "3.11"), ("other", "3.14")])
def test_a_save_keeps_the_version_of_python_unless_the_kernel_is_another(
    tmp_path, kernel, expected
):
    def notebook(name, version):
        return {"metadata": {"kernelspec": {"name": name}, "language_info": {"version": version}}}

    (tmp_path / "a.ipynb").write_text(json.dumps(notebook("python3", "3.11")))
    model = {"type": "notebook", "content": notebook(kernel, "3.14")}
    for path in ("new.ipynb", "/a.ipynb"):
        lab.keep_python_version(model, path, SimpleNamespace(root_dir=tmp_path))
    assert model["content"] == notebook(kernel, expected)


def test_an_executed_notebook_is_written_as_jupyterlab_would_save_it():
    from ipykernel.kernelspec import get_kernel_dict

    assert execute.KERNELSPEC["display_name"] == get_kernel_dict()["display_name"]
    notebook = nbformat.v4.new_notebook(metadata={"x": [66.0, 0.5, "1.0", 1e30]})
    written = json.loads(execute.as_lab_saves(notebook), parse_float=str, parse_int=str)
    assert written["metadata"]["x"] == ["66", "0.5", "1.0", "1e+30"]
