import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import simbins_lib as sb


def scores_of(values):
    """An array by network, target, split and model, as `benchmark` would give it."""
    levels = [*map(range, values.shape[:3]), ["old", "new"]]
    index = pd.MultiIndex.from_product(levels, names=["dataset", "target", "split", "model"])
    return pd.DataFrame({"auc": values.ravel()}, index).reset_index()


def against_zero(**columns):
    new = pd.DataFrame(columns).assign(model="new")
    return pd.concat([new, new.assign(model="old", auc=0.0)])


@settings(max_examples=12)
@given(st.integers(0, 999), st.integers(1, 4), st.booleans())
def test_the_interval_and_the_test_are_scipys(seed, networks, ratio):
    values = np.random.default_rng(seed).uniform(0.5, 1, (networks, 2, 3, 2))
    scores = scores_of(values).sample(frac=1, random_state=seed)
    (row,) = sb.compare(scores, "old", ratio=ratio).itertuples()

    old, new = (np.log(values) if ratio else values).mean((1, 2) if networks > 1 else (0, 1)).T
    test = stats.ttest_rel(new, old)
    expected = [np.mean(new - old), np.median(new - old), *test.confidence_interval()]
    assert [row.mean, row.median, row.low, row.high] == pytest.approx(
        np.exp(expected) if ratio else expected
    )
    assert row.p_value == pytest.approx(test.pvalue)
    assert (row.wins, row.losses) == (sum(new > old), sum(new < old))
    assert (row.unit, row.units) == (("networks", networks) if networks > 1 else ("splits", 3))


def test_every_network_weighs_the_same_and_so_does_each_of_its_targets():
    scores = against_zero(
        dataset=list("aaaabc"),
        target=list("xxxyxx"),
        auxiliary=list("ppqppp"),
        split=[0, 1, 0, 0, 0, 0],
        auc=[1, 3, 6, 8, 0, -3],
    )
    (row,) = sb.compare(scores, "old").itertuples()
    # Network a: x from p has 2, so x has (2 + 6) / 2, and a has (4 + 8) / 2 = 6.
    assert (row.mean, row.median) == ((6 + 0 - 3) / 3, 0)
    assert (row.wins, row.ties, row.losses) == (1, 1, 1)


def test_a_missing_score_takes_its_counterpart_with_it():
    scores = scores_of(np.array([[[[0.9, np.nan], [0.5, 0.6], [0.1, 0.4]]]]))
    (row,) = sb.compare(scores, "old").itertuples()
    assert (row.mean, row.units) == (pytest.approx(0.2), 2)


def test_one_unit_has_no_interval_and_no_test():
    (row,) = sb.compare(against_zero(auc=[0.5]), "old").itertuples()
    assert (row.mean, row.wins) == (0.5, 1)
    assert np.isnan([row.low, row.high, row.p_value]).all()


def test_rounding_errors_are_ties():
    (row,) = sb.compare(against_zero(split=[0, 1], auc=0.1 + 0.2 - 0.3), "old").itertuples()
    assert (row.ties, row.p_value, row.low, row.high) == (2, 1, 0, 0)


def test_the_slower_model_loses():
    scores = against_zero(split=[0, 1], auc=[1.0, 2.0]).rename(columns={"auc": "fit_seconds"})
    (row,) = sb.compare(scores, "old").itertuples()
    assert (row.mean, row.losses) == (1.5, 2)


@pytest.mark.parametrize(
    ("change", "arguments", "message"),
    [
        (lambda x: x, {"reference": "odl"}, "Closest: 'old'"),
        (lambda x: x, {"metrics": "ap"}, "Unknown column of scores 'ap'"),
        (lambda x: x, {"ratio": True}, "needs positive scores"),
        (lambda x: x.drop(columns="model"), {}, "a column 'model'"),
        (lambda x: x.drop(columns="auc"), {}, "no metric"),
        (lambda x: x.drop(columns="split"), {}, "cannot be paired"),
        (lambda x: x.query("model == 'old'"), {}, "no model but 'old'"),
        (lambda x: x.assign(split=range(4)), {}, "no split in common"),
    ],
)
def test_bad_arguments_are_explained(change, arguments, message):
    scores = change(against_zero(split=[0, 1], auc=[0.5, 0.6]))
    with pytest.raises(sb.InputError, match=message):
        sb.compare(scores, **{"reference": "old"} | arguments)
