"""Every figure. Each function takes results and returns a matplotlib figure."""

from .bins import connection_grids, fusion_operators, intra_layer, trans_layer
from .method_steps import schematic
from .networks import degree_distributions, layer_drawings, layer_overlap
from .results import (
    METRICS,
    against_published,
    differences,
    estimates,
    information_and_gain,
    run_times,
    scaling,
    sensitivity,
    sweep,
)
from .style import lacks_glyphs, rendered
