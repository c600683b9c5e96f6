"""The metrics for the top of the list, and the user's own split, by hand and by brute force."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import average_precision_score, roc_auc_score

import simbins_lib as sb
from simbins_lib.evaluation import Split

from .. import brute


class Nearness:
    """A user's model with no `top`: nodes with close numbers are likely linked."""

    def fit(self, net, target, auxiliary):
        return self

    def score(self, pairs):
        return [-abs(u - v) - min(u, v) / 10 for u, v in pairs]


@pytest.fixture(scope="module")
def five():
    return brute.multiplex({"t": nx.path_graph(3), "a": nx.path_graph(5)})


def on(net, test, metrics, model=None, target="t"):
    results = sb.evaluate(
        net, target, models={"m": model or Nearness()}, metrics=metrics, test=test
    )
    assert len(results) == 1
    return results[metrics].iloc[0].tolist()


def test_by_hand(five):
    # The unlinked pairs in order: 23 34 02 13 24 03 14 04. Of these, 34 and 13 are hidden links.
    test = pd.DataFrame({"u": [4, 1, 3], "v": [3, 3, 1]})
    depths = [f"precision@{k}" for k in (1, 2, 4, 100)]
    assert on(five, test, depths) == [0, 1 / 2, 2 / 4, 2 / 8]
    # 34 is second at node 3 and first at 4; 13 is first at node 1 and second at 3.
    assert on(five, test, ["mrr", "ap"]) == pytest.approx([3 / 4, 1 / 2])
    assert np.isnan(on(five, test, ["expected@3"])[0])


class WithProbabilities(sb.SimBins):
    def probability(self, pairs, missing):
        return missing / (1 + 2 ** -self.score(pairs))


def test_against_a_ranking_of_all_pairs(aarhus):
    metrics = ["precision@7", "precision@50", "expected@50", "mrr"]
    models = {"ours": WithProbabilities(), "CN": sb.TargetSimilarity("CN")}
    results = sb.evaluate(aarhus, "work", None, models, 1, train_ratio=0.8, metrics=metrics)
    train, full = Split(aarhus, "work", train_ratio=0.8).train, aarhus.to_networkx("work")
    seen = train.to_networkx("work")
    ours, plain = (model.fit(train, "work") for model in models.values())
    hits = [full.has_edge(*x) for x in ours.top(50)[["u", "v"]].values]
    expected = ours.probability(ours.top(50), missing=0.2).mean()
    assert results.loc[0, metrics[:3]].tolist() == pytest.approx(
        [np.mean(hits[:7]), np.mean(hits), expected]
    )
    ranks = []
    for u, v in nx.difference(full, seen).to_directed().edges:
        own, *others = plain.score([(u, x) for x in [v, *nx.non_neighbors(full, u)]])
        ranks.append(1 + sum((x > own) + (x == own) / 2 for x in others))
    assert results["mrr"][1] == pytest.approx(np.mean(1 / np.array(ranks)))
    assert list(sb.summarize(results).columns[:3]) == ["model", "precision@7", "precision@7_se"]


def test_labelled_rows_are_the_links_and_non_links(aarhus):
    test = pd.DataFrame(
        sorted(map(sorted, nx.non_edges(aarhus.to_networkx("work"))))[::9], columns=["u", "v"]
    )
    test["label"] = [int(aarhus.to_networkx("lunch").has_edge(*x)) for x in test.values]
    scores = sb.SimBins().fit(aarhus, "work").score(test)
    expected = [x(test["label"], scores) for x in (roc_auc_score, average_precision_score)]
    assert on(aarhus, test, ["auc", "ap"], sb.SimBins(), "work") == pytest.approx(expected)


def test_what_cannot_be_predicted_is_counted_and_left_out(five):
    test = pd.DataFrame({"u": ["3", 1, 9, 8, 2], "v": ["4", 0, 1, 1, 2]})
    with pytest.warns(
        sb.InputWarning, match="2 test pairs with a node.*1 test pair that 't' already"
    ):
        assert on(five, test, ["precision@2"]) == [1 / 2]
    with pytest.raises(sb.InputError, match=r"no link of 't' to find, after leaving out"):
        on(five, test[1:], ["auc"])


@pytest.mark.parametrize(
    ("test", "metric", "message"),
    [
        pytest.param(34, "auc", "Give a file", marks=pytest.mark.needs_extra("readers")),
        (pd.DataFrame({"u": [3], "v": [4], "label": [2]}), "auc", "Row 0 .* label 2"),
        (pd.DataFrame({"u": [3], "v": [4], "layer": ["a"]}), "auc", "no link of 't'"),
        (None, "precision@0", "precision@100"),
    ],
)
def test_bad_input_is_named(five, test, metric, message):
    with pytest.raises(sb.InputError, match=message):
        on(five, test, [metric])
