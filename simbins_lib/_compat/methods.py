"""The methods and arguments that classes have lost."""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any

import numpy as np

from ..fast import Graph, Pairs
from ..network import Multiplex
from ..network.labels import NodeIndex

todays_with_layer = Multiplex.with_layer
restore_graph = Graph.__setstate__


def cached(net: Multiplex, key: Hashable, compute: Callable[[], Any]) -> Any:
    """Release 1.1 kept what `compute` returns. Now it is called every time."""
    return compute()


@wraps(todays_with_layer)
def with_layer(net: Multiplex, layer: Any, graph: Graph, *, sharing: bool = False) -> Multiplex:
    """Release 1.1's `sharing` has no effect."""
    return todays_with_layer(net, layer, graph)


def admits(graph: Graph, pairs: Pairs) -> np.ndarray:
    """Now `graph.space.admits`."""
    return graph.space.admits(pairs)


def oriented(graph: Graph, pairs: Pairs) -> Pairs:
    """Now `graph.space.oriented`."""
    return graph.space.oriented(pairs)


def set_graph_state(graph: Graph, state: dict[str, Any]) -> None:
    """Pickles of format 1 know no sides, and those of format 2 no directions."""
    restore_graph(graph, {"sides": None, "directed": False} | state)


def set_index_state(index: NodeIndex, state: dict[str, Any]) -> None:
    """Pickles of format 1 hold the attributes, and later ones the constructor's argument."""
    index.labels = tuple(state["labels"])


ATTRIBUTES = [
    (Multiplex, "cached", cached),
    (Multiplex, "with_layer", with_layer),
    (Graph, "admits", admits),
    (Graph, "oriented", oriented),
    (Graph, "__setstate__", set_graph_state),
    (NodeIndex, "__setstate__", set_index_state),
]
