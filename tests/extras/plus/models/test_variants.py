import networkx as nx
import numpy as np
import pytest
from sklearn.metrics import roc_auc_score

import simbins_lib as sb
from simbins_lib.extras.plus.models.variants import (
    BestLayerSimBins,
    OrientedByDegree,
    WithoutDirections,
)
from simbins_lib.studies.connection_probabilities import training_sample

from .... import brute
from ....models.test_overrides import negated


def test_the_best_layer_is_the_best_on_the_training_sample(aarhus):
    sample, pairs = training_sample(aarhus, "leisure", seed=0), brute.all_pairs(aarhus)
    models = {x: sb.SimBins().fit(aarhus, "leisure", x) for x in set(aarhus.layers) - {"leisure"}}
    best = max(models, key=lambda x: roc_auc_score(sample["linked"], models[x].score(sample)))
    model = BestLayerSimBins().fit(aarhus, "leisure")
    assert model.auxiliary_ == [best]
    assert np.array_equal(model.score(pairs), models[best].score(pairs))


def test_orienting_by_degree_by_hand():
    net = sb.Multiplex.from_networkx({"x": nx.DiGraph(["ab", "ac", "db"])}, directed=True)
    model = OrientedByDegree(sb.TargetSimilarity("CN")).fit(net, "x")
    # a and d have one common neighbour. a -> d weighs (1 + 2)(1 + 0), and d -> a (1 + 1)(1 + 0).
    assert model.score([("a", "d"), ("d", "a")]) == pytest.approx(1 + np.log2([3 / 5, 2 / 5]))


def test_a_wrappers_limit_reaches_its_model(aarhus):
    model = WithoutDirections(sb.SummedSimilarity(), exact_up_to=1).fit(aarhus, "lunch")
    with pytest.warns(sb.InputWarning, match="more than 1 unlinked"):
        model.top(3)


def test_a_wrapper_follows_the_override_of_its_model(aarhus):
    inner = negated(sb.SimBins, "score")()
    top = WithoutDirections(inner).fit(aarhus, "lunch").top(10)
    assert list(top["score"]) == list(inner.fit(aarhus, "lunch").top(10)["score"])
