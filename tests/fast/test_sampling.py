from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import chisquare

import simbins_lib as sb
from simbins_lib import method
from simbins_lib.fast import sampling

from .. import brute


def listed(pairs):
    return [tuple(sorted(x)) for x in zip(pairs.u.tolist(), pairs.v.tolist(), strict=True)]


def layer(graph):
    return brute.multiplex({"t": graph}).graph("t")


@given(brute.multiplexes(), st.integers(0, 80))
def test_non_links_are_distinct_unlinked_and_as_many_as_can_be(net, count):
    found = listed(sampling.non_links(net.graph("t"), count, np.random.default_rng(0)))
    possible = set(nx.complement(net.to_networkx("t")).edges)
    assert set(found) <= possible
    assert len(found) == len(set(found)) == min(count, len(possible))


@pytest.mark.parametrize("count", [3, 12])
def test_non_links_are_uniform(count):
    graph, rng = layer(nx.wheel_graph(9)), np.random.default_rng(0)
    drawn = Counter(x for _ in range(1500) for x in listed(sampling.non_links(graph, count, rng)))
    assert len(drawn) == 20
    assert chisquare(list(drawn.values())).pvalue > 0.001


def test_matched_non_links_follow_the_product_of_the_degrees():
    graph = nx.lollipop_graph(4, 3)
    drawn = Counter(
        listed(sampling.degree_matched_non_links(layer(graph), 9000, np.random.default_rng(0)))
    )
    assert set(drawn) == set(nx.complement(graph).edges)
    products = np.array([graph.degree(u) * graph.degree(v) for u, v in drawn])
    assert chisquare(list(drawn.values()), 9000 * products / products.sum()).pvalue > 0.001


def test_a_clique_has_no_matched_non_links():
    graph = layer(nx.disjoint_union(nx.complete_graph(4), nx.empty_graph(2)))
    assert len(sampling.degree_matched_non_links(graph, 5, np.random.default_rng(0))) == 0


def test_weights_make_a_sample_stand_for_all_non_links(aarhus):
    graph, rng = aarhus.graph("lunch"), np.random.default_rng(0)
    totals = []
    for _ in range(200):
        pairs, weights = sampling.weighted_non_links(graph, [graph, aarhus.graph("work")], 300, rng)
        shared = sb.similarity(aarhus, "lunch", aarhus.labels(pairs), "CN")
        totals.append((weights.sum(), weights @ shared))
    lunch = aarhus.to_networkx("lunch")
    exact = brute.similarity(lunch, list(nx.non_edges(lunch)), "CN")
    np.testing.assert_allclose(np.mean(totals, axis=0), [len(exact), exact.sum()], rtol=0.02)


@given(brute.multiplexes(most_nodes=40), st.integers(0, 9))
def test_the_compiled_sample_is_the_plain_one(net, seed):
    pairs = sampling.training_pairs(net.graph("t"), seed)
    plain = method.training_sample(net.adjacency("t").toarray(), seed)
    assert np.array_equal([pairs.u, pairs.v], plain)
