from pathlib import Path

import pandas as pd
import pytest

from simbins_lib.cli.parser import main
from simbins_lib.runner.jobs import prepare
from simbins_lib.runner.plan import select

from .sweeps.test_points import cluster  # noqa: F401

pytestmark = pytest.mark.needs_extra("readers")

PARAMETERS = """\
dataset = "london"
datasets = ["brain"]
other_datasets = ["yeast"]
own_models = []
bins = 10
output_dir = ""
"""
CODE = """\
import pandas as pd
import extra_measure
from simbins_lib.report import start
run = start(globals())
nets = run.load([dataset, *datasets, *other_datasets])
rows = [(x, y, model.score([])) for x in nets for y, model in run.own_models(own_models).items()]
run.results("one", pd.DataFrame(rows, columns=["dataset", "method", "auc"]))
"""
MODEL = """\
from parts import constants
class Mine:
    def fit(self, net, target, auxiliary): ...
    def score(self, pairs):
        return constants.SCORE
"""
FILES = {
    "my ties.csv": "u,v,layer\na,b,x\na,c,y\n",
    "brain.txt": "x;a;b\ny;a;c\n",
    "modules/extra_measure.py": "",
    "models/mine.py": MODEL,
    "models/parts/constants.py": "from .deeper import SCORE\n",
    "models/parts/deeper.py": "SCORE = 7\n",
}
VALUES = {
    "datasets": "my ties.csv, {source: brain.txt, columns: 'layer,u,v'}",
    "own_models": "models/mine.py:Mine",
}


@pytest.fixture(autouse=True)
def study(project, monkeypatch):
    monkeypatch.syspath_prepend("restores sys.path")
    monkeypatch.setenv("PYTHONPATH", "modules")
    project.add("01_one", CODE, parameters=PARAMETERS, needs=["noordin"])
    for name, text in (FILES | {"unused.py": ""}).items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)


def job(**values):
    (only,), _ = prepare(select([], VALUES | values))
    return only


def test_a_job_is_named_after_each_of_the_users_files_and_no_other():
    ids = {job().id}
    assert set(job().inputs["data"]) == set(FILES)
    for name, text in FILES.items():
        Path(name).write_text(f"{text}\n")
        ids.add(job().id)
    assert len(ids) == 1 + len(FILES)


def test_the_papers_sets_come_beside_a_users_network_only_if_asked_for():
    def sets(**values):
        return select([], values)[0].data_sets

    assert sets() == ["brain", "yeast", "london", "noordin"]
    assert sets(datasets="my ties.csv") == sets(dataset="my ties.csv") == []
    assert sets(datasets="my ties.csv,brain", other_datasets="yeast") == ["brain", "yeast"]


@pytest.mark.parametrize(("name", "value"), [("datasets", "no.csv"), ("own_models", "no.py:A")])
def test_a_missing_file_is_one_line_before_any_notebook(name, value, capsys):
    assert main(["run", "-p", "dataset", "my ties.csv", "-p", name, value]) == 2
    printed = capsys.readouterr()
    assert (printed.out, len(printed.err.splitlines())) == ("", 1)
    assert "no such file" in printed.err


@pytest.mark.slow
def test_networks_and_models_travel_to_a_cluster(cluster):  # noqa: F811
    command = ["sweep", "01", "--grid", "bins=1", "--out", "there", "--scheduler", cluster[0]]
    command += ["-p", "datasets", VALUES["datasets"]]
    command += ["-p", "own_models", str(Path(VALUES["own_models"]).absolute())]
    assert main(command) == 0
    rows = pd.read_csv("there/sweep.csv").to_numpy().tolist()
    assert rows == [[1, "my ties", "Mine", 7], [1, "brain-2", "Mine", 7]]
