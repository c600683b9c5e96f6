import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given

import simbins_lib as sb
from simbins_lib.fast import laplacian

from .. import brute

MEASURES = ["CN", "RA", "AA", "PA", "ACT", "CT"]


@pytest.mark.parametrize("measure", MEASURES)
@given(net=brute.multiplexes())
def test_each_measure_equals_its_plain_version(measure, net):
    pairs = brute.all_pairs(net)
    for layer in net.layers:
        expected = brute.similarity(net.to_networkx(layer), pairs, measure)
        np.testing.assert_allclose(sb.similarity(net, layer, pairs, measure), expected, rtol=1e-8)


@pytest.mark.parametrize("measure", MEASURES)
def test_a_real_layer_with_components_leaves_and_inactive_nodes(aarhus, measure):
    graph, pairs = aarhus.to_networkx("coauthor"), brute.all_pairs(aarhus)
    assert {0, 1} <= {degree for _, degree in graph.degree}
    found = sb.similarity(aarhus, "coauthor", [(v, u) for u, v in pairs], measure)
    np.testing.assert_allclose(found, brute.similarity(graph, pairs, measure), rtol=1e-8)


def test_threads_give_the_values_of_one():
    graph = nx.barabasi_albert_graph(400, 4, seed=0)
    net = brute.multiplex({"t": graph})
    pairs = np.array(brute.all_pairs(net))
    one_at_a_time = [sb.similarity(net, "t", part) for part in np.array_split(pairs, 10)]
    assert np.array_equal(sb.similarity(net, "t", pairs), np.concatenate(one_at_a_time))


def test_the_order_of_a_sum_does_not_split_a_tie():
    graph = nx.Graph()
    for ends, degrees in (("ab", (10, 5, 3)), ("cd", (3, 5, 10))):
        for place, degree in enumerate(degrees):
            middle = f"{ends}{place}"
            nx.add_star(graph, [middle, *ends, *(f"{middle}-{i}" for i in range(degree - 2))])
    first, second = sb.similarity(brute.multiplex({"t": graph}), "t", [("a", "b"), ("c", "d")])
    assert first == second == 0.6333333333


def test_pairs_come_in_any_form(toy):
    rows = [("c", "e"), ("a", "b")]
    for pairs in (rows, iter(rows), np.array(rows), pd.DataFrame(rows, columns=["u", "v"])):
        assert sb.similarity(toy, "friends", pairs).tolist() == [0.5, 0.3333333333]
    assert sb.similarity(toy, "friends", []).shape == (0,)


def test_a_measure_may_be_a_function(toy):
    def alphabet_distance(net, layer, pairs):
        return [abs(ord(u) - ord(v)) for u, v in pairs]

    assert sb.similarity(toy, "work", [("a", "e")], alphabet_distance).tolist() == [4]
    with pytest.raises(sb.InputError, match="one number for each of 1 pairs"):
        sb.similarity(toy, "work", [("a", "e")], lambda *_: [1, 2])


@pytest.mark.parametrize(
    ("layer", "pairs", "measure", "message"),
    [
        ("wrok", [("a", "b")], "RA", "Unknown layer 'wrok'. Closest: 'work'"),
        ("work", [("a", "A")], "RA", "Unknown node 'A'. Closest: 'a'"),
        ("work", [("a", "b")], "ACTT", "Unknown measure 'ACTT'. Closest: 'ACT'"),
        ("work", [("a", "b"), ("c", "c")], "RA", "Pair 2 joins 'c' to itself"),
        ("work", ("a", "b"), "RA", "Not every item"),
        ("work", np.zeros((2, 3)), "RA", "shape"),
    ],
)
def test_bad_input_is_named(toy, layer, pairs, measure, message):
    with pytest.raises(sb.InputError, match=message):
        sb.similarity(toy, layer, pairs, measure)


def test_a_huge_component_is_refused_for_act():
    net = brute.multiplex({"t": nx.path_graph(laplacian.COMPONENT_LIMIT + 1)})
    with pytest.raises(sb.InputError, match=r"10,001 nodes.*RA, CN or AA"):
        sb.similarity(net, "t", [(0, 2)], "ACT")
