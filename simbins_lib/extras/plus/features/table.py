"""The table of SimBinsPlus' features. To add one, add a row here and to docs/simbins-plus.md.

`compute` gets a `PairView`, whose quantities leave out the pair's own link in the target, and gives
a number of at least 0 per pair, or two rows of them: one for u and one for v. In the aggregate,
paths are weighted, so they go with `strengths` and not with `degrees`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from .pair_view import PairView
from .views import AGGREGATE, AUXILIARY, TARGET


@dataclass(frozen=True)
class Prior:
    """What a feature's shape function is expected to look like before any link is seen."""

    rise: float = 0.0  # in bits, from the feature's lowest value to its highest
    spread: float = 1.0  # how far it may stray from that, against the usual
    two_mode_spread: float | None = None  # in its place where there are two kinds of node
    doubling: bool = False  # knots at 1, 2, 4, ... and not at quantiles


STRONG = Prior(rise=1.5)  # for the few features that predict links in almost any network
RISING = Prior(rise=0.75)  # for a similarity: more of it should mean more links
FLAT = Prior()  # where it could go either way
MINOR = Prior(spread=0.5)  # for a feature that only corrects others
PER_END = Prior(spread=0.5, two_mode_spread=1.0)
DEGREE = Prior(doubling=True)

# How the two rows of a feature of the ends are told apart where u and v play the same role.
BY_SIZE = "smaller and larger"
BY_STRENGTH = "weaker and stronger end"

# The networks for which a feature is computed.
ANY = "any"
UNDIRECTED = "undirected"
DIRECTED = "directed"
SMALL = "small"  # the random walk needs a dense matrix
SPARSE = "sparse"  # elsewhere, three steps reach far enough
FUTURE = "future"
DIRECTED_FUTURE = "directed future"

HOURS, DAYS, WEEKS = 1 / 16, 1 / 2, 4  # half-lives in periods, named as if a period were a week


@dataclass(frozen=True)
class Feature:
    """One row of the table.

    Attributes
    ----------
    name
        Its label in `explain` and `curves`.
    formula
        Its definition in a line, as the docs give it.
    priors
        The graphs that it is computed on, each with its prior.
    compute
        The function that computes it.
    ends
        For a feature with a value at each end: `BY_SIZE` or `BY_STRENGTH`.
    networks
        The kind of network or task that has it.
    alone
        Whether a network of one layer, which has no aggregate, gets it on the target instead.
    """

    name: str
    formula: str
    priors: Mapping[str, Prior]
    compute: Callable[[PairView], np.ndarray]
    ends: str | None = None
    networks: str = ANY
    alone: bool = False


