"""From what a user typed to a network, its layers and a model: for the command and notebook 08."""

import warnings
from collections.abc import Callable
from typing import Any, TypeVar

import pandas as pd

from ....errors import InputError, InputWarning
from ....method import probability_bits
from ....models import Predictor, SimBins, choose_layers
from ....network import Measure, Multiplex
from ....studies import overlap
from ..models import SimBinsPlus
from .parameters import between_commas

T = TypeVar("T")


def named_layers(net: Multiplex, target: Any, auxiliary: Any) -> tuple[Any, list[Any]]:
    """Find the layers that a user has typed."""
    if isinstance(auxiliary, str) and auxiliary not in map(str, net.layers):
        auxiliary = between_commas(auxiliary)
    return choose_layers(net, target, auxiliary or None, needs_auxiliary=False)


def make_model(
    name: str, measure: Measure, bins: int, seed: int, future: bool = False
) -> Predictor:
    """The model that a user has named."""
    if name != "simbins":
        return SimBinsPlus(seed, task="future" if future else "missing")
    if future:
        raise InputError("SimBins does not use dates. To predict the future, use simbins-plus.")
    return SimBins(measure, bins, seed)


def feature_bits(model: Any, pairs: pd.DataFrame) -> pd.DataFrame:
    """Either model's scores as a sum of bits, with a column per layer and feature."""
    if isinstance(model, SimBinsPlus):
        return model.explain(pairs)
    probabilities = pairs.filter(regex="^probability").to_numpy().T
    bits = {
        (layer, "fused probability"): probability_bits(probability)
        for layer, probability in zip(model.auxiliary_, probabilities, strict=True)
    }
    of_similarity = pairs["score"].to_numpy() - sum(bits.values())
    return pd.DataFrame({(model.target_, "similarity"): of_similarity, **bits})


def noted(work: Callable[[], T]) -> tuple[T, list[str]]:
    """Do some work, and catch its warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputWarning)
        result = work()
    return result, list(dict.fromkeys(str(warning.message) for warning in caught))


def helpfulness(net: Multiplex, target: Any, gains: pd.DataFrame) -> pd.DataFrame:
    """Set each auxiliary layer's gain in AUC beside its overlap with the target."""
    shared = overlap(net, target).set_index("other").drop(columns="layer")
    table = gains.rename(columns={"mean": "gain"}).join(shared).reset_index()
    table["helpful"] = (table["low"] > 0) & table.pop("beyond_chance")
    return table
