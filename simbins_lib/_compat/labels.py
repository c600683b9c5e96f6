"""Lets the labels that SimBinsPlus' features had up to release 1.2 find today's.

`explain` and `curves` still give plain tables, which show today's labels alone. Only the array
that holds the labels is another: it translates what is looked up in it.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any

import numpy as np
import pandas as pd

RENAMED = {
    "likeness": "cosine similarity",
    "shared neighbours": "Salton index",
    "target allocation": "target resource allocation",
    "three-step paths": "L3 paths",
}
FEATURE = "evidence"  # the column, or the level of the columns, that holds the labels
# pandas 3 holds text in an array of its own. Before, that had to be asked for.
TEXT = "string" if pd.Series([""]).dtype == object else "str"
TextArray = type(pd.array([""], dtype=TEXT))


def todays_label(label: Any) -> Any:
    """A feature's label of any release, as it is today. Anything else stays as it is."""
    if isinstance(label, str):
        for old, new in RENAMED.items():
            label = label.replace(old, new)
    return label


def released_label(label: str) -> str:
    """The reverse of `todays_label`."""
    for old, new in RENAMED.items():
        label = label.replace(new, old)
    return label


class _LabelIndex(pd.Index):
    """The labels as a level of the columns, for `[]`, `loc`, `xs`, `drop` and `in`."""

    def __contains__(self, key: Any) -> bool:
        return super().__contains__(todays_label(key))

    def get_loc(self, key: Any) -> Any:
        return super().get_loc(todays_label(key))

    def get_indexer(self, target: Any, *args: Any, **kwargs: Any) -> Any:
        return super().get_indexer([todays_label(key) for key in target], *args, **kwargs)

    def __reduce__(self) -> tuple[Any, ...]:
        return pd.Index, (list(self), self.dtype, False, self.name)


class _LabelArray(TextArray):  # type: ignore[misc,valid-type]
    """The labels as a column, for `==`, `isin` and `query`."""

    def __eq__(self, other: Any) -> Any:
        return np.asarray(super().__eq__(todays_label(other)), dtype=bool)

    def __ne__(self, other: Any) -> Any:
        return ~(self == other)

    def to_numpy(self, *args: Any, **kwargs: Any) -> np.ndarray:
        """A copy: pandas 2 gives a view, through which other things than text could get in."""
        return super().to_numpy(*args, **kwargs).copy()

    def isin(self, values: Any) -> Any:
        return super().isin(np.array([todays_label(value) for value in values], dtype=object))

    def __reduce__(self) -> tuple[Any, ...]:
        return pd.array, (list(self), self.dtype)


def with_label_index(explain: Callable[..., pd.DataFrame]) -> Callable[..., pd.DataFrame]:
    """`SimBinsPlus.explain`, whose columns answer to the released labels too."""

    @wraps(explain)
    def translating(*args: Any, **kwargs: Any) -> pd.DataFrame:
        table = explain(*args, **kwargs)
        layers, labels = table.columns.levels
        labels = labels.astype(object, copy=True)
        labels.__class__ = _LabelIndex  # its constructor would give a plain Index
        table.columns = table.columns.set_levels([layers, labels])
        return table

    return translating


def with_label_array(curves: Callable[..., pd.DataFrame]) -> Callable[..., pd.DataFrame]:
    """`SimBinsPlus.curves`, whose rows answer to the released labels too."""

    @wraps(curves)
    def translating(*args: Any, **kwargs: Any) -> pd.DataFrame:
        table = curves(*args, **kwargs)
        labels = table[FEATURE].astype(TEXT).array.copy()
        labels.__class__ = _LabelArray
        table[FEATURE] = labels
        return table

    return translating
