"""Keeping the best k of a stream of pairs, and the streams that feed it."""

from collections.abc import Callable, Iterator

import numpy as np

from .graph import Graph, Pairs
from .sampling import weighted_non_links
from .similarity import linked, neighbour_weights, reach

BLOCK = 1 << 20  # pairs that are scored at a time
ALL_PAIRS_LIMIT = 25_000_000  # about 7,000 nodes
CANDIDATES = 2_000_000
FAVOURITES = 1000  # nodes


class Leaders:
    """The k best unlinked pairs so far. Equal scores rank in the order of (u, v)."""

    def __init__(self, k: int, target: Graph, score: Callable[[Pairs], np.ndarray]) -> None:
        self.k, self._target, self._score = k, target, score
        self._keys, self.scores = np.empty(0, dtype=np.int64), np.empty(0)

    @property
    def pairs(self) -> Pairs:
        return Pairs.from_keys(self._keys, self._target.nodes)

    def admit(self, scores: np.ndarray | float, keys: np.ndarray | int) -> np.ndarray:
        """Whether pairs with these scores and keys would displace the last leader."""
        if len(self.scores) < self.k:
            return np.ones(np.shape(scores), dtype=bool)
        last = self.scores[-1]
        return np.asarray((scores > last) | ((scores == last) & (keys < self._keys[-1])))

    def consider(self, pairs: Pairs) -> None:
        """Score the pairs and keep the best. A pair may be offered more than once."""
        for start in range(0, len(pairs), BLOCK):
            block = pairs[start : start + BLOCK]
            scores, keys = self._score(block), block.keys(self._target.nodes)
            rows = self.admit(scores, keys) & ~linked(self._target, block)
            keys, first = np.unique(np.append(self._keys, keys[rows]), return_index=True)
            scores = np.append(self.scores, scores[rows])[first]
            best = np.argsort(-scores, stable=True)[: self.k]
            self._keys, self.scores = keys[best], scores[best]


def pairs_of(node: int, nodes: int) -> Pairs:
    return Pairs(np.full(nodes - 1, node), np.delete(np.arange(nodes), node))


def all_pairs(nodes: int) -> Iterator[Pairs]:
    """Every pair u < v, in order, a block of rows at a time."""
    step = max(1, BLOCK // nodes)
    for start in range(0, nodes - 1, step):
        u, v = np.nonzero(np.arange(start, min(start + step, nodes))[:, None] < np.arange(nodes))
        yield Pairs(u + start, v)


def candidate_pairs(target: Graph, layers: list[Graph], count: int) -> Iterator[Pairs]:
    """Plausible links where all pairs are too many.

    These are the links of every layer, the pairs of the best-connected nodes, and `count` draws
    that favour pairs with a high RA or high degrees in the target or in the union of the layers.
    """
    union = Graph.union([target, *layers])
    yield union.links
    hubs = np.argsort(-target.degree, stable=True)[: int(np.sqrt(count / 2))]
    for block in all_pairs(len(hubs)):
        yield Pairs(hubs[block.u], hubs[block.v])
    yield weighted_non_links(target, [target, union], count, np.random.default_rng(0))[0]


def _two_step_pairs(
    leaders: Leaders, graph: Graph, weights: np.ndarray, ceiling: np.ndarray, group: np.ndarray
) -> Iterator[tuple[Pairs, np.ndarray]]:
    """Blocks of pairs with common neighbours, and their summed weights.

    Both nodes are in the group, and have a ceiling that the leaders of the moment admit.
    """
    from . import kernels

    arrays = onward = graph.indptr, graph.indices
    row, limit, listed = 0, 1024, graph.nodes
    while row < graph.nodes:
        live = group & leaders.admit(ceiling, row * graph.nodes)
        if 2 * live.sum() < listed:  # a node that has dropped out never comes back
            onward, listed = kernels.live_neighbours(*onward, live), live.sum()
        u, v, sums, row = kernels.second_neighbours(arrays, onward, weights, live, row, limit)
        yield Pairs(u, v), sums
        limit = min(4 * limit, BLOCK)


def rank_local(
    leaders: Leaders,
    layers: list[Graph],
    measure: str,
    ceiling: Callable[[np.ndarray, np.ndarray], np.ndarray],
    shared_score: float,
) -> None:
    """Find the exact leaders under a score that is local, without touching all pairs.

    Only a link or a common neighbour in one of the `layers`, of which the target is the first, sets
    a pair apart from the `shared_score`. A pair that is linked in none, with target similarity s at
    most, cannot beat `ceiling(s, node)` for either of its nodes. Once the leaders are good, that
    rules out most nodes, the leaves of a hub above all, and most pairs of the others.
    """
    target, nodes = layers[0], layers[0].nodes
    for graph in layers[1:]:
        leaders.consider(graph.links)
    everyone = np.arange(nodes)
    highest, dissimilar = (ceiling(s, everyone) for s in (reach(target, measure), np.zeros(nodes)))
    # The most promising nodes go first, so that the leaders are good before the rest are judged.
    floors = [np.sort(highest)[-FAVOURITES]] if nodes > FAVOURITES else []
    for group in [*(highest > floor for floor in floors), np.ones(nodes, dtype=bool)]:
        weights = neighbour_weights(target, measure)
        for pairs, sums in _two_step_pairs(leaders, target, weights, highest, group):
            best = ceiling(sums * (1 + 1e-8), pairs.u)  # the score will round the sum
            leaders.consider(pairs[leaders.admit(best, pairs.keys(nodes))])
        for graph in layers[1:]:  # what is left has no common neighbour in the target
            for pairs, _ in _two_step_pairs(leaders, graph, np.ones(nodes), dissimilar, group):
                leaders.consider(pairs)
    # The pairs that share a score may outrank the others, and the first of them win the tie.
    for row in range(nodes - 1):
        if not leaders.admit(shared_score, row * nodes):
            break
        plain = np.arange(nodes) > row
        for graph in layers:
            for neighbour in graph.neighbours(row):
                plain[neighbour] = plain[graph.neighbours(neighbour)] = False
        others = np.flatnonzero(plain)[: leaders.k]
        leaders.consider(Pairs(np.full(len(others), row), others))
