"""The experiments on many layers at once, as long tables that the notebooks summarise."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from .evaluation import Trial, paper_methods, run_trials
from .multiplex import Multiplex

DUPLEX = ["dataset", "target", "auxiliary"]


def all_duplexes(nets: Mapping[str, Multiplex]) -> pd.DataFrame:
    """Every ordered pair of layers."""
    rows = [(x, t, a) for x, net in nets.items() for t in net.layers for a in net.layers if t != a]
    return pd.DataFrame(rows, columns=DUPLEX)


def table2_models(measures: list[str], bins: int, seed: int) -> dict[tuple[str, str], Any]:
    """The paper's three methods for each measure, by (measure, method)."""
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
    """The AUC, in points, for each duplex, (measure, method) and split.

    All the duplexes of a target layer share its splits and its similarities.
    """
    targets = duplexes.groupby(["dataset", "target"], sort=False)["auxiliary"].agg(list)
    trials = [
        Trial(
            nets[dataset],
            target,
            {(dataset, target, a, *key): (x, a) for a in layers for key, x in models.items()},
            iterations,
            seed,
            train_ratio,
        )
        for (dataset, target), layers in targets.items()
    ]
    results = pd.concat(run_trials(trials, workers, "Target layers"), ignore_index=True)
    keys = pd.DataFrame(results["model"].tolist(), columns=[*DUPLEX, "measure", "method"])
    return keys.assign(split=results["split"], auc=100 * results["auc"])
