"""How accurate is each method on each duplex? The experiment behind the paper's Table 2."""

from collections.abc import Mapping
from itertools import permutations
from typing import Any

import pandas as pd

from ..datasets.loading import PAPER_SETS, published
from ..evaluation import Trial, paper_methods, run_trials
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
    return pd.concat([part for part in parts if len(part)], ignore_index=True)


def table2_models(measures: list[str], bins: int, seed: int) -> dict[tuple[str, str], Any]:
    """The paper's three methods for each base measure."""
    return {
        (measure, method): model
        for measure in measures
        for method, model in paper_methods(measure, bins, seed).items()
    }


def on_duplexes(
    nets: Mapping[str, Multiplex],
    duplexes: pd.DataFrame,
    models: Mapping[tuple[str, str], Any],
    iterations: int,
    seed: int,
    train_ratio: float,
    workers: int,
) -> pd.DataFrame:
    """Test models on duplexes. All the duplexes of a target layer share its splits."""
    trials = []
    for (dataset, target), rows in duplexes.groupby(["dataset", "target"], sort=False):
        entries = {
            (dataset, target, auxiliary, *key): (model, auxiliary)
            for auxiliary in rows["auxiliary"]
            for key, model in models.items()
        }
        trials.append(Trial(nets[dataset], target, entries, iterations, seed, train_ratio))
    results = pd.concat(run_trials(trials, workers, "Target layers"), ignore_index=True)
    keys = pd.DataFrame(results["model"].tolist(), columns=[*DUPLEX, "measure", "method"])
    return keys.assign(split=results["split"], auc=100 * results["auc"])


def wide(frame: pd.DataFrame, value: str, rows: list[str], columns: list[str]) -> pd.DataFrame:
    """A tidy table as a grid, with rows and columns in the order in which they appear."""
    down = frame.set_index(rows).index.unique()
    across = frame.set_index(columns).index.unique()
    return frame.pivot_table(value, rows, columns).reindex(index=down, columns=across)


def stacked(frames: Mapping[Any, pd.DataFrame], *names: str) -> pd.DataFrame:
    """Tables one below the other."""
    return pd.concat(frames, names=names).reset_index(list(names)).reset_index(drop=True)


def with_average(by_duplex: pd.DataFrame) -> pd.DataFrame:
    """A table with its mean below it."""
    average = by_duplex.mean().to_frame(("average", "", "")).T
    return pd.concat([by_duplex, average]).rename_axis(DUPLEX)


def agreement(distances: pd.Series, groups: Mapping[str, pd.Series]) -> pd.DataFrame:
    """How far groups of cells are from the published ones."""
    rows = []
    for group, members in groups.items():
        cells = distances[members]
        if len(cells):
            rows.append((group, len(cells), cells.median(), cells.mean(), (cells <= CLOSE).sum()))
    return pd.DataFrame(rows, columns=["group", "cells", "median", "mean", "within 2 points"])
