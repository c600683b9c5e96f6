"""Our null model for SimBins, which is not the paper's."""

import zlib

import numpy as np

from ..fast import Graph, Pairs
from .simbins import SimBins


class ShuffledSimBins(SimBins):
    """SimBins where each auxiliary layer keeps its shape, but its nodes swap labels."""

    def _fit(self) -> None:
        # The training links join the seed, so that every split has its own shuffle.
        rng = np.random.default_rng([self.seed, zlib.crc32(self._target.indices.tobytes())])
        for layer, graph in zip(self.auxiliary_, self._auxiliaries, strict=True):
            self.net_ = self.net_.with_layer(layer, _shuffled(graph, rng))
        super()._fit()


def _shuffled(graph: Graph, rng: np.random.Generator) -> Graph:
    new_index = rng.permutation(graph.nodes)
    if graph.sides is not None:  # a node keeps its kind
        nodes_by_kind = np.argsort(graph.sides, stable=True)
        new_by_kind = np.argsort(graph.sides[new_index], stable=True)
        new_index[nodes_by_kind] = new_index[new_by_kind]
    return graph.with_links(Pairs(new_index[graph.links.u], new_index[graph.links.v]))
