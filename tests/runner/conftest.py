import shutil
import tempfile

import pytest

from simbins_lib import paths
from simbins_lib.report import documents

from .tiny import Project


@pytest.fixture
def project(tmp_path, monkeypatch):
    """A checkout with the notebook 01_one, used from a working directory outside it."""
    root, control, cwd = (tmp_path / name for name in ("a {check} out", "control", "my work"))
    for folder in (root / "notebooks", control, cwd):
        folder.mkdir(parents=True)
    ignore = shutil.ignore_patterns("__pycache__", "results")
    for name in ("simbins_lib", "data"):
        shutil.copytree(paths.ROOT / name, root / name, ignore=ignore)
    for name in ("run_all.py", "pyproject.toml"):
        shutil.copy(paths.ROOT / name, root)
    monkeypatch.setattr(paths, "ROOT", root)
    monkeypatch.setattr(paths, "PACKAGE", root / "simbins_lib")
    monkeypatch.setenv("TINY_CONTROL", str(control))
    monkeypatch.setenv("TMPDIR", str(tmp_path))  # a killed process cannot tidy up
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.chdir(cwd)
    project = Project(root, control)
    project.add("01_one")
    return project


@pytest.fixture
def bare_supplement(monkeypatch):
    """In place of typesetting, which takes a second or two, a page of all that goes into it."""

    def build(files, *others):
        return {"supplement.html": repr([files, *others]).encode()}

    monkeypatch.setattr(documents, "build", build)


@pytest.fixture
def no_data(tmp_path, monkeypatch):
    """A machine that has only the bundled set."""
    for name in ("SIMBINS_DATA", "SIMBINS_CACHE"):
        monkeypatch.setenv(name, str(tmp_path / "nothing"))
