"""The translation between the user's node labels and node indices."""

from collections.abc import Iterable
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from .errors import InputError, unknown
from .graph import Pairs
from .links import objects

PAIR_FORMS = "Give pairs of node labels, such as [('a', 'b'), ('a', 'c')], or an (n, 2) array."


class NodeIndex:
    """The nodes of a multiplex, in the one order that all its layers share."""

    def __init__(self, labels: list[Any]) -> None:
        self.labels = labels

    @cached_property
    def _array(self) -> np.ndarray:
        return objects(self.labels)

    @cached_property
    def _positions(self) -> dict[Any, int]:
        return {label: position for position, label in enumerate(self.labels)}

    @cached_property
    def _numbers(self) -> pd.Index:
        return pd.Index(self.labels, tupleize_cols=False)

    def position(self, label: Any) -> int:
        """The index of one node. A number also finds the node that a file spelt as text."""
        try:
            return self._positions[label if label in self._positions else str(label)]
        except (KeyError, TypeError):
            raise unknown("node", label, self.labels) from None

    def labelled(self, pairs: Pairs) -> np.ndarray:
        """The pairs as an (n, 2) array of labels."""
        return self._array[np.column_stack([pairs.u, pairs.v])]

    def pairs(self, labelled: Iterable[Any]) -> Pairs:
        """The indices of pairs of labels."""
        if isinstance(labelled, pd.DataFrame):
            named = {"u", "v"} <= set(labelled.columns)
            labelled = (labelled[["u", "v"]] if named else labelled).to_numpy()
        if isinstance(labelled, np.ndarray) and labelled.ndim == 2:
            ends = self._from_array(labelled)
        else:
            ends = self._from_rows(labelled)
        pairs = Pairs(ends[0::2], ends[1::2])
        if (loops := pairs.u == pairs.v).any():
            row = int(loops.argmax())
            label = self.labels[pairs.u[row]]
            raise InputError(f"Pair {row + 1} joins {label!r} to itself; give two different nodes.")
        return pairs

    def _from_array(self, labelled: np.ndarray) -> np.ndarray:
        if labelled.shape[1] != 2:
            raise InputError(f"The pairs have shape {labelled.shape}. {PAIR_FORMS}")
        flat = labelled.ravel()
        if flat.dtype.kind in "iu" and self._numbers.dtype.kind == "i":
            found = self._numbers.get_indexer(flat)
            if (found >= 0).all():
                return found
        return self._look_up(flat.tolist())

    def _from_rows(self, labelled: Iterable[Any]) -> np.ndarray:
        try:
            rows = labelled if isinstance(labelled, list) else list(labelled)
            well_formed = set(map(len, rows)) <= {2} and not (rows and isinstance(rows[0], str))
        except TypeError:
            well_formed = False
        if not well_formed:
            raise InputError(f"Not every item of the pairs is a pair. {PAIR_FORMS}")
        return self._look_up(list(chain.from_iterable(rows)))

    def _look_up(self, labels: list[Any]) -> np.ndarray:
        try:
            return np.fromiter(map(self._positions.__getitem__, labels), np.int32, len(labels))
        except (KeyError, TypeError):
            return np.fromiter(map(self.position, labels), np.int32, len(labels))
