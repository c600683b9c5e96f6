"""The pairs that SimBinsPlus and its learning baselines learn from, with their features."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ....errors import InputError
from ....fast import Graph, Pairs, measured, read_only, weighted_non_links
from ....fast.pairs import NO_PAIRS
from ....network import Multiplex
from ....network.time_cuts import cut_at, moment_at
from ..features.feature_set import FeatureSet
from ..keys import is_among
from ..search import candidates
from ..search.candidates import NegativeSample

TREE_LINKS = 500  # fewer are too few to learn how features interact
MOST_LINKS = 60_000
DRAWS_FOR_FEW_LINKS = 12_000

STEP_BACK = 0.9  # each cut leaves this share of the links of the one after it
LEAST_CUTS = 3
MOST_CUTS = 8
ENOUGH_NEW_LINKS = 5000
CANDIDATES_PER_CUT = (200, 4000)  # of each kind: the fewest and the most
CANDIDATES_PER_NEW_LINK = 2


@dataclass(frozen=True)
class Examples:
    """Links and unlinked pairs, a column of `values` each, with their sampling weights.

    The unlinked pairs are all those that the model could list, so the links to be found are among
    them. The links' odds against them are therefore a rate, and may exceed 1.
    """

    values: np.ndarray
    is_link: np.ndarray
    weights: np.ndarray
    degree_products: np.ndarray

    def __post_init__(self) -> None:
        for name, array in vars(self).items():
            object.__setattr__(self, name, read_only(array))

    def __len__(self) -> int:
        return len(self.is_link)

    @property
    def link_total(self) -> float:
        """The number of links that they stand for."""
        return self.weights[self.is_link].sum()

    @property
    def non_link_total(self) -> float:
        """The same for the unlinked pairs."""
        return self.weights[~self.is_link].sum()

    def sample(self, chances: np.ndarray, rng: np.random.Generator) -> Self:
        """Keep each example with its chance, and weigh those kept to stand for all."""
        kept = np.flatnonzero(rng.random(len(self)) < chances)
        weights = self.weights[kept] / np.minimum(chances[kept], 1)
        values = self.values.take(kept, axis=1)
        return type(self)(values, self.is_link[kept], weights, self.degree_products[kept])

    @classmethod
    def joined(cls, parts: list[Self]) -> Self:
        """Several sets of examples as one."""
        arrays = [[getattr(part, name) for part in parts] for name in vars(parts[0])]
        return cls(*(np.concatenate(x, axis=-1) for x in arrays))


@dataclass(frozen=True)
class TrainingSet:
    """Examples, and their unlinked pairs as a negative sample, if drawn in the present network."""

    examples: Examples
    negatives: NegativeSample | None
    # The links that a prediction is about, per link of the examples, if a tenth is to be found.
    link_scale: float = 1.0
    cut_sizes: tuple[int, ...] = ()  # for the future: the examples of each cut, the latest first

    @property
    def cuts(self) -> list[Examples]:
        """The examples of each cut."""
        stops = np.cumsum(self.cut_sizes)[:-1]
        parts = [np.split(x, stops, axis=-1) for x in vars(self.examples).values()]
        return [Examples(*arrays) for arrays in zip(*parts, strict=True)]

    def with_hard_negatives(self, target: Graph, features: FeatureSet, hard: Pairs) -> Self:
        """The set in which these unlinked pairs stand for themselves, as the candidates do."""
        assert self.negatives is not None
        keys = target.space.keys(hard)
        sampled_keys = target.space.keys(self.negatives.pairs)
        new = hard[~is_among(keys, sampled_keys)]
        weights = np.where(is_among(sampled_keys, keys), 1.0, self.negatives.weights)
        link_weights = self.examples.weights[self.examples.is_link]
        reweighted = replace(self.examples, weights=np.append(link_weights, weights))
        added = _described(target, features, NO_PAIRS, 0, new, np.ones(len(new)))
        pairs = Pairs.joined([self.negatives.pairs, new])
        negatives = self.negatives._replace(pairs=pairs, weights=np.append(weights, added.weights))
        return replace(self, examples=Examples.joined([reweighted, added]), negatives=negatives)

    @property
    def suits_trees(self) -> bool:
        """Whether there are enough links to learn interactions from."""
        return self.examples.is_link.sum() >= TREE_LINKS


def for_missing_links(target: Graph, features: FeatureSet, seed: int) -> TrainingSet:
    """The target's links, each described as if it were missing, against its unlinked pairs."""
    rng = np.random.default_rng(seed)
    findable = _findable_links(target, features.candidate_graphs.others)
    links = findable[np.sort(rng.permutation(len(findable))[:MOST_LINKS])]
    negatives = None
    if target.size >= TREE_LINKS:
        count = candidates.candidate_count(target)
        negatives = candidates.negative_sample(target, features.candidate_graphs, count, seed)
        non_links, weights = negatives.pairs, negatives.weights
    else:
        graphs = features.candidate_graphs.target_and_union
        non_links, weights = weighted_non_links(target, graphs, DRAWS_FOR_FEW_LINKS, rng)
    examples = _described(target, features, links, len(findable) / len(links), non_links, weights)
    return TrainingSet(examples, negatives)


