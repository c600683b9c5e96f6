"""A subclass that changes the score is ranked and judged by that one score."""

import networkx as nx
import numpy as np
import pytest

import simbins_lib as sb
from simbins_lib.models import LinkedElsewhere, Predictor, WithoutDirections

from .. import brute

pytestmark = pytest.mark.filterwarnings("ignore::simbins_lib.InputWarning")
METHODS = ["score", "score_indices", "_score"]
PARENTS = [sb.SimBins, sb.TargetSimilarity, sb.SummedSimilarity, sb.SimBinsPlus, LinkedElsewhere]


def negated(parent, method):
    def negation(self, pairs):
        return -getattr(super(mixin, self), method)(pairs)

    mixin = type("Negation", (), {method: negation})
    return type("Negated", (mixin, parent), {})


class Outsider:
    """Offers only `fit` and `score`, so `evaluate` ranks all pairs itself."""

    def __init__(self, model):
        self.model = model

    def fit(self, net, target, auxiliary):
        self.model.fit(net, target, auxiliary)

    def score(self, pairs):
        return self.model.score(pairs)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("parent", PARENTS)
def test_the_lists_follow_the_override(aarhus, parent, method):
    model = negated(parent, method)().fit(aarhus, "lunch")
    plain = parent().fit(aarhus, "lunch")
    graph = aarhus.to_networkx("lunch")
    graph.add_nodes_from(aarhus.nodes)

    def scores(pairs):
        return sorted(-plain.score(list(pairs)))

    assert list(model.top(30)["score"]) == scores(nx.non_edges(graph))[::-1][:30]
    assert list(model.doubtful(5)["score"]) == scores(graph.edges)[:5]
    of_one_node = scores(("U4", x) for x in nx.non_neighbors(graph, "U4"))
    assert list(model.top(5, node="U4")["score"]) == of_one_node[::-1][:5]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("parent", [sb.SimBins, sb.SimBinsPlus])
def test_a_row_of_evaluate_is_of_one_model(aarhus, parent, method):
    model = negated(parent, method)()
    models = {"subclass": model, "outsider": Outsider(model)}
    metrics = ["auc", "precision@20", "mrr", "expected@20"]
    results = sb.evaluate(aarhus, "lunch", models=models, metrics=metrics, iterations=1)
    subclass, outsider = results[metrics].to_numpy()
    np.testing.assert_array_equal(subclass, outsider)
    assert subclass[0] < 0.2 and subclass[1] == 0 and np.isnan(subclass[3])


@pytest.mark.parametrize("method", [*METHODS, "_predict"])
def test_the_pairs_that_training_found_do_not_stand_for_another_score(method):
    graph = nx.powerlaw_cluster_graph(600, 3, 0.6, seed=0)
    net = brute.multiplex({"t": graph})
    model = negated(sb.SimBinsPlus, method)(exact_up_to=1).fit(net, "t")
    top = model.top(20)
    assert list(top["score"]) == list(model.score(top))
    assert top["score"].min() > np.quantile(model.score(list(nx.non_edges(graph))), 0.99)


def test_a_wrapper_follows_the_override_of_its_model(aarhus):
    inner = negated(sb.SimBins, "score")()
    top = WithoutDirections(inner).fit(aarhus, "lunch").top(10)
    assert list(top["score"]) == list(inner.fit(aarhus, "lunch").top(10)["score"])


def test_score_alone_makes_a_predictor(toy):
    class Alphabet(Predictor):
        def score(self, pairs):
            return [ord(u) + ord(v) for u, v in pairs]

    assert Alphabet().fit(toy, "friends").top(1).to_numpy().tolist() == [["c", "e", 200]]


@pytest.mark.parametrize("method", METHODS)
def test_a_changed_score_has_no_probability(aarhus, method):
    model = negated(sb.SimBinsPlus, method)().fit(aarhus, "lunch")
    with pytest.warns(sb.InputWarning, match="probabilities are NaN"):
        top = model.top(5)
    assert top["probability"].isna().all() and np.isnan(model.probability(top)).all()


def test_a_subclass_may_keep_or_supply_the_calibration(aarhus):
    class Renamed(sb.SimBinsPlus):
        pass

    class Doubled(sb.SimBinsPlus):
        def score(self, pairs):
            return 2 * super().score(pairs)

        def probability_of_scores(self, scores, **options):
            return super().probability_of_scores(scores / 2, **options)

    expected = list(sb.SimBinsPlus().fit(aarhus, "lunch").top(50)["probability"])
    for model in (Renamed(), Doubled()):
        assert list(model.fit(aarhus, "lunch").top(50)["probability"]) == expected
