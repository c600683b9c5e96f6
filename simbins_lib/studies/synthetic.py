"""Made-up networks, for measuring speed. No accuracy is ever reported on them."""

import numpy as np

from ..fast import Graph, Pairs, sorted_distinct
from ..network import Multiplex
from ..network.events import Events

LINKS_PER_NODE = 5
LEAST_NODES = 50
EXPONENT = 2.5  # of the degrees' power law
SHARED = 0.5  # the share of a layer's links that the other layer has too
SPARE_DRAWS = 100  # since some draws are self-loops or repeats


def duplex(links: int, seed: int, nodes: int | None = None) -> Multiplex:
    """A duplex with power-law degrees, whose layers share half of their links.

    Both ends of a link are drawn in proportion to a weight per node (the Chung-Lu model).
    """
    rng = np.random.default_rng(seed)
    nodes = nodes or max(links // LINKS_PER_NODE, LEAST_NODES)
    # Hubs in a row at the start would be unfairly kind to the processor's cache.
    node_of_rank = rng.permutation(nodes).astype(np.int32)
    power = (EXPONENT - 1) / (EXPONENT - 2)
    unshared = links - int(SHARED * links)
    keys = np.empty(0, dtype=np.int64)
    while (wanted := links + unshared - len(keys)) > 0:
        ranks = nodes * rng.random((2, wanted + SPARE_DRAWS)) ** power
        drawn = Pairs(*node_of_rank[ranks.astype(np.int32)])
        drawn = drawn[drawn.u != drawn.v]
        keys = sorted_distinct(np.append(keys, drawn.keys(nodes)))
    rng.shuffle(keys)
    layers = {"target": keys[:links], "auxiliary": keys[unshared : unshared + links]}
    graphs = {name: Graph(nodes, Pairs.from_keys(part, nodes)) for name, part in layers.items()}
    return Multiplex(list(range(nodes)), graphs)


def with_directions_or_dates(net: Multiplex, kind: str, seed: int) -> Multiplex:
    """The same links, each with a random direction ("directed") or a random time ("dated")."""
    rng = np.random.default_rng(seed)
    graphs = {}
    events = {}
    for layer in net.layers:
        links = net.graph(layer).undirected.links
        if kind == "directed":
            is_turned = rng.random(len(links)) < 1 / 2
            links = Pairs.joined([links[~is_turned], links[is_turned].reversed])
        else:
            events[layer] = Events(links, rng.random(len(links)), np.zeros(len(links), dtype=bool))
        graphs[layer] = Graph(net.space.nodes, links, directed=kind == "directed")
    return Multiplex(net.nodes, graphs, events=events)
