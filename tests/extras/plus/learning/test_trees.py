"""The arrays that keep LightGBM's trees give what LightGBM does."""

import numpy as np
import pytest

from simbins_lib.extras.plus.learning import trees


@pytest.fixture(scope="module")
def learnt():
    rng = np.random.default_rng(0)
    values = rng.lognormal(0, 3, (4, 4000)).astype(np.float32)
    values[rng.random(values.shape) < 0.3] = 0
    is_link = rng.random(4000) < np.where((values[0] > 1) ^ (values[1] > 0), 0.8, 0.1)
    values[3] = 7  # no tree can split on it
    rows = trees.TreeRows(trees._codes(values).T, is_link, np.ones(4000), np.zeros(4000))
    booster = trees.boost(rows, seed=0, num_iterations=20, feature_fraction=1)
    return values, booster.predict(rows.codes, raw_score=True), trees.Trees.of_booster(booster)


def test_the_total_is_lightgbms_prediction_in_bits(learnt):
    values, log_odds, kept = learnt
    assert kept.total(values) == pytest.approx(log_odds / np.log(2))


def test_the_contributions_sum_to_the_total_and_go_to_the_features_that_matter(learnt):
    values, _, kept = learnt
    terms = kept.terms(values)
    assert terms.sum(axis=0) + kept.constant == pytest.approx(kept.total(values))
    spread = terms.std(axis=1)
    assert spread[:2].min() > 3 * spread[2] and spread[3] == 0
