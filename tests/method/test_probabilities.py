import numpy as np
from scipy.fft import dct, idct

from simbins_lib.method import probabilities


def test_imputation_equals_garcias_iteration_in_the_cosine_basis():
    values = np.array([0.1, 0, 0, 0, 0.5, 0, 0.6, 0.9])
    observed, smooth = values > 0, np.zeros(8)
    gain = 1 / (1 + (2 - 2 * np.cos(np.arange(8) * np.pi / 8)) ** 2)
    for _ in range(3000):
        smooth = idct(gain * dct(np.where(observed, values, smooth), norm="ortho"), norm="ortho")
    np.testing.assert_allclose(
        probabilities.impute(values, observed), np.where(observed, values, smooth)
    )


def test_the_penalty_weighs_as_much_as_the_data():
    # z minimises z0^2 + (z1 - 1/2)^2 + (z1 - z0)^2 + (z0 - 2 z1 + z2)^2 + (z2 - z1)^2.
    # With a = z1 - z0 the best z2 is z1 + a / 2, and (1/2 - a)^2 / 2 + 3 a^2 / 2 remains.
    # So a = 1/8, z1 = 5/16 and z2 = 3/8.
    filled = probabilities.impute(np.array([0, 0.5, 0]), np.array([True, True, False]))
    assert filled.tolist() == [0, 0.5, 0.375]


def test_a_curve_counts_links_and_marks_empty_bins():
    curve = probabilities.connection_curve(np.array([0, 0, 2, 2]), np.array([0, 1, 1, 1], bool), 3)
    np.testing.assert_allclose(curve.probability, [0.5, 0.75, 1])
    assert curve.imputed.tolist() == [False, True, False]
    assert probabilities.impute(np.ones(3), np.zeros(3, bool)).tolist() == [0, 0, 0]


def test_an_empty_2d_bin_is_nan():
    i, j, is_link = np.array([0, 0, 1]), np.array([1, 1, 1]), np.array([True, False, True])
    np.testing.assert_equal(
        probabilities.connection_grid(i, j, is_link, 2), [[np.nan, 0.5], [np.nan, 1]]
    )
