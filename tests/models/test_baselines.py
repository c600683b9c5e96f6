from itertools import product
from math import log, sqrt

import networkx as nx
import numpy as np
from hypothesis import given

from simbins_lib.models import baselines

from .. import brute

nets = brute.multiplexes(("t", "a", "b"))


def check(model, net, formula):
    """`formula` takes the layers as networkx graphs, target first, and one pair."""
    pairs, graphs = brute.all_pairs(net), [net.to_networkx(layer) for layer in net.layers]
    expected = [formula(graphs, pair) for pair in pairs]
    np.testing.assert_allclose(model.fit(net, "t").score(pairs), expected, rtol=1e-8)


def ra(graph, pair):
    return sum(1 / graph.degree(z) for z in nx.common_neighbors(graph, *pair))


@given(nets)
def test_similarity_in_the_target_the_auxiliaries_both_and_their_union(net):
    check(baselines.TargetSimilarity(), net, lambda gs, x: ra(gs[0], x))
    check(baselines.AuxiliarySimilarity(), net, lambda gs, x: ra(gs[1], x) + ra(gs[2], x))
    check(baselines.SummedSimilarity(), net, lambda gs, x: sum(ra(g, x) for g in gs))
    check(baselines.UnionSimilarity(), net, lambda gs, x: ra(nx.compose_all(gs), x))


@given(nets)
def test_auxiliary_links(net):
    check(baselines.AuxiliaryLinks(), net, lambda gs, x: sum(g.has_edge(*x) for g in gs[1:]))


@given(nets)
def test_nsilr(net):
    def formula(graphs, pair):
        target, *others = graphs
        mu = [2 * nx.intersection(target, g).size() / (target.size() + g.size()) for g in others]
        return 0.5 * ra(target, pair) + 0.5 * np.dot(mu, [ra(g, pair) for g in others])

    check(baselines.NSILR(), net, formula)


@given(nets)
def test_multiplex_adamic_adar(net):
    def formula(graphs, pair):
        return sum(
            (1 / 3) ** 2
            / sqrt(2 * a.size() / len(a) * 2 * b.size() / len(b))
            / sqrt(log(a.degree(w)) * log(b.degree(w)))
            for a, b in product(graphs, repeat=2)
            for w in set(a[pair[0]]) & set(b[pair[1]])
            if a.degree(w) > 1 and b.degree(w) > 1
        )

    check(baselines.MultiplexAdamicAdar(), net, formula)
