"""Our resource allocation index against those of other libraries."""

from contextlib import suppress
from typing import Any

import numpy as np

from ...fast import Graph, Pairs
from ...network import Multiplex, similarity
from .clock import timed, timed_on_copy
from .inputs import largest_layer, pairs_from_csv, relabelled

PROGRAMS = [
    "ours",
    "ours_without_pyarrow",
    "ours_from_tuples",
    "networkx",
    "networkit",
    "graphblas",
]
Timing = tuple[float, Any]  # the seconds, and the similarities


def against_peers(
    net: Multiplex, seed: int, repeats: int, labels: str = "integers", compiled: bool = True
) -> dict[str, float]:
    """Time RA for the links of the largest layer and twice as many non-links.

    We get the table that pandas reads, also as it would without pyarrow, and networkx gets its
    rows. No one is timed building a graph, and all must give the same values.
    """
    import networkx as nx

    net = relabelled(net, labels)
    layer = largest_layer(net)
    table = pairs_from_csv(net, layer, seed)
    of_objects = pairs_from_csv(net, layer, seed, text_type=object) if labels == "text" else table
    tuples = list(of_objects.itertuples(index=False, name=None))
    graph = net.to_networkx(layer)

    def ours(pairs: Any) -> Timing:
        return timed_on_copy(lambda copy: similarity(copy, layer, pairs, "RA"), net, repeats)

    def with_networkx() -> list[float]:
        return [value for _, _, value in nx.resource_allocation_index(graph, tuples)]

    timings = {
        "ours": ours(table),
        "ours_from_tuples": ours(tuples),
        "networkx": timed(with_networkx, repeats),
    }
    if labels == "text":
        timings["ours_without_pyarrow"] = ours(of_objects)
    elif compiled:
        for name, peer in {"networkit": _networkit, "graphblas": _graphblas}.items():
            with suppress(ImportError):
                timings[name] = peer(net.graph(layer), net.indices(table), repeats)

    row = {"pairs": len(tuples)} | dict.fromkeys(PROGRAMS, np.nan)
    _, expected = timings["networkx"]
    for name, (seconds, values) in timings.items():
        np.testing.assert_allclose(values, expected, rtol=1e-9)
        row[name] = seconds
    return row


def _networkit(graph: Graph, pairs: Pairs, repeats: int) -> Timing:
    import networkit

    theirs = networkit.Graph(graph.nodes)
    theirs.addEdges((graph.links.u.astype(np.uint64), graph.links.v.astype(np.uint64)))
    index = networkit.linkprediction.ResourceAllocationIndex(theirs)
    tuples = list(zip(pairs.u.tolist(), pairs.v.tolist(), strict=True))
    seconds, scored = timed(lambda: index.runOn(tuples), repeats)
    by_pair = dict(scored)  # it returns the pairs in another order
    return seconds, [by_pair[pair] for pair in tuples]


def _graphblas(graph: Graph, pairs: Pairs, repeats: int) -> Timing:
    """The product A D^-1 A, masked by the pairs. Putting it into their order is not timed."""
    import graphblas as gb

    links = gb.io.from_scipy_sparse(graph.matrix())
    u, v = pairs.u.astype(np.uint64), pairs.v.astype(np.uint64)

    def product() -> Any:
        weights = gb.Vector.from_dense(1 / np.maximum(graph.degree, 1)).diag()
        shares = gb.semiring.any_second(links @ weights).new()
        mask = gb.Matrix.from_coo(u, v, True, nrows=graph.nodes, ncols=graph.nodes)
        return gb.semiring.plus_first(shares @ links.T).new(mask=mask.S).wait()

    seconds, similarities = timed(product, repeats)
    return seconds, gb.io.to_scipy_sparse(similarities)[pairs.u, pairs.v]
