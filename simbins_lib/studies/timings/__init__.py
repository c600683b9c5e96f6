"""The timings of notebook 05. Each is set against a peer, or a baseline, in the same run.

They meet what a user meets: pairs as a CSV file gives them, and a network that has answered no
question yet. Only starting Python and loading the compiled loops is left out; see `first_use`.
"""

from .clock import timed
from .machine import first_use, hardware, recorded
from .paper_table import table2
from .peers import against_peers
from .processes import on_each
from .ranking import best_pairs, full_ranking
from .scaling import binning, exponent, fit_and_score, growth, stages_by_size

__all__ = [
    "against_peers",
    "best_pairs",
    "binning",
    "exponent",
    "first_use",
    "fit_and_score",
    "full_ranking",
    "growth",
    "hardware",
    "on_each",
    "recorded",
    "stages_by_size",
    "table2",
    "timed",
]
