"""The table of a paired comparison of models, and what a caption says of a user's models."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ..evaluation.comparison import STATISTICS
from .markup import Markup, as_markdown
from .names import metric_name
from .tables import Table

LEAST_P_VALUE = 0.001  # that is printed
UNIT_NOTES = {
    "networks": "Intervals, paired $t$-tests and counts take each network as one unit.",
    "splits": (
        "With a single network, intervals, paired $t$-tests and counts take each split as one "
        "unit, and say nothing about other networks."
    ),
}


def comparison_table(
    comparison: pd.DataFrame,
    caption: Any = "",
    *,
    names: Mapping[Any, Any] | None = None,
    ratio: bool = False,
    scale: float = 1,
    digits: int = 2,
) -> Table:
    """What `compare` returns, for a reader. The caption gains a sentence that names the unit.

    `names` renames models and metrics, `ratio` is as it was for `compare`, and a `scale` of 100
    turns differences into points. Any further columns, as of stacked comparisons, come first.
    """
    names = names or {}
    groups = [x for x in comparison.columns if x not in ("metric", "model", *STATISTICS)]
    shown = comparison[groups].rename(columns=lambda name: name[:1].upper() + name[1:])
    if comparison["metric"].nunique() > 1:
        shown["Metric"] = [names.get(x, metric_name(x)) for x in comparison["metric"]]
    merged = len(shown.columns)

    def number(value: float, sign: str = "") -> str:
        text = f"{value if ratio else scale * value:{sign}z,.{digits}f}"
        return "" if np.isnan(value) else text.replace("-", "−")

    rows = list(comparison.itertuples())
    sign = "" if ratio else "+"
    shown["Model"] = [names.get(row.model, str(row.model)) for row in rows]
    shown["Ratio" if ratio else "Mean"] = [number(row.mean, sign) for row in rows]
    shown["95% interval"] = [
        "" if np.isnan(row.low) else f"{number(row.low)} to {number(row.high)}" for row in rows
    ]
    shown["Median"] = [number(row.median, sign) for row in rows]
    shown[Markup("$p$")] = [_p_value(row.p_value) for row in rows]
    shown[["Wins", "Ties", "Losses"]] = comparison[["wins", "ties", "losses"]].to_numpy()

    notes = [UNIT_NOTES[unit] for unit in comparison["unit"].unique()]
    if len(notes) > 1:
        shown["Unit"] = comparison["unit"].to_numpy()
    caption = Markup(" ".join([as_markdown(caption), *notes]).strip())
    figures = tuple(shown.columns[merged + 1 : merged + 5])
    return Table(shown.reset_index(drop=True), caption, merged=merged, flush_right=figures)


def own_models_note(models: Mapping[str, Any]) -> Markup:
    """For a caption: what each of a user's models is, by the first line of its docstring."""
    sentences = []
    for name, model in models.items():
        summary = (type(model).__doc__ or "").strip().partition("\n")[0].rstrip(". ")
        quoted = f": “{summary}”" if summary else ""
        sentences.append(f"{name} is a model supplied for this study{quoted}.")
    return Markup(as_markdown(" ".join(sentences)))


def _p_value(value: float) -> str:
    if np.isnan(value):
        return ""
    return f"< {LEAST_P_VALUE}" if value < LEAST_P_VALUE else f"{value:.3f}"
