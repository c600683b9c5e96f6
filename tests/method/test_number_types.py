"""The equations give the same numbers whatever type their arrays have."""

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

from simbins_lib import method

SMALL_TYPES = [bool, np.int8, np.uint8, np.int16]
GRAPH = nx.complete_bipartite_graph(2, 300)  # 0 and 1 share more neighbours than a byte counts


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array, sparse.csr_matrix])
@pytest.mark.parametrize("dtype", [*SMALL_TYPES, float])
def test_the_measures_and_the_sample(dtype, form):
    plain = nx.to_numpy_array(GRAPH)
    adjacency = form(plain.astype(dtype))

    def of_the_hubs(measure):
        return sparse.csr_array(measure(adjacency))[0, 1]

    assert of_the_hubs(method.common_neighbours) == 300
    assert of_the_hubs(method.resource_allocation) == pytest.approx(300 / 2)
    assert of_the_hubs(method.average_commute_time) == pytest.approx(300 / 2)  # parallel paths
    assert np.array_equal(method.training_sample(adjacency, 0), method.training_sample(plain, 0))


@pytest.mark.parametrize("dtype", SMALL_TYPES)
def test_the_steps_from_bins_to_accuracy(dtype):
    def flags(*values):
        return np.array(values, dtype=dtype)

    is_link = flags(1, 0, 1, 1)
    bin_of = flags(0, 0, 1, 1)
    assert method.equal_width_edges(bin_of, 4).tolist() == [0.25, 0.5, 0.75]
    assert method.assign_bins(bin_of, method.equal_depth_edges(bin_of, 2)).tolist() == [0, 0, 1, 1]
    assert method.connection_curve(bin_of, is_link, 2).probability.tolist() == [0.5, 1]
    assert method.connection_grid(bin_of, bin_of, is_link, 2).diagonal().tolist() == [0.5, 1]
    assert method.impute(flags(0, 0, 1), flags(1, 0, 1)).tolist() == [0, 0.5, 1]
    assert method.fuse_or(bin_of, is_link).tolist() == [1, 0, 1, 1]
    assert method.self_information(flags(1)).dtype == float
    assert method.similarity_bits(bin_of, bin_of.min(), bin_of.max(), 1).tolist() == [0, 0, 1, 1]
    assert method.auc(flags(1, 0), flags(0, 0)) == 0.75


def test_differences_of_small_integers_do_not_wrap_round():
    values = np.array([0, 20], dtype=np.uint8)
    assert method.similarity_bits(values, 10, 20, 1).tolist() == [0, 1]
    values = np.array([-100, 100], dtype=np.int8)
    assert method.similarity_bits(values, values.min(), values.max(), 1).tolist() == [0, 1]
