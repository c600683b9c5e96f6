"""The rows and the columns of the paper's Table 2, which `benchmark` fills."""

import sys
from collections.abc import Mapping
from itertools import permutations
from typing import Any

import pandas as pd

from ..datasets.loading import PAPER_SETS, published
from ..errors import InputError
from ..evaluation import paper_methods
from ..evaluation.splits import held_out_count
from ..network import Multiplex

DUPLEX = ["dataset", "target", "auxiliary"]
CLOSE = 2  # points of AUC


def all_duplexes(nets: Mapping[str, Multiplex]) -> pd.DataFrame:
    """Every ordered pair of layers."""
    rows = [(name, *pair) for name, net in nets.items() for pair in permutations(net.layers, 2)]
    return pd.DataFrame(rows, columns=DUPLEX)


def printed_duplexes(nets: Mapping[str, Multiplex]) -> pd.DataFrame:
    """The rows of the paper's Table 2, and every duplex of a set that the paper does not have."""
    printed = published("table2")[DUPLEX].drop_duplicates()
    others = {name: net for name, net in nets.items() if name not in PAPER_SETS}
    parts = [printed[printed["dataset"].isin(list(nets))], all_duplexes(others)]
    return pd.concat([part for part in parts if len(part)] or parts, ignore_index=True)


def splittable(
    nets: Mapping[str, Multiplex], duplexes: pd.DataFrame, train_ratio: float
) -> pd.DataFrame:
    """The duplexes whose target has links enough for a split. The others are named on stderr."""
    kept = []
    reasons = []
    for (name, target), rows in duplexes.groupby(["dataset", "target"], sort=False):
        try:
            held_out_count(nets[name], target, train_ratio)
        except InputError as error:
            reasons.append(f"{name}: {error}")
        else:
            kept += list(rows.index)
    if not kept:
        needs = "No duplex can be tested: that needs two layers, one of them large enough to split."
        raise InputError("\n".join([needs, *reasons]))
    for reason in reasons:
        print(f"Left out of {reason}", file=sys.stderr)
    return duplexes[duplexes.index.isin(kept)]


def table2_models(measures: list[str], bins: int, seed: int) -> dict[tuple[str, str], Any]:
    """The paper's three methods for each base measure."""
    return {
        (measure, method): model
        for measure in measures
        for method, model in paper_methods(measure, bins, seed).items()
    }


def wide(frame: pd.DataFrame, value: str, rows: list[str], columns: list[str]) -> pd.DataFrame:
    """A tidy table as a grid, with rows and columns in the order in which they appear."""
    down = frame.set_index(rows).index.unique()
    across = frame.set_index(columns).index.unique()
    return frame.pivot_table(value, rows, columns).reindex(index=down, columns=across)


def stacked(frames: Mapping[Any, pd.DataFrame], *names: str) -> pd.DataFrame:
    """Tables one below the other."""
    return pd.concat(frames, names=names).reset_index(list(names)).reset_index(drop=True)