FEATURES = [
    Feature(
        "link",
        "Whether the layer links the pair; in the aggregate, the summed relevance of those that do",
        {AGGREGATE: STRONG, AUXILIARY: MINOR},
        lambda x: x.link,
    ),
    Feature(
        "link where layers agree",
        "That sum, times the share of each end's other auxiliary links that the target has too",
        {AGGREGATE: RISING},
        lambda x: x.votes * x.agreement,
    ),
    Feature(
        "target allocation if linked",
        "RA in the target, times that sum",
        {AGGREGATE: FLAT},
        lambda x: x.target.resource_allocation * x.votes,
    ),
    Feature(
        "target allocation if unlinked",
        "RA in the target, or 0 if an auxiliary layer links the pair",
        {AGGREGATE: FLAT},
        lambda x: np.where(x.votes > 0, 0, x.target.resource_allocation),
    ),
    Feature(
        "resource allocation",
        "RA: the sum over common neighbours w of 1 / k(w)",
        {TARGET: STRONG, AGGREGATE: RISING, AUXILIARY: MINOR},
        lambda x: x.resource_allocation,
    ),
    Feature(
        "shared neighbours",
        "The common neighbours, over 1 + √(k(u) k(v)): a damped Salton index",
        {TARGET: RISING, AGGREGATE: RISING},
        lambda x: x.common_neighbours / (1 + np.sqrt(x.strengths.prod(axis=0))),
    ),
    Feature(
        "three-step paths",
        "L3: the sum over the paths u–a–b–v of 1 / √(k(a) k(b))",
        {TARGET: RISING, AGGREGATE: FLAT},
        lambda x: x.three_step_paths,
    ),
    Feature(
        "degree",
        "Each end's number of neighbours",
        {TARGET: DEGREE, AGGREGATE: FLAT, AUXILIARY: MINOR},
        lambda x: x.degrees,
        ends=BY_SIZE,
        networks=UNDIRECTED,
    ),
    Feature(
        "strength",
        "The summed weights of each end's links",
        {AGGREGATE: FLAT},
        lambda x: x.strengths,
        ends=BY_SIZE,
    ),
    Feature(
        "likeness",
        "The squared neighbourhood cosine similarity of an end to each of the other's neighbours, "
        "summed",
        {TARGET: PER_END, AGGREGATE: PER_END},
        lambda x: x.paths["likeness"],
        ends=BY_STRENGTH,
    ),
    Feature(
        "nearest likeness",
        "The largest term of that sum",
        {TARGET: PER_END, AGGREGATE: PER_END},
        lambda x: x.paths["nearest likeness"],
        ends=BY_STRENGTH,
    ),
    Feature(
        "damped degree",
        "The sum over an end's neighbours w of 1 / √k(w)",
        {TARGET: PER_END, AGGREGATE: PER_END},
        lambda x: x.paths["damped degree"],
        ends=BY_STRENGTH,
    ),
    Feature(
        "triangles",
        "The triangles at an end, weighted in the same way",
        {TARGET: PER_END, AGGREGATE: PER_END},
        lambda x: x.paths["triangles"],
        ends=BY_STRENGTH,
    ),
    Feature(
        "crossing common neighbours",
        "An end's neighbours in the auxiliary layers that are the other's in the target",
        {AGGREGATE: PER_END},
        lambda x: x.crossing_paths["common neighbours"],
        ends=BY_STRENGTH,
        networks=UNDIRECTED,
    ),
    Feature(
        "crossing likeness",
        "`likeness`, with the cosine similarity taken in the auxiliary layers",
        {AGGREGATE: PER_END},
        lambda x: x.crossing_paths["likeness"],
        ends=BY_STRENGTH,
        networks=UNDIRECTED,
    ),
    Feature(
        "crossing nearest likeness",
        "The largest term of that sum",
        {AGGREGATE: PER_END},
        lambda x: x.crossing_paths["nearest likeness"],
        ends=BY_STRENGTH,
        networks=UNDIRECTED,
    ),
    Feature(
        "random walk",
        "The walks of all lengths between the ends, damped at the rate 0.15",
        {AGGREGATE: RISING},
        lambda x: x.random_walk,
        networks=SMALL,
        alone=True,
    ),
    Feature(
        "closeness",
        "One over the length of the shortest path, found by a bounded search from both ends",
        {TARGET: FLAT},
        lambda x: x.closeness,
        networks=SPARSE,
    ),
    Feature(
        "isolation",
        "One over the size of a small component that holds only one of the ends",
        {TARGET: FLAT},
        lambda x: x.isolation,
        networks=SPARSE,
    ),
    Feature(
        "reverse link",
        "Whether v links to u; in the aggregate, the summed relevance of the other layers that do",
        {TARGET: Prior(rise=1.5, spread=2), AGGREGATE: RISING, AUXILIARY: MINOR},
        lambda x: x.reverse_link,
        networks=DIRECTED,
    ),
    Feature(
        "out-degree",
        "Each end's number of outgoing links",
        {TARGET: DEGREE, AUXILIARY: MINOR},
        lambda x: x.out_degrees,
        ends=BY_SIZE,
        networks=DIRECTED,
    ),
    Feature(
        "in-degree",
        "Each end's number of incoming links",
        {TARGET: DEGREE, AUXILIARY: MINOR},
        lambda x: x.in_degrees,
        ends=BY_SIZE,
        networks=DIRECTED,
    ),
    Feature(
        "forward paths",
        "RA over the paths u → w → v",
        {TARGET: RISING, AUXILIARY: MINOR},
        lambda x: x.two_steps("out", "in"),
        networks=DIRECTED,
    ),
    Feature(
        "backward paths",
        "RA over the paths u ← w ← v",
        {TARGET: FLAT, AUXILIARY: MINOR},
        lambda x: x.two_steps("in", "out"),
        networks=DIRECTED,
    ),
    Feature(
        "common successors",
        "RA over the paths u → w ← v",
        {TARGET: FLAT, AUXILIARY: MINOR},
        lambda x: x.two_steps("out", "out"),
        networks=DIRECTED,
    ),
    Feature(
        "common predecessors",
        "RA over the paths u ← w → v",
        {TARGET: FLAT, AUXILIARY: MINOR},
        lambda x: x.two_steps("in", "in"),
        networks=DIRECTED,
    ),
    Feature(
        "directed three-step paths",
        "L3 over the paths u → a ← b → v",
        {TARGET: RISING, AGGREGATE: FLAT},
        lambda x: x.directed_paths["three-step paths"].max(axis=0),
        networks=DIRECTED,
    ),
    Feature(
        "directed likeness",
        "`likeness` of u to v's other senders, and of v to u's other receivers",
        {TARGET: MINOR, AGGREGATE: MINOR},
        lambda x: x.directed_paths["likeness"],
        ends=BY_SIZE,
        networks=DIRECTED,
    ),
    Feature(
        "directed nearest likeness",
        "The largest term of that sum",
        {TARGET: MINOR, AGGREGATE: MINOR},
        lambda x: x.directed_paths["nearest likeness"],
        ends=BY_SIZE,
        networks=DIRECTED,
    ),
    Feature(
        "latest activity",
        "Each end's events, with a half-life of 1/16 period; u's as sender and v's as receiver",
        {TARGET: MINOR, AGGREGATE: MINOR},
        lambda x: x.activity.event_counts(x.pairs, HOURS),
        ends=BY_SIZE,
        networks=FUTURE,
    ),
    Feature(
        "recent activity",
        "The same with a half-life of 1/2 period",
        {TARGET: RISING, AGGREGATE: RISING, AUXILIARY: MINOR},
        lambda x: x.activity.event_counts(x.pairs, DAYS),
        ends=BY_SIZE,
        networks=FUTURE,
    ),
    Feature(
        "activity",
        "The same with a half-life of 4 periods",
        {TARGET: FLAT},
        lambda x: x.activity.event_counts(x.pairs, WEEKS),
        ends=BY_SIZE,
        networks=FUTURE,
    ),
    Feature(
        "opposite activity",
        "`recent activity` of u as receiver and of v as sender",
        {TARGET: MINOR, AGGREGATE: MINOR},
        lambda x: x.activity.opposite_event_counts(x.pairs, DAYS),
        ends=BY_SIZE,
        networks=DIRECTED_FUTURE,
    ),
    Feature(
        "new links",
        "Each end's links, with a half-life of 1 period since they formed",
        {TARGET: RISING},
        lambda x: x.activity.new_link_counts(x.pairs, 1),
        ends=BY_SIZE,
        networks=FUTURE,
    ),
    Feature(
        "recency",
        "One over the age of each end's last event",
        {TARGET: MINOR, AGGREGATE: RISING},
        lambda x: x.activity.recency(x.pairs),
        ends=BY_SIZE,
        networks=FUTURE,
    ),
    Feature(
        "youth",
        "One over the age of each end's first event",
        {AGGREGATE: MINOR},
        lambda x: x.activity.youth(x.pairs),
        ends=BY_SIZE,
        networks=FUTURE,
        alone=True,
    ),
    Feature(
        "contacts",
        "The pair's events in other layers, with a half-life of 4 periods",
        {AUXILIARY: RISING},
        lambda x: x.activity.pair_counts(x.pairs, WEEKS),
        networks=FUTURE,
    ),
    Feature(
        "contact recency",
        "One over the age of the pair's last event there",
        {AUXILIARY: RISING},
        lambda x: x.activity.pair_recency(x.pairs),
        networks=FUTURE,
    ),
    Feature(
        "reverse contacts",
        "`contacts` from v to u",
        {TARGET: FLAT, AUXILIARY: MINOR},
        lambda x: x.activity.pair_counts(x.pairs.reversed, WEEKS),
        networks=DIRECTED_FUTURE,
    ),
    Feature(
        "reverse contact recency",
        "`contact recency` from v to u",
        {TARGET: RISING, AUXILIARY: MINOR},
        lambda x: x.activity.pair_recency(x.pairs.reversed),
        networks=DIRECTED_FUTURE,
    ),
    Feature(
        "recent resource allocation",
        "RA over the links of the last 2 periods, each with a half-life of 1/2 period",
        {TARGET: RISING, AGGREGATE: RISING},
        lambda x: x.recent_paths["resource allocation"].max(axis=0),
        networks=FUTURE,
    ),
    Feature(
        "recent three-step paths",
        "L3 over the same links",
        {TARGET: FLAT, AGGREGATE: FLAT},
        lambda x: x.recent_paths["three-step paths"].max(axis=0),
        networks=FUTURE,
    ),
]
