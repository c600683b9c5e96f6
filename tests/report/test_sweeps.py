from itertools import product

import pandas as pd
import pytest
from scipy import stats

from simbins_lib.report import plots

from .test_plots import drawn_lines


def texts(figure):
    return [text.get_text().strip() for text in figure.legends[0].get_texts()]


def test_a_sweep_is_drawn_as_means():
    frame = pd.DataFrame({"bins": [5, 5, 20, 20], "auc": [70, 80, 60, 62], "method": "m"})
    assert drawn_lines(plots.sweep(frame, ["bins"], "auc", ["method"])) == [[75, 61]]
    assert drawn_lines(plots.sweep(frame, ["bins"], "auc", [])) == [[75, 61]]


def test_labels_that_are_cut_to_the_same_text_keep_their_own_lines():
    names = [f"_{'a' * 40}{middle}{'z' * 40}" for middle in "12"]
    figure = plots.sweep(pd.DataFrame({"b": 5, "auc": [1, 2], "x": names}), ["b"], "auc", ["x"])
    assert drawn_lines(figure) == [[1], [2]]
    assert len(figure.legends[0].get_texts()) == 2


def test_a_sweep_without_a_single_value_is_still_drawn():
    frame = pd.DataFrame({"bins": [5, 20], "auc": float("nan")})
    assert plots.rendered(plots.sweep(frame, ["bins"], "auc", []), "png")


def test_seeds_are_replicates_and_layers_are_not():
    per_seed = {0: 70, 1: 71, 2: 75}
    rows = [(5, seed, auc + layer) for seed, auc in per_seed.items() for layer in (-9, 9)]
    frame = pd.DataFrame(rows, columns=["bins", "seed", "auc"])
    (axes,) = plots.sweep(frame, ["seed", "bins"], "auc", []).axes
    expected = stats.ttest_1samp(list(per_seed.values()), 0).confidence_interval()
    assert axes.collections[0].get_segments()[0][:, 1] == pytest.approx(expected)
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("Bins per layer", "AUC (%)")


def test_a_second_parameter_gives_lines_or_else_panels():
    rows = product([20, 5], [0.5, 0.9], ["simbins", "Mine"])
    frame = pd.DataFrame(rows, columns=["bins", "train_ratio", "method"])
    frame["auc"] = frame["bins"] * frame["train_ratio"]
    lines = plots.sweep(frame, ["bins", "train_ratio"], "auc", [])
    assert (drawn_lines(lines), texts(lines)) == ([[2.5, 10], [4.5, 18]], ["0.5", "0.9"])
    panels = plots.sweep(frame, ["bins", "train_ratio"], "auc", ["method"])
    assert texts(panels) == ["SimBins", "Mine"]
    assert panels.axes[1].get_title("left") == "(b) Share of links in training: 0.9"


def test_a_column_that_repeats_a_parameter_makes_no_panels():
    frame = pd.DataFrame({"datasets": ["london", "a.csv"], "dataset": ["london", "a"], "links": 1})
    (axes,) = plots.sweep(frame, ["datasets"], "links", ["dataset"]).axes
    assert [label.get_text() for label in axes.get_xticklabels()] == ["London", "a.csv"]


def test_a_sweep_of_seeds_alone_compares_the_methods():
    frame = pd.DataFrame({"seed": [0, 0, 1, 1], "method": list("abab"), "auc": [1, 5, 3, 9]})
    assert drawn_lines(plots.sweep(frame, ["seed"], "auc", ["method"])) == [[2, 7]]


def test_a_users_model_is_drawn_beside_each_measure():
    rows = [(5, "RA", "simbins", 80), (5, "CN", "simbins", 70), (5, "own", "Mine", 75)]
    frame = pd.DataFrame(rows, columns=["bins", "measure", "method", "auc"])
    figure = plots.sweep(frame, ["bins"], "auc", ["measure", "method"])
    drawn = [[line.get_ydata()[0] for line in axes.lines] for axes in figure.axes]
    assert drawn == [[80, 75], [70, 75]]
