"""The core stands alone: a copy of the project without the extras and `_compat` works."""

import os
import shutil
import sys

import pytest

from simbins_lib.paths import ROOT

from .programs import call

PARTS = ["simbins_lib", "tests", "notebooks", "data", "docs", "figures"]
OPTIONAL = ["extras", "_compat"]
PAPERS_NOTEBOOKS = ["01", "02", "03", "04", "05", "06"]


def test_importing_the_library_loads_no_extra():
    program = "import sys, simbins_lib as sb; sb.load('cs-aarhus'); print(*sys.modules)"
    modules = call(sys.executable, "-c", program).split()
    assert "simbins_lib.models" in modules
    assert [name for name in modules if name.startswith("simbins_lib.extras")] == []


@pytest.fixture(scope="module")
def core(tmp_path_factory):
    folder = tmp_path_factory.mktemp("core")
    for part in PARTS:
        shutil.copytree(ROOT / part, folder / part, ignore=shutil.ignore_patterns(*OPTIONAL))
    for path in ROOT.iterdir():
        if path.is_file():
            shutil.copy(path, folder)
    return folder


def python(folder, *arguments):
    return call(
        sys.executable, *arguments, cwd=folder, env=os.environ | {"PYTHONPATH": str(folder)}
    )


@pytest.mark.core_alone
def test_the_papers_notebooks_run_and_the_supplement_builds(core, tmp_path):
    python(core, "-m", "simbins_lib", "run", "--quick", "--out", tmp_path)
    assert sorted(path.name[:2] for path in tmp_path.glob("notebooks/*")) == PAPERS_NOTEBOOKS
    assert (tmp_path / "data" / "results" / "table2.csv").stat().st_size
    assert (tmp_path / "supplement.pdf").read_bytes().startswith(b"%PDF-")


@pytest.mark.core_alone
def test_the_cores_tests_pass(core, tmp_path, capsys):
    printed = python(core, "-m", "pytest", "-q", "-p", "no:cacheprovider", f"--basetemp={tmp_path}")
    assert "needs extras/" in printed  # so it was the copy that was tested
    with capsys.disabled():
        print(f"\nOn the core alone: {printed.splitlines()[-1]}")
