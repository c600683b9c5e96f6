import numpy as np
import pytest
from hypothesis import given

from simbins_lib import method
from simbins_lib.fast import Pairs, measured

from .. import brute

PLAIN = {
    "CN": method.common_neighbours,
    "RA": method.resource_allocation,
    "ACT": method.average_commute_time,
}


@pytest.mark.parametrize("measure", PLAIN)
@given(net=brute.multiplexes())
def test_a_compiled_measure_equals_the_papers_formula(measure, net):
    x, y = np.triu_indices(len(net.nodes), 1)
    for layer in net.layers:
        plain = PLAIN[measure](net.adjacency(layer).toarray())[x, y]
        np.testing.assert_allclose(measured(net.graph(layer), Pairs(x, y), measure), plain, 1e-8)
