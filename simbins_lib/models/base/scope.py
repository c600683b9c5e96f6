"""The pairs that a user asks `top` for: those of one node, of one set, or between two."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ...errors import InputError
from ...fast import Pairs
from ...network import Multiplex

AMONG_FORMS = "among takes node labels, such as ['a', 'b', 'c'], or two lists of them."


@dataclass(frozen=True)
class Scope:
    """Pairs with one end in each of two masks of nodes. If `one_way`, u must be in the first."""

    first: np.ndarray
    second: np.ndarray
    one_way: bool

    @classmethod
    def of_node(cls, net: Multiplex, node: Any) -> Self:
        """All pairs that have this node for either end."""
        return cls(_mask(net, [node]), np.ones(net.space.nodes, dtype=bool), one_way=False)

    @classmethod
    def among(cls, net: Multiplex, among: Any) -> Self:
        """The pairs within some nodes, or from one set of nodes to another."""
        if isinstance(among, str) or not isinstance(among, Iterable):
            raise InputError(f"{AMONG_FORMS} It was given {among!r}.")
        items = list(among)
        if len(items) == 2 and all(_is_set_of_nodes(net, item) for item in items):
            return cls(_mask(net, items[0]), _mask(net, items[1]), one_way=net.directed)
        members = _mask(net, items)
        return cls(members, members, one_way=False)

    @property
    def size(self) -> int:
        """A bound on the number of pairs."""
        return int(self.first.sum()) * int(self.second.sum())

    def holds(self, pairs: Pairs) -> np.ndarray:
        """Whether each pair is in the scope."""
        forward = self.first[pairs.u] & self.second[pairs.v]
        if self.one_way:
            return forward
        return forward | (self.first[pairs.v] & self.second[pairs.u])

    def first_ends_first(self, pairs: Pairs) -> Pairs:
        """Undirected pairs, turned so that u is in the first mask."""
        is_forward = self.first[pairs.u] & self.second[pairs.v]
        u = np.where(is_forward, pairs.u, pairs.v)
        v = np.where(is_forward, pairs.v, pairs.u)
        return Pairs(u, v)


def _is_set_of_nodes(net: Multiplex, item: Any) -> bool:
    if isinstance(item, str) or not isinstance(item, Iterable):
        return False
    # A tuple may be one node's label, as in a grid.
    return not (isinstance(item, tuple | frozenset) and item in net.nodes)


def _mask(net: Multiplex, labels: Iterable[Any]) -> np.ndarray:
    mask = np.zeros(net.space.nodes, dtype=bool)
    mask[[net.position(label) for label in labels]] = True
    return mask
