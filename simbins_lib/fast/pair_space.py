"""Which pairs of nodes can be links: how to count, number, list and key them."""

from collections.abc import Iterator

import numpy as np

from .pairs import Pairs, read_only, sorted_distinct


class PairSpace:
    """The pairs of an undirected one-mode network: any two nodes, in either order.

    The other kinds of network are its subclasses. In each, the pairs are numbered from 0 to
    `count` - 1, so drawing or listing pairs is drawing or listing numbers.
    """

    directed = False
    ends_differ = False  # whether u and v play different roles
    sides: np.ndarray | None = None

    def __init__(self, nodes: int) -> None:
        self.nodes = nodes

    @property
    def count(self) -> int:
        """The number of pairs that could be links."""
        return self.nodes * (self.nodes - 1) // 2

    def count_among(self, can_be_u: np.ndarray, can_be_v: np.ndarray) -> int:
        """The number of those whose ends lie in two masks, which differ only with directions."""
        size = int(can_be_u.sum())
        return size * (size - 1) // 2

    def admits(self, pairs: Pairs) -> np.ndarray:
        """Whether each pair could be a link."""
        return pairs.u != pairs.v

    def oriented(self, pairs: Pairs) -> Pairs:
        """The same pairs, with the ends in the order in which they are shown."""
        return pairs

    def every_direction(self, pairs: Pairs) -> Pairs:
        """All the pairs that join the same two nodes as these."""
        return pairs

    def keys(self, pairs: Pairs) -> np.ndarray:
        """An integer that identifies each pair. Equal scores rank in its order."""
        return pairs.keys(self.nodes)

    def distinct(self, pairs: Pairs) -> Pairs:
        """Those of the pairs that could be links, each once and in the order of their keys."""
        keys = self.keys(pairs[self.admits(pairs)])
        return Pairs.from_keys(sorted_distinct(keys), self.nodes)

    def numbers(self, pairs: Pairs) -> np.ndarray:
        """The number of each pair."""
        smaller = np.minimum(pairs.u, pairs.v)
        return self._row_offsets()[smaller] + np.maximum(pairs.u, pairs.v)

    def at(self, numbers: np.ndarray) -> Pairs:
        """The pairs that have these ascending numbers."""
        rows = np.arange(self.nodes, dtype=np.int32)
        offsets = self._row_offsets()
        row_starts = np.searchsorted(numbers, offsets + rows + 1)
        row_sizes = np.diff(row_starts, append=len(numbers))
        return Pairs(np.repeat(rows, row_sizes), numbers - np.repeat(offsets, row_sizes))

    def _row_offsets(self) -> np.ndarray:
        """What to add to v to get the number of the pair u < v, for each u."""
        rows = np.arange(self.nodes, dtype=np.int64)
        earlier_pairs = rows * (2 * self.nodes - rows - 1) // 2
        return earlier_pairs - rows - 1

    def blocks(self, size: int) -> Iterator[Pairs]:
        """Every pair, `size` at a time."""
        for start in range(0, self.count, size):
            yield self.at(np.arange(start, min(start + size, self.count)))

    def between(self, first: np.ndarray, second: np.ndarray) -> Pairs:
        """The pairs from each of the `first` nodes to each of the `second`."""
        pairs = Pairs(np.repeat(first, len(second)), np.tile(second, len(first)))
        return pairs[self.admits(pairs)]

    def around(self, nodes: np.ndarray) -> Pairs:
        """The pairs that have one of these nodes for an end."""
        return self.every_direction(self.between(nodes, np.arange(self.nodes)))


class TwoModePairs(PairSpace):
    """The pairs across two kinds of node. `sides` is True for the nodes of the second kind."""

    ends_differ = True
    sides: np.ndarray

    def __init__(self, sides: np.ndarray) -> None:
        super().__init__(len(sides))
        self.sides = read_only(np.array(sides, dtype=bool))
        self._first = np.flatnonzero(~self.sides)
        self._second = np.flatnonzero(self.sides)

    def __reduce__(self) -> tuple[type, tuple[np.ndarray]]:
        return TwoModePairs, (self.sides,)

    @property
    def count(self) -> int:
        """The product of the sizes of the two sides."""
        return len(self._first) * len(self._second)

    def count_among(self, can_be_u: np.ndarray, can_be_v: np.ndarray) -> int:
        """The same for some of the nodes."""
        return int(can_be_u[self._first].sum()) * int(can_be_v[self._second].sum())

    def admits(self, pairs: Pairs) -> np.ndarray:
        """Whether each pair has a node of each kind."""
        return self.sides[pairs.u] != self.sides[pairs.v]

    def oriented(self, pairs: Pairs) -> Pairs:
        """The same pairs, with the node of the first kind as u."""
        swap = self.sides[pairs.u]
        return Pairs(np.where(swap, pairs.v, pairs.u), np.where(swap, pairs.u, pairs.v))

    def numbers(self, pairs: Pairs) -> np.ndarray:
        """Each pair's cell in the grid of the first kind by the second."""
        pairs = self.oriented(pairs)
        rows = np.searchsorted(self._first, pairs.u)
        return rows * len(self._second) + np.searchsorted(self._second, pairs.v)

    def at(self, numbers: np.ndarray) -> Pairs:
        """The pairs in these cells."""
        rows, columns = np.divmod(numbers, len(self._second))
        return Pairs(self._first[rows], self._second[columns])


class DirectedPairs(PairSpace):
    """Ordered pairs: (u, v) and (v, u) are two."""

    directed = True
    ends_differ = True

    @property
    def count(self) -> int:
        """Twice as many as without directions."""
        return self.nodes * (self.nodes - 1)

    def count_among(self, can_be_u: np.ndarray, can_be_v: np.ndarray) -> int:
        """The number of pairs from the nodes in one mask to those in the other."""
        loops = int((can_be_u & can_be_v).sum())
        return int(can_be_u.sum()) * int(can_be_v.sum()) - loops

    def every_direction(self, pairs: Pairs) -> Pairs:
        """The pairs, and then their reverses."""
        return Pairs.joined([pairs, pairs.reversed])

    def keys(self, pairs: Pairs) -> np.ndarray:
        """An integer per pair, ascending in the order of (u, v)."""
        return pairs.u.astype(np.int64) * self.nodes + pairs.v

    def numbers(self, pairs: Pairs) -> np.ndarray:
        """Each pair's cell in the adjacency matrix without its diagonal."""
        columns = np.where(pairs.v > pairs.u, pairs.v - 1, pairs.v)
        return pairs.u.astype(np.int64) * (self.nodes - 1) + columns

    def at(self, numbers: np.ndarray) -> Pairs:
        """The pairs in these cells."""
        rows, columns = np.divmod(numbers, self.nodes - 1)
        return Pairs(rows, np.where(columns >= rows, columns + 1, columns))


def pair_space(nodes: int, sides: np.ndarray | None, directed: bool) -> PairSpace:
    """The space for a kind of network. Two modes leave no direction to choose."""
    if sides is not None:
        return TwoModePairs(sides)
    return DirectedPairs(nodes) if directed else PairSpace(nodes)
