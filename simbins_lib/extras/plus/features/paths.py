"""Sums over the short paths that join pairs, and the length of the shortest."""

import numpy as np
from scipy import sparse

from ....fast.graph import INDEX_BITS, Graph
from ....fast.measures import common_neighbour_sums
from ....fast.pair_space import DirectedPairs
from ....fast.pairs import Pairs, read_only
from ....fast.threads import in_threads

HUB_DEGREE = 5000  # walking on through a larger hub, from each of its leaves, would take hours
MANY_TWINS = 0.2  # of the nodes that have links
DETOUR_BUDGET = 600  # links that the search for one pair's shortest path may follow
# With s the strength, and overlap(u, b) the sum over the paths u-a-b of 1 / sqrt(s(a)):
FROM_AN_END = (
    "common neighbours",
    "resource allocation",  # the sum over the paths u-b-v of 1 / s(b)
    "L3 paths",  # the sum over v's neighbours b of overlap(u, b) / sqrt(s(b))
    "cosine similarity",  # their sum of overlap(u, b) ** 2 / overlap(u, u) / overlap(b, b)
    "nearest cosine similarity",  # the largest term of that sum
    "damped degree",  # overlap(u, u)
    "triangles",  # the sum over u's neighbours b of overlap(u, b)
)


def csr_arrays(matrix: sparse.csr_array) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """A matrix's arrays, with the types that the kernels are compiled for."""
    indptr = read_only(matrix.indptr.astype(np.int64))
    indices = read_only(matrix.indices.astype(np.int32, copy=False))
    return indptr, indices, read_only(matrix.data)


def double_cover(arcs: sparse.csr_array) -> sparse.csr_array:
    """A directed graph as a two-mode one: node i sends as i, and receives as i + n."""
    return sparse.block_array([[None, arcs], [arcs.T, None]], format="csr")


class Paths:
    """The paths in a symmetric weighted `graph` that take their last step in `last`.

    A path weighs the product of its links, and repeats no node. Without a `last`, the sums for a
    pair are those of the graph without the pair's own link.
    """

    def __init__(self, graph: sparse.csr_array, last: sparse.csr_array | None = None) -> None:
        self.strength = graph.sum(axis=1)
        self._graph = csr_arrays(graph)
        self._last = self._graph if last is None else csr_arrays(last)
        damping = np.zeros(len(self.strength))
        damping[self.strength > 0] = 1 / np.sqrt(self.strength[self.strength > 0])
        passable = np.where(np.diff(graph.indptr) <= HUB_DEGREE, damping, 0.0)
        self._nodes = damping, passable, graph.power(2) @ passable
        self._first_twin = _first_twins([graph] if last is None else [graph, last])

    def sums(self, pairs: Pairs) -> dict[str, np.ndarray]:
        """Two rows per name in `FROM_AN_END`: for the paths from u to v, and from v to u."""
        if self._first_twin is None:
            return self._walk(pairs)
        u = self._first_twin[pairs.u]
        v = self._first_twin[pairs.v]
        stand_ins = Pairs(np.where(u == v, pairs.u, u), np.where(u == v, pairs.v, v))
        space = DirectedPairs(len(self._first_twin))
        keys, rows = np.unique(space.keys(stand_ins), return_inverse=True)
        sums = self._walk(Pairs.from_keys(keys, space.nodes))
        return {name: values.take(rows, axis=1) for name, values in sums.items()}

    def _walk(self, pairs: Pairs) -> dict[str, np.ndarray]:
        from . import path_kernels

        both_ways = Pairs.joined([pairs, pairs.reversed])
        last_degree = np.diff(self._last[0])
        # A hub's pairs are walked only from the hub.
        is_walked = last_degree[both_ways.v] <= np.maximum(last_degree[both_ways.u], HUB_DEGREE)
        ends = both_ways.u, both_ways.v, is_walked
        rows = _rows_in_order(both_ways.u)
        sums = np.zeros((len(both_ways), len(FROM_AN_END)), np.float32)
        is_one_graph = self._last is self._graph

        def walk(part: slice) -> None:
            path_kernels.paths_from(
                self._graph, self._last, is_one_graph, self._nodes, ends, rows[part], sums
            )

        in_threads(walk, len(rows))
        return dict(zip(FROM_AN_END, sums.T.reshape(len(FROM_AN_END), 2, -1), strict=True))


def _first_twins(graphs: list[sparse.csr_array]) -> np.ndarray | None:
    """For each node, the first with the same weighted neighbours, whose sums are the same.

    The leaves of a hub are twins, and costly to walk from. None if there are too few to matter.
    """
    rng = np.random.default_rng(0)
    nodes = graphs[0].shape[0]
    fingerprints = sum(graph @ rng.random(nodes) for graph in graphs)
    _, first, family = np.unique(fingerprints, return_index=True, return_inverse=True)
    active_nodes = np.count_nonzero(fingerprints)
    return first[family] if len(first) < (1 - MANY_TWINS) * active_nodes else None


def _rows_in_order(nodes: np.ndarray) -> np.ndarray:
    """`np.argsort`, by the quicker sort of numbers that hold both the node and the row."""
    entries = nodes.astype(np.int64) << INDEX_BITS | np.arange(len(nodes))
    entries.sort()
    return entries.astype(np.int32)


class DirectedTwoSteps:
    """RA over the four kinds of two-step path in a directed graph."""

    def __init__(self, graph: Graph) -> None:
        self._nodes = graph.nodes
        self._degree = {"out": graph.degree, "in": graph.reversed.degree}
        # Node i lists where its links lead, and node i + n where they come from.
        incoming = Pairs(graph.links.v + graph.nodes, graph.links.u)
        self._lists = Graph(2 * graph.nodes, Pairs.joined([graph.links, incoming]), directed=True)

    def allocation(self, pairs: Pairs, at_u: str, at_v: str) -> np.ndarray:
        """The sum over the nodes w that u and v both reach by an "out" or an "in" link.

        Each adds one over the geometric mean of w's degrees for those two links.
        """
        at_middle = {"out": self._degree["in"], "in": self._degree["out"]}
        weights = np.zeros(self._lists.nodes)
        weights[: self._nodes] = 1 / np.sqrt(np.maximum(at_middle[at_u] * at_middle[at_v], 1))
        shift = {"out": 0, "in": self._nodes}
        rows = Pairs(pairs.u + shift[at_u], pairs.v + shift[at_v])
        sums, _ = common_neighbour_sums(self._lists, rows, weights)
        return sums


def detours(graph: Graph, pairs: Pairs) -> tuple[np.ndarray, np.ndarray]:
    """How far apart the ends of each pair are in an undirected graph, without their own link.

    Returns the length of the shortest path, and if there is none, the size of the component that
    was found to be closed. Both are 0 where `DETOUR_BUDGET` does not reach, so the cost per pair
    does not grow with the graph.
    """
    from . import path_kernels

    length = np.zeros(len(pairs), np.int32)
    island = np.zeros(len(pairs), np.int32)

    def search(part: slice) -> None:
        ends = pairs.u[part], pairs.v[part]
        path_kernels.detours(
            graph.indptr, graph.indices, *ends, DETOUR_BUDGET, length[part], island[part]
        )

    in_threads(search, len(pairs))
    return length, island
