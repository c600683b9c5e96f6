"""SimBinsPlus as a user meets it."""

import re
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import simbins_lib as sb
from simbins_lib.evaluation.splits import Split
from simbins_lib.fast import compiler, ranking
from simbins_lib.fast.graph import Pairs

from .... import brute


@pytest.fixture(scope="module")
def model(aarhus):
    return sb.SimBinsPlus().fit(aarhus, "lunch")


@pytest.fixture(scope="module")
def pairs(aarhus):
    return list(combinations(aarhus.nodes, 2))


def test_the_explanation_sums_to_the_score(model, pairs):
    table = model.explain(pairs)
    assert list(table.index) == pairs
    assert table.columns.names == ["layer", "evidence"]
    assert set(table.columns.get_level_values("layer")) == {*model.net_.layers, "all layers"}
    assert table.sum(axis=1).to_numpy() == pytest.approx(model.score(pairs), abs=1e-6)


def test_the_curves_give_the_explanation(aarhus, model, pairs):
    curve = model.curves().query("layer == 'work' and evidence == 'resource allocation'")
    expected = np.interp(sb.similarity(aarhus, "work", pairs), curve.value, curve.bits)
    bits = model.explain(pairs)["work", "resource allocation"].to_numpy()
    assert bits == pytest.approx(expected, abs=1e-5)
    lunch = aarhus.to_networkx("lunch")
    is_link = np.array([lunch.has_edge(*pair) for pair in pairs])
    assert bits[~is_link].mean() == pytest.approx(0, abs=1e-9)
    variance = np.cov(bits, aweights=np.where(is_link, 1 / 193, 1 / 1637), ddof=0)
    assert curve.importance.to_numpy() == pytest.approx(np.sqrt(variance))


def test_top_is_the_best_of_all_unlinked_pairs(aarhus, model):
    top = model.top(15)
    scores = model.score(list(nx.non_edges(aarhus.to_networkx("lunch"))))
    assert list(top.score) == sorted(scores, reverse=True)[:15]
    assert list(top.probability) == list(model.probability(top))
    assert top.filter(like="bits").sum(axis=1).to_numpy() == pytest.approx(top.score.to_numpy())
    assert top["bits [work]"].to_numpy() == pytest.approx(model.explain(top)["work"].sum(axis=1))
    assert set(model.top(5, node="U4").u) == {"U4"}


def test_a_score_ignores_direction_company_and_blocks(model, pairs, monkeypatch):
    scores = model.score(pairs)
    assert (model.score([(v, u) for u, v in pairs[::-1]]) == scores[::-1]).all()
    assert [model.score([pair])[0] for pair in pairs[::90]] == list(scores[::90])
    monkeypatch.setattr(ranking, "BLOCK", 700)
    assert (model.score(pairs) == scores).all()


def test_the_order_of_rows_and_layers_changes_nothing(aarhus, model, pairs):
    frame = aarhus.to_frame().sample(frac=1, random_state=0).rename(columns={"u": "v", "v": "u"})
    layers = ["work", "leisure", "facebook", "coauthor"]
    other = sb.SimBinsPlus().fit(sb.Multiplex.from_frame(frame), "lunch", layers)
    assert (other.score(pairs) == model.score(pairs)).all()


def test_the_seed_decides_and_the_threads_do_not(monkeypatch):
    graphs = {name: nx.powerlaw_cluster_graph(400, 3, 0.5, i) for i, name in enumerate("ab")}
    net, pairs = sb.Multiplex.from_networkx(graphs), np.transpose(np.triu_indices(400, 1))

    def scores(seed, threads):
        monkeypatch.setattr(
            compiler, "settings", type("Settings", (), {"NUMBA_NUM_THREADS": threads})
        )
        return sb.SimBinsPlus(seed).fit(net, "a").score(pairs)

    assert (scores(0, 1) == scores(0, 3)).all()
    assert (scores(0, 1) != scores(1, 1)).any()


