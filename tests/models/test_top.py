"""`top` with directions and within chosen nodes, and `doubtful`."""

from itertools import permutations

import networkx as nx
import pytest

import simbins_lib as sb

from .. import brute

pytestmark = pytest.mark.filterwarnings("ignore::simbins_lib.InputWarning")


def best_of(model, pairs, k):
    graph = model.net_.to_networkx(model.target_)
    unlinked = [pair for pair in pairs if not graph.has_edge(*pair)]
    return sorted(model.score(unlinked), reverse=True)[:k]


@pytest.mark.parametrize("model", [sb.SimBins(), sb.TargetSimilarity()], ids=repr)
def test_a_directed_top_is_the_best_of_all_ordered_pairs(mail, model):
    model.fit(mail, "mail")
    everyone = list(permutations(mail.nodes, 2))
    top = model.top(300)
    assert top["score"].tolist() == best_of(model, everyone, 300) == model.score(top).tolist()
    assert not top.duplicated(["u", "v"]).any()
    assert top.merge(mail.to_frame().query("layer == 'mail'"), on=["u", "v"]).empty

    of_node = model.top(15, node="p7")
    assert of_node["score"].tolist() == best_of(model, [x for x in everyone if "p7" in x], 15)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("model", [sb.SimBins()], ids=repr)
def test_among_ranks_only_the_pairs_asked_for(mail_rows, model, directed):
    net = sb.Multiplex.from_frame(mail_rows, directed=directed)
    model.fit(net, "call")
    first, second = net.nodes[:30], net.nodes[20:60]

    def candidates(sources, destinations):
        pairs = {(u, v) for u in sources for v in destinations if u != v}
        return pairs if directed else {tuple(sorted(pair)) for pair in pairs}

    within = model.top(25, among=first)
    assert within["score"].tolist() == best_of(model, candidates(first, first), 25)
    assert {*within["u"], *within["v"]} <= set(first)
    between = model.top(25, among=(first, second))
    assert between["score"].tolist() == best_of(model, candidates(first, second), 25)
    assert set(between["u"]) <= set(first) and set(between["v"]) <= set(second)


@pytest.mark.parametrize(
    ("among", "message"), [("U1", "takes node labels"), (["U1", "U999"], "Unknown node")]
)
def test_a_bad_among_is_named(aarhus, among, message):
    with pytest.raises(sb.InputError, match=message):
        sb.SimBins().fit(aarhus, "lunch").top(among=among)


def test_among_takes_two_labels_that_are_tuples_for_nodes():
    model = sb.TargetSimilarity().fit(brute.multiplex({"x": nx.grid_2d_graph(3, 3)}), "x")
    top = model.top(among=[(0, 0), (2, 2)])
    assert (top["u"].tolist(), top["v"].tolist()) == ([(0, 0)], [(2, 2)])


def test_a_model_that_ignores_directions_says_so(mail):
    with pytest.warns(sb.InputWarning, match="undirected"):
        model = sb.SimBins().fit(mail, "mail")
    pairs = mail.to_frame()
    assert (model.score(pairs) == model.score(pairs[["v", "u"]].to_numpy())).all()


def test_the_doubtful_links_are_those_of_the_lowest_scores(aarhus):
    graph = aarhus.to_networkx("lunch")
    scores = sorted(x for *_, x in nx.resource_allocation_index(graph, graph.edges))
    doubted = sb.TargetSimilarity().fit(aarhus, "lunch").doubtful(20)
    assert doubted["score"].tolist() == pytest.approx(scores[:20])
