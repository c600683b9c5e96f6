"""What `simbins_lib.fast` of releases 1.1 and 1.2 offered of SimBinsPlus' search and features."""

import numpy as np
from scipy import sparse

from ...extras.plus.features.paths import Paths
from ...extras.plus.search import candidates
from ...extras.plus.search.candidates import CANDIDATES, CandidateGraphs
from ...fast import Graph, Pairs
from ..labels import released_label


def best_candidates(target: Graph, others: Graph, count: int = CANDIDATES) -> Pairs:
    """The links of the other layers, and the best pairs of each kind."""
    return candidates.best_non_links(target, CandidateGraphs(target, others), count)


def competing_non_links(target: Graph, others: Graph, seed: int) -> tuple[Pairs, np.ndarray]:
    """Hard negatives: the candidates, and draws of the other non-links, with their weights."""
    count = candidates.candidate_count(target)
    negatives = candidates.negative_sample(target, CandidateGraphs(target, others), count, seed)
    return negatives.pairs, negatives.weights


def path_sums(
    graph: sparse.csr_array, last: sparse.csr_array, pairs: Pairs
) -> dict[str, np.ndarray]:
    """`Paths.sums`, under the released labels."""
    sums = Paths(graph, None if last is graph else last).sums(pairs)
    return {released_label(name): values for name, values in sums.items()}
