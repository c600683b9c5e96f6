"""Probabilities are no higher than held-out links bear out. The networks here are synthetic."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import simbins_lib as sb
from simbins_lib.extras.plus.learning.calibration import Calibration, HeldOut


def multiplex(**layers):
    rows = [(u, v, name) for name, graph in layers.items() for u, v in graph.edges]
    return sb.Multiplex.from_frame(pd.DataFrame(rows, columns=["u", "v", "layer"]))


def test_the_rate_is_the_lower_bound_of_the_held_out_one():
    # 100 links beside 400 pairs of score 5, and 25 beside 10,000 of score 0.
    links = np.repeat([5.0, 0.0], [100, 25])
    unlinked = np.repeat([5.0, 0.0], [400, 10_000])
    calibration = Calibration.fit(HeldOut(links, 125, unlinked, np.ones(len(unlinked))))
    bound = 100 * np.exp(-np.sqrt(1 / 100 + 1 / 400)) * 400 / 405
    at_best, far_above = calibration.probability(np.array([5.0, 50.0]), 0.1)
    assert at_best == pytest.approx(0.1 * bound / 400)
    assert far_above == at_best


def test_one_lucky_link_does_not_make_a_certainty():
    unlinked = np.linspace(0, 1, 1000)
    held_out = HeldOut(np.append(unlinked[::50], 9), 21, unlinked, np.ones(1000))
    assert Calibration.fit(held_out).probability(np.array([9.0]), 1 / 9) < 0.05


def test_a_stored_calibration_keeps_its_slopes_beyond_its_knots():
    stored = Calibration(np.array([0.0, 2.0]), np.array([1, 0.5, 2]), np.log(0.001))
    expected = 0.001 * 2.0 ** np.array([-1, 0.5, 3])
    assert stored.probability(np.array([-1.0, 1, 3]), 1) == pytest.approx(expected)


def test_on_noise_the_best_pairs_get_about_the_base_rate():
    ratios = []
    for seed in range(6):
        layers = {x: nx.gnm_random_graph(200, 400, 2 * seed + i) for i, x in enumerate("ab")}
        best = sb.SimBinsPlus().fit(multiplex(**layers), "a").top(20)
        base_rate = 400 / 9 / (200 * 199 / 2 - 400)
        ratios.append(best["probability"].mean() / base_rate)
    assert 0.5 < np.mean(ratios) < 2


def test_with_trees_the_expected_hits_match_the_actual_ones():
    layers = {x: nx.planted_partition_graph(30, 15, 0.45, 0.004, i) for i, x in enumerate("ab")}
    net = multiplex(**layers)
    assert sb.SimBinsPlus().fit(net, "a")._trees is not None
    metrics = ["precision@1000", "expected@1000"]
    means = sb.evaluate(net, "a", None, {"": sb.SimBinsPlus()}, 3, metrics=metrics)[metrics].mean()
    assert 0.75 < means["expected@1000"] / means["precision@1000"] < 1.15


def test_a_second_fit_forgets_the_first_ones_calibration(aarhus):
    model = sb.SimBinsPlus().fit(aarhus, "coauthor")
    model.top(3)
    fresh = sb.SimBinsPlus().fit(aarhus, "lunch")
    pd.testing.assert_frame_equal(model.fit(aarhus, "lunch").top(3), fresh.top(3))
