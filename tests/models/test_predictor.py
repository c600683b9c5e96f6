"""What every predictor shares: scikit-learn's habits, progress, and two-mode networks."""

import io
import pickle

import numpy as np
import pytest
from sklearn.base import clone

import simbins_lib as sb
from simbins_lib import progress
from simbins_lib.evaluation import Split
from simbins_lib.fast import ranking, sampling
from simbins_lib.models import ShuffledSimBins

MODELS = [
    sb.SimBins(bins=7, seed=3),
    sb.TargetSimilarity(),
    sb.SummedSimilarity("CN"),
    ShuffledSimBins(),
]


@pytest.mark.parametrize("template", MODELS, ids=repr)
def test_a_clone_and_a_pickle_score_alike(aarhus, template):
    pairs, model = [("U1", "U4"), ("U4", "U32")], clone(template).fit(aarhus, "lunch")
    assert model.get_params() == template.get_params() and not hasattr(clone(model), "net_")
    assert list(pickle.loads(pickle.dumps(model)).score(pairs)) == list(model.score(pairs))


def test_set_params_checks_its_settings_and_forgets_the_fit(aarhus):
    model = sb.SimBins(seed=4).fit(aarhus, "lunch")
    for bad in ({"bins": 0}, {"bin": 5}):
        with pytest.raises(sb.InputError, match="bins"):
            model.set_params(**bad)
    assert len(model.top(1)) == 1
    assert repr(model.set_params(bins=5, measure="cn")) == "SimBins(measure='CN', bins=5, seed=4)"


@pytest.mark.parametrize("terminal", [True, False])
def test_long_work_shows_itself_on_a_terminal_alone(aarhus, monkeypatch, terminal):
    screen = type("Screen", (io.StringIO,), {"isatty": lambda _: terminal})()
    monkeypatch.setattr("sys.stderr", screen)
    monkeypatch.setattr(progress, "PATIENCE", 0)
    sb.SummedSimilarity().fit(aarhus, "lunch").top()
    assert ("Fitting to 'lunch'" in screen.getvalue()) == terminal
    assert ("Ranking the pairs" in screen.getvalue()) == terminal


@pytest.mark.parametrize(
    "limit", [pytest.param(10, marks=pytest.mark.needs_extra("plus")), ranking.ALL_PAIRS_LIMIT]
)
@pytest.mark.filterwarnings("ignore::simbins_lib.InputWarning")
def test_a_two_mode_top_has_a_user_and_an_item(shop, limit, monkeypatch):
    monkeypatch.setattr(ranking, "ALL_PAIRS_LIMIT", limit)
    for model in (sb.SimBins(), sb.TargetSimilarity(), ShuffledSimBins("PA")):
        model.fit(shop, "buy")
        for top in (model.top(50), model.top(50, node="item 3")):
            assert len(top) == 50
            assert top.u.str.startswith("user").all() and top.v.str.startswith("item").all()


def test_two_mode_non_links_cross_the_sides(shop):
    split, graph = Split(shop, "buy"), shop.graph("buy")
    users, items = ([x for x in shop.nodes if x.startswith(kind)] for kind in ("user", "item"))
    expected = {(u, v) for u in users for v in items} - set(
        map(tuple, shop.labels(graph.space.oriented(graph.links)))
    )

    def labelled(pairs):
        return set(map(tuple, shop.labels(graph.space.oriented(pairs))))

    assert labelled(split.all_non_links[0]) == expected
    drawn, weights = sampling.weighted_non_links(
        graph, [graph], 9000, np.random.default_rng(0), True
    )
    assert (
        labelled(split.test_non_links) | labelled(split.matched_non_links) | labelled(drawn)
        < expected
    )
    assert weights.sum() == pytest.approx(len(expected), rel=0.05)


def test_on_two_modes_simbins_says_why_it_cannot_help(shop):
    with pytest.warns(sb.InputWarning, match="common neighbours"):
        sb.SimBins("AA").fit(shop, "buy")
