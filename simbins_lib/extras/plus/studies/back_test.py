"""How far to trust a list of predictions, by a test on held-out links."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ....errors import InputError, InputWarning, counted
from ....evaluation import Split, TimeSplit
from ....models import Predictor, TargetSimilarity, choose_layers
from ....network import Multiplex
from ....network.time_cuts import THREE_TIMES, possible_cuts
from ....progress import task
from ..models import SimBinsPlus
from .top_k import count_hits

TOLERATED_EXCESS = 1.5  # expected over actual hits, beyond
NOISE_SDS = 3  # so many standard deviations of the count
LISTED_SHARE = "10%"  # of the links, which the probabilities in a list take to be still to find


@dataclass(frozen=True)
class BackTest:
    """The hits of a model that was fitted again without some links, as means over the splits."""

    splits: list[Split]
    depth: int
    hits: float
    expected: float
    measure: str
    baseline_hits: float
    may_leak: bool = False

    def report(self, model: Predictor, listed: pd.DataFrame | None = None) -> str:
        """Say what the test found, and whether the probabilities are too high."""
        count = len(self.splits)
        digits = 0 if count == 1 else 1
        means = "" if count == 1 else f" (means over {count} splits)"
        sentences = [
            f"With {self._held_out()} held out, the model was fitted again and made another list.",
            f"In that list, {self.hits:,.{digits}f} of the top {self.depth:,} predictions were "
            f"hits{means}; {self.measure} alone had {self.baseline_hits:,.{digits}f}.",
        ]
        is_too_high = are_too_high(count * self.expected, count * self.hits)
        if not np.isnan(self.expected):
            sentences.append(f"That list's probabilities expected {self.expected:,.1f}.")
        if listed is not None and isinstance(model, SimBinsPlus):
            share = self.splits[0].missing
            comparable = model.probability(listed, missing=share).sum()
            at_share = "" if f"{share:.0%}" == LISTED_SHARE else f", at {share:.0%} as in the test,"
            sentences.append(f"Those of your list{at_share} expect {comparable:,.1f}.")
            # Splits of one layer share their links, and the user has one list and not `count`.
            is_too_high |= are_too_high(comparable, self.hits)
        if is_too_high:
            sentences.append("By this test the probabilities are too high; use only their order.")
        if self.may_leak:
            sentences.append("The future may have leaked into this test; see the warning on time.")
        return " ".join(sentences)

    def _held_out(self) -> str:
        links = round(np.mean([len(split.among_known_nodes.test_links) for split in self.splits]))
        kind = "the latest" if isinstance(self.splits[0], TimeSplit) else "a random"
        share = f"{kind} {self.splits[0].missing:.0%} of the links"
        return f"{share} ({counted(links, 'link')} between known nodes)"


def list_expectation(model: Predictor, listed: pd.DataFrame) -> str:
    """Say what the probabilities in a list sum to, and what that assumes."""
    if not isinstance(model, SimBinsPlus):
        return ""
    assumption = f"if {LISTED_SHARE} of the layer's true links are missing at random"
    if model.task == "future":
        assumption = f"by the time that {LISTED_SHARE} of the layer's links are new"
    return (
        f"The probabilities in your list of {counted(len(listed), 'pair')} sum to "
        f"{listed['probability'].sum():,.1f}: the hits that it expects {assumption}."
    )


def back_test_splits(
    net: Multiplex,
    target: Any,
    layers: list[Any],
    future: bool,
    count: int,
    seed: int,
    ratio: float,
) -> list[Split]:
    """The splits on which to test a list. Where no test is possible, an `InputError` says why."""
    splits: list[Split]
    if future:
        _, earlier_links = possible_cuts(net, target)
        if len(earlier_links) < 2:
            raise InputError(f"{THREE_TIMES} Those of {target!r} form at fewer.")
        ratio = max(ratio, earlier_links[1] / net.graph(target).size)
        splits = [TimeSplit(net, target, seed, ratio, auxiliary=layers)]
    else:
        splits = [Split(net, target, number, seed, ratio) for number in range(count)]
    splits = [split for split in splits if len(split.among_known_nodes.test_links)]
    if not splits:
        raise InputError(
            f"Each held-out link of {target!r} has an end with no other link, so none is left to "
            "test on."
        )
    return splits


def validation(
    net: Multiplex,
    target: Any,
    layers: Any,
    model: Predictor,
    k: int,
    seed: int,
    ratio: float = 0.9,
    *,
    listed: pd.DataFrame | None = None,
) -> str:
    """Say how far to trust a list: hold out some of the target's links, and count the hits."""
    target, layers = choose_layers(net, target, layers, needs_auxiliary=False)
    future = getattr(model, "task", None) == "future"
    splits = back_test_splits(net, target, layers, future, 1, seed, ratio)
    measure = "PA" if net.two_mode else "RA"
    with task("Checking the list on held-out links"):
        models = {"model": model.__sklearn_clone__(), "baseline": TargetSimilarity(measure)}
        ours, baseline = count_hits(splits[0], target, layers, models, [k]).itertuples()
    may_leak = future and bool(net.time_warnings([target, *layers]))
    test = BackTest(splits, ours.depth, ours.hits, ours.expected, measure, baseline.hits, may_leak)
    return test.report(model, listed)


def are_too_high(expected: float, hits: float) -> bool:
    """Whether probabilities expect clearly more hits than there were."""
    return bool(expected > TOLERATED_EXCESS * hits + NOISE_SDS * np.sqrt(hits + 1))


def check_list(
    model: Predictor, listed: pd.DataFrame, seed: int, is_of_one_node: bool
) -> list[str]:
    """Say what a fitted model's list expects, and how one of its length fares on held-out links."""
    heading = "Check"
    if is_of_one_node:
        heading = "Check of the whole layer's list, which tends to have more hits than one node's"
    fitted_to = model.net_, model.target_, model.auxiliary_
    try:
        with warnings.catch_warnings(action="ignore", category=InputWarning):  # as the fit gave
            text = validation(*fitted_to, model, len(listed), seed, listed=listed)
    except InputError as error:  # the list stands, though it cannot be tested
        text = f"not possible. {error}"
    return [line for line in (list_expectation(model, listed), f"{heading}: {text}") if line]
