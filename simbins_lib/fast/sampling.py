"""Drawing pairs of nodes that a layer does not link."""

import numpy as np

from ..method import NON_LINKS_PER_LINK
from .graph import Graph
from .measures import linked, measured
from .pairs import NO_PAIRS, Pairs, sorted_distinct

DENSE_DRAW = 4  # to draw more than one in so many, shuffling all is quicker than redrawing repeats
SPARE_DRAWS = 1000
ALMOST_SURE = 1 - 1e-12  # keeps the logarithm of the chance of a miss finite


def non_links(graph: Graph, count: int, rng: np.random.Generator) -> Pairs:
    """`count` different non-links, uniformly; all of them if there are no more."""
    from . import kernels

    numbers = _distinct_draws(graph.non_link_count, count, rng)
    taken = graph.space.numbers(graph.links)
    kernels.skip_taken(numbers, np.sort(taken) if graph.sides is not None else taken)
    return graph.space.at(numbers)


def _distinct_draws(total: int, count: int, rng: np.random.Generator) -> np.ndarray:
    """`count` different numbers below `total`, ascending."""
    if count >= total:
        return np.arange(total)
    if DENSE_DRAW * count > total:
        return np.sort(rng.permutation(total)[:count])
    drawn = sorted_distinct(rng.integers(total, size=count))
    while len(drawn) < count:
        more = sorted_distinct(rng.integers(total, size=count - len(drawn)))
        places = np.searchsorted(drawn, more)
        is_new = drawn.take(places, mode="clip") != more
        drawn = np.insert(drawn, places[is_new], more[is_new])
    return drawn


def training_pairs(graph: Graph, seed: int) -> Pairs:
    """The sample U' of the paper."""
    sample = non_links(graph, NON_LINKS_PER_LINK * graph.size, np.random.default_rng(seed))
    return Pairs.joined([graph.links, sample])


def pairs_by_degree(graph: Graph, count: int, rng: np.random.Generator) -> Pairs:
    """Pairs whose u is drawn in proportion to out-degree, and whose v to in-degree."""
    tails, heads = rng.integers(len(graph.indices), size=(2, count))
    return Pairs(graph.reversed.indices[tails], graph.indices[heads])


def degree_matched_non_links(graph: Graph, count: int, rng: np.random.Generator) -> Pairs:
    """Non-links with both ends drawn in proportion to degree (Aiyappa et al. 2024).

    They may repeat. There are none if the nodes that have links have all that they can have.
    """
    possible = graph.space.count_among(graph.degree > 0, graph.reversed.degree > 0)
    found = NO_PAIRS
    while len(found) < count and graph.size < possible:
        drawn = pairs_by_degree(graph, 2 * count + SPARE_DRAWS, rng)
        is_non_link = graph.space.admits(drawn) & ~linked(graph, drawn)
        found = Pairs.joined([found, drawn[is_non_link]])
    return found[:count]


def weighted_non_links(
    graph: Graph,
    candidate_graphs: list[Graph],
    count: int,
    rng: np.random.Generator,
    lopsided: bool = False,
) -> tuple[Pairs, np.ndarray]:
    """An importance sample of a layer's non-links.

    A uniform sample would miss the few plausible non-links that decide the top of a ranking. So
    half the draws are uniform, and the rest are links, two-step paths and high-degree pairs.
    """
    if graph.non_link_count <= count:
        return non_links(graph, count, rng), np.ones(graph.non_link_count)
    candidate_graphs = [candidates.undirected for candidates in candidate_graphs if candidates.size]
    layer = graph.undirected
    lopsided_draws = count // 4 if lopsided else 0
    uniform_draws = count // 2 - lopsided_draws
    draws_per_kind = count // 2 // (3 * max(len(candidate_graphs), 1))

    uniform = non_links(graph, uniform_draws, rng)
    link_ends = rng.choice(layer.indices, lopsided_draws)
    draws = [Pairs(link_ends, rng.integers(graph.nodes, size=lopsided_draws))]
    for candidates in candidate_graphs:
        draws += _candidate_draws(candidates, draws_per_kind, rng)
    drawn = graph.space.every_direction(Pairs.joined(draws))
    pairs = graph.space.distinct(Pairs.joined([uniform, drawn]))
    pairs = pairs[~linked(graph, pairs)]

    log_missed = np.full(len(pairs), np.log1p(-uniform_draws / graph.non_link_count))
    degree_sums = layer.degree[pairs.u] + layer.degree[pairs.v]
    log_missed += lopsided_draws * np.log1p(-degree_sums / (2 * layer.size * layer.nodes))
    for candidates in candidate_graphs:
        for chance in _chances_per_draw(candidates, pairs):
            log_missed += draws_per_kind * np.log1p(-np.minimum(chance, ALMOST_SURE))
    return pairs, -1 / np.expm1(log_missed)


def _candidate_draws(candidates: Graph, count: int, rng: np.random.Generator) -> list[Pairs]:
    """`count` each of the ends of two-step paths, of pairs by degree, and of links."""
    middle = rng.choice(candidates.indices, count)
    entries = candidates.indptr[middle] + rng.integers(candidates.degree[middle], size=(2, count))
    path_ends = Pairs(*candidates.indices[entries])
    by_degree = pairs_by_degree(candidates, count, rng)
    links = candidates.links[rng.integers(candidates.size, size=count)]
    return [path_ends, by_degree, links]


def _chances_per_draw(candidates: Graph, pairs: Pairs) -> list[np.ndarray]:
    """The chance of each pair in one draw of each kind of `_candidate_draws`."""
    as_path = measured(candidates, pairs, "RA") / candidates.size
    by_degree = measured(candidates, pairs, "PA") / (2 * candidates.size) / candidates.size
    as_link = np.where(linked(candidates, pairs), 1 / candidates.size, 0.0)
    return [as_path, by_degree, as_link]