def test_probabilities_are_calibrated_on_held_out_links(aarhus):
    chances, found = [], []
    for target in ("lunch", "work", "facebook"):
        for number in range(12):
            split = Split(aarhus, target, number)
            pairs = Pairs.joined([split.test_links, split.all_non_links[0]])
            fitted = sb.SimBinsPlus().fit(split.train, target)
            chances.extend(fitted.probability(aarhus.labels(pairs)))
            found.extend(np.arange(len(pairs)) < len(split.test_links))
    bins = np.digitize(chances, [0.03, 0.15, 0.4])
    assert np.bincount(bins, found) == pytest.approx(np.bincount(bins, chances), rel=1 / 3)


def test_more_missing_links_raise_every_probability(model, pairs):
    few, many = (model.probability(pairs, missing=share) for share in (0.01, 0.3))
    assert ((few > 0) & (few < many) & (many <= 1)).all()


def test_with_trees_the_explanation_still_sums_to_the_score(mail):
    fitted = sb.SimBinsPlus().fit(mail, "mail")
    top = fitted.top(50)
    assert fitted._trees is not None
    assert fitted.explain(top).sum(axis=1).to_numpy() == pytest.approx(top["score"], abs=1e-6)
    assert top["probability"].is_monotonic_decreasing
    assert np.isfinite(fitted.curves()["bits"]).all()


def test_it_learns_that_mail_is_answered(mail):
    graph = mail.to_networkx("mail")
    top = sb.SimBinsPlus().fit(mail, "mail").top(50)
    assert sum(graph.has_edge(v, u) for u, v in zip(top.u, top.v, strict=True)) >= 45


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.filterwarnings("ignore::simbins_lib.InputWarning")
def test_for_the_future_it_lists_those_who_are_active_now(mail_rows, directed):
    top = sb.SimBinsPlus(task="future").fit(sb.read(mail_rows, directed=directed), "mail").top(50)
    mean_time = mail_rows.groupby("u")["time"].mean()
    assert mean_time[[*top.u, *top.v]].quantile(0.1) > 75  # of 100


def test_the_future_is_the_same_for_any_order_of_rows_and_unit_of_time(mail, mail_rows):
    rows = mail_rows.sample(frac=1, random_state=0).assign(time=lambda x: 3600 * x["time"] + 7)
    tops = [
        sb.SimBinsPlus(task="future").fit(net, "mail").top(30)
        for net in (mail, sb.Multiplex.from_frame(rows, directed=True))
    ]
    assert tops[0].equals(tops[1])


def test_one_layer_is_enough_and_far_pairs_are_told_apart():
    net = sb.Multiplex.from_networkx({"grid": nx.hexagonal_lattice_graph(35, 35)})
    result = sb.evaluate(net, "grid", models={"m": sb.SimBinsPlus()}, iterations=1)
    # No link of a honeycomb has a path of two or three steps beside it.
    assert result["auc"][0] > 0.95


def test_nothing_is_found_in_random_layers():
    graphs = {f"l{i}": nx.gnp_random_graph(60, 0.2, seed=i) for i in range(3)}
    net, models = sb.Multiplex.from_networkx(graphs), {"plus": sb.SimBinsPlus()}
    assert sb.evaluate(net, "l0", models=models, iterations=15).auc.mean() == pytest.approx(
        0.5, abs=0.06
    )


def test_a_copy_of_the_target_is_found_among_hundreds_of_layers():
    truth = nx.gnm_random_graph(40, 18, seed=0)
    hidden = list(truth.edges)[:3]
    graphs = {f"noise {i}": nx.gnm_random_graph(40, 20, seed=i) for i in range(1, 338)}
    graphs |= {"copy": truth, "target": nx.restricted_view(truth, [], hidden)}
    top = sb.SimBinsPlus().fit(sb.Multiplex.from_networkx(graphs), "target").top(3)
    assert set(zip(top.u, top.v, strict=True)) == set(hidden)
    assert len(top.columns) == 12 and "bits [copy]" in top


