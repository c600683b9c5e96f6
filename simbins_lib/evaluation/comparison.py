"""Paired comparisons of models, with networks as the unit."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from ..errors import InputError, unknown
from .confidence import LEVEL
from .metrics import TIMINGS, is_metric
from .protocol import KEYS

STATISTICS = ["mean", "median", "low", "high", "p_value", "wins", "ties", "losses", "unit", "units"]
ROUNDING = 1e-12  # a smaller difference is a tie


def compare(
    scores: pd.DataFrame,
    reference: Any,
    *,
    metrics: str | Iterable[str] | None = None,
    ratio: bool = False,
) -> pd.DataFrame:
    """Compare each model with a reference, on the splits that both have met.

    The layers and splits of a network share its nodes and links, so they are no independent
    evidence about other networks. Each network therefore gives one difference: the mean over the
    splits, then over a target's auxiliaries, then over the targets. With n of these, of mean m and
    standard deviation s, the interval is m ± t s / √n, and the test is Student's paired t-test.

    If there is only one network, the units are its splits, each averaged over the targets. The
    interval then covers the noise of splitting that network, and says nothing about others.

    Parameters
    ----------
    scores
        What `benchmark` or `evaluate` returns. A score of NaN is left out, with its counterpart.
    reference
        The name of the model that the others are compared with.
    metrics
        The columns to compare; by default all that are named after a metric.
    ratio
        Whether to divide by the reference's score instead of subtracting it. Means are then
        geometric, the test is on the logarithms, and all scores must be positive.

    Returns
    -------
    pandas.DataFrame
        A row per `metric` and other `model`, with

        - `mean` and `median`: of the model's score minus the reference's, over the units;
        - `low` and `high`: the mean's 95% confidence interval, NaN if there is one unit;
        - `p_value`: two-sided, and not adjusted for the number of rows; NaN if there is one unit;
        - `wins`, `ties` and `losses`: the units on which the model is better, equal and worse.
          Higher is better, except for seconds;
        - `unit`, which is "networks" or "splits", and `units`, their number.

    Raises
    ------
    InputError
        If the reference or a metric is not in `scores`, or the rows cannot be paired.

    Examples
    --------
    >>> scores = pd.DataFrame(
    ...     {"dataset": list("aabbcc"), "model": ["old", "new"] * 3, "auc": [7, 8, 6, 8, 5, 8]}
    ... )
    >>> compare(scores, "old")[["model", "mean", "low", "high", "wins", "unit"]].round(2)
      model  mean   low  high  wins      unit
    0   new   2.0 -0.48  4.48     3  networks
    """
    unit = "networks" if _has_several_networks(scores) else "splits"
    rows = []
    for (metric, model), values in paired_differences(scores, reference, metrics, ratio).items():
        gains = -values if metric in TIMINGS else values
        counts = {"wins": sum(gains > 0), "ties": sum(gains == 0), "losses": sum(gains < 0)}
        row = {"metric": metric, "model": model, "unit": unit, "units": len(values)}
        rows.append(row | _t_test(values) | counts)
    table = pd.DataFrame(rows, columns=["metric", "model", *STATISTICS])
    if ratio:
        estimates = ["mean", "median", "low", "high"]
        table[estimates] = np.exp(table[estimates])
    return table


def paired_differences(
    scores: pd.DataFrame,
    reference: Any,
    metrics: str | Iterable[str] | None = None,
    ratio: bool = False,
) -> dict[tuple[str, Any], pd.Series]:
    """By metric and model, each unit's difference from the reference; with `ratio`, of the logs."""
    index, models = _pairing(scores, reference)
    position = models.index(reference)
    differences = {}
    for metric in _metric_columns(scores, metrics, ratio):
        by_model = scores[metric].astype(float).set_axis(index).unstack("model")
        if ratio:
            by_model = np.log(by_model)
        paired = by_model.drop(columns=position).sub(by_model[position], axis=0)
        means = _unit_means(paired, _has_several_networks(scores))
        for number, column in means.mask(means.abs() < ROUNDING, 0.0).items():
            differences[metric, models[number]] = column.dropna()
    return differences


def _has_several_networks(scores: Any) -> bool:
    return isinstance(scores, pd.DataFrame) and len(set(scores.get("dataset", []))) > 1


def _pairing(scores: Any, reference: Any) -> tuple[pd.MultiIndex, list[Any]]:
    """The models, and an index that gives each row its `KEYS` and the position of its model."""
    if not (isinstance(scores, pd.DataFrame) and "model" in scores):
        raise InputError("scores must be a table with a column 'model', as benchmark returns it.")
    positions, names = pd.factorize(scores["model"], use_na_sentinel=False)
    models = list(names)
    if reference not in models:
        raise unknown("reference model", reference, models)
    if len(models) == 1:
        raise InputError(f"scores has no model but {reference!r} to compare it with.")

    # As text, since labels of several types cannot be sorted, and None would be dropped.
    labels = [scores[key].map(str) if key in scores else [""] * len(scores) for key in KEYS]
    index = pd.MultiIndex.from_arrays([*labels, positions], names=[*KEYS, "model"])
    if index.has_duplicates:
        model = models[positions[index.duplicated()][0]]
        raise InputError(
            f"The model {model!r} has several rows for the same data set, target and split, so "
            "they cannot be paired. Compare one setting at a time, or give each its own name."
        )
    splits = index.droplevel("model")
    is_shared = splits.isin(splits[positions == models.index(reference)])
    if apart := set(positions) - set(positions[is_shared]):
        raise InputError(
            f"The models {models[min(apart)]!r} and {reference!r} have no split in common. "
            "Test them in one call of benchmark."
        )
    return index, models


def _metric_columns(
    scores: pd.DataFrame, metrics: str | Iterable[str] | None, ratio: bool
) -> list[str]:
    numeric = [x for x in scores.select_dtypes("number") if x not in (*KEYS, "model")]
    if metrics is None:
        metrics = filter(is_metric, numeric)
    names = [metrics] if isinstance(metrics, str) else list(metrics)
    if not names:
        raise InputError("There is no metric to compare. Name its column, as in metrics='auc'.")
    for name in names:
        if name not in numeric:
            raise unknown("column of scores", name, numeric)
        if ratio and (scores[name] <= 0).any():
            raise InputError(
                f"A ratio needs positive scores, and {name!r} goes down to {scores[name].min():g}. "
                "Compare differences, or raise the lowest scores, as with .clip(lower=1) for hits."
            )
    return names


def _unit_means(differences: pd.DataFrame, by_network: bool) -> pd.DataFrame:
    """Average away one level at a time, so that every target weighs the same."""
    if by_network:
        steps = [["dataset", "target", "auxiliary"], ["dataset", "target"], ["dataset"]]
    else:
        steps = [["split", "target"], ["split"]]
    for levels in steps:
        differences = differences.groupby(levels).mean()
    return differences


def _t_test(differences: pd.Series) -> dict[str, float]:
    mean = differences.mean()
    error = differences.sem()
    freedom = len(differences) - 1
    margin = error * special.stdtrit(freedom, (1 + LEVEL) / 2)
    # Without any spread, there is a difference for certain, or no sign of one.
    p_value = float(mean == 0) if error == 0 else 2 * special.stdtr(freedom, -abs(mean / error))
    bounds = {"low": mean - margin, "high": mean + margin}
    return {"mean": mean, "median": differences.median(), **bounds, "p_value": p_value}
