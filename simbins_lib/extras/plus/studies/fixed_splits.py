"""A test that others defined: the published splits of Cen et al. (2019)."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from .... import datasets
from ....datasets import load
from ....evaluation import run_tasks
from ....evaluation.trials import fitted_copy
from ....fast import linked
from ....method import auc
from ....models import Predictor
from ....models.base import SplitCache

SCORED_LAYERS = {"gatne-amazon": ["1", "2"], "gatne-twitter": ["1"]}  # as Cen et al. score them
COLUMNS = ["dataset", "target", "method", "leaked", "as_published", "leaks_first", "no_leaks"]


def published_splits(
    names: Iterable[str], models: Mapping[str, Predictor], workers: int
) -> pd.DataFrame:
    """Score the published test pairs, some of which the training file links too."""
    layers = [(name, target) for name in names for target in SCORED_LAYERS.get(name, [])]
    work = partial(_on_published, models)
    parts = run_tasks([(work, layer) for layer in layers], workers, "Splits")
    return pd.DataFrame([row for part in parts for row in part], columns=COLUMNS)


def _on_published(models: Mapping[str, Predictor], layer: tuple[str, str]) -> list[tuple[Any, ...]]:
    name, target = layer
    net = load(name)
    path = datasets.files(name)["test.txt"]
    test = pd.read_csv(path, sep=" ", names=["layer", "u", "v", "label"], dtype=str)
    has_known_ends = test[["u", "v"]].isin(net.nodes).all(axis=1)
    test = test[has_known_ends & (test["layer"] == target) & (test["u"] != test["v"])]
    pairs = net.indices(test)
    is_link = (test["label"] == "1").to_numpy()
    is_leaked = linked(net.graph(target), pairs)

    cache = SplitCache()
    rows = []
    for method, model in models.items():
        scores = fitted_copy(model, net, target, None, cache).score_indices(pairs)
        leaks_first = np.where(is_leaked, scores.max() + 1, scores)
        shares = [
            is_leaked[is_link].mean(),
            auc(scores[is_link], scores[~is_link]),
            auc(leaks_first[is_link], leaks_first[~is_link]),
            auc(scores[is_link & ~is_leaked], scores[~is_link & ~is_leaked]),
        ]
        rows.append((name, target, method, *(100 * share for share in shares)))
    return rows