@given(st.integers(3, 9), st.sampled_from([1, 2, -2, -1]), st.floats(0, 1), st.integers(0, 999))
def test_nearly_empty_and_nearly_complete_layers(nodes, links, density, seed):
    pairs = list(combinations(range(nodes), 2))
    target = nx.gnm_random_graph(nodes, links % len(pairs), seed)
    graphs = {"target": target, "other": nx.gnp_random_graph(nodes, density, seed + 1)}
    net = sb.Multiplex.from_networkx(graphs | {"empty": nx.Graph()})
    for auxiliary in (None, "empty"):
        fitted = sb.SimBinsPlus().fit(net, "target", auxiliary)
        scores = fitted.score(pairs)
        assert np.isfinite(scores).all()
        assert fitted.explain(pairs).sum(axis=1).to_numpy() == pytest.approx(scores, abs=1e-6)
        assert len(fitted.top(99)) == len(pairs) - target.size()


@pytest.mark.slow
def test_a_network_too_large_for_all_pairs(dataset):
    fitted = sb.SimBinsPlus().fit(dataset("moscow-athletics"), "RE")
    with pytest.warns(sb.InputWarning, match="candidates"):
        top = fitted.top(20)
    assert len(top) == 20 and list(top.score) == list(fitted.score(top))


def test_no_pairs(model):
    assert model.score([]).shape == model.probability([]).shape == (0,)
    assert model.explain([]).empty


def test_a_users_layer_names_neither_collide_nor_become_markup():
    names = ["all layers", "all layers*", "<i>x</i>"]
    graphs = {name: nx.gnp_random_graph(12, 0.4, seed=i) for i, name in enumerate(names)}
    fitted = sb.SimBinsPlus().fit(sb.Multiplex.from_networkx(graphs), names[0])
    columns = fitted.explain([(0, 1)]).columns
    assert columns.is_unique and ("all layers**", "constant") in columns
    assert "<i>" not in fitted._repr_html_() and "&lt;i&gt;x" in fitted._repr_html_()


def test_a_notebook_shows_the_strongest_features_first(model):
    importance = model.curves().groupby(["layer", "evidence"])["importance"].first()
    strongest = importance.sort_values(ascending=False).head(12)
    cells = [cell for key, bits in strongest.items() for cell in (*key, f"{bits:.2f}")]
    assert re.findall("<td>(.*)</td>", model._repr_html_()) == cells


def test_labels_of_mixed_kinds():
    grid = nx.grid_2d_graph(3, 4)
    net = sb.Multiplex.from_networkx({1: grid, ("a", 2): grid, "b": grid})
    fitted = sb.SimBinsPlus().fit(net, 1)
    assert list(fitted.explain([((0, 0), (1, 1))]).index) == [((0, 0), (1, 1))]
    assert set(fitted.curves().layer) == {1, ("a", 2), "b", "all layers"}
    assert "importance" in fitted._repr_html_().lower()


def test_bad_input_is_named(model):
    with pytest.raises(sb.InputError, match="seed"):
        sb.SimBinsPlus(seed=-1)
    with pytest.raises(sb.InputError, match="future"):
        sb.SimBinsPlus(task="futur")
    with pytest.raises(sb.InputError, match="missing"):
        model.probability([("U1", "U4")], missing=1)
    unfitted = sb.SimBinsPlus()
    for call in (unfitted.curves, lambda: unfitted.explain([]), lambda: unfitted.probability([])):
        with pytest.raises(sb.InputError, match="not fitted"):
            call()
    assert unfitted._repr_html_() is None


def test_planted_false_links_are_doubted(aarhus):
    graphs = {layer: aarhus.to_networkx(layer) for layer in aarhus.layers}
    non_links = sorted(map(sorted, nx.non_edges(graphs["lunch"])))
    planted = np.random.default_rng(0).choice(non_links, 10, replace=False).tolist()
    graphs["lunch"].add_edges_from(planted)
    model = sb.SimBinsPlus().fit(brute.multiplex(graphs), "lunch")
    doubted = model.doubtful(20)
    assert doubted["score"].is_monotonic_increasing
    assert all(graphs["lunch"].has_edge(*x) for x in doubted[["u", "v"]].to_numpy())
    found = [pair for pair in doubted[["u", "v"]].to_numpy().tolist() if sorted(pair) in planted]
    assert len(found) >= 7  # chance gives 1


def test_on_two_modes_it_finds_the_planted_tastes(shop):
    top = sb.SimBinsPlus().fit(shop, "buy").top(100)
    assert (top.u.str[-1] == top.v.str[-1]).mean() > 0.7  # chance gives 0.1
