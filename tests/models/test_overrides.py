"""A subclass that changes the score is ranked and judged by that one score."""

import networkx as nx
import numpy as np
import pytest

import simbins_lib as sb
from simbins_lib.models import Predictor

pytestmark = pytest.mark.filterwarnings("ignore::simbins_lib.InputWarning")
METHODS = ["score", "score_indices", "_score"]
PARENTS = [sb.SimBins, sb.TargetSimilarity, sb.SummedSimilarity]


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
@pytest.mark.parametrize("parent", [sb.SimBins])
def test_a_row_of_evaluate_is_of_one_model(aarhus, parent, method):
    model = negated(parent, method)()
    models = {"subclass": model, "outsider": Outsider(model)}
    metrics = ["auc", "precision@20", "mrr", "expected@20"]
    results = sb.evaluate(aarhus, "lunch", models=models, metrics=metrics, iterations=1)
    subclass, outsider = results[metrics].to_numpy()
    np.testing.assert_array_equal(subclass, outsider)
    assert subclass[0] < 0.2 and subclass[1] == 0 and np.isnan(subclass[3])


def test_score_alone_makes_a_predictor(toy):
    class Alphabet(Predictor):
        def score(self, pairs):
            return [ord(u) + ord(v) for u, v in pairs]

    assert Alphabet().fit(toy, "friends").top(1).to_numpy().tolist() == [["c", "e", 200]]
