"""Describing multiplexes: the counts of Table 1, and how far their layers overlap."""

from collections.abc import Mapping
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from ..datasets.loading import published
from ..network import Multiplex

CHANCE_LEVEL = 0.01  # of the test for an overlap beyond chance
# The paper prints multiplexity to two decimals, sometimes cut off and not rounded.
PRINTED_PRECISION = 0.01


def degrees(net: Multiplex) -> pd.DataFrame:
    """Each node's degree in each layer."""
    return pd.DataFrame({layer: net.graph(layer).undirected.degree for layer in net.layers})


def table1(nets: Mapping[str, Multiplex]) -> pd.DataFrame:
    """The counts of the paper's Table 1."""
    tables = []
    for name, net in nets.items():
        active_layers = (degrees(net) > 0).sum(axis=1)
        multiplexity = (active_layers > 1).mean()
        whole = {"dataset": name, "nodes": len(net.nodes), "node_multiplexity": multiplexity}
        tables.append(net.summary().assign(**whole))
    columns = ["dataset", "nodes", "node_multiplexity", "layer", "active_nodes", "links"]
    return pd.concat(tables, ignore_index=True)[columns]


def beside_published(counts: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Set our counts beside the paper's."""
    ours = counts.set_index(["dataset", "layer"])
    paper = published("table1").set_index(["dataset", "layer"]).convert_dtypes().reindex(ours.index)
    distance = (ours - paper[ours.columns]).abs()
    differs = (distance > PRINTED_PRECISION).fillna(False)
    both = pd.concat({"ours": ours, "paper": paper}, axis=1).swaplevel(axis=1)
    return both[ours.columns], pd.concat({"ours": differs}, axis=1).swaplevel(axis=1)


def overlap(net: Multiplex, target: Any = None) -> pd.DataFrame:
    """The links that two layers share, against what independent layers of their sizes would.

    Directions are ignored.
    """
    from scipy.stats import hypergeom

    if target is None:
        pairs = list(combinations(net.layers, 2))
    else:
        target = net.layer_label(target)
        pairs = [(target, other) for other in net.layers if other != target]
    graphs = [(net.graph(a).undirected, net.graph(b).undirected) for a, b in pairs]
    counts = np.array([(a.shared_links(b), a.size, b.size) for a, b in graphs], dtype=np.int64)
    shared, links, other_links = counts.reshape(-1, 3).T
    possible = net.graph(net.layers[0]).undirected.space.count
    p_value = hypergeom.sf(shared - 1, possible, links, other_links)
    return pd.DataFrame(pairs, columns=["layer", "other"]).assign(
        shared=shared,
        by_chance=links * other_links / max(possible, 1),
        beyond_chance=p_value < CHANCE_LEVEL,
    )
