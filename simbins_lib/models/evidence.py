"""The evidence on a pair that SimBinsPlus and its rival, the forest, learn from."""

from typing import Any

import numpy as np
from scipy import sparse

from ..graph import Graph, Pairs
from ..multiplex import Multiplex
from ..sampling import weighted_non_links
from ..similarity import linked

OWN_CURVES = 4
MOST_LINKS = 5000


class Evidence:
    """Numbers that describe a pair, each as if the pair had no link in the target layer."""

    def __init__(self, net: Multiplex, target: Any, auxiliary: list[Any]) -> None:
        self.target = net._graph(target)
        self.pooled = "all layers"
        while self.pooled in map(str, net.layers):
            self.pooled += "*"
        graphs = {layer: net._graph(layer) for layer in auxiliary}
        relevance = {
            x: (self.target.shared_links(g) + 0.5) / (g.size + 5) for x, g in graphs.items()
        }
        own = sorted(graphs, key=lambda x: -self.target.overlap(graphs[x]))[:OWN_CURVES]
        pool = sum((relevance[x] * g.matrix() for x, g in graphs.items()), self.target.matrix())
        self._union = Graph.union([self.target, *graphs.values()])
        self._views = {target: (self.target.matrix(), 1), self.pooled: (pool, 1)}
        self._views |= {x: (graphs[x].matrix(), 0) for x in own}
        self.names = list(self._columns(Pairs(np.empty(0), np.empty(0))))

    @classmethod
    def shared(cls, net: Multiplex, target: Any, auxiliary: list[Any]) -> "Evidence":
        return net._once((cls, target, *auxiliary), lambda: cls(net, target, auxiliary))

    def of(self, pairs: Pairs) -> np.ndarray:
        if self not in pairs.known:
            pairs.known[self] = np.array(list(self._columns(pairs).values()), dtype=np.float32)
        return pairs.known[self]

    def training(self, seed: int) -> tuple[Pairs, np.ndarray, np.ndarray]:
        rng = np.random.default_rng(seed)
        links = self.target.links[np.sort(rng.permutation(self.target.size)[:MOST_LINKS])]
        count = max(2000, 3 * len(links))
        others, weights = weighted_non_links(self.target, [self.target, self._union], count, rng)
        weights = np.append(np.full(len(links), self.target.size / len(links)), weights)
        return Pairs.joined([links, others]), np.arange(len(weights)) < len(links), weights

    def _columns(self, pairs: Pairs) -> dict[tuple[Any, str], np.ndarray]:
        columns = {}
        for layer, (matrix, has_target) in self._views.items():
            for name, values in _describe(matrix, pairs, has_target * linked(self.target, pairs)):
                columns[layer, name] = values
        return columns


def _describe(matrix: sparse.csr_array, pairs: Pairs, own: np.ndarray) -> Any:
    from .. import kernels

    strength, found = matrix.sum(axis=1), np.zeros((4, len(pairs)))
    indptr = matrix.indptr.astype(np.int64)
    rows = kernels.by_hub(np.diff(indptr), pairs.u, pairs.v)
    kernels.short_paths(indptr, matrix.indices.astype(np.int32), matrix.data, strength, rows, found)
    ends = strength[pairs.u] - own, strength[pairs.v] - own
    yield "link", found[0] - own
    yield "resource allocation", found[2]
    yield "shared neighbours", found[1] / (np.sqrt(ends[0] * ends[1]) + 1)
    yield "three-step paths", found[3]
    yield "smaller degree", np.minimum(*ends)
    yield "larger degree", np.maximum(*ends)
