"""Checking the target and the auxiliary layers that a user names."""

from collections.abc import Iterable
from typing import Any

from ...errors import InputError
from ...network import Multiplex


def choose_layers(
    net: Multiplex, target: Any, auxiliary: Any, *, needs_auxiliary: bool = True
) -> tuple[Any, list[Any]]:
    """Make sure that a layer can be predicted from some others."""
    if not isinstance(net, Multiplex):
        raise InputError(f"Expected a Multiplex, not {type(net).__name__}; see read and load.")
    target = net.layer_label(target)
    if needs_auxiliary and len(net.layers) == 1:
        raise InputError(
            f"The network has a single layer, {target!r}, and SimBins predicts one layer from "
            "another. Use SimBinsPlus, or give a file with a layer column, or one file per layer."
        )
    if auxiliary is None:
        auxiliary = [layer for layer in net.layers if layer != target]
    elif isinstance(auxiliary, str) or not isinstance(auxiliary, Iterable):
        auxiliary = [auxiliary]
    layers = sorted({net.layer_label(layer) for layer in auxiliary}, key=str)
    if target in layers or (needs_auxiliary and not layers):
        raise InputError(
            f"The auxiliary layers must be one or more other than the target {target!r}."
        )
    graph = net.graph(target)
    if not graph.size:
        raise InputError(f"The target layer {target!r} has no links to learn from.")
    if not graph.non_link_count:
        raise InputError(f"The target layer {target!r} is complete, so no link can be missing.")
    return target, layers
