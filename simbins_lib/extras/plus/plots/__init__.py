"""The figures of the extension."""

from .accuracy import (
    METRICS,
    expected_and_actual,
    hits_by_depth,
    learnt_curves,
    reliability,
)
from .own_network import lacks_glyphs, predictions, reasons

__all__ = [
    "METRICS",
    "expected_and_actual",
    "hits_by_depth",
    "lacks_glyphs",
    "learnt_curves",
    "predictions",
    "reasons",
    "reliability",
]
