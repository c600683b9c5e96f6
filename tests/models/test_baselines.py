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
def test_similarity_in_the_target_the_auxiliaries_and_both(net):
    check(baselines.TargetSimilarity(), net, lambda gs, x: ra(gs[0], x))
    check(baselines.AuxiliarySimilarity(), net, lambda gs, x: ra(gs[1], x) + ra(gs[2], x))
    check(baselines.SummedSimilarity(), net, lambda gs, x: sum(ra(g, x) for g in gs))


@given(nets)
def test_auxiliary_links(net):
    check(baselines.AuxiliaryLinks(), net, lambda gs, x: sum(g.has_edge(*x) for g in gs[1:]))
