import pytest

import simbins_lib as sb
from simbins_lib.extras.plus import studies


@pytest.mark.parametrize("model", [sb.SimBins(), sb.SimBinsPlus()], ids=str)
def test_the_bits_of_the_features_sum_to_the_score(aarhus, model):
    top = model.fit(aarhus, "work").top(3)
    bits = studies.feature_bits(model, top)
    assert bits.sum(axis=1).to_numpy() == pytest.approx(top["score"], abs=1e-6)
    assert {layer for layer, _ in bits} >= set(aarhus.layers)
