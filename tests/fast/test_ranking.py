import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import simbins_lib as sb
from simbins_lib.fast import exact_top, ranking
from simbins_lib.studies import synthetic

from .. import brute


def rows(top):
    return [((x.u, x.v), x.score) for x in top.itertuples()]


@settings(max_examples=200)
@given(
    brute.multiplexes(("t", "a", "b"), most_nodes=14),
    st.sampled_from(["RA", "CN", "AA", "PA", "CT"]),
    st.sampled_from([{}, {"offset": 0}, {"fusion": "and"}, {"binning": "width"}, {"bins": 3}]),
    st.sampled_from(["a", None]),
    st.integers(1, 100),
)
def test_top_equals_a_ranking_of_all_pairs(net, measure, setting, auxiliary, k):
    model = sb.SimBins(measure, **setting).fit(net, "t", auxiliary)
    assert rows(model.top(k)) == brute.ranking(model, net, "t")[:k]


@pytest.mark.parametrize("k", [1, 50, 30_000])
def test_top_is_exact_across_many_blocks(monkeypatch, k):
    monkeypatch.setattr(ranking, "BLOCK", 2000)
    monkeypatch.setattr(exact_top, "PROMISING_NODES", 30)
    net = synthetic.duplex(1500, seed=1)
    model = sb.SimBins().fit(net, "target")
    assert rows(model.top(k)) == brute.ranking(model, net, "target")[:k]


def test_the_shared_score_may_outrank_pairs_with_common_neighbours():
    # In a bipartite layer no link has a common neighbour, so having one speaks against a pair.
    graph = nx.complete_bipartite_graph(5, 5)
    graph.remove_edge(0, 5)
    net = brute.multiplex({"t": graph, "a": nx.path_graph(2)})
    model = sb.SimBins().fit(net, "t")
    assert rows(model.top(3)) == brute.ranking(model, net, "t")[:3]
    assert rows(model.top(1))[0][0] == (0, 5)


def test_a_hubs_leaves_are_not_all_paired(monkeypatch):
    graph = nx.disjoint_union(nx.star_graph(20_000), nx.gnp_random_graph(60, 0.4, seed=0))
    model = sb.SimBins().fit(brute.multiplex({"t": graph, "a": graph}), "t")
    scored, score = [], model._score
    monkeypatch.setattr(model, "_score", lambda pairs: scored.append(len(pairs)) or score(pairs))
    assert (model.top(10)["u"] > 20_000).all()
    assert sum(scored) < 2_000_000  # of 200 million pairs of leaves


def test_on_a_star_the_work_grows_with_the_leaves_and_not_with_their_pairs(monkeypatch):
    star = nx.star_graph(10_000)
    model = sb.SimBins().fit(brute.multiplex({"t": star, "a": star}), "t")
    scored, score = [], model._score
    monkeypatch.setattr(model, "_score", lambda pairs: scored.append(len(pairs)) or score(pairs))
    assert [pair for pair, _ in rows(model.top(3))] == [(1, 2), (1, 3), (1, 4)]
    assert sum(scored) < 1_000_000  # of 50 million pairs, which all tie


def test_top_for_one_node(aarhus):
    model = sb.SimBins().fit(aarhus, "lunch")
    top, expected = model.top(5, node="U4"), brute.ranking(model, aarhus, "lunch", "U4")[:5]
    assert set(top["u"]) == {"U4"}
    assert [(set(pair), x) for pair, x in rows(top)] == [(set(pair), x) for pair, x in expected]


@pytest.mark.needs_extra("plus")
def test_past_the_limit_candidates_are_ranked_with_a_warning(monkeypatch, aarhus):
    model = sb.SimBins("PA").fit(aarhus, "lunch")
    exact = rows(model.top(10))
    monkeypatch.setattr(ranking, "ALL_PAIRS_LIMIT", 100)
    with pytest.warns(sb.InputWarning, match="candidates"):
        assert rows(model.top(10)) == exact


@given(
    brute.multiplexes(("t", "a"), most_nodes=14), st.sampled_from(["RA", "CN"]), st.integers(1, 99)
)
def test_the_top_of_a_similarity_equals_a_ranking_of_all_pairs(net, measure, k):
    model = sb.TargetSimilarity(measure).fit(net, "t")
    assert rows(model.top(k)) == brute.ranking(model, net, "t")[:k]


@pytest.mark.parametrize("kind", [sb.SimBins, sb.TargetSimilarity, sb.SummedSimilarity])
def test_act_lists_no_pair_that_no_path_joins(aarhus, kind):
    model, graph = kind("ACT").fit(aarhus, "facebook"), aarhus.to_networkx("facebook")
    joined = [x for x in brute.ranking(model, aarhus, "facebook") if nx.has_path(graph, *x[0])]
    with pytest.warns(sb.InputWarning, match="no path joins"):
        assert rows(model.top(20)) == joined[:20]
        assert model.top(5, node=next(nx.isolates(graph))).empty
