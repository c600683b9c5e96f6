"""The graphs that features are computed on: the target, an auxiliary layer, or their aggregate.

A view is made once per fit. What it derives from its graph is made on first use, and lives as long
as the view does.
"""

from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from ....fast import Graph, Pairs, one_blas_thread
from .activity import LayerActivity
from .paths import DirectedTwoSteps, Paths, double_cover

TARGET = "target"
AUXILIARY = "auxiliary"
AGGREGATE = "aggregate"

RESTART = 0.15  # the rate at which the random walk stops
IMAGINED_LINKS = 5  # keep a tiny layer from ruling the aggregate
IMAGINED_SHARED_LINKS = 0.1  # keep every layer in it
RECENT_HALF_LIFE = 0.5  # periods, of a link's weight in the recent graph


class LayerView:
    """One layer, in which every link weighs 1. `activity` is None unless dates are to be used."""

    def __init__(self, role: str, label: Any, graph: Graph, activity: LayerActivity | None) -> None:
        self.role = role
        self.label = label
        self.graph = graph
        self.activity = activity

    @cached_property
    def weights(self) -> sparse.csr_array:
        """The symmetric matrix of the undirected view."""
        return self.graph.undirected.matrix()

    @cached_property
    def arc_weights(self) -> sparse.csr_array:
        """The matrix with directions."""
        return self.graph.matrix()

    @cached_property
    def paths(self) -> Paths:
        """The paths of the undirected view."""
        return Paths(self.weights)

    @cached_property
    def directed_paths(self) -> Paths:
        """The paths u -> a <- b -> v."""
        return Paths(double_cover(self.arc_weights))

    @cached_property
    def recent_paths(self) -> Paths:
        """The paths along links that were active lately."""
        assert self.activity is not None
        return Paths(self.activity.recent_weights(RECENT_HALF_LIFE))

    @cached_property
    def two_steps(self) -> DirectedTwoSteps:
        """The four kinds of directed two-step path."""
        return DirectedTwoSteps(self.graph)

    @cached_property
    def walks(self) -> np.ndarray:
        """The upper triangle of G = inverse(S + RESTART (S + I) - W), with S the strengths.

        It sums the walks of all lengths, the longer the weaker.
        """
        from scipy import linalg

        diagonal = self.weights.sum(axis=1) * (1 + RESTART) + RESTART
        system = np.diag(diagonal) - self.weights.toarray()
        with one_blas_thread():
            inverse, _ = linalg.lapack.dpotri(linalg.cholesky(system))
        return inverse


class AggregateView(LayerView):
    """All layers as one weighted graph. A target link weighs 1, another its layer's relevance."""

    def __init__(
        self, label: str, target: LayerView, layers: list[Graph], activity: LayerActivity | None
    ) -> None:
        self.target = target
        self.others = Graph.union(layers)
        super().__init__(AGGREGATE, label, Graph.union([target.graph, self.others]), activity)
        self._layers = layers
        self._relevance = [relevance(layer, target.graph) for layer in layers]

    @cached_property
    def link_counts(self) -> sparse.csr_array:
        """Each pair's auxiliary links, either way round, weighted by their layers' relevance."""
        upper = self._weighted_sum([layer.undirected for layer in self._layers])
        return upper + upper.T

    @cached_property
    def arc_counts(self) -> sparse.csr_array:
        """The same for links from row to column."""
        return self._weighted_sum(self._layers) if self.graph.directed else self.link_counts

    @cached_property
    def weights(self) -> sparse.csr_array:
        """The target's links plus the weighted link counts."""
        return self.target.weights + self.link_counts

    @cached_property
    def arc_weights(self) -> sparse.csr_array:
        """The same with directions."""
        return self.target.arc_weights + self.arc_counts

    @cached_property
    def crossing_paths(self) -> Paths:
        """The paths that start in the auxiliary layers and take their last step in the target."""
        return Paths(self.others.undirected.matrix(), last=self.target.weights)

    @cached_property
    def link_counts_by_node(self) -> tuple[np.ndarray, np.ndarray]:
        """Each node's sum of `link_counts` over the pairs that the target links, and over all."""
        confirmed = self.link_counts.multiply(self.target.weights).sum(axis=1)
        return confirmed, self.link_counts.sum(axis=1)

    def _weighted_sum(self, layers: list[Graph]) -> sparse.csr_array:
        links = Pairs.joined(layer.links for layer in layers)
        weights = np.repeat(self._relevance, [layer.size for layer in layers])
        return sparse.csr_array((weights, (links.u, links.v)), shape=(self.graph.nodes,) * 2)


def relevance(layer: Graph, target: Graph) -> float:
    """The share of a layer's links that the target has too, beyond those that chance gives."""
    layer = layer.undirected
    target = target.undirected
    by_chance = layer.size * target.size / target.space.count
    beyond_chance = max(target.shared_links(layer) - by_chance, 0)
    return (beyond_chance + IMAGINED_SHARED_LINKS) / (layer.size - by_chance + IMAGINED_LINKS)
