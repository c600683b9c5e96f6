import pytest

import simbins_lib as sb
from simbins_lib.studies.own_models import load_models, try_models

MODEL = """
import dataclasses

@dataclasses.dataclass
class Mine:
    constant: float = 0.5
    def fit(self, net, target, auxiliary=None):
        return self
    def score(self, pairs):
        return [self.constant] * len(pairs)

class SimBins(Mine): ...
class Sum(Mine): ...
class Idle:
    def fit(self, net, target, auxiliary=None): ...
class Needy(Mine):
    def __init__(self, depth): ...

if __name__ == "__main__":
    raise SystemExit("run as a program")
"""


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path / "restores sys.path")
    for name in ("mine.py", "again.py"):
        (tmp_path / name).write_text(MODEL)
    (tmp_path / "typo.py").write_text("\nclass Mine\n")
    (tmp_path / "lacking.py").write_text("\n\nimport not_installed\n")


def test_an_edit_counts_when_the_file_is_loaded_again(tmp_path):
    assert load_models(["mine.py:Mine"])["Mine"].constant == 0.5
    (tmp_path / "mine.py").write_text(MODEL.replace("0.5", "0.7"))
    assert load_models(["mine.py:Mine"])["Mine"].constant == 0.7


@pytest.mark.slow
def test_a_model_reaches_the_workers_without_its_file(tmp_path):
    models = load_models(["mine.py:Mine"])
    (tmp_path / "mine.py").unlink()
    scores = sb.evaluate(sb.load("cs-aarhus"), "lunch", models=models, iterations=4, workers=2)
    assert list(scores["auc"]) == [0.5] * 4  # all pairs tie


@pytest.mark.parametrize(
    ("items", "message"),
    [
        ("mine.py", "a file and a class, as in mine.py:Mine"),
        ("mien.py:Mine", "mien.py: no such file. Paths start in"),
        ("mine.py:Mien", "has no class Mien. It has Mine"),
        ("typo.py:Mine", r"SyntaxError.*typo.py, line 2"),
        ("lacking.py:Mine", r"not_installed.*lacking.py, line 3"),
        ("mine.py:Idle", "Idle in mine.py has no score"),
        ("mine.py:Needy", "must work without arguments.*depth"),
        ("mine.py:Mine again.py:Mine", "two classes named Mine"),
        ("mine.py:SimBins", "Rename your class"),
        ("mine.py:Sum", "Rename your class"),
    ],
)
def test_a_model_that_cannot_be_used_is_refused(items, message):
    with pytest.raises(sb.InputError, match=message):
        load_models(items.split())


def test_a_trial_passes_a_sound_model_and_names_the_line_of_a_bug(tmp_path, aarhus):
    (tmp_path / "bug.py").write_text(MODEL.replace("[self.constant]", "[1 / 0]"))
    targets = [("x", "lunch", "work")]
    try_models(["mine.py:Mine"], {"x": aarhus}, targets=targets)
    with pytest.raises(sb.InputError, match=r"Mine fails.*ZeroDivisionError.*bug.py, line 10"):
        try_models(["bug.py:Mine"], {"x": aarhus}, targets=targets)
