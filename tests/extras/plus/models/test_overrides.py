"""A subclass that changes the score inherits neither the calibration nor the kept top k."""

import networkx as nx
import numpy as np
import pytest

import simbins_lib as sb

from .... import brute
from ....models.test_overrides import METHODS, negated

pytestmark = pytest.mark.filterwarnings("ignore::simbins_lib.InputWarning")


@pytest.mark.parametrize("method", [*METHODS, "_predict"])
def test_the_pairs_that_training_found_do_not_stand_for_another_score(method):
    graph = nx.powerlaw_cluster_graph(600, 3, 0.6, seed=0)
    net = brute.multiplex({"t": graph})
    model = negated(sb.SimBinsPlus, method)(exact_up_to=1).fit(net, "t")
    top = model.top(20)
    assert list(top["score"]) == list(model.score(top))
    assert top["score"].min() > np.quantile(model.score(list(nx.non_edges(graph))), 0.99)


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


def test_top_has_the_probabilities_that_a_rescored_subclass_defines(aarhus):
    class Even(negated(sb.SimBinsPlus, "score")):
        def probability(self, pairs):
            return np.full(len(pairs), 0.5)

    assert Even().fit(aarhus, "lunch").top(2)["probability"].tolist() == [0.5, 0.5]
