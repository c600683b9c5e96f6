import networkx as nx
import numpy as np
import pytest

import simbins_lib as sb
from simbins_lib.extras.plus.features.paths import Paths
from simbins_lib.extras.plus.search import candidates, pair_search
from simbins_lib.extras.plus.search.pair_search import search
from simbins_lib.fast import BestPairs, Pairs, linked, ranking
from simbins_lib.studies import synthetic


@pytest.fixture(scope="module")
def net():
    return synthetic.duplex(3000, seed=1, nodes=1000)


@pytest.fixture(autouse=True)
def few_candidates(monkeypatch):
    """A tenth of the half million pairs, so that the search has to look in the right places."""
    monkeypatch.setattr(candidates, "CANDIDATES", 4000)
    monkeypatch.setattr(pair_search, "LEADING_PAIRS", 4000)
    monkeypatch.setattr(pair_search, "LEAST_DEPTH", 400)
    monkeypatch.setattr(pair_search, "ROW_BUDGETS", (20_000, 20_000))


def alone(target):
    return candidates.CandidateGraphs(target, target.with_links(Pairs([], [])))


def recall(net, score, k=200):
    exact, found = (BestPairs(k, net.graph("target"), score) for _ in range(2))
    ranking.consider_all(exact)
    search(found, net.graph("auxiliary"))
    return (found.scores >= exact.scores[-1]).mean()


@pytest.mark.parametrize(
    "model", [sb.SimBinsPlus(), sb.SimBins("PA"), sb.SummedSimilarity()], ids=str
)
def test_the_search_holds_the_exact_best(net, model):
    assert recall(net, model.fit(net, "target").score_indices) >= 0.99


def test_the_search_follows_a_score_that_no_candidate_suits(net):
    degree = net.graph("target").degree

    def lopsided(pairs):
        return np.abs(degree[pairs.u] - degree[pairs.v]).astype(float)

    assert recall(net, lopsided) >= 0.99


def test_the_best_pairs_by_paths_are_those_of_networkx(net):
    graph, target = net.to_networkx("target"), net.graph("target")
    _, by_allocation, *_ = candidates.candidate_pairs(target, alone(target), 100)
    near = {
        (u, v) for x in graph for u in graph[x] for v in graph[x] if u < v and v not in graph[u]
    }
    best = sorted(-x for *_, x in nx.resource_allocation_index(graph, near))
    assert sb.similarity(net, "target", net.labels(by_allocation))[::2] == pytest.approx(
        -np.array(best[:50])
    )


def test_the_best_pairs_by_cosine_are_those_of_the_feature():
    graph = nx.gnm_random_graph(200, 600, seed=0)
    target = sb.Multiplex.from_networkx({"a": graph}).graph("a")
    *_, found = candidates.candidate_pairs(target, alone(target), 30)
    matrix, everyone = target.matrix(), Pairs(*np.array(list(nx.non_edges(graph))).T)
    alike = Paths(matrix).sums(everyone)["nearest cosine similarity"]
    best = everyone[np.argsort(-alike.max(axis=0))[:10]]
    assert np.isin(best.keys(200), found.keys(200)).mean() >= 0.8


def test_a_negative_sample_stands_for_all(net):
    target = net.graph("target")
    graphs = candidates.CandidateGraphs(target, net.graph("auxiliary"))
    pairs, weights, _ = candidates.negative_sample(target, graphs, 4000, seed=0)
    assert len(set(pairs.keys(1000))) == len(pairs) < target.non_link_count / 3
    assert not linked(target, pairs).any()
    assert weights.sum() == pytest.approx(target.non_link_count, rel=0.02)
    hub = target.degree.argmax()
    assert weights[(pairs.u == hub) | (pairs.v == hub)].sum() == pytest.approx(
        999 - target.degree[hub], rel=0.1
    )


def test_of_too_many_links_in_other_layers_the_most_similar_are_kept(aarhus, monkeypatch):
    target, others = aarhus.graph("lunch"), aarhus.graph("work")
    monkeypatch.setattr(candidates, "MOST_LINKS_NEARBY", 20)
    kept = candidates.best_links_nearby(target, candidates.CandidateGraphs(target, others))

    lunch, work = aarhus.to_networkx("lunch"), aarhus.to_networkx("work")
    union = nx.compose(lunch, work)
    only_at_work = [pair for pair in work.edges if not lunch.has_edge(*pair)]
    expected = sorted(x for *_, x in nx.resource_allocation_index(union, only_at_work))[-20:]
    found = sorted(x for *_, x in nx.resource_allocation_index(union, aarhus.labels(kept).tolist()))
    assert found == pytest.approx(expected)
