import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from scipy.fft import dct, idct

from simbins_lib import binning

samples = st.lists(st.integers(0, 6).map(float), min_size=1, max_size=60).map(np.array)


@given(samples, st.sampled_from([1, 2, 4, 8, 16]))
def test_equal_depth_edges_are_the_inverted_cdf_quantiles(values, bins):
    expected = np.quantile(values, np.arange(1, bins) / bins, method="inverted_cdf")
    assert np.array_equal(binning.equal_depth_edges(values, bins), expected)


@given(samples, st.integers(1, 12), st.sampled_from(["depth", "width"]))
def test_a_value_takes_the_lowest_bin_that_fits(values, bins, kind):
    edges = binning.bin_edges(values, bins, kind)
    assert np.array_equal(binning.assign_bins(values, edges), np.searchsorted(edges, values))


def test_entropy_takes_the_fewest_bins_that_separate_the_values():
    assert len(binning.bin_edges(np.repeat(np.arange(10.0), 7), "entropy", "depth")) == 9


def test_imputation_equals_garcias_iteration_in_the_cosine_basis():
    values = np.array([0.1, 0, 0, 0, 0.5, 0, 0.6, 0.9])
    observed, smooth = values > 0, np.zeros(8)
    gain = 1 / (1 + binning.SMOOTHING * (2 - 2 * np.cos(np.arange(8) * np.pi / 8)) ** 2)
    for _ in range(3000):
        smooth = idct(gain * dct(np.where(observed, values, smooth), norm="ortho"), norm="ortho")
    np.testing.assert_allclose(binning.impute(values, observed), np.where(observed, values, smooth))


def test_a_curve_counts_links_and_marks_empty_bins():
    curve = binning.connection_curve(np.array([0, 0, 2, 2]), np.array([0, 1, 1, 1], bool), 3)
    np.testing.assert_allclose(curve.probability, [0.5, 0.75, 1])
    assert curve.imputed.tolist() == [False, True, False]
    assert binning.impute(np.ones(3), np.zeros(3, bool)).tolist() == [0, 0, 0]


def test_an_empty_2d_bin_is_nan():
    i, j, is_link = np.array([0, 0, 1]), np.array([1, 1, 1]), np.array([True, False, True])
    np.testing.assert_equal(binning.connection_grid(i, j, is_link, 2), [[np.nan, 0.5], [np.nan, 1]])


@given(st.lists(st.floats(0, 1e300) | st.just(-0.0), min_size=1, max_size=40), st.integers(1, 60))
def test_the_quantiles_of_many_values_are_those_of_a_full_sort(kinds, bins):
    rng = np.random.default_rng(0)
    values = rng.choice(kinds, 6000) * rng.choice([1, 1.001, 1.002, 1.5], 6000)
    expected = np.sort(values)[(np.arange(1, bins) * 6000 - 1) // bins]
    assert np.array_equal(binning.equal_depth_edges(values, bins), expected)
