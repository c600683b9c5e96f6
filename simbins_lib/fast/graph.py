"""One layer as sorted neighbour lists, by node index."""

from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from .laplacian import Pseudoinverse
from .pair_space import pair_space
from .pairs import Pairs, read_only, sorted_distinct

INDEX_BITS = 32  # two node indices fit into one 64-bit entry, which is quicker to sort


class Graph:
    """A simple graph in CSR form, which never changes.

    What is derived from it (`links`, `undirected`, `reversed`, `pseudoinverse`) is computed on
    first use and lives as long as the graph does.
    """

    def __init__(
        self, nodes: int, links: Pairs, sides: np.ndarray | None = None, *, directed: bool = False
    ) -> None:
        self.space = pair_space(nodes, sides, directed)
        is_loop = links.u == links.v
        if is_loop.any():
            links = links[~is_loop]
        if not self.directed:
            links = Pairs.joined([links, links.reversed])
        entries = sorted_distinct(links.u.astype(np.int64) << INDEX_BITS | links.v)
        row_starts = np.arange(nodes + 1, dtype=np.int64) << INDEX_BITS
        indptr = np.searchsorted(entries, row_starts)
        self._set_lists(indptr, entries.astype(np.int32))  # the cast keeps each entry's low half

    def _set_lists(self, indptr: np.ndarray, indices: np.ndarray) -> None:
        self.indptr = read_only(indptr)
        self.indices = read_only(indices)
        self.degree = read_only(np.diff(indptr))
        self.nodes = self.space.nodes
        self.size = len(indices) if self.directed else len(indices) // 2

    def __getstate__(self) -> dict[str, Any]:
        lists = {"indptr": self.indptr, "indices": self.indices}
        return {"nodes": self.nodes, "sides": self.sides, "directed": self.directed, **lists}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.space = pair_space(state["nodes"], state["sides"], state["directed"])
        self._set_lists(state["indptr"], state["indices"])

    @property
    def sides(self) -> np.ndarray | None:
        """In a two-mode graph, True for the nodes of the second kind."""
        return self.space.sides

    @property
    def directed(self) -> bool:
        """Whether (u, v) and (v, u) are different links."""
        return self.space.directed

    @property
    def non_link_count(self) -> int:
        """The number of pairs that could be links and are not."""
        return self.space.count - self.size

    @cached_property
    def links(self) -> Pairs:
        """Each link once, in order; without directions, u < v."""
        rows = np.repeat(np.arange(self.nodes, dtype=np.int32), self.degree)
        entries = Pairs(rows, self.indices)
        return entries if self.directed else entries[np.flatnonzero(rows < self.indices)]

    @property
    def undirected(self) -> "Graph":
        """The graph that links two nodes if this one does in either direction."""
        return self._symmetrised if self.directed else self

    @property
    def reversed(self) -> "Graph":
        """The graph with every link turned round."""
        return self._transposed if self.directed else self

    @cached_property
    def _symmetrised(self) -> "Graph":
        return Graph(self.nodes, self.links)

    @cached_property
    def _transposed(self) -> "Graph":
        return self.with_links(self.links.reversed)

    @cached_property
    def pseudoinverse(self) -> Pseudoinverse:
        """That of the Laplacian. An auxiliary layer's serves all the splits of a target."""
        return Pseudoinverse(self.undirected.matrix())

    @classmethod
    def union(cls, graphs: list["Graph"]) -> "Graph":
        """The graph of the links that any of several graphs has."""
        if len(graphs) == 1:
            return graphs[0]
        return graphs[0].with_links(Pairs.joined(graph.links for graph in graphs))

    def with_links(self, links: Pairs) -> "Graph":
        """A graph of the same kind and over the same nodes."""
        return Graph(self.nodes, links, self.sides, directed=self.directed)

    def neighbours(self, node: int) -> np.ndarray:
        """The nodes that a node links to."""
        return self.indices[self.indptr[node] : self.indptr[node + 1]]

    def shared_links(self, other: "Graph") -> int:
        """The number of links that two graphs both have."""
        own_keys = self.space.keys(self.links)
        other_keys = self.space.keys(other.links)
        return len(np.intersect1d(own_keys, other_keys, assume_unique=True))

    def overlap(self, other: "Graph") -> float:
        """The link overlap 2 |E & F| / (|E| + |F|)."""
        return 2 * self.shared_links(other) / max(self.size + other.size, 1)

    def matrix(self) -> sparse.csr_array:
        """The adjacency matrix."""
        arrays = np.ones(len(self.indices)), self.indices, self.indptr
        return sparse.csr_array(arrays, shape=(self.nodes, self.nodes), copy=True)
