import networkx as nx
import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import average_precision_score, roc_auc_score

import simbins_lib as sb
from simbins_lib.evaluation import splits
from simbins_lib.evaluation.metrics import METRICS


class Spy:
    """A user's predictor that notes what it is handed."""

    def __init__(self, log):
        self.note = log.append  # a built-in method, which copying the model leaves shared

    def fit(self, net, target, auxiliary):
        self.net, self.target = net, target
        return self

    def score(self, pairs):
        scores = sb.similarity(self.net, self.target, pairs)
        self.note((self.net, [tuple(pair) for pair in pairs], scores))
        return scores


def test_a_model_sees_no_test_link_and_the_auc_is_of_what_it_scored(aarhus):
    log, full = [], aarhus.to_networkx("lunch")
    results = sb.evaluate(aarhus, "lunch", "work", {"spy": Spy(log)}, iterations=4)
    assert len({tuple(pairs) for _, pairs, _ in log}) == 4
    for (net, pairs, scores), auc in zip(log, results["auc"], strict=True):
        seen, is_link = net.to_networkx("lunch"), [full.has_edge(*pair) for pair in pairs]
        assert not any(seen.has_edge(*pair) for pair in pairs)
        assert (seen.size(), sum(is_link), len(pairs)) == (174, 19, 57)
        assert is_link != sorted(is_link) != is_link[::-1]
        assert nx.utils.graphs_equal(net.to_networkx("work"), aarhus.to_networkx("work"))
        assert auc == pytest.approx(roc_auc_score(is_link, scores))


def test_all_models_meet_the_same_splits(aarhus):
    first, second = [], []
    sb.evaluate(aarhus, "lunch", models={"a": Spy(first), "b": Spy(second)}, iterations=3)
    assert [pairs for _, pairs, _ in first] == [pairs for _, pairs, _ in second] != []


def test_average_precision_is_over_all_non_links(aarhus):
    log, full = [], aarhus.to_networkx("lunch")
    results = sb.evaluate(aarhus, "lunch", models={"spy": Spy(log)}, iterations=1, metrics="all")
    ((_, pairs, scores),) = log
    assert len(pairs) == 61 * 60 // 2 - 174
    expected = average_precision_score([full.has_edge(*pair) for pair in pairs], scores)
    assert results["ap"][0] == pytest.approx(expected)
    assert list(results.columns) == ["model", "split", *METRICS]


def test_a_weighted_sample_estimates_average_precision(monkeypatch, dataset):
    arguments = dataset("drosophila"), "additive", None, {"m": sb.SimBins()}, 3
    exact = sb.evaluate(*arguments, metrics="ap")["ap"]
    monkeypatch.setattr(splits, "ALL_NON_LINKS_LIMIT", 0)
    monkeypatch.setattr(splits, "NON_LINK_SAMPLE", 50_000)
    estimate = sb.evaluate(*arguments, metrics="ap")["ap"]
    assert not estimate.equals(exact)
    np.testing.assert_allclose(estimate, exact, rtol=0.05)


@pytest.mark.parametrize("model", [sb.SimBins("ACT")], ids=repr)
def test_the_seed_alone_decides_the_numbers(aarhus, model):
    shuffled = sb.Multiplex.from_frame(aarhus.to_frame().sample(frac=1, random_state=1))

    def run(net, **settings):
        return sb.evaluate(net, "work", None, {"m": model}, 3, metrics=["auc", "ap"], **settings)

    pd.testing.assert_frame_equal(run(aarhus), run(shuffled, workers=2), check_exact=True)
    assert not run(aarhus).equals(run(aarhus, seed=1))


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"target": "work"}, "too few links to split: 4 links.*needs 5"),
        ({"train_ratio": 90}, "between 0 and 1"),
        ({"iterations": 0}, "iterations"),
        ({"metrics": "aucc"}, "Closest: 'auc'"),
        ({"models": {"m": sb.SimBins}}, "object with fit and score"),
    ],
)
def test_bad_settings_are_named(toy, settings, message):
    with pytest.raises(sb.InputError, match=message):
        sb.evaluate(toy, **{"target": "friends"} | settings)
