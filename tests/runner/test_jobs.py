from dataclasses import asdict
from pathlib import Path

import pytest

from simbins_lib import datasets
from simbins_lib.doors import extra
from simbins_lib.network.read_options import ReadOptions
from simbins_lib.runner.jobs import prepare
from simbins_lib.runner.plan import select

from .tiny import WRITE

pytestmark = pytest.mark.needs_extra("readers")

# Every reading option: as -p gives it, and as it must arrive.
GIVEN = {
    "columns": ("u,v,layer", "u,v,layer"),
    "layer": ("kind", "kind"),
    "encoding": ("cp1251", "cp1251"),
    "two_mode": ("true", True),
    "format": ("edgelist", "edgelist"),
    "delimiter": (";", ";"),
    "directed": ("true", True),
    "sheet": ("Ties", "Ties"),
}


class Asked(Exception):
    """Carries the options that a reader was to be made with."""


def options_asked_for(action):
    with pytest.raises(Asked) as asked:
        action()
    return asked.value.args[0]


def identity(**values):
    plans = select([], {"source": "ties.csv", "other_datasets": "cs-aarhus"} | values)
    (job,), _ = prepare(plans, only_numbers=True)
    return job.id


def test_an_identity_follows_all_that_could_change_the_numbers(project, monkeypatch):
    Path("ties.csv").write_text("u,v,layer\na,b,x\n")
    found = [identity(), identity(target="work")]
    project.add("01_one")  # saved again, with other cell ids
    notebook = project.root / "notebooks" / "01_one.ipynb"
    notebook.write_text(notebook.read_text().replace("# Notebook", "# Chapter"))
    assert identity() == identity(bins="10") == found[0]
    Path("ties.csv").write_text("u,v,layer\na,c,x\n")
    found.append(identity())
    project.add("01_one", WRITE + "# changed")
    found.append(identity())
    (project.root / "simbins_lib" / "errors.py").write_text("# changed")
    found.append(identity())
    monkeypatch.setattr(datasets, "missing", lambda names: {"cs-aarhus": "It is not here."})
    found.append(identity())
    assert len(set(found)) == 6


@pytest.mark.needs_extra("plus")
@pytest.mark.parametrize("two_mode", [True, False, None])
def test_the_runner_and_notebook_08_read_with_the_same_options(tmp_path, monkeypatch, two_mode):
    def ask(options):
        raise Asked(options)

    assert set(GIVEN) == set(asdict(ReadOptions()))
    (plan,) = select(["08"], {})
    offered = [name for name in GIVEN if name in plan.defaults]
    assert {"columns", "layer", "encoding", "two_mode"} <= set(offered)
    (ties := tmp_path / "ties.csv").write_text("user;item;kind\na;b;x\n")
    typed = {name: GIVEN[name][0] for name in offered}
    typed["two_mode"] = "" if two_mode is None else str(two_mode)
    plan = plan.given(typed | {"source": ties.as_posix(), "output_dir": tmp_path.as_posix()})
    _, *cells = ("".join(cell["source"]) for cell in plan.cells if cell["cell_type"] == "code")
    monkeypatch.setattr(extra("readers").Reader, "of", ask)

    expected = ReadOptions(**{name: GIVEN[name][1] for name in offered} | {"two_mode": two_mode})
    assert options_asked_for(lambda: prepare([plan])) == expected
    namespace = plan.defaults | plan.overrides
    assert options_asked_for(lambda: exec("\n".join(cells), namespace)) == expected
