"""The figures of the paper's notebooks and of a sweep. Each function returns a `Figure`."""

from .bins import connection_grids, fusion_operators, intra_layer, trans_layer
from .method_steps import schematic
from .networks import degree_distributions, layer_drawings, layer_overlap
from .paired import comparison
from .results import (
    against_published,
    differences,
    estimates,
    information_and_gain,
    run_times,
    scaling,
    sensitivity,
)
from .style import rendered
from .sweeps import sweep

__all__ = [
    "against_published",
    "comparison",
    "connection_grids",
    "degree_distributions",
    "differences",
    "estimates",
    "fusion_operators",
    "information_and_gain",
    "intra_layer",
    "layer_drawings",
    "layer_overlap",
    "rendered",
    "run_times",
    "scaling",
    "schematic",
    "sensitivity",
    "sweep",
    "trans_layer",
]
