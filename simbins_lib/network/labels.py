"""The translation between the user's node labels and node indices."""

from array import array
from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from ..errors import InputError, unknown
from ..fast import Pairs
from .link_table import objects

if TYPE_CHECKING:
    from ..fast.label_kernels import Table, Text

PAIR_FORMS = "Give pairs of node labels, such as [('a', 'b'), ('a', 'c')], or an (n, 2) array."
FEW = 1000  # so many labels are found in a dict sooner than a compiled loop is loaded
BLOCK = 1 << 15  # labels at a time, which stay in the processor's cache
LAST_ASCII = 127


class NodeIndex:
    """The nodes of a multiplex, in the one order that all its layers share.

    Its look-up tables are made on first use, and live as long as it does.
    """

    def __init__(self, labels: Iterable[Any]) -> None:
        self.labels = tuple(labels)

    def __reduce__(self) -> tuple[Any, ...]:
        return NodeIndex, (self.labels,)  # the tables are quicker to make than to send

    @cached_property
    def _array(self) -> np.ndarray:
        return objects(self.labels)

    @cached_property
    def _by_label(self) -> dict[Any, int]:
        return {label: position for position, label in enumerate(self.labels)}

    @cached_property
    def _by_spelling(self) -> dict[str, int]:
        return {str(label): position for position, label in enumerate(self.labels)}

    @cached_property
    def _text(self) -> "Text | None":
        return _as_text(list(self.labels))

    @cached_property
    def _by_text(self) -> "Table":
        from ..fast import label_kernels

        return label_kernels.table(label_kernels.keys(*self._text or ()))

    @cached_property
    def _by_number(self) -> "Table":
        from ..fast import label_kernels

        if self._text:
            return label_kernels.table(label_kernels.numbers(*self._text))
        numbers = _as_numbers(list(self.labels))
        return label_kernels.table(np.empty(0, np.int64) if numbers is None else numbers)

    def position(self, label: Any) -> int:
        """The index of one node. A number also finds the node that a file spelt as text."""
        try:
            return self._by_label[label if label in self._by_label else str(label)]
        except (KeyError, TypeError):
            namesakes = [x for x in self.labels if str(x).startswith(f"{label} (")]
            raise unknown("node", label, namesakes or self.labels) from None

    def positions(self, labels: Iterable[Any]) -> np.ndarray:
        """The index of the node that has each label, or is spelt like it; -1 if there is none."""

        def find(label: Any) -> int:
            if label in self._by_label:
                return self._by_label[label]
            return self._by_spelling.get(str(label), -1)

        return np.fromiter(map(find, labels), dtype=np.int32)

    def labelled(self, pairs: Pairs) -> np.ndarray:
        """The pairs as an (n, 2) array of labels."""
        return self._array[np.column_stack([pairs.u, pairs.v])]

    def pairs(self, labelled: Iterable[Any]) -> Pairs:
        """The indices of pairs of labels."""
        if isinstance(labelled, pd.DataFrame):
            u, v = map(self._look_up, _columns(labelled))
        else:
            u, v = self._look_up(_flattened(labelled)).reshape(-1, 2).T
        pairs = Pairs(u, v)
        is_loop = pairs.u == pairs.v
        if is_loop.any():
            row = int(is_loop.argmax())
            label = self.labels[pairs.u[row]]
            raise InputError(f"Pair {row + 1} joins {label!r} to itself; give two different nodes.")
        return pairs

    def _look_up(self, labels: Any) -> np.ndarray:
        """Indices by the quickest way that applies; what that misses is looked up one by one."""
        found = np.full(len(labels), -1, np.int32)
        if len(labels) > FEW:
            for start in range(0, len(labels), BLOCK):
                found[start : start + BLOCK] = self._at_once(labels[start : start + BLOCK])
        missed = np.flatnonzero(found < 0)
        if len(missed):
            labels = objects(labels) if isinstance(labels, list) else labels
            found[missed] = self._one_by_one(labels[missed].tolist())
        return found

    def _one_by_one(self, labels: list[Any]) -> Any:
        try:
            return np.fromiter(map(self._by_label.__getitem__, labels), int, len(labels))
        except (KeyError, TypeError):
            return [self.position(label) for label in labels]

    def _at_once(self, labels: Any) -> np.ndarray | int:
        """The indices of labels that are all text or all whole numbers; a miss is -1."""
        from ..fast import label_kernels

        numbers = _as_numbers(labels)
        if numbers is not None:
            return label_kernels.find(*self._by_number, numbers)
        text = _as_text(labels) if self._text else None
        if text is None:
            return -1
        found = label_kernels.find(*self._by_text, label_kernels.keys(*text))
        label_kernels.confirm(found, text, self._text)
        return found


