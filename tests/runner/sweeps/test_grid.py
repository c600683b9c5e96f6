import pytest

from simbins_lib import InputError
from simbins_lib.runner.sweeps import grid


def test_yaml_values_stay_text_until_checked(tmp_path):
    file = tmp_path / "grid.yml"
    file.write_text("target: [007, no, é]\nbins: 5\nmeasures: [[RA, CN], ACT]", encoding="utf-8")
    axes = grid.parse([str(file), "seed=1,2"])
    assert axes == {
        "target": ["007", "no", "é"],
        "bins": [5],
        "measures": [["RA", "CN"], ["ACT"]],
        "seed": [1, 2],
    }
    assert len(grid.combinations(axes)) == 12


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("- 1", "must hold lines"),
        ("bins: [1", "not valid YAML"),
        ("bins: []", "no values"),
        ("bins: [0]", "whole number"),
        ("seed: 3", "twice"),
        (f"top: {list(range(1, 101))}\niterations: {list(range(1, 101))}", "20,000 points"),
        (None, "NAME=A,B,C or a YAML file"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_grid_is_refused(tmp_path, text, message):
    if text:
        (tmp_path / "grid.yml").write_text(text)
    with pytest.raises(InputError, match=message):
        grid.parse(["seed=1,2", str(tmp_path / "grid.yml")])
