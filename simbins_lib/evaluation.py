"""The paper's protocol: hide links, fit on the rest, and rank the hidden ones against non-links."""

import copy
import math
import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from . import metrics as scoring
from . import sampling
from .errors import InputError, counted, one_of, proper_fraction, whole_number, worker_count
from .graph import Graph, Pairs
from .models.base import choose_layers
from .models.baselines import SummedSimilarity, TargetSimilarity
from .models.simbins import SimBins
from .multiplex import Multiplex
from .parallel import run_tasks
from .similarity import Measure, checked_numbers

TIMINGS = ("fit_seconds", "score_seconds")
METRICS = ("auc", "degree_matched_auc", "ap", "precision", *TIMINGS)
ALL_NON_LINKS_LIMIT = 600_000  # beyond it, a weighted sample stands for the non-links
NON_LINK_SAMPLE = 200_000
MATCHED_PER_LINK = 10


def held_out_count(net: Multiplex, target: Any, train_ratio: float) -> int:
    links = net._graph(target).size
    count = math.floor(links * (1 - train_ratio) + 0.5 + 1e-9)
    if not 0 < count < links:
        least = math.ceil(0.5 / min(train_ratio, 1 - train_ratio) - 1e-9) + (train_ratio <= 0.5)
        raise InputError(
            f"The target layer {target!r} has too few links to split: {counted(links, 'link')}, "
            f"and a train ratio of {train_ratio} needs {least}. Choose a larger layer."
        )
    return count


class Split:
    """One division of the target's links. It depends on the seed and its number alone."""

    def __init__(
        self, net: Multiplex, target: Any, number: int = 0, seed: int = 0, train_ratio: float = 0.9
    ) -> None:
        self._net, self._full, self._entropy = net, net._graph(target), [seed, number]
        rng = self._rng(0)
        hidden = np.zeros(self._full.size, dtype=bool)
        hidden[rng.permutation(len(hidden))[: held_out_count(net, target, train_ratio)]] = True
        remaining = Graph(self._full.nodes, self._full.links[~hidden])
        self.train = net._replacing(target, remaining, sharing=True)
        self.test_links = self._full.links[hidden]
        count = sampling.NON_LINKS_PER_LINK * len(self.test_links)
        self.test_non_links = sampling.non_links(self._full, count, rng)

    def _rng(self, purpose: int) -> np.random.Generator:
        return np.random.default_rng([*self._entropy, purpose])

    @cached_property
    def matched_non_links(self) -> Pairs:
        count = MATCHED_PER_LINK * len(self.test_links)
        return sampling.degree_matched_non_links(self._full, count, self._rng(1))

    @cached_property
    def all_non_links(self) -> tuple[Pairs, np.ndarray]:
        """Every non-link of the full layer, or a sample of them, with weights."""
        few = self._full.non_link_count <= ALL_NON_LINKS_LIMIT
        guides = [] if few else [self._full, Graph.union(list(self._net._graphs.values()))]
        count = ALL_NON_LINKS_LIMIT if few else NON_LINK_SAMPLE
        return sampling.weighted_non_links(self._full, guides, count, self._rng(2))


@dataclass
class Trial:
    """Models on one target layer, each with its auxiliary layers, all on the same splits."""

    net: Multiplex
    target: Any
    models: Mapping[Any, tuple[Any, Any]]
    iterations: int
    seed: int = 0
    train_ratio: float = 0.9
    metrics: Sequence[str] = ("auc",)

    def run(self, numbers: range) -> list[tuple[Any, ...]]:
        return [row for number in numbers for row in self._run_split(number)]

    def _run_split(self, number: int) -> Iterable[tuple[Any, ...]]:
        split = Split(self.net, self.target, number, self.seed, self.train_ratio)
        groups = {"links": split.test_links, "uniform": split.test_non_links}
        if "degree_matched_auc" in self.metrics:
            groups["matched"] = split.matched_non_links
        if {"ap", "precision"} & set(self.metrics):
            groups["all"] = split.all_non_links[0]
        # Sorted and merged, the pairs' order says nothing about which are links.
        nodes = len(self.net.nodes)
        keys, places = np.unique(Pairs.joined(groups.values()).keys(nodes), return_inverse=True)
        stops = np.cumsum([len(pairs) for pairs in groups.values()])
        rows = dict(zip(groups, np.split(places, stops[:-1]), strict=True))
        pairs = self.net._index.labelled(Pairs.from_keys(keys, nodes))
        pairs.flags.writeable = False

        for name, (template, auxiliary) in self.models.items():
            model, train = copy.deepcopy(template), split.train
            if set(TIMINGS) & set(self.metrics):  # a timed model gets no work from another
                train = train._replacing(self.target, Graph(nodes, train._graph(self.target).links))
            start = time.perf_counter()
            model.fit(train, target=self.target, auxiliary=auxiliary)
            fitted = time.perf_counter()
            scores = checked_numbers(model.score(pairs), len(pairs), f"The model {name!r}")
            seconds = fitted - start, time.perf_counter() - fitted
            found = dict(zip(TIMINGS, seconds, strict=True))
            links = scores[rows["links"]]
            found["auc"] = scoring.auc(links, scores[rows["uniform"]])
            if "matched" in rows:
                found["degree_matched_auc"] = scoring.auc(links, scores[rows["matched"]])
            if "all" in rows:
                ranked = links, scores[rows["all"]], split.all_non_links[1]
                found["ap"] = scoring.average_precision(*ranked)
                found["precision"] = scoring.precision(*ranked)
            yield (name, number, *(found[metric] for metric in self.metrics))


