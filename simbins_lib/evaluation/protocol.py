"""The paper's protocol: hold out links, fit on the rest, and rank them against non-links."""

import warnings
from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from ..errors import InputError, InputWarning, one_of, proper_fraction, whole_number, worker_count
from ..models import SimBins, SummedSimilarity, TargetSimilarity, choose_layers
from ..network import Measure, Multiplex
from .metrics import METRICS, find_metric, is_metric
from .splits import GivenSplit, Split, TimeSplit, held_out_count
from .trials import Trial, run_trials

SPLITS = ("random", "time")
ITERATIONS = 100


def paper_methods(measure: Measure = "RA", bins: int = 10, seed: int = 0) -> dict[str, Any]:
    """The three methods of the paper's Table 2."""
    return {
        "target": TargetSimilarity(measure),
        "sum": SummedSimilarity(measure),
        "simbins": SimBins(measure, bins, seed),
    }


def evaluate(
    net: Multiplex,
    target: Any,
    auxiliary: Any = None,
    models: Mapping[str, Any] | None = None,
    iterations: int | None = None,
    seed: int = 0,
    *,
    train_ratio: float = 0.9,
    metrics: str | Iterable[str] = ("auc",),
    workers: int = 1,
    test: Any = None,
    split: str = "random",
    known_nodes_only: bool = False,
) -> pd.DataFrame:
    """Test models on the same held-out links of one layer.

    Each split fits a copy of each model to a multiplex without the test links, so nothing can leak,
    and a model's result does not depend on which others are tested with it.

    Parameters
    ----------
    net
        The multiplex.
    target
        The layer to predict.
    auxiliary
        The layers that may help: one, a list, or by default all the others.
    models
        Name to predictor: anything with `fit(net, target, auxiliary)` and `score(pairs)`.
        By default the paper's three methods with RA.
    iterations
        The number of random splits; by default 100. With `test` or `split="time"`, asking for more
        than one gets a warning.
    seed
        Seeds the splits.
    train_ratio
        The share of the target's links that a model sees.
    metrics
        Any of "auc", "degree_matched_auc", "ap" (average precision) and "precision", which lie
        between 0 and 1, and "fit_seconds" and "score_seconds"; or "all". Above 600,000 non-links,
        "ap" and "precision" are estimated from a weighted sample. Three more judge the top of the
        list, and are asked for by name: "precision@k", the share of test links among the k best of
        all unlinked pairs; "expected@k", the mean predicted probability of those pairs; and "mrr".
    workers
        Processes to use; -1 for every core. The results do not depend on it.
    test
        Your own test pairs, as anything that `read` takes. Models then fit on `net` as it is. A 0/1
        column `label` tells links from non-links; without it all are links. Pairs that `net`
        links, or whose nodes it lacks, are left out with a warning.
    split
        "random", or "time" for a dated network: all layers are cut at the moment when the target
        has `train_ratio` of its links, and the test links are those that it gains later between
        nodes known by then.
    known_nodes_only
        A node with no training link in any layer gives its held-out links away. Every metric but
        "auc" leaves such nodes out, and is NaN if no test link remains. "auc" keeps them, as the
        paper does, unless this is true.

    Returns
    -------
    pandas.DataFrame
        A row per split and model: `model`, `split`, and each metric. With `test` or
        `split="time"` there is one split. `summarize` gives the means.

    Examples
    --------
    >>> from simbins_lib import load
    >>> results = evaluate(load("cs-aarhus"), target="lunch", auxiliary="work", iterations=5)
    >>> list(results.columns), len(results)
    (['model', 'split', 'auc'], 15)
    """
    target, layers = choose_layers(net, target, auxiliary, needs_auxiliary=models is None)
    models = _checked_models(paper_methods() if models is None else models)
    metric_names = _checked_metrics(metrics)
    if iterations is not None:
        iterations = whole_number("iterations", iterations, 1)
    seed = whole_number("seed", seed, 0)
    train_ratio = proper_fraction("train_ratio", train_ratio)
    workers = worker_count(workers)

    kind = one_of("split", split, SPLITS)
    given = _given_split(net, target, layers, test, kind, seed, train_ratio)
    if given and iterations not in (None, 1):
        cause = 'split="time"' if test is None else "test"
        message = f"iterations={iterations} is ignored: with {cause} there is only one split."
        warnings.warn(message, InputWarning, stacklevel=2)
    auxiliary = layers[0] if len(layers) == 1 else layers
    entries = {name: (model, auxiliary) for name, model in models.items()}
    splits = 1 if given else iterations or ITERATIONS
    trial = Trial(net, target, entries, splits, seed, train_ratio, metric_names, given)
    trial.known_nodes_only = known_nodes_only
    return run_trials([trial], workers)[0]


def _checked_models(models: Any) -> Mapping[str, Any]:
    if not (isinstance(models, Mapping) and models):
        raise InputError(
            "models must be a dict of name to predictor, such as {'SimBins': SimBins()}."
        )
    for name, model in models.items():
        if isinstance(model, type) or not (hasattr(model, "fit") and hasattr(model, "score")):
            raise InputError(
                f"The model {name!r} must be an object with fit and score, as SimBins()."
            )
    return models


def _checked_metrics(metrics: str | Iterable[str]) -> list[str]:
    if isinstance(metrics, str):
        metrics = METRICS if metrics == "all" else [metrics]
    names = list(dict.fromkeys(metrics))
    for name in names:
        find_metric(name)
    return names


def _given_split(
    net: Multiplex,
    target: Any,
    layers: list[Any],
    test: Any,
    kind: str,
    seed: int,
    train_ratio: float,
) -> Split | None:
    """The one split to use, or None for random ones."""
    if kind == "time" and test is not None:
        raise InputError('Give either test or split="time": each says which links to test on.')
    if kind == "time":
        return TimeSplit(net, target, seed, train_ratio, auxiliary=layers)
    if test is not None:
        return GivenSplit(net, target, test, seed)
    held_out_count(net, target, train_ratio)  # a layer that is too small is refused at once
    return None


def summarize(results: pd.DataFrame) -> pd.DataFrame:
    """Average the results of `evaluate` over the splits.

    Parameters
    ----------
    results
        A row per split, with a column per metric. Other columns tell the groups apart.

    Returns
    -------
    pandas.DataFrame
        A row per model: the mean of each metric, and its standard error as `<metric>_se`.

    Examples
    --------
    >>> summarize(pd.DataFrame({"model": ["a", "a"], "split": [0, 1], "auc": [0.7, 0.9]}))
      model  auc  auc_se
    0     a  0.8     0.1
    """
    metrics = [column for column in results.columns if is_metric(column)]
    keys = [column for column in results.columns if column not in (*metrics, "split")]
    aggregates = {}
    for metric in metrics:
        aggregates[metric] = metric, "mean"
        aggregates[f"{metric}_se"] = metric, "sem"
    return results.groupby(keys, sort=False, dropna=False).agg(**aggregates).reset_index()
