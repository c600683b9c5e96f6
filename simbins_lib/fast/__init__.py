"""Graphs and pairs by node index, compiled loops, and the search for the best pairs.

Each is tested equal to a plain version. numba is imported only on first use.
"""

from .exact_top import rank_binned, rank_local
from .graph import Graph
from .measures import MEASURES, NEIGHBOUR_WEIGHTS, linked, measured, rounded
from .pair_space import PairSpace
from .pairs import Pairs, read_only, sorted_distinct
from .ranking import BestPairs
from .sampling import training_pairs, weighted_non_links
from .threads import in_threads, one_blas_thread

__all__ = [
    "MEASURES",
    "NEIGHBOUR_WEIGHTS",
    "BestPairs",
    "Graph",
    "PairSpace",
    "Pairs",
    "in_threads",
    "linked",
    "measured",
    "one_blas_thread",
    "rank_binned",
    "rank_local",
    "read_only",
    "rounded",
    "sorted_distinct",
    "training_pairs",
    "weighted_non_links",
]
