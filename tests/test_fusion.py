import numpy as np
import pytest

from simbins_lib import fusion


@pytest.mark.parametrize(
    ("name", "expected"), [("weighted-or", [0.5, 0.7]), ("or", [0.6, 0.9]), ("and", [0.1, 0.4])]
)
def test_each_operator_by_hand(name, expected):
    fused = fusion.estimated_probability(np.array([0.5]), np.array([0.2, 0.8]), name)
    np.testing.assert_allclose(fused, [expected])


def test_scaling_clips_below_and_not_above():
    assert fusion.similarity_bits(np.array([0.0, 3, 7]), 1, 3, offset=1).tolist() == [0, 1, 2]


def test_only_the_printed_formula_is_infinite():
    assert fusion.similarity_bits(np.zeros(1), 0, 1, offset=0) == -np.inf
    assert np.isfinite(fusion.probability_bits(np.zeros(1)))
