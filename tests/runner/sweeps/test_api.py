import json
import subprocess
import sys
from pathlib import Path

import nbformat
import numpy as np
import pandas as pd
import pytest

import simbins_lib as sb
from simbins_lib.runner import NotebookFailed
from simbins_lib.runner.execute import execute
from simbins_lib.runner.plan import select


@pytest.mark.slow
@pytest.mark.needs_extra("readers")
def test_it_returns_the_table_with_labels_as_text_and_resumes(project, capsys):
    Path("ties.csv").write_text(ties := "u,v,layer\na,b,x\n")
    grid = {"bins": np.array([1, 2]), "target": "007"}
    options = {"parameters": {"source": Path("ties.csv")}, "jobs": 2}
    (project.control / "fail-2").touch()
    with pytest.raises(NotebookFailed, match="The others are in out"):
        sb.sweep(1, grid, "out", **options)
    (project.control / "fail-2").unlink()
    assert sb.sweep("01", grid | {"bins": range(1, 3)}, "out", **options).to_dict("list") == {
        "bins": [1, 2],
        "parameter_target": ["007", "007"],
        "target": ["007", "007"],
        "method": ["NA", "NA"],
        "auc": [len(ties) + 1.5, len(ties) + 2.5],
    }
    assert [run[0] for run in project.executions()] == [1, 2, 2]
    assert "[2/2] bins=2, target=007" in capsys.readouterr().out


@pytest.mark.slow
def test_it_works_from_a_cell_while_an_event_loop_runs(project):
    Path("grid.yml").write_text("bins: [3]")
    code = """import asyncio, simbins_lib as sb
assert asyncio.get_running_loop()
sb.sweep("01", "grid.yml", "out", jobs=1)["auc"].tolist()"""
    project.add("02_caller", code)
    outcome = execute(select(["02"], {})[0], {})
    assert (outcome.error, outcome.stderr) == ("", "")
    last = nbformat.reads(outcome.notebook.decode(), 4).cells[-1].outputs[-1]
    assert json.loads(last.data["text/plain"]) == [3.5]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"grid": {}}, "names no parameter"),
        ({"grid": {"bins": []}}, "no values for bins"),
        ({"grid": {"bin": [1]}}, "Closest: 'bins'"),
        ({"parameters": {"source": pd.DataFrame({"u": [1]})}}, "not a DataFrame"),
        ({"jobs": 0}, "workers"),
    ],
)
def test_bad_arguments_are_refused_before_anything_is_written(project, options, message):
    with pytest.raises(sb.InputError, match=message):
        sb.sweep(**{"notebook": "01", "grid": {"bins": [1]}, "out": "out"} | options)
    assert not Path("out").exists()


def test_importing_the_library_loads_none_of_the_runners_tools():
    code = "import sys, simbins_lib; print({'papermill', 'nbformat', 'zmq'} & set(sys.modules))"
    root = Path(sb.__file__).parents[1]
    assert subprocess.check_output([sys.executable, "-c", code], cwd=root).strip() == b"set()"
