"""Keeping the best k of a stream of pairs."""

from collections.abc import Callable, Iterator

import numpy as np

from ..progress import step
from .graph import Graph
from .measures import linked
from .pairs import Pairs

BLOCK = 1 << 18  # pairs that are scored at a time
ALL_PAIRS_LIMIT = 25_000_000  # about 7,000 nodes
MERGE_AFTER = 0.25  # of k: sorting a long list anew for every few pairs would be quadratic


class BestPairs:
    """The k best unlinked pairs so far. Equal scores rank in the order of (u, v)."""

    def __init__(
        self,
        k: int,
        target: Graph,
        score: Callable[[Pairs], np.ndarray],
        allowed: Callable[[Pairs], np.ndarray] | None = None,
    ) -> None:
        self.k = k
        self.target = target
        self.score = score
        self.allowed = allowed
        self._keys = np.empty(0, dtype=np.int64)
        self._scores = np.empty(0)
        self._waiting: list[tuple[np.ndarray, np.ndarray]] = []  # keys and scores to merge
        self._waiting_count = 0

    @property
    def pairs(self) -> Pairs:
        """The best pairs, best first."""
        self._merge()
        return Pairs.from_keys(self._keys, self.target.nodes)

    @property
    def scores(self) -> np.ndarray:
        """Their scores."""
        self._merge()
        return self._scores.copy()

    def admit(self, scores: np.ndarray | float, keys: np.ndarray | int) -> np.ndarray:
        """Whether pairs may still enter the list."""
        if len(self._scores) < self.k:
            return np.ones(np.shape(scores), dtype=bool)
        wins_the_tie = (scores == self._scores[-1]) & (keys < self._keys[-1])
        return np.asarray((scores > self._scores[-1]) | wins_the_tie)

    def consider(self, pairs: Pairs) -> None:
        """Score pairs and keep the best."""
        for block in in_blocks(pairs):
            step("scoring")
            block = self.eligible(block)
            if len(block):
                self.keep(block, self.score(block))

    def eligible(self, pairs: Pairs) -> Pairs:
        """Leave out the pairs that cannot be listed."""
        is_eligible = self.target.space.admits(pairs) & ~linked(self.target, pairs)
        if self.allowed is not None:
            is_eligible &= self.allowed(pairs)
        return pairs[is_eligible]

    def keep(self, pairs: Pairs, scores: np.ndarray) -> None:
        """Keep the best of some pairs that are scored already."""
        keys = self.target.space.keys(pairs)
        admitted = self.admit(scores, keys)
        self._waiting.append((keys[admitted], scores[admitted]))
        self._waiting_count += int(admitted.sum())
        if self._waiting_count > MERGE_AFTER * self.k:
            self._merge()

    def _merge(self) -> None:
        if not self._waiting:
            return
        key_parts, score_parts = zip((self._keys, self._scores), *self._waiting, strict=True)
        keys, first = np.unique(np.concatenate(key_parts), return_index=True)
        scores = np.concatenate(score_parts)[first]
        best = np.argsort(-scores, stable=True)[: self.k]
        self._keys = keys[best]
        self._scores = scores[best]
        self._waiting = []
        self._waiting_count = 0


def in_blocks(pairs: Pairs, size: int | None = None) -> Iterator[Pairs]:
    """The pairs, `BLOCK` at a time. A list that fits into one block is that block."""
    size = size or BLOCK
    if len(pairs) <= size:
        yield pairs
        return
    for start in range(0, len(pairs), size):
        yield pairs[start : start + size]


def consider_all(best_pairs: BestPairs) -> None:
    """Offer every pair that could be a link."""
    for block in best_pairs.target.space.blocks(BLOCK):
        best_pairs.consider(block)


def consider_between(best_pairs: BestPairs, first: np.ndarray, second: np.ndarray) -> None:
    """Offer every pair that has one end in each of two masks of nodes."""
    space = best_pairs.target.space
    rows = np.flatnonzero(first)
    columns = np.flatnonzero(second)
    rows_per_block = max(BLOCK // max(len(columns), 1), 1)
    for start in range(0, len(rows), rows_per_block):
        pairs = space.between(rows[start : start + rows_per_block], columns)
        comes_twice = first[pairs.v] & second[pairs.u] & (pairs.u > pairs.v)
        best_pairs.consider(space.every_direction(pairs[~comes_twice]))
