from itertools import product
from math import log, sqrt

import networkx as nx
import numpy as np
from hypothesis import given

from simbins_lib.extras.plus.models import baselines

from ....models.test_baselines import check, nets, ra


@given(nets)
def test_similarity_in_the_union(net):
    check(baselines.UnionSimilarity(), net, lambda gs, x: ra(nx.compose_all(gs), x))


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