def _as_numbers(labels: Any) -> np.ndarray | None:
    """The labels as an array, if all are whole numbers."""
    if isinstance(labels, np.ndarray) and np.can_cast(labels.dtype, np.int64):
        return labels.astype(np.int64)
    with suppress(TypeError, OverflowError, IndexError):
        if isinstance(labels[0], int | np.integer):  # `array` refuses what NumPy would round
            return np.asarray(array("q", labels if isinstance(labels, list) else labels.tolist()))
    return None


def _as_text(labels: Any) -> "Text | None":
    """The labels' bytes, if all are text. No Python code runs per label."""
    return _arrow_text(labels) or _ascii_array_text(labels) or _joined_text(labels)


def _arrow_text(labels: Any) -> "Text | None":
    """A pandas column that pyarrow stores holds the bytes already."""
    if getattr(getattr(labels, "dtype", None), "storage", "") != "pyarrow":
        return None
    column = labels.__arrow_array__().combine_chunks()
    if str(column.type) != "large_string" or column.null_count:
        return None
    _, offset_buffer, data_buffer = column.buffers()
    offsets = np.frombuffer(offset_buffer, np.int64)[column.offset :][: len(labels) + 1]
    data = data_buffer[offsets[0] : offsets[-1]].to_pybytes()
    offsets = offsets - offsets[0]
    return np.frombuffer(data, np.uint8), offsets[:-1], offsets[1:]


def _ascii_array_text(labels: Any) -> "Text | None":
    """A NumPy array of text holds 32 bits per letter, in cells of equal width."""
    if not (isinstance(labels, np.ndarray) and labels.dtype.kind == "U" and labels.dtype.isnative):
        return None
    letters = np.ascontiguousarray(labels).view(np.uint32)
    if letters.max() > LAST_ASCII:
        return None
    starts = np.arange(0, len(letters), labels.itemsize // letters.itemsize)
    data = np.frombuffer(letters.astype(np.uint8).tobytes(), np.uint8)
    return data, starts, starts + np.strings.str_len(labels)


def _joined_text(labels: Any) -> "Text | None":
    try:
        joined = "\0".join(labels if isinstance(labels, list) else np.asarray(labels).tolist())
        data = np.frombuffer(f"{joined}\0".encode(), np.uint8)
    except (TypeError, UnicodeEncodeError):
        return None
    stops = np.flatnonzero(data == 0)
    if len(stops) != len(labels):  # a label holds the separator
        return None
    return data, np.append(0, stops[:-1] + 1), stops


def _columns(table: pd.DataFrame) -> list[Any]:
    """The two columns of labels, as the table stores them."""
    table = table[["u", "v"]] if {"u", "v"} <= set(table.columns) else table
    if table.shape[1] != 2:
        raise InputError(f"The pairs have shape {table.shape}. {PAIR_FORMS}")
    return [x.to_numpy() if isinstance(x.dtype, np.dtype) else x.array for _, x in table.items()]


def _flattened(labelled: Iterable[Any]) -> Any:
    """The ends of the pairs, in turn."""
    if isinstance(labelled, np.ndarray) and labelled.ndim == 2:
        if labelled.shape[1] != 2:
            raise InputError(f"The pairs have shape {labelled.shape}. {PAIR_FORMS}")
        return labelled.ravel()
    with suppress(TypeError):
        rows = labelled if isinstance(labelled, list) else list(labelled)
        if set(map(len, rows)) <= {2} and not (rows and isinstance(rows[0], str)):
            return list(chain.from_iterable(rows))
    raise InputError(f"Not every item of the pairs is a pair. {PAIR_FORMS}")
