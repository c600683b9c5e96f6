"""Slow, plain versions of the formulas, which share no code with the library."""

import math
from itertools import combinations

import networkx as nx
import numpy as np
from hypothesis import strategies as st

import simbins_lib as sb
from simbins_lib.network import LinkTable


def multiplex(graphs, directed=False):
    """`Multiplex.from_networkx` for plain graphs, without the reader."""
    rows = [(u, v, layer) for layer, graph in graphs.items() for u, v in graph.edges]
    nodes = [node for graph in graphs.values() for node in graph]
    links = LinkTable.from_labels(*zip(*rows, strict=True), nodes=nodes, layers=graphs)
    return sb.Multiplex.from_links(links, directed=directed)


@st.composite
def multiplexes(draw, layers=("t", "a"), most_nodes=12):
    """Random layers over the same nodes; the first is neither empty nor complete."""
    nodes = range(draw(st.integers(4, most_nodes)))
    pairs = list(combinations(nodes, 2))
    graphs = {name: nx.empty_graph(nodes) for name in layers}
    for name, graph in graphs.items():
        links = st.sets(st.sampled_from(pairs), min_size=name == layers[0], max_size=len(pairs) - 1)
        graph.add_edges_from(draw(links))
    return multiplex(graphs)


def all_pairs(net):
    return list(combinations(net.nodes, 2))


def similarity(graph, pairs, measure):
    if measure == "CN":
        return np.array([len(list(nx.common_neighbors(graph, *pair))) for pair in pairs], float)
    indices = {
        "RA": nx.resource_allocation_index,
        "AA": nx.adamic_adar_index,
        "PA": nx.preferential_attachment,
    }
    if measure in indices:
        return np.array([value for _, _, value in indices[measure](graph, pairs)], float)
    if measure == "CT":
        parts = {x: graph.subgraph(c) for c in nx.connected_components(graph) for x in c}
        return np.array(
            [1 / nx.resistance_distance(parts[u], u, v) if v in parts[u] else 0 for u, v in pairs]
        )
    at = {node: i for i, node in enumerate(graph)}
    inverse = np.linalg.pinv(nx.laplacian_matrix(graph).toarray(), rcond=1e-10)
    return np.array(
        [
            1 / (inverse[at[u], at[u]] + inverse[at[v], at[v]] - 2 * inverse[at[u], at[v]])
            if graph.degree(u) + graph.degree(v)
            else 0
            for u, v in pairs
        ]
    )


def ranking(model, net, target, node=None):
    """Every unlinked pair with its score, best first and then in the order of the nodes."""
    graph = net.to_networkx(target)
    pairs = [x for x in all_pairs(net) if not graph.has_edge(*x) and node in (None, *x)]
    scored = list(zip(pairs, model.score(pairs), strict=True))
    return sorted(scored, key=lambda row: -row[1])


def simbins(net, sample, pairs, measure, bins):
    """Algorithm 1 on the sample U', pair by pair. NaN where it would need an imputed bin."""
    target, auxiliary = net.to_networkx("t"), net.to_networkx("a")

    def values(graph, some):
        return [float(f"{x:.9e}") for x in similarity(graph, some, measure)]

    def binned(graph, some):
        ordered = sorted(values(graph, sample))
        edges = [ordered[math.ceil(len(ordered) * k / bins) - 1] for k in range(1, bins)]
        return [sum(x > edge for edge in edges) for x in values(graph, some)]

    def share(chosen):
        return np.mean([target.has_edge(*pair) for pair in chosen]) if chosen else np.nan

    low, high = min(values(target, sample)), max(values(target, sample))
    placed = list(zip(sample, binned(target, sample), binned(auxiliary, sample), strict=True))
    columns = pairs, values(target, pairs), binned(target, pairs), binned(auxiliary, pairs)
    for pair, s, i, j in zip(*columns, strict=True):
        linked = auxiliary.has_edge(*pair)
        p = share([x for x, k, _ in placed if k == i])
        q = share([x for x, _, k in placed if k == j and auxiliary.has_edge(*x) == linked])
        fused = p + (q - p * q) * j / bins
        yield math.log2(1 + max(s - low, 0) / (high - low or 1)) + np.log2(np.maximum(fused, 1e-12))
