"""The curve fit against scikit-learn, refitting, and a curve that is known."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import expit
from sklearn.linear_model import LogisticRegression

from simbins_lib.extras.plus.learning import model_kernels
from simbins_lib.extras.plus.learning.curves import (
    LEAST_KNOT_RATIO,
    Shape,
    fit_shapes,
    quantile_knots,
)
from simbins_lib.extras.plus.learning.logistic import logistic_fit


@pytest.fixture
def problem():
    rng = np.random.default_rng(0)
    rows = rng.normal(size=(4, 300))
    return rows, rng.random(300) < expit([1, -2, 0, 0.5] @ rows), rng.uniform(0.5, 2, 300)


def test_the_logistic_fit_is_scikit_learns(problem):
    rows, is_link, weights = problem
    beta, _ = logistic_fit(*problem, np.zeros(4), 4 * np.eye(4))
    reference = LogisticRegression(C=1 / 4, fit_intercept=False, tol=1e-10)
    assert beta == pytest.approx(reference.fit(rows.T, is_link, weights).coef_[0], abs=2e-3)


def test_a_links_odds_are_those_of_a_fit_without_it(problem):
    rows, is_link, weights = problem
    beta, odds = logistic_fit(*problem, np.zeros(4), np.eye(4))
    refitted = [
        logistic_fit(rows, is_link, weights * (np.arange(300) != i), beta * 0, np.eye(4))[0] @ x
        for i, x in enumerate(rows.T)
        if is_link[i]
    ]
    assert (
        np.abs(odds[is_link] - refitted).sum()
        < np.abs(beta @ rows[:, is_link] - refitted).sum() / 5
    )
    assert odds[~is_link] == pytest.approx(beta @ rows[:, ~is_link])


def test_a_known_likelihood_ratio_is_recovered_whatever_the_weights():
    rng, knots = np.random.default_rng(0), np.arange(4.0)
    links, non_links = np.array([0.1, 0.4, 0.2, 0.3]), np.array([0.6, 0.1, 0.25, 0.05])
    values = np.append(rng.choice(knots, 5000, p=links), rng.choice(knots, 20000, p=non_links))
    is_link, shape = np.arange(25000) < 5000, Shape.expecting(knots, 0, 1, np.full(3, 2.0))
    weights, stands_for = np.where(is_link, 1, 0.5), np.where(is_link, 2, 70.0)
    [bits], constant = fit_shapes([shape], values[None], is_link, weights, stands_for)
    assert bits + constant == pytest.approx(np.log2(links / non_links), abs=0.15)


@given(st.lists(st.integers(0, 60), min_size=2, max_size=40))
def test_knots_run_from_zero_to_the_top_and_keep_apart(values):
    knots = quantile_knots(np.array(values, dtype=float), np.arange(len(values)) == 0)
    assert (knots[0], knots[-1]) == (0, max(values))
    assert (knots[1:] > LEAST_KNOT_RATIO * knots[:-1]).all()


@given(st.integers(1, 8), st.integers(0, 999))
def test_the_compiled_curve_is_numpys(count, seed):
    rng = np.random.default_rng(seed)
    curve = np.sort(rng.random(count)), rng.normal(size=count)
    values, totals = rng.uniform(-1, 2, 2500).astype(np.float32), np.ones(2500)
    model_kernels.add_curve(values, *curve, totals)
    assert totals == pytest.approx(1 + np.interp(values, *curve), abs=1e-9)
