import networkx as nx
import numpy as np
from sklearn.metrics import roc_auc_score

import simbins_lib as sb
from simbins_lib.models.variants import BestLayerSimBins, ShuffledSimBins
from simbins_lib.studies.connection_probabilities import training_sample

from .. import brute


def test_the_best_layer_is_the_best_on_the_training_sample(aarhus):
    sample, pairs = training_sample(aarhus, "leisure", seed=0), brute.all_pairs(aarhus)
    models = {x: sb.SimBins().fit(aarhus, "leisure", x) for x in set(aarhus.layers) - {"leisure"}}
    best = max(models, key=lambda x: roc_auc_score(sample["linked"], models[x].score(sample)))
    model = BestLayerSimBins().fit(aarhus, "leisure")
    assert model.auxiliary_ == [best]
    assert np.array_equal(model.score(pairs), models[best].score(pairs))


def test_shuffling_keeps_the_shape_and_loses_the_overlap(aarhus):
    before = aarhus.to_networkx("work")
    after = ShuffledSimBins().fit(aarhus, "lunch", "work").net_.to_networkx("work")
    assert nx.vf2pp_is_isomorphic(before, after)
    assert nx.intersection(before, after).size() < before.size() / 3
    assert nx.utils.graphs_equal(before, aarhus.to_networkx("work"))
