"""Nothing that a caller receives is state that the library uses again."""

from contextlib import suppress
from itertools import permutations

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import simbins_lib as sb
from simbins_lib.extras.plus.models.boosted_trees import BoostedTrees

PAIRS = [("U1", "U4"), ("U4", "U32"), ("U10", "U123")]


def spoil(thing):
    """Change it in place, as far as it lets itself be changed."""
    if isinstance(thing, tuple):
        for part in thing:
            spoil(part)
    elif isinstance(thing, list):
        thing.clear()
    elif isinstance(thing, pd.DataFrame):
        for column in range(thing.shape[1]):
            spoil(thing.iloc[:, column].to_numpy())
            thing.iloc[0, column] = thing.iloc[-1, column]
    elif sparse.issparse(thing):
        spoil((thing.data, thing.indices, thing.indptr))
    elif isinstance(thing, np.ndarray):
        with suppress(ValueError):  # read-only
            thing[...] = 1
    elif hasattr(thing, "u"):
        spoil((thing.u, thing.v))


def spoil_a_network(net):
    graph = net.graph("facebook")
    spoil((net.nodes, net.layers, net.notes, net.summary(), net.to_frame()))
    spoil((net.adjacency("facebook"), graph.links, graph.degree, graph.indptr, graph.indices))
    spoil((net.labels(graph.links), net.indices(PAIRS), net.positions(["U1"])))
    spoil(sb.similarity(net, "facebook", PAIRS))


class Vandal:
    """A user's model that writes into everything it is given."""

    def fit(self, net, target, auxiliary):
        spoil_a_network(net)
        spoil(auxiliary)
        self.net = net
        return self

    def score(self, pairs):
        values = sb.similarity(self.net, "facebook", pairs)
        values += sb.similarity(self.net, "work", pairs)
        spoil(pairs)
        return values


def test_a_models_result_does_not_depend_on_its_company_or_its_place():
    net = sb.load("cs-aarhus")
    models = {"RA": sb.TargetSimilarity(), "SimBins": sb.SimBins(), "vandal": Vandal()}

    def results(names):
        chosen = {name: models[name] for name in names}
        metrics = ["auc", "ap", "precision@10"]
        table = sb.evaluate(net, "facebook", models=chosen, iterations=2, metrics=metrics)
        return table.set_index(["model", "split"]).sort_index()

    alone = pd.concat([results([name]) for name in models]).sort_index()
    for order in permutations(models):
        pd.testing.assert_frame_equal(results(order), alone)

    models = {"plus": sb.SimBinsPlus(), "seed 1": sb.SimBinsPlus(1), "trees": BoostedTrees()}
    alone = pd.concat([results([name]) for name in models]).sort_index()
    pd.testing.assert_frame_equal(results(reversed(models)), alone)


@pytest.mark.parametrize("kind", [sb.SimBins, sb.SimBinsPlus])
def test_what_a_network_or_a_model_hands_out_can_be_changed_without_harm(kind, aarhus):
    net = sb.load("cs-aarhus")
    layers = ["work", "lunch"]
    model = kind().fit(net, "facebook", layers)
    expected = model.top(10).copy(deep=True)
    spoil_a_network(net)
    spoil((layers, model.score(PAIRS), model.top(10), model.curves()))
    if kind is sb.SimBins:
        spoil((model.sample(), model.place("work", net.indices(PAIRS))))
    else:
        spoil((model.explain(PAIRS), model.probability(PAIRS)))
    pd.testing.assert_frame_equal(model.top(10), expected)
    pd.testing.assert_frame_equal(net.to_frame(), aarhus.to_frame())
    assert net.nodes == aarhus.nodes
