"""The paper, equation by equation, as plain functions on arrays.

In the order of Algorithm 1: `sample`, `similarities`, `bins`, `probabilities`, `fusion`, `scores`
and `accuracy`. `models/simbins.py` puts them together.
"""

from .accuracy import auc
from .bins import BINNINGS, assign_bins, bin_edges, equal_depth_edges, equal_width_edges
from .fusion import FUSIONS, estimated_probability, fuse_and, fuse_or
from .probabilities import Curve, connection_curve, connection_grid, impute
from .sample import NON_LINKS_PER_LINK, training_sample
from .scores import probability_bits, score, self_information, similarity_bits
from .similarities import average_commute_time, common_neighbours, resource_allocation

__all__ = [
    "BINNINGS",
    "FUSIONS",
    "NON_LINKS_PER_LINK",
    "Curve",
    "assign_bins",
    "auc",
    "average_commute_time",
    "bin_edges",
    "common_neighbours",
    "connection_curve",
    "connection_grid",
    "equal_depth_edges",
    "equal_width_edges",
    "estimated_probability",
    "fuse_and",
    "fuse_or",
    "impute",
    "probability_bits",
    "resource_allocation",
    "score",
    "self_information",
    "similarity_bits",
    "training_sample",
]
