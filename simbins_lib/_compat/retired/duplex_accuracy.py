"""The loop and the summaries with which the released notebooks made Table 2."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from ...evaluation import benchmark
from ...network import Multiplex
from ...studies.duplex_accuracy import CLOSE, DUPLEX


def on_duplexes(
    nets: Mapping[str, Multiplex],
    duplexes: pd.DataFrame,
    models: Mapping[tuple[str, str], Any],
    iterations: int,
    seed: int,
    train_ratio: float,
    workers: int,
) -> pd.DataFrame:
    """`benchmark` in points, for models that are named by their measure and method."""
    scores = benchmark(
        nets,
        models,
        targets=duplexes,
        iterations=iterations,
        seed=seed,
        train_ratio=train_ratio,
        workers=workers,
    )
    names = pd.DataFrame(scores["model"].tolist(), columns=["measure", "method"])
    return scores[DUPLEX].join(names).assign(split=scores["split"], auc=100 * scores["auc"])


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
