"""Whether a user's layers have enough in common to help, and whether their node ids match."""

import re
from typing import Any

import numpy as np
import pandas as pd

from ..errors import counted
from ..network import Multiplex
from .layer_statistics import overlap

NAMED_LAYERS = 3  # in a remark
LEAST_NODES = 20  # fewer may look renumbered or respelt by chance
FILLED = 0.8  # of the numbers from 1 to its largest id, by a layer that was numbered on its own
RESPELT = 0.5  # of the smaller layer's nodes


def look_unrelated(net: Multiplex, overlaps: pd.DataFrame) -> pd.Series:
    """Tell which pairs of layers share no more links than chance gives."""
    sizes = net.summary().set_index("layer")["links"]
    first = sizes.loc[overlaps["layer"]].to_numpy()
    second = sizes.loc[overlaps["other"]].to_numpy()
    return ~overlaps["beyond_chance"] & (overlaps["shared"] < np.minimum(first, second))


def unrelated_layers(net: Multiplex, target: Any, layers: list[Any]) -> list[Any]:
    """Find the layers that share no more links with the target than chance gives."""
    if not layers:
        return []
    rows = overlap(net, target)
    return rows["other"][rows["other"].isin(layers) & look_unrelated(net, rows)].tolist()


def overlap_remarks(net: Multiplex, target: Any = None, layers: Any = None) -> list[str]:
    """What a user should know about layers that have little in common.

    Such layers are ordinary, so their ids are suspected only on a sign in the labels themselves.
    """
    if target is None:
        target = net.summary().set_index("layer")["links"].idxmax()
    if layers is None:
        layers = [layer for layer in net.layers if layer != target]
    unrelated = unrelated_layers(net, target, layers)
    target_labels = _active_labels(net, target) if unrelated else set()
    signs = {x: _sign_of_mismatch(target_labels, _active_labels(net, x)) for x in unrelated}
    remarks = []
    if ordinary := [layer for layer in unrelated if not signs[layer]]:
        remarks.append(
            f"{target!r} shares no more links than chance would give with {_some(ordinary)}, "
            "which may therefore be of little help."
        )
    if suspect := [layer for layer in unrelated if signs[layer]]:
        remarks.append(
            f"Warning: {target!r} shares no more links than chance would give with "
            f"{_some(suspect)}, and their node ids may not match: {signs[suspect[0]]}. "
            "Check that one id means the same node in every layer."
        )
    return remarks


def _active_labels(net: Multiplex, layer: Any) -> set[str]:
    nodes = net.nodes
    return {str(nodes[index]) for index in np.flatnonzero(net.graph(layer).undirected.degree)}


def _sign_of_mismatch(first: set[str], second: set[str]) -> str:
    """Why two layers' labels may come from different schemes, or nothing."""
    smaller = min(len(first), len(second))
    if smaller < LEAST_NODES:
        return ""
    if _is_numbered_alone(first) and _is_numbered_alone(second):
        return "each layer may have been numbered on its own, as its ids count from the start"
    shared = len(first & second)
    shared_if_respelt = len(set(map(_plain, first)) & set(map(_plain, second)))
    if shared_if_respelt - shared > RESPELT * smaller:
        return "many labels differ only in case, punctuation or leading zeros"
    if not shared and _are_numbers(first) != _are_numbers(second):
        return "one layer's labels are numbers and the other's are not"
    return ""


def _are_numbers(labels: set[str]) -> bool:
    return all(label.isdecimal() for label in labels)


def _is_numbered_alone(labels: set[str]) -> bool:
    return _are_numbers(labels) and len(labels) >= FILLED * max(map(int, labels))


def _plain(label: str) -> str:
    return re.sub(r"[\W_]", "", label.casefold()).lstrip("0")


def _some(layers: list[Any]) -> str:
    names = ", ".join(map(repr, layers[:NAMED_LAYERS]))
    more = len(layers) - NAMED_LAYERS
    return f"{names} and {counted(more, 'other layer')}" if more > 0 else names
