"""How many of a model's top-k predictions are hits, and how many its probabilities expect."""

import copy
import warnings
from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from ....errors import InputWarning
from ....evaluation import Split, TimeSplit, intervals, run_tasks, top_hits
from ....evaluation.trials import fitted_copy
from ....models import Predictor
from ....models.base import SplitCache
from ....network import Multiplex
from .model_comparison import LAYER, Layers

DEPTHS = [10, 20, 50, 100, 200, 500, 1000]
SEARCH_ABOVE = 1_000_000  # unlinked pairs; the search finds the same list in a fraction of the time


def count_hits(
    split: Split, target: Any, layers: Any, models: Mapping[str, Predictor], depths: list[int]
) -> pd.DataFrame:
    """Count the hits in each model's list, on one split, among the nodes with a training link."""
    split = split.among_known_nodes
    cache = SplitCache()
    rows = []
    for name, template in models.items():
        template = copy.copy(template)
        template.exact_up_to = template.exact_up_to or SEARCH_ABOVE
        with warnings.catch_warnings(action="ignore", category=InputWarning):
            model = fitted_copy(template, split.train, target, layers, cache)
        top = top_hits(model, model.score_indices, split, target, max(depths))
        for depth in depths:
            listed = top[:depth]
            expected = listed["probability"].sum(min_count=1)
            rows.append((name, len(listed), listed["hit"].sum(), expected))
    return pd.DataFrame(rows, columns=["method", "depth", "hits", "expected"])


def hits_on_layers(
    nets: Mapping[str, Multiplex],
    layers: Layers,
    models: Mapping[str, Predictor],
    iterations: int,
    seed: int,
    train_ratio: float,
    workers: int,
    *,
    by_time: bool = False,
) -> pd.DataFrame:
    """`count_hits` for several splits of several layers, with all other layers as auxiliaries."""
    keys = [(name, target, number) for name, target in layers for number in range(iterations)]
    work = partial(_hits_on_split, models, seed, train_ratio, by_time)
    jobs = [(work, (nets[name], target, number)) for name, target, number in keys]
    levels = [*LAYER, "split"]
    tables = pd.concat(run_tasks(jobs, workers, "Layers"), keys=keys, names=levels)
    return tables.reset_index(levels).reset_index(drop=True)


def _hits_on_split(
    models: Mapping[str, Predictor],
    seed: int,
    train_ratio: float,
    by_time: bool,
    job: tuple[Multiplex, Any, int],
) -> pd.DataFrame:
    net, target, number = job
    if not by_time:
        return count_hits(
            Split(net, target, number, seed, train_ratio), target, None, models, DEPTHS
        )
    split = TimeSplit(net, target, seed, train_ratio)
    for _ in range(number):
        split = TimeSplit(split.train, target, seed, train_ratio)
    return count_hits(split, target, None, models, DEPTHS)


def hit_ratios(hits: pd.DataFrame, method: str, over: str = "splits") -> pd.DataFrame:
    """How many times as many hits one method has as each of the others.

    Examples
    --------
    >>> rows = pd.MultiIndex.from_tuples([("x", "a", 0), ("x", "b", 0)], names=[*LAYER, "split"])
    >>> hit_ratios(pd.DataFrame({"ours": [8, 3], "RA": [2, 3]}, rows), "ours")["mean"].tolist()
    [2.0]
    """
    logs = np.log2(hits.clip(lower=1))
    log_ratios = logs.drop(columns=method).rsub(logs[method], axis=0).rename_axis(columns="method")
    if over == "layers":
        log_ratios = log_ratios.groupby(LAYER, sort=False).mean()
        log_ratios.index = pd.RangeIndex(len(log_ratios), name="split")
    return 2 ** intervals(log_ratios.stack(), "method")


def ratio_text(ratio: pd.Series) -> str:
    """A row of `hit_ratios` for a reader."""
    digits = 2 if ratio["mean"] < 10 else 1
    text = f"{ratio['mean']:.{digits}f}"
    if np.isnan(ratio["low"]):
        return text
    return f"{text} ({ratio['low']:.{digits}f} to {ratio['high']:.{digits}f})"
