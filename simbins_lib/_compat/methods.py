"""The methods and arguments that classes have lost."""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any

from ..fast import Graph
from ..network import Multiplex

todays_with_layer = Multiplex.with_layer


def cached(net: Multiplex, key: Hashable, compute: Callable[[], Any]) -> Any:
    """Release 1.1 kept what `compute` returns. Now it is called every time."""
    return compute()


@wraps(todays_with_layer)
def with_layer(net: Multiplex, layer: Any, graph: Graph, *, sharing: bool = False) -> Multiplex:
    """Release 1.1's `sharing` has no effect."""
    return todays_with_layer(net, layer, graph)
