"""The steps of learning that SimBinsPlus and its baselines share.

1. Fit the additive model to a small sample of the training set. With few links, that is all.
2. Fit a few trees to the pairs that it finds hard, and search for the non-links that they favour.
3. Fit the trees proper, with those hard negatives added.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np

from ....fast import BestPairs, Graph, Pairs, read_only
from ..features.feature_set import FeatureSet
from ..search import pair_search
from .curves import Curves, fit_additive
from .training_set import TrainingSet
from .trees import TreeRows, Trees

CURVE_LINKS = 3000  # at most so many, and
CURVE_NON_LINKS = (3000, 9000)  # between so many unlinked pairs, fit the additive model
CURVE_NON_LINKS_PER_LINK = 3
HELD_OUT_SHARE = 0.15  # of the links, where trees are fitted
MOST_HELD_OUT = 8000
HARD_NEGATIVES = 20_000
PILOT_TREES = {"num_iterations": 30, "learning_rate": 0.35}
PILOT_CURVE_SHARE = 0.25
MANY_LINKS = 5000
# Random thresholds, as in extremely randomised trees, make the trees smoother.
SMOOTH_TREES = {"num_leaves": 16, "extra_trees": True}


@dataclass(frozen=True)
class Smoothing:
    """How far the trees are kept from following the examples."""

    noise: float  # on the features
    tree_settings: dict[str, Any]
    curve_share: float  # the weight of the additive model in SimBinsPlus' score


FOR_FEW_LINKS = Smoothing(noise=0.09, tree_settings=SMOOTH_TREES, curve_share=0.25)
FOR_MANY_LINKS = Smoothing(noise=0.09, tree_settings={}, curve_share=0.1)
# New links come in bursts from a few nodes, which the trees must not learn by heart.
FOR_THE_FUTURE = Smoothing(noise=0.45, tree_settings=SMOOTH_TREES, curve_share=0.1)


class Boosted(NamedTuple):
    """The trees, and the training set with the hard negatives that they have seen."""

    trees: Trees
    training: TrainingSet
    is_held_out: np.ndarray
    scores: np.ndarray  # the trees', of all the examples


class FitState:
    """What the steps have given. Each is taken when a model first needs it, and then shared."""

    def __init__(self, target: Graph, features: FeatureSet, training: TrainingSet, seed: int):
        self.training = training
        self._target = target
        self._features = features
        self._seed = seed
        self._rng = np.random.default_rng([seed, 1])

        examples = training.examples
        links = examples.is_link.sum()
        self.smoothing = FOR_MANY_LINKS if links >= MANY_LINKS else FOR_FEW_LINKS
        if features.design.uses_dates:
            self.smoothing = FOR_THE_FUTURE
        share = min(HELD_OUT_SHARE, MOST_HELD_OUT / links) if training.suits_trees else 0
        # The examples, all links, that neither curves nor trees see as links.
        self.is_held_out = examples.is_link & (self._rng.random(len(examples)) < share)

        non_links = np.clip(CURVE_NON_LINKS_PER_LINK * links, *CURVE_NON_LINKS)
        non_link_chance = non_links / (len(examples) - links)
        chances = np.where(examples.is_link, CURVE_LINKS / links, non_link_chance)
        self.sample = examples.sample(np.where(self.is_held_out, 0, chances), self._rng)

    @cached_property
    def curves(self) -> Curves:
        """Step 1."""
        priors = [column.prior for column in self._features.columns]
        if self._target.sides is not None:
            priors = [replace(x, spread=x.two_mode_spread or x.spread) for x in priors]
        return fit_additive(self.sample, priors)

    @cached_property
    def boosted(self) -> Boosted:
        """Steps 2 and 3. With few links, the additive model is the only pilot."""
        curves = self.curves
        training = self.training
        is_held_out = self.is_held_out
        pilot_bits = curves.total(training.examples.values)
        if training.suits_trees:
            pilot_trees = self._trees(training, pilot_bits, is_held_out, PILOT_TREES)
            pilot = partial(_pilot_score, curves, pilot_trees)
            pilot_bits = pilot(training.examples.values)
            negatives = training.negatives
            if negatives and negatives.candidate_count < len(negatives.pairs):
                hard = _hard_negatives(self._target, self._features, training, pilot, pilot_bits)
                training = training.with_hard_negatives(self._target, self._features, hard)
                added = read_only(training.examples.values[:, len(pilot_bits) :].copy())
                pilot_bits = np.append(pilot_bits, pilot(added))
                is_held_out = np.pad(is_held_out, (0, added.shape[1]))
        trees = self._trees(training, pilot_bits, is_held_out, self.smoothing.tree_settings)
        return Boosted(trees, training, is_held_out, trees.total(training.examples.values))

    def _trees(
        self,
        training: TrainingSet,
        pilot_bits: np.ndarray,
        is_held_out: np.ndarray,
        settings: dict[str, Any],
    ) -> Trees:
        noise = self.smoothing.noise
        rows = TreeRows.of(training.examples, pilot_bits, is_held_out, noise, self._rng)
        return Trees.fit(rows, self._seed, **settings)


def _pilot_score(curves: Curves, trees: Trees, values: np.ndarray) -> np.ndarray:
    return PILOT_CURVE_SHARE * curves.total(values) + (1 - PILOT_CURVE_SHARE) * trees.total(values)


def _hard_negatives(
    target: Graph,
    features: FeatureSet,
    training: TrainingSet,
    pilot: Callable[[np.ndarray], np.ndarray],
    pilot_bits: np.ndarray,
) -> Pairs:
    """The best pairs that the search finds beyond the negative sample.

    A draw is among them only if the search has found it too. Otherwise it must keep its weight,
    since it still stands for pairs that no one has seen.
    """
    assert training.negatives is not None

    def score(pairs: Pairs) -> np.ndarray:
        scores = pilot(features.of(pairs))
        hardest.keep(pairs, scores)
        return scores

    hardest = BestPairs(HARD_NEGATIVES, target, score)
    top_k = BestPairs(pair_search.LEAST_DEPTH, target, score)
    is_link = training.examples.is_link
    top_k.keep(training.negatives.pairs, pilot_bits[~is_link])
    pair_search.search_beyond(top_k, training.negatives, features.candidate_graphs)
    return hardest.pairs