def run_trials(trials: Sequence[Trial], workers: int, label: str = "") -> list[pd.DataFrame]:
    """One table per trial, with a row per model and split."""
    import joblib

    # Few long tasks, so that an auxiliary layer is factorised once for many splits.
    cuts = math.ceil(4 * joblib.effective_n_jobs(workers) / max(len(trials), 1))
    tasks = [
        (index, range(first, trial.iterations, cuts))
        for index, trial in enumerate(trials)
        for first in range(min(cuts, trial.iterations))
    ]
    done = run_tasks([(trials[index].run, numbers) for index, numbers in tasks], workers, label)
    rows: list[list[tuple[Any, ...]]] = [[] for _ in trials]
    for (index, _), found in zip(tasks, done, strict=True):
        rows[index] += found
    return [
        pd.DataFrame(sorted(found, key=lambda row: row[1]), columns=["model", "split", *x.metrics])
        for x, found in zip(trials, rows, strict=True)
    ]


def paper_methods(measure: Measure = "RA", bins: int = 10, seed: int = 0) -> dict[str, Any]:
    """The three methods of Table 2."""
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
    iterations: int = 100,
    seed: int = 0,
    *,
    train_ratio: float = 0.9,
    metrics: str | Iterable[str] = ("auc",),
    workers: int = 1,
) -> pd.DataFrame:
    """Test models on the same random splits of the target layer: one row per model and split.

    Each split fits a copy of each model on a multiplex without the test links.

    Parameters
    ----------
    models
        Name to predictor: anything with `fit(net, target, auxiliary)` and `score(pairs)`.
        By default the paper's three methods with RA.
    metrics
        Any of "auc", "degree_matched_auc", "ap" and "precision", which lie between 0 and 1, and
        "fit_seconds" and "score_seconds"; or "all". Above 600,000 non-links, "ap" and "precision"
        are estimated from a weighted sample.
    workers
        Processes to use; -1 for every core. The results do not depend on it.

    >>> from simbins_lib import load
    >>> results = evaluate(load("cs-aarhus"), target="lunch", auxiliary="work", iterations=5)
    >>> list(results.columns), len(results)
    (['model', 'split', 'auc'], 15)
    """
    target, layers = choose_layers(net, target, auxiliary)
    models = paper_methods() if models is None else models
    if not (isinstance(models, Mapping) and models):
        raise InputError(
            "models must be a dict of name to predictor, such as {'SimBins': SimBins()}."
        )
    for name, model in models.items():
        if isinstance(model, type) or not (hasattr(model, "fit") and hasattr(model, "score")):
            raise InputError(
                f"The model {name!r} must be an object with fit and score, as SimBins()."
            )
    if isinstance(metrics, str):
        metrics = METRICS if metrics == "all" else [metrics]
    trial = Trial(
        net,
        target,
        {
            name: (model, layers[0] if len(layers) == 1 else layers)
            for name, model in models.items()
        },
        whole_number("iterations", iterations, 1),
        whole_number("seed", seed, 0),
        proper_fraction("train_ratio", train_ratio),
        list(dict.fromkeys(one_of("metric", metric, METRICS) for metric in metrics)),
    )
    held_out_count(net, target, trial.train_ratio)
    return run_trials([trial], worker_count(workers))[0]


def summarize(results: pd.DataFrame) -> pd.DataFrame:
    """The mean of each metric over the splits, and its standard error in `<metric>_se`.

    >>> summarize(pd.DataFrame({"model": ["a", "a"], "split": [0, 1], "auc": [0.7, 0.9]}))
      model  auc  auc_se
    0     a  0.8     0.1
    """
    metrics = [column for column in results.columns if column in METRICS]
    keys = [column for column in results.columns if column not in (*metrics, "split")]
    groups = results.groupby(keys, sort=False, dropna=False)
    columns = {x + end: (x, how) for x in metrics for end, how in (("", "mean"), ("_se", "sem"))}
    return groups.agg(**columns).reset_index()
