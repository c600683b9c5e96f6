"""The metrics. To add one, add a row to `METRIC_TABLE` or `AT_DEPTH`, and to docs/method.md."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..errors import unknown
from ..method import auc
from .splits import Split
from .top_of_list import Score, mean_reciprocal_rank


@dataclass(frozen=True)
class Outcome:
    """What one model did on one split.

    Attributes
    ----------
    links
        Its scores of the test links.
    non_links
        Its scores of each kind of non-link that a metric asked for: "uniform", "matched" or "all".
    top
        Its top predictions, as far as a metric asked for them; see `is_hit` and `probabilities`.
    score
        Scores further pairs by node index.
    """

    model: Any
    split: Split
    target: Any
    seed: int
    links: np.ndarray
    non_links: dict[str, np.ndarray]
    top: pd.DataFrame | None
    score: Score
    fit_seconds: float
    score_seconds: float

    @property
    def against_all(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The scores of the links and of all non-links, and the latter's sampling weights."""
        return self.links, self.non_links["all"], self.split.all_non_links[1]

    def is_hit(self, k: int) -> pd.Series:
        """Whether each of the top k predictions is a test link."""
        assert self.top is not None
        return self.top["hit"][:k]

    def probabilities(self, k: int) -> pd.Series:
        """The predicted probabilities of the top k predictions; NaN if the model gives none."""
        assert self.top is not None
        return self.top["probability"][:k]


@dataclass(frozen=True)
class Metric:
    """How to compute a metric, and the kind of non-link or the length of list that it needs."""

    compute: Callable[[Outcome], Any]
    non_links: str | None = None
    depth: int = 0


METRIC_TABLE = {
    "auc": Metric(lambda x: auc(x.links, x.non_links["uniform"]), "uniform"),
    "degree_matched_auc": Metric(lambda x: auc(x.links, x.non_links["matched"]), "matched"),
    "ap": Metric(lambda x: average_precision(*x.against_all), "all"),
    "precision": Metric(lambda x: precision(*x.against_all), "all"),
    "fit_seconds": Metric(lambda x: x.fit_seconds),
    "score_seconds": Metric(lambda x: x.score_seconds),
    "mrr": Metric(lambda x: mean_reciprocal_rank(x.score, x.split, x.target, x.seed)),
}
# The metrics named as in "precision@100", each from an outcome and the k.
AT_DEPTH: dict[str, Callable[[Outcome, int], float]] = {
    "precision": lambda x, k: x.is_hit(k).mean(),
    "expected": lambda x, k: x.probabilities(k).mean(),
    "hits": lambda x, k: x.is_hit(k).sum(),
    "expected_hits": lambda x, k: x.probabilities(k).sum(min_count=1),
}
TIMINGS = ("fit_seconds", "score_seconds")
METRICS = tuple(name for name in METRIC_TABLE if name != "mrr")  # what "all" asks for


def is_metric(name: Any) -> bool:
    """Whether a name is that of a metric."""
    return isinstance(name, str) and (name in METRIC_TABLE or _at_depth(name) is not None)


def find_metric(name: Any) -> Metric:
    """The metric of this name, or an error that names the closest."""
    if not is_metric(name):
        raise unknown("metric", name, [*METRIC_TABLE, *(f"{x}@100" for x in AT_DEPTH)])
    return _at_depth(name) or METRIC_TABLE[name]


def _at_depth(name: str) -> Metric | None:
    match = re.fullmatch(r"(\w+)@([1-9][0-9]*)", name)
    if not match or match[1] not in AT_DEPTH:
        return None
    compute = AT_DEPTH[match[1]]
    depth = int(match[2])
    return Metric(lambda x: compute(x, depth), depth=depth)


def average_precision(links: np.ndarray, non_links: np.ndarray, weights: np.ndarray) -> float:
    """The mean, over the links, of the share of links among the pairs that score at least as high.

    `weights` gives the number of non-links that each sampled one stands for.
    """
    hits, above, tied = _ranking(links, non_links, weights)
    precisions = np.cumsum(hits) / (above + tied)
    return float((hits * precisions).sum() / len(links))


def precision(links: np.ndarray, non_links: np.ndarray, weights: np.ndarray) -> float:
    """The expected share of links among as many best pairs as there are links."""
    hits, above, tied = _ranking(links, non_links, weights)
    share_listed = np.clip((len(links) - above) / tied, 0, 1)
    return float((hits * share_listed).sum() / len(links))


def _ranking(
    links: np.ndarray, non_links: np.ndarray, weights: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each score that a link has, best first: the links at it, all pairs above, all at it."""
    levels, hits = np.unique(links, return_counts=True)
    levels_reached = np.searchsorted(levels, non_links, "right")
    is_tied = levels[np.maximum(levels_reached - 1, 0)] == non_links
    tied = hits + np.bincount(levels_reached[is_tied] - 1, weights[is_tied], len(levels))
    just_above = np.bincount(levels_reached[~is_tied], weights[~is_tied], len(levels) + 1)[1:]
    down_to_level = np.cumsum((tied + just_above)[::-1])
    return hits[::-1], down_to_level - tied[::-1], tied[::-1]
