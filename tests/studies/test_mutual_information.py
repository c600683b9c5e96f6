import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.metrics import mutual_info_score

import simbins_lib as sb
from simbins_lib.studies import conditional_entropy, information
from simbins_lib.studies.mutual_information import added_information

from .. import brute


@given(st.lists(st.tuples(st.booleans(), st.integers(0, 5)), min_size=1))
def test_the_fall_in_entropy_is_scikit_learns_mutual_information(rows):
    is_link, group = map(np.array, zip(*rows, strict=True))
    fall = conditional_entropy(is_link, 0 * group) - conditional_entropy(is_link, group)
    assert fall == pytest.approx(mutual_info_score(is_link, group) / np.log(2), abs=1e-9)


def test_neither_noise_nor_a_copy_adds_information_but_the_other_half_of_an_xor_does():
    rng = np.random.default_rng(0)
    first, second = rng.integers(2, size=(2, 2000))
    is_link = first != second
    noise = rng.integers(100, size=2000)
    assert conditional_entropy(is_link, 100 * first + noise) < 0.95  # the bias to be removed
    assert added_information(is_link, first, noise, seed=0) == pytest.approx(0, abs=0.02)
    assert added_information(is_link, second, second, seed=0) == pytest.approx(0)
    assert added_information(is_link, first, second, seed=0) == pytest.approx(1, abs=0.01)


def test_a_copy_of_the_target_removes_the_uncertainty_that_its_bins_leave(aarhus):
    lunch = aarhus.to_networkx("lunch")
    twins = brute.multiplex({"a": lunch, "b": lunch})
    bits = information(sb.SimBins().fit(twins, "a"))
    assert bits["entropy"] == pytest.approx(np.log2(3) - 2 / 3)
    assert bits["target_bits"] + bits["auxiliary_bits"] == pytest.approx(bits["entropy"], abs=0.04)
