"""The names and the notebooks of every release still work.

A release's `names.txt` has a line per module, with the names that it offered.
"""

import json
from importlib import import_module
from pathlib import Path

import pytest

from simbins_lib.runner.execute import execute
from simbins_lib.runner.plan import load

RELEASES = sorted(Path(__file__).parent.glob("release_*"))
MODULES = [
    pytest.param(module, names, id=f"{release.name}-{module}")
    for release in RELEASES
    for module, *names in map(str.split, (release / "names.txt").read_text("utf-8").splitlines())
]
NOTEBOOKS = [path for release in RELEASES for path in sorted(release.glob("notebooks/*.ipynb"))]
# Inner workings of 1.0 that no document or notebook named, and that nothing needs any more.
DELETED = {
    "simbins_lib.binning": {"SORT_ALL_BELOW"},
    "simbins_lib.kernels": {"near_ranks", "non_links_at", "tally"},
    "simbins_lib.models.evidence": {"Columns", "NON_LINK_DRAWS"},
    "simbins_lib.models.plus": {"POOLED_RISE", "TARGET_RISE"},
    "simbins_lib.pipeline.supplement": {"FOLD", "PAGE"},
}
ONLY_IN_A_FULL_RUN = {"data/results/future.csv"}


@pytest.mark.parametrize(("module", "names"), MODULES)
def test_a_module_has_the_names_that_it_offered(module, names):
    found = import_module(module)
    assert {name for name in names if not hasattr(found, name)} == DELETED.get(module, set())


@pytest.mark.parametrize(("module", "names"), MODULES)
def test_a_star_imports_the_names_that_it_did(module, names):
    imported = {}
    exec(f"from {module} import *", imported)
    public = {name for name in names if not name.startswith("_")}
    assert public - set(imported) == DELETED.get(module, set())


@pytest.mark.old_notebooks
@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda x: f"{x.parents[1].name}-{x.stem}")
def test_a_notebook_runs_and_writes_its_tables(path, tmp_path):
    plan = load(path.stem, path.parent)
    outcome = execute(plan.given(plan.settings.get("quick", {})), {"workers": 1}, cwd=tmp_path)
    assert outcome.error == ""
    record = json.loads((path.parents[1] / "manifest.json").read_bytes())["notebooks"][path.stem]
    tables = {name for name in record["outputs"] if name.endswith(".csv")}
    assert tables - ONLY_IN_A_FULL_RUN <= set(outcome.files)
