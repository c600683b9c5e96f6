"""The base similarity measures, computed only for the pairs asked for."""

from collections.abc import Callable
from functools import partial

import numpy as np

from .graph import Graph
from .pairs import Pairs
from .threads import in_threads

# What a common neighbour of a given degree adds to a local measure.
NEIGHBOUR_WEIGHTS: dict[str, Callable[[np.ndarray], np.ndarray]] = {
    "CN": lambda degree: np.ones(len(degree)),
    "RA": lambda degree: 1 / np.maximum(degree, 1),
    "AA": lambda degree: 1 / np.log(np.maximum(degree, 2)),
}


def measured(graph: Graph, pairs: Pairs, measure: str) -> np.ndarray:
    """The similarity of pairs in a graph, without its directions."""
    return MEASURES[measure](graph.undirected, pairs)


def linked(graph: Graph, pairs: Pairs) -> np.ndarray:
    """Whether pairs are links."""
    from . import kernels

    return kernels.are_linked(graph.indptr, graph.indices, pairs.u, pairs.v)


def rounded(values: np.ndarray) -> np.ndarray:
    """Round to ten significant digits, so that the order of a sum cannot split a tie."""
    from . import kernels

    kernels.round_in_place(values)
    return values


def neighbour_weights(graph: Graph, measure: str) -> np.ndarray:
    """What each node adds to a local measure by being a common neighbour."""
    return NEIGHBOUR_WEIGHTS[measure](graph.degree)


def similarity_bound(graph: Graph, measure: str) -> np.ndarray:
    """Each node's greatest possible similarity under a local measure: all its neighbours common."""
    return rounded(graph.matrix() @ neighbour_weights(graph, measure))


def common_neighbour_sums(
    graph: Graph, pairs: Pairs, weights: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The summed weights of the nodes that both ends link to.

    Without directions, whether each pair is a link comes at no cost, and is the second result.
    """
    from . import kernels

    sums = np.zeros(len(pairs))
    is_link = np.zeros(len(pairs), dtype=bool)

    def add_up(part: slice) -> None:
        rows = kernels.by_hub(graph.degree, pairs.u[part], pairs.v[part])
        lists = graph.indptr, graph.indices
        kernels.common_neighbours(*lists, weights, rows, sums[part], is_link[part])

    # Each slice marks its hubs' neighbours anew, so there should be few.
    in_threads(add_up, len(pairs), slices_per_thread=1)
    return sums, is_link


def local_similarity(graph: Graph, pairs: Pairs, measure: str) -> np.ndarray:
    """CN (Eq. 5), RA (Eq. 6) or AA."""
    sums, _ = common_neighbour_sums(graph, pairs, neighbour_weights(graph, measure))
    return sums


def preferential_attachment(graph: Graph, pairs: Pairs) -> np.ndarray:
    """The product of the degrees."""
    return graph.degree[pairs.u].astype(float) * graph.degree[pairs.v]


def average_commute_time(graph: Graph, pairs: Pairs) -> np.ndarray:
    """Eq. 7, and 0 where neither node has a link."""
    distance = graph.pseudoinverse.distance(pairs)
    return rounded(np.divide(1, distance, out=np.zeros(len(pairs)), where=distance > 0))


def commute_time(graph: Graph, pairs: Pairs) -> np.ndarray:
    """Eq. 7 within a connected component, and 0 between two."""
    component = graph.pseudoinverse.component
    connected = component[pairs.u] == component[pairs.v]
    return np.where(connected, average_commute_time(graph, pairs), 0.0)


MEASURES: dict[str, Callable[[Graph, Pairs], np.ndarray]] = {
    **{name: partial(local_similarity, measure=name) for name in NEIGHBOUR_WEIGHTS},
    "PA": preferential_attachment,
    "ACT": average_commute_time,
    "CT": commute_time,
}
