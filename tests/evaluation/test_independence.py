"""Nothing that a caller receives is state that the library uses again."""

from contextlib import suppress
from itertools import permutations

import numpy as np
import pandas as pd
from scipy import sparse

import simbins_lib as sb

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


def check_any_order(models, orders):
    net = sb.load("cs-aarhus")

    def results(names):
        chosen = {name: models[name] for name in names}
        metrics = ["auc", "ap", "precision@10"]
        table = sb.evaluate(net, "facebook", models=chosen, iterations=2, metrics=metrics)
        return table.set_index(["model", "split"]).sort_index()

    alone = pd.concat([results([name]) for name in models]).sort_index()
    for order in orders:
        pd.testing.assert_frame_equal(results(order), alone)


def test_a_models_result_does_not_depend_on_its_company_or_its_place():
    models = {"RA": sb.TargetSimilarity(), "SimBins": sb.SimBins(), "vandal": Vandal()}
    check_any_order(models, permutations(models))


def check_no_harm(model, further_results, aarhus):
    net = sb.load("cs-aarhus")
    layers = ["work", "lunch"]
    model.fit(net, "facebook", layers)
    expected = model.top(10).copy(deep=True)
    spoil_a_network(net)
    spoil((layers, model.score(PAIRS), model.top(10), model.curves()))
    spoil(further_results(model))
    pd.testing.assert_frame_equal(model.top(10), expected)
    pd.testing.assert_frame_equal(net.to_frame(), aarhus.to_frame())
    assert net.nodes == aarhus.nodes


def test_what_a_network_or_a_model_hands_out_can_be_changed_without_harm(aarhus):
    check_no_harm(
        sb.SimBins(), lambda x: (x.sample(), x.place("work", x.net_.indices(PAIRS))), aarhus
    )
