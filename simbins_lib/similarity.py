"""The base similarity measures, computed only for the pairs asked for."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from .errors import InputError, one_of
from .graph import Graph, Pairs
from .laplacian import Pseudoinverse
from .multiplex import Multiplex

Measure = str | Callable[[Multiplex, Any, np.ndarray], Any]

# What a common neighbour of a given degree adds to a local measure.
NEIGHBOUR_WEIGHTS: dict[str, Callable[[np.ndarray], np.ndarray]] = {
    "CN": lambda degree: np.ones(len(degree)),
    "RA": lambda degree: 1 / np.maximum(degree, 1),
    "AA": lambda degree: 1 / np.log(np.maximum(degree, 2)),
}


def similarity(
    net: Multiplex, layer: Any, pairs: Iterable[Any], measure: Measure = "RA"
) -> np.ndarray:
    """The similarity of pairs of nodes in one layer, to ten significant digits.

    With z a common neighbour, k a degree and L+ the Laplacian's pseudo-inverse:

    CN   the number of z (Eq. 5)
    RA   the sum of 1 / k(z) (Eq. 6)
    AA   the sum of 1 / ln k(z)
    PA   k(x) k(y)
    ACT  1 / (L+[x, x] + L+[y, y] - 2 L+[x, y]) (Eq. 7); 0 if neither node has a link
    CT   ACT within a connected component and 0 between two (ours, not the paper's)

    Parameters
    ----------
    pairs
        Pairs of node labels: any iterable of them, or an (n, 2) array.
    measure
        One of the names above, or a function of (net, layer, pairs) that gives one number a pair.

    >>> from simbins_lib import load
    >>> similarity(load("cs-aarhus"), "work", [("U1", "U4"), ("U4", "U32")], measure="CN")
    array([4., 2.])
    """
    return layer_similarity(net, layer, net._index.pairs(pairs), check_measure(measure))


def check_measure(measure: Measure) -> Measure:
    if callable(measure):
        return measure
    return one_of(
        "measure", measure.upper() if str(measure).upper() in MEASURES else measure, MEASURES
    )


def layer_similarity(net: Multiplex, layer: Any, pairs: Pairs, measure: Measure) -> np.ndarray:
    if isinstance(measure, str):
        return measured(net._graph(layer), pairs, measure)
    key = net._graph(layer), id(measure)
    if key not in pairs.known:
        given = measure(net, layer, net._index.labelled(pairs))
        values = checked_numbers(given, len(pairs), f"The measure, on layer {layer!r},")
        if not np.isfinite(values).all():
            raise InputError(f"The measure, on layer {layer!r}, gave an infinite similarity.")
        pairs.known[key] = rounded(values), measure
    return pairs.known[key][0]


def checked_numbers(given: Any, count: int, who: str) -> np.ndarray:
    """What a user's function returned, as one float per pair."""
    try:
        values = np.array(given if hasattr(given, "__len__") else list(given), dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"{who} must give one number per pair, not {given!r:.60}.") from None
    if values.shape != (count,) or np.isnan(values).any():
        fault = "NaN" if values.shape == (count,) else f"the shape {values.shape}"
        raise InputError(f"{who} must give one number for each of {count} pairs, but gave {fault}.")
    return values


def measured(graph: Graph, pairs: Pairs, measure: str) -> np.ndarray:
    if (graph, measure) not in pairs.known:
        pairs.known[graph, measure] = MEASURES[measure](graph, pairs)
    return pairs.known[graph, measure]


def linked(graph: Graph, pairs: Pairs) -> np.ndarray:
    """Whether each pair is a link. The local measures find this out on their way."""
    if (graph, "linked") not in pairs.known:
        links = np.append(graph.links.keys(graph.nodes), -1)
        keys = pairs.keys(graph.nodes)
        pairs.known[graph, "linked"] = links[np.searchsorted(links[:-1], keys)] == keys
    return pairs.known[graph, "linked"]


def rounded(values: np.ndarray) -> np.ndarray:
    from . import kernels

    kernels.round_in_place(values)
    return values


def neighbour_weights(graph: Graph, measure: str) -> np.ndarray:
    if measure not in graph.known:
        graph.known[measure] = NEIGHBOUR_WEIGHTS[measure](graph.degree)
    return graph.known[measure]


def reach(graph: Graph, measure: str) -> np.ndarray:
    """Each node's greatest possible similarity under a local measure: all its neighbours common."""
    return rounded(graph.matrix() @ neighbour_weights(graph, measure))


def _local(measure: str) -> Callable[[Graph, Pairs], np.ndarray]:
    def compute(graph: Graph, pairs: Pairs) -> np.ndarray:
        from . import kernels

        arrays = graph.indptr, graph.indices, neighbour_weights(graph, measure)
        sums, is_link = np.zeros(len(pairs)), np.zeros(len(pairs), dtype=bool)
        rows = kernels.by_hub(graph.degree, pairs.u, pairs.v)
        kernels.in_threads(
            lambda part: kernels.common_neighbours(*arrays, rows[part], sums, is_link), len(rows)
        )
        pairs.known[graph, "linked"] = is_link
        return rounded(sums)

    return compute


def preferential_attachment(graph: Graph, pairs: Pairs) -> np.ndarray:
    return graph.degree[pairs.u].astype(float) * graph.degree[pairs.v]


def average_commute_time(graph: Graph, pairs: Pairs) -> np.ndarray:
    distance = Pseudoinverse.of(graph).distance(pairs)
    return rounded(np.divide(1, distance, out=np.zeros(len(pairs)), where=distance > 0))


def commute_time(graph: Graph, pairs: Pairs) -> np.ndarray:
    component = Pseudoinverse.of(graph).component
    return measured(graph, pairs, "ACT") * (component[pairs.u] == component[pairs.v])


MEASURES: dict[str, Callable[[Graph, Pairs], np.ndarray]] = {
    **{name: _local(name) for name in NEIGHBOUR_WEIGHTS},
    "PA": preferential_attachment,
    "ACT": average_commute_time,
    "CT": commute_time,
}
