"""`Multiplex`: layers over one set of nodes, from labels to indices and back."""

from .link_table import LinkTable
from .multiplex import Multiplex
from .read_options import ReadOptions
from .reading import read
from .similarities import Measure, check_measure, checked_numbers, layer_similarity, similarity

__all__ = [
    "LinkTable",
    "Measure",
    "Multiplex",
    "ReadOptions",
    "check_measure",
    "checked_numbers",
    "layer_similarity",
    "read",
    "similarity",
]