def _findable_links(target: Graph, others: Graph) -> Pairs:
    """The links that look like some unlinked pair when they are left out.

    A node's only link does not, unless the network has nodes without any: were that link missing,
    the node would not be known.
    """
    all_links = Pairs.joined([target.links, others.links])
    link_counts = np.bincount(np.append(all_links.u, all_links.v), minlength=target.nodes)
    links = target.links
    is_findable = (link_counts[links.u] > 1) & (link_counts[links.v] > 1)
    return links[is_findable] if link_counts.all() and is_findable.any() else links


def for_future_links(net: Multiplex, features: FeatureSet, seed: int) -> TrainingSet:
    """The links that formed after each of several cuts, described as they were at the cut."""
    target = features.design.target
    parts: list[Examples] = []
    new_links = 0
    links_per_tenth = 0.0
    end = None
    for number in range(1, MOST_CUTS + 1):
        if len(parts) >= LEAST_CUTS and new_links >= ENOUGH_NEW_LINKS:
            break
        moment = moment_at(net, target, STEP_BACK**number)
        if moment == end:  # the dates are coarser than the steps
            continue
        cut = cut_at(net, target, moment, end)
        end = moment
        past = cut.past.graph(target)
        if not len(cut.new_links):
            continue
        past_features = FeatureSet(cut.past, features.design)
        count = int(np.clip(CANDIDATES_PER_NEW_LINK * len(cut.new_links), *CANDIDATES_PER_CUT))
        negatives = candidates.negative_sample(past, past_features.candidate_graphs, count, seed)
        links = cut.new_links[:: len(cut.new_links) // MOST_LINKS + 1]
        weight = len(cut.new_links) / len(links)
        part = _described(past, past_features, links, weight, negatives.pairs, negatives.weights)
        parts.append(part)
        new_links += len(cut.new_links)
        links_per_tenth += cut.growth
    if not parts:
        raise InputError(
            f"Every later link of {target!r} has an end that is new to the network, so its past "
            'shows nothing to learn from. Use task="missing".'
        )
    link_scale = len(parts) / links_per_tenth
    return TrainingSet(Examples.joined(parts), None, link_scale, tuple(map(len, parts)))


def _described(
    target: Graph,
    features: FeatureSet,
    links: Pairs,
    link_weight: float,
    non_links: Pairs,
    non_link_weights: np.ndarray,
) -> Examples:
    pairs = Pairs.joined([links, non_links])
    is_link = np.arange(len(pairs)) < len(links)
    weights = np.append(np.full(len(links), link_weight), non_link_weights)
    return Examples(features.of(pairs), is_link, weights, measured(target, pairs, "PA"))
