import pickle
from math import log2

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import simbins_lib as sb
from simbins_lib.studies.connection_probabilities import training_sample

from .. import brute


def test_eq_24_by_hand(toy):
    model = sb.SimBins("RA", bins=2).fit(toy, "friends", "work")
    expected = {
        ("c", "e"): log2(1 + 1) + log2(2 / 3 + (2 / 3 - 4 / 9) / 2),
        ("a", "d"): log2(1 + 2 / 3) + log2(3 / 7 + (1 / 2 - 3 / 14) / 2),
        ("b", "d"): log2(1 + 2 / 3) + log2(3 / 7),
        ("a", "e"): log2(1 + 0) + log2(3 / 7),
    }
    np.testing.assert_allclose(model.score(expected), list(expected.values()))
    best = model.top(1).iloc[0].tolist()
    assert best == [
        "c",
        "e",
        pytest.approx(0.63743),
        0.5,
        2,
        0.5,
        2,
        True,
        pytest.approx(7 / 9),
    ]


def test_the_printed_formula_loses_pairs_without_a_common_neighbour(toy):
    model = sb.SimBins("RA", bins=2, offset=0).fit(toy, "friends", "work")
    np.testing.assert_allclose(model.score([("c", "e"), ("a", "e")]), [log2(7 / 9), -np.inf])


@given(brute.multiplexes(), st.sampled_from(["RA", "CN", "PA"]), st.integers(1, 5))
def test_scores_equal_algorithm_1_done_pair_by_pair(net, measure, bins):
    sample = training_sample(net, "t", seed=3)
    sample, pairs = list(zip(sample["u"], sample["v"], strict=True)), brute.all_pairs(net)
    expected = np.array(list(brute.simbins(net, sample, pairs, measure, bins)))
    found, defined = sb.SimBins(measure, bins, 3).fit(net, "t").score(pairs), ~np.isnan(expected)
    assert defined.sum() >= len(sample)
    np.testing.assert_allclose(found[defined], expected[defined], atol=1e-8)
    assert np.isfinite(found).all()


def test_several_auxiliary_layers_are_summed(aarhus):
    pairs, others = brute.all_pairs(aarhus), ["coauthor", "facebook", "leisure", "work"]
    each = sum(sb.SimBins().fit(aarhus, "lunch", layer).score(pairs) for layer in others)
    np.testing.assert_allclose(sb.SimBins().fit(aarhus, "lunch").score(pairs), each)


@pytest.mark.parametrize("measure", ["RA", "ACT"])
def test_a_score_depends_on_neither_its_company_nor_the_order_of_the_rows(aarhus, measure):
    rows = aarhus.to_frame().sample(frac=1, random_state=0).rename(columns={"u": "v", "v": "u"})
    pairs = brute.all_pairs(aarhus)
    together = sb.SimBins(measure).fit(aarhus, "lunch").score(pairs)
    model = sb.SimBins(measure).fit(sb.Multiplex.from_frame(rows), "lunch")
    assert [model.score([pair[::-1]])[0] for pair in pairs[::50]] == together[::50].tolist()


def test_curves_are_those_counted_by_hand(toy):
    curves = sb.SimBins("RA", bins=2).fit(toy, "friends").curves()
    assert curves["curve"].unique().tolist() == ["intra", "all", "linked", "unlinked"]
    assert curves["pairs"].tolist() == [7, 3, 5, 5, 1, 3, 4, 2]
    np.testing.assert_allclose(curves["probability"], [3 / 7, 2 / 3, 0.4, 0.6, 0, 2 / 3, 0.5, 0.5])


def test_a_fitted_model_can_be_pickled(aarhus):
    model = sb.SimBins("ACT").fit(aarhus, "lunch", "work")
    pd.testing.assert_frame_equal(pickle.loads(pickle.dumps(model)).top(), model.top())


@pytest.mark.parametrize(
    "setting", [{"bins": 0}, {"bins": 2.5}, {"seed": -1}, {"offset": -1}, {"fusion": "xor"}]
)
def test_a_bad_setting_is_named(setting):
    with pytest.raises(sb.InputError, match=next(iter(setting))):
        sb.SimBins(**setting)


@pytest.mark.parametrize(
    ("rows", "auxiliary", "message"),
    [
        ("abt bct", None, "single layer"),
        ("abt bct act aba", None, "is complete"),
        ("aat bca", None, "no links to learn from"),
        ("abt bca", "t", "other than the target"),
    ],
)
def test_layers_that_cannot_be_fitted_say_why(rows, auxiliary, message):
    net = sb.Multiplex.from_frame(
        pd.DataFrame(map(list, rows.split()), columns=["u", "v", "layer"])
    )
    with pytest.raises(sb.InputError, match=message):
        sb.SimBins().fit(net, "t", auxiliary)


def test_an_unfitted_model_says_so():
    with pytest.raises(sb.InputError, match="not fitted"):
        sb.SimBins().top()
