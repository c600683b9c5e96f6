"""Held-out scores for a small layer, which has no links to spare: the curves are fitted in folds.

Leaving one link out of its own features is not enough, since it still counts in the features of
the other examples. On pure noise, that promises five times the hits.
"""

import numpy as np

from ....fast import Graph, Pairs, weighted_non_links
from ....network import Multiplex
from ..features.feature_set import Design, FeatureSet
from .calibration import HeldOut
from .curves import Curves
from .fit_state import FitState
from .training_set import DRAWS_FOR_FEW_LINKS, Examples, TrainingSet, for_missing_links

FOLDS = 5


def by_links(net: Multiplex, design: Design, link_total: float, seed: int) -> HeldOut | None:
    """Hide each fifth of the links in turn. None if the layer is too small for any such test."""
    rng = np.random.default_rng([seed, 2])
    target = net.graph(design.target)
    fold_of_link = rng.permutation(target.size) % FOLDS
    folds = []
    for is_hidden in (fold_of_link == fold for fold in range(FOLDS)):
        thinned = net.with_layer(design.target, target.with_links(target.links[~is_hidden]))
        known = thinned.without_linkless_nodes()
        hidden = thinned.pairs_in(known, target.links[is_hidden])
        seen = known.graph(design.target)
        whole = seen.with_links(Pairs.joined([seen.links, hidden]))
        if not (len(hidden) and seen.size and whole.non_link_count):
            continue
        features = FeatureSet(known, design)
        curves = _curves(seen, features, for_missing_links(seen, features, seed), seed)
        unlinked, weights = weighted_non_links(
            whole, features.candidate_graphs.target_and_union, DRAWS_FOR_FEW_LINKS, rng
        )
        scores = [curves.total(features.of(pairs)) for pairs in (hidden, unlinked)]
        folds.append((*scores, weights))
    if not folds:
        return None
    link_scores, unlinked_scores, weights = map(np.concatenate, zip(*folds, strict=True))
    return HeldOut(link_scores, len(folds) * link_total, unlinked_scores, weights)


def by_cuts(
    target: Graph, features: FeatureSet, training: TrainingSet, curves: Curves, seed: int
) -> HeldOut | None:
    """Leave out each cut in time in turn. None if there is only one."""
    cuts = training.cuts
    if len(cuts) < 2:
        return None
    left_out = []
    for cut in cuts:
        others = Examples.joined([other for other in cuts if other is not cut])
        fitted = _curves(target, features, TrainingSet(others, None), seed)
        left_out.append(fitted.total(cut.values))

    examples = training.examples
    is_link = examples.is_link
    fold_scores = np.concatenate(left_out)
    unlinked_scores = curves.total(examples.values)[~is_link]
    weights = examples.weights[~is_link]
    # A fit to fewer cuts has another scale, so a link keeps its rank among the unlinked pairs.
    ranks = np.interp(fold_scores[is_link], *_ranked(fold_scores[~is_link], weights))
    scores, score_ranks = _ranked(unlinked_scores, weights)
    link_scores = np.interp(ranks, score_ranks, scores)
    return HeldOut(link_scores, examples.link_total, unlinked_scores, weights)


def _curves(target: Graph, features: FeatureSet, training: TrainingSet, seed: int) -> Curves:
    return FitState(target, features, training, seed).curves


def _ranked(scores: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The distinct scores, and the middle rank of the pairs that have each."""
    distinct, group = np.unique(scores, return_inverse=True)
    counts = np.bincount(group, weights)
    return distinct, np.cumsum(counts) - counts / 2
