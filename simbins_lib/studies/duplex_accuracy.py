"""The rows and the columns of the paper's Table 2, which `benchmark` fills."""

import sys
from collections.abc import Mapping
from itertools import permutations
from typing import Any

import pandas as pd

from ..datasets.loading import PAPER_SETS, published
from ..errors import InputError
from ..evaluation import can_split, paper_methods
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
    targets = list(zip(duplexes["dataset"], duplexes["target"], strict=True))
    is_kept = [can_split(nets[name], target, train_ratio) for name, target in targets]
    if not any(is_kept):
        raise InputError(
            f"No duplex of {', '.join(nets)} can be tested. That needs two layers, one of them "
            f"with links enough for both sides of a split at a train ratio of {train_ratio}."
        )
    for (name, target), kept in dict(zip(targets, is_kept, strict=True)).items():
        if not kept:
            print(f"{name}: {target!r} has too few links to be a target.", file=sys.stderr)
    return duplexes[is_kept]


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
