from itertools import combinations

import pytest
from sklearn.ensemble import RandomForestClassifier

import simbins_lib as sb
from simbins_lib.extras.plus.features.feature_set import FeatureSet
from simbins_lib.extras.plus.models.boosted_trees import BoostedTrees
from simbins_lib.extras.plus.models.forest import Forest


def test_it_is_scikit_learns_forest_on_the_features_of_simbins_plus(aarhus):
    plus = sb.SimBinsPlus(seed=3).fit(aarhus, "lunch")
    pairs = list(combinations(aarhus.nodes[:20], 2))
    reference = RandomForestClassifier(min_samples_leaf=5, random_state=3)
    reference.fit(plus._sample.values.T, plus._sample.is_link)
    expected = reference.predict_proba(plus._features.of(aarhus.indices(pairs)).T)[:, 1]
    model = Forest(seed=3).fit(aarhus, "lunch")
    assert model.score(pairs) == pytest.approx(expected)
    assert model.score([]).shape == (0,)


def test_a_split_computes_the_features_once_for_all_learners(aarhus, monkeypatch):
    calls, compute = [], FeatureSet.of
    monkeypatch.setattr(FeatureSet, "of", lambda *x: calls.append(x) or compute(*x))
    alone = sb.evaluate(aarhus, "lunch", models={"plus": sb.SimBinsPlus()}, iterations=1)
    needed = len(calls)
    models = {"forest": Forest(), "trees": BoostedTrees(), "plus": sb.SimBinsPlus()}
    together = sb.evaluate(aarhus, "lunch", models=models, iterations=1)
    assert len(calls) == 2 * needed
    assert together.auc[2] == alone.auc[0]
    assert (together.auc > 0.85).all()
