"""The one place where models share work."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from ...fast import Pairs

T = TypeVar("T")


class SplitCache:
    """What the models of one split would otherwise each compute: samples, similarities, features.

    `evaluation.Trial` makes one per split, hands it to `fit`, and drops it with the split. A key
    names everything that its result depends on, and results are read-only, so that no model can
    change what another gets.
    """

    def __init__(self) -> None:
        self._results: dict[Hashable, Any] = {}
        self._by_pairs: WeakKeyDictionary[Pairs, dict[Hashable, Any]] = WeakKeyDictionary()

    def get(self, key: Hashable, compute: Callable[[], T], pairs: Pairs | None = None) -> T:
        """`compute()`, once per key. A result about some `pairs` is dropped when they are."""
        results = self._results if pairs is None else self._by_pairs.setdefault(pairs, {})
        if key not in results:
            results[key] = compute()
        return results[key]


class NoCache(SplitCache):
    """For a model that is fitted on its own."""

    def get(self, key: Hashable, compute: Callable[[], T], pairs: Pairs | None = None) -> T:
        """`compute()`, every time."""
        return compute()


NO_CACHE = NoCache()
