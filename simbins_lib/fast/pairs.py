"""Pairs of nodes by index, and helpers for the arrays that hold them."""

from collections.abc import Iterable
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike


def read_only(values: np.ndarray) -> np.ndarray:
    """A view that refuses writing, for an array that several owners read."""
    view = values.view()
    view.setflags(write=False)
    return view


def sorted_distinct(values: np.ndarray) -> np.ndarray:
    """`np.unique` for integers, which is several times faster for sorting in place."""
    values.sort()
    is_first = np.ones(len(values), dtype=bool)
    np.not_equal(values[1:], values[:-1], out=is_first[1:])
    return values if is_first.all() else values[is_first]


class Pairs:
    """Pairs of node indices, as two read-only arrays. Indexing gives some of them."""

    def __init__(self, u: ArrayLike, v: ArrayLike) -> None:
        self.u = read_only(np.ascontiguousarray(u, dtype=np.int32))
        self.v = read_only(np.ascontiguousarray(v, dtype=np.int32))

    def __len__(self) -> int:
        return len(self.u)

    def __getitem__(self, rows: Any) -> "Pairs":
        return Pairs(self.u[rows], self.v[rows])

    def __repr__(self) -> str:
        return f"Pairs(u={self.u!r}, v={self.v!r})"

    def __setstate__(self, state: dict[str, Any]) -> None:
        Pairs.__init__(self, state["u"], state["v"])

    @property
    def reversed(self) -> "Pairs":
        """(v, u) for each (u, v)."""
        return Pairs(self.v, self.u)

    def keys(self, nodes: int) -> np.ndarray:
        """One integer per unordered pair. `PairSpace.keys` also knows of directions."""
        smaller = np.minimum(self.u, self.v).astype(np.int64)
        return smaller * nodes + np.maximum(self.u, self.v)

    @classmethod
    def from_keys(cls, keys: np.ndarray, nodes: int) -> Self:
        """The pairs that have these keys."""
        return cls(*np.divmod(keys, max(nodes, 1)))

    @classmethod
    def joined(cls, parts: Iterable["Pairs"]) -> Self:
        """Several lists of pairs as one."""
        parts = [NO_PAIRS, *parts]
        u = np.concatenate([part.u for part in parts])
        v = np.concatenate([part.v for part in parts])
        return cls(u, v)


NO_PAIRS = Pairs([], [])
