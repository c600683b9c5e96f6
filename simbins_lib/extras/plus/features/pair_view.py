"""The quantities that features are made of, for some pairs in one view.

A pair is described as if the target did not link it. So a training link looks exactly like a
missing one, and no links need to be hidden fold by fold.
"""

from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from ....fast import Graph, Pairs, linked, measured
from .paths import detours
from .views import AGGREGATE, AUXILIARY, RESTART, TARGET

IMAGINED_AGREEMENT = 0.3  # of one imagined auxiliary link, which each node starts with
WALK_DECIMALS = 9  # less is rounding noise


class PairView:
    """Pairs in a `views.LayerView`. A quantity with two rows has one for u and one for v.

    Several features read the same quantity, so each is kept for as long as this object lives:
    while the features of these pairs in this view are computed.
    """

    def __init__(self, view: Any, pairs: Pairs, target: "PairView | None" = None) -> None:
        self.view = view
        self.pairs = pairs
        self._target = target
        self.activity = view.activity

    @property
    def target(self) -> "PairView":
        """The same pairs in the target layer."""
        return self._target or self

    def at_ends(self, per_node: np.ndarray) -> np.ndarray:
        """A number per node, at u and at v."""
        return np.array([per_node[self.pairs.u], per_node[self.pairs.v]], dtype=float)

    # Without directions

    @cached_property
    def own_link(self) -> np.ndarray:
        """1 where the pair's link in the target, either way round, adds to this view's weights."""
        if self.view.role == TARGET:
            return linked(self.view.graph.undirected, self.pairs).astype(float)
        return self.target.own_link if self.view.role == AGGREGATE else np.zeros(len(self.pairs))

    @cached_property
    def degrees(self) -> np.ndarray:
        """The ends' numbers of neighbours."""
        own_link = self.own_link
        if self.view.role == AGGREGATE:
            is_kept = self.weighted_link_count > 0  # by another layer
            own_link = np.where(is_kept, 0.0, own_link)
        return self.at_ends(self.view.graph.undirected.degree) - own_link

    @cached_property
    def strengths(self) -> np.ndarray:
        """The summed weights of the ends' links."""
        return self.at_ends(self.view.paths.strength) - self.own_link

    @cached_property
    def paths(self) -> dict[str, np.ndarray]:
        """The sums of `paths.FROM_AN_END`, from each end."""
        return self.view.paths.sums(self.pairs)

    @cached_property
    def common_neighbours(self) -> np.ndarray:
        """Their number; in the aggregate, each counts the product of its two links' weights."""
        if self.view.role == AUXILIARY:  # for which this is quicker than all the paths
            return measured(self.view.graph, self.pairs, "CN")
        return self.paths["common neighbours"].max(axis=0)

    @cached_property
    def resource_allocation(self) -> np.ndarray:
        """The same sum, with each neighbour divided by its strength."""
        if self.view.role == AUXILIARY:
            return measured(self.view.graph, self.pairs, "RA")
        return self.paths["resource allocation"].max(axis=0)

    @cached_property
    def l3_paths(self) -> np.ndarray:
        """Degree-normalised paths of length three (L3)."""
        return self.paths["L3 paths"].max(axis=0)

    @cached_property
    def _detours(self) -> tuple[np.ndarray, np.ndarray]:
        length = np.zeros(len(self.pairs))
        length[self.l3_paths > 0] = 3
        length[self.common_neighbours > 0] = 2
        island = np.zeros(len(self.pairs))
        is_far = length == 0
        length[is_far], island[is_far] = detours(self.view.graph.undirected, self.pairs[is_far])
        return length, island

    @property
    def closeness(self) -> np.ndarray:
        """One over the length of the shortest path, or 0 if none was found."""
        return _reciprocal(self._detours[0])

    @property
    def isolation(self) -> np.ndarray:
        """One over the size of a small component that holds only one of the ends, or 0."""
        return _reciprocal(self._detours[1])

    @property
    def random_walk(self) -> np.ndarray:
        """G[u, v] / sqrt(G[u, u] G[v, v]), with G the walks in the graph without the own link.

        Removing the link changes only the pair's 2 x 2 Schur complement, so G is not needed anew.
        """
        walks = self.view.walks
        u = np.minimum(self.pairs.u, self.pairs.v)
        v = np.maximum(self.pairs.u, self.pairs.v)
        at_u = walks.diagonal()[u]
        at_v = walks.diagonal()[v]
        between = walks[u, v]
        removed = self.own_link * (at_u * at_v - between**2)
        at_u = at_u - removed * (1 + RESTART)
        at_v = at_v - removed * (1 + RESTART)
        return ((between - removed) / np.sqrt(at_u * at_v)).round(WALK_DECIMALS).clip(0)

    # In the aggregate alone

    @cached_property
    def weighted_link_count(self) -> np.ndarray:
        """The summed relevance of the auxiliary layers that link the pair, either way round."""
        return _entries(self.view.link_counts, self.view.others.undirected, self.pairs)

    @cached_property
    def crossing_paths(self) -> dict[str, np.ndarray]:
        """The sums over paths that start in the auxiliary layers and end in the target."""
        return self.view.crossing_paths.sums(self.pairs)

    @property
    def agreement(self) -> np.ndarray:
        """The geometric mean of the ends' shares of other auxiliary links that the target has."""
        confirmed, total = self.view.link_counts_by_node
        imagined = self.view.link_counts.data.max(initial=0) or 1
        other_confirmed = self.at_ends(confirmed) - self.own_link * self.weighted_link_count
        other_total = self.at_ends(total) - self.weighted_link_count
        shares = (other_confirmed + IMAGINED_AGREEMENT * imagined) / (other_total + imagined)
        return np.sqrt(shares.prod(axis=0))

    # With directions

    @cached_property
    def link(self) -> np.ndarray:
        """The weight of the auxiliary links from u to v."""
        if self.view.role == AUXILIARY:
            return linked(self.view.graph, self.pairs)
        return _entries(self.view.arc_counts, self.view.others, self.pairs)

    @property
    def reverse_link(self) -> np.ndarray:
        """The weight of the links from v to u."""
        if self.view.role == AGGREGATE:
            return _entries(self.view.arc_counts, self.view.others, self.pairs.reversed)
        return linked(self.view.graph, self.pairs.reversed)

    @cached_property
    def _own_arc(self) -> np.ndarray:
        """1 where the target's link from u to v adds to this view's degrees."""
        if self.view.role == AUXILIARY:
            return np.zeros(len(self.pairs))
        in_target = linked(self.target.view.graph, self.pairs)
        if self.view.role == AGGREGATE:
            in_target &= self.link == 0
        return in_target.astype(float)

    @property
    def out_degrees(self) -> np.ndarray:
        """The ends' numbers of outgoing links."""
        degrees = self.at_ends(self.view.graph.degree)
        degrees[0] -= self._own_arc
        return degrees

    @property
    def in_degrees(self) -> np.ndarray:
        """The ends' numbers of incoming links."""
        degrees = self.at_ends(self.view.graph.reversed.degree)
        degrees[1] -= self._own_arc
        return degrees

    def two_steps(self, at_u: str, at_v: str) -> np.ndarray:
        """RA over the nodes that u and v both reach by an "out" or an "in" link."""
        return self.view.two_steps.allocation(self.pairs, at_u, at_v)

    @cached_property
    def directed_paths(self) -> dict[str, np.ndarray]:
        """The sums over the paths u -> a <- b -> v, from each end."""
        as_receiver = self.pairs.v + self.view.graph.nodes
        return self.view.directed_paths.sums(Pairs(self.pairs.u, as_receiver))

    # With dates

    @cached_property
    def recent_paths(self) -> dict[str, np.ndarray]:
        """The sums over the paths along links that were active lately."""
        return self.view.recent_paths.sums(self.pairs)


def _entries(matrix: sparse.csr_array, pattern: Graph, pairs: Pairs) -> np.ndarray:
    """A matrix's entries at the pairs. Only those that `pattern` links are not 0."""
    entries = np.zeros(len(pairs))
    is_link = linked(pattern, pairs)
    if is_link.any():
        entries[is_link] = matrix[pairs.u[is_link], pairs.v[is_link]]
    return entries


def _reciprocal(values: np.ndarray) -> np.ndarray:
    return np.divide(1, values, out=np.zeros(len(values)), where=values > 0)
