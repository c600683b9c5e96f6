"""The training sample U' and its bins, as the tables behind the paper's Figs 1 to 3."""

from collections.abc import Mapping
from itertools import pairwise, zip_longest
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from ..evaluation import Split, can_split
from ..fast import training_pairs
from ..method import connection_grid
from ..models import SimBins
from ..network import Multiplex
from .duplex_accuracy import DUPLEX, stacked
from .own_networks import is_registered

PANELS = 4  # of the paper's figures


def figure_duplexes(
    nets: Mapping[str, Multiplex], train_ratio: float = 0.9
) -> list[tuple[str, Any, Any]]:
    """The duplexes for Figs 1 to 3: each network's second layer as target, and its first.

    Further layers fill the panels that remain. A user's layers count from the largest, and one too
    small to split is used only as a last resort.
    """
    by_network = []
    for name, net in nets.items():
        large = [layer for layer in net.layers if can_split(net, layer, train_ratio)]
        small = [layer for layer in net.layers if layer not in large]
        if not large or len(net.layers) < 2:
            raise InputError(
                f"{name} needs two layers, one of them with enough links to split at a train ratio "
                f"of {train_ratio}. Give a larger multiplex."
            )
        if not is_registered(name):
            large.sort(key=lambda layer: -net.graph(layer).size)
        layers = large if len(large) > 1 else [small[0], *large]
        by_network.append([(name, target, auxiliary) for auxiliary, target in pairwise(layers)])
    duplexes = [duplex for in_turn in zip_longest(*by_network) for duplex in in_turn if duplex]
    return duplexes[: max(len(nets), PANELS)]


def training_sample(net: Multiplex, target: Any, seed: int) -> pd.DataFrame:
    """U' as SimBins draws it: the target's links, and twice as many non-links."""
    graph = net.graph(target)
    u, v = net.labels(training_pairs(graph, seed)).T
    return pd.DataFrame({"u": u, "v": v, "linked": np.arange(len(u)) < graph.size})


def grid_cells(model: SimBins) -> pd.DataFrame:
    """The connection probability per 2-d bin of a model's U', for its first auxiliary layer."""
    sample = model.sample()
    _, target_bin, is_link = model.place(model.target_, sample)
    _, auxiliary_bin, _ = model.place(model.auxiliary_[0], sample)
    grid = connection_grid(target_bin, auxiliary_bin, is_link, int(model.bins))
    rows = [(row + 1, column + 1, value) for (row, column), value in np.ndenumerate(grid)]
    return pd.DataFrame(rows, columns=["target_bin", "auxiliary_bin", "probability"])


def observe(
    nets: Mapping[str, Multiplex],
    duplexes: list[tuple[str, Any, Any]],
    model: SimBins,
    train_ratio: float,
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Fit SimBins to the first split of each duplex, and collect its connection probabilities."""
    curves = {}
    cells = {}
    for duplex in duplexes:
        dataset, target, auxiliary = duplex
        split = Split(nets[dataset], target, 0, model.seed, train_ratio)
        model.fit(split.train, target, auxiliary)
        curves[duplex] = model.curves()
        cells[duplex] = grid_cells(model)
    return stacked(curves, *DUPLEX), stacked(cells, *DUPLEX)


def rises(curves: pd.DataFrame) -> pd.DataFrame:
    """How far the connection probability rises with each of a pair's three properties."""
    occupied = curves[~curves["imputed"]].eval("links = pairs * probability")
    by_curve = occupied.groupby([*DUPLEX, "curve"], sort=False)
    rise = (by_curve["probability"].last() - by_curve["probability"].first()).unstack()
    share = (by_curve["links"].sum() / by_curve["pairs"].sum()).unstack()
    share = share.reindex(columns=["linked", "unlinked"])  # a sample may lack either kind
    columns = {
        "target similarity": rise["intra"],
        "auxiliary similarity": rise["all"],
        "auxiliary link": share["linked"] - share["unlinked"],
    }
    return pd.DataFrame(columns, curves.set_index(DUPLEX).index.unique())
