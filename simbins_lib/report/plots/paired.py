"""The figure of a paired comparison of models."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator, StrMethodFormatter

from ...evaluation import compare, paired_differences
from ..names import metric_name
from .style import (
    BLUE,
    GREY,
    GUIDE,
    PAGE_WIDTH,
    PANEL_WIDTH,
    legend_below,
    panels,
    plain,
    styled,
    title,
)

COLUMNS = 3
ROW_HEIGHT = 0.24  # inches per model
MARGIN_HEIGHT = 0.95  # inches for a panel's title and axis
DOTS_BELOW = 0.25  # of a row, so that the interval hides no dot
UNIT: dict[str, Any] = {"color": GREY, "marker": ".", "linestyle": "", "markeredgewidth": 0}
MEAN: dict[str, Any] = {"color": BLUE, "marker": "D", "markersize": 3.5}


@styled()
def comparison(
    scores: pd.DataFrame,
    reference: Any,
    *,
    metrics: str | Iterable[str] | None = None,
    ratio: bool = False,
    names: Mapping[Any, Any] | None = None,
    scale: float = 1,
) -> Figure:
    """What `compare` finds: a panel per metric, a row per model, and a dot per network or split.

    `names` renames models and metrics, and a `scale` of 100 turns differences into points.
    """
    names = names or {}
    summary = compare(scores, reference, metrics=metrics, ratio=ratio)
    metrics = list(summary["metric"].unique())
    differences = paired_differences(scores, reference, metrics, ratio)
    models = list(dict.fromkeys(summary["model"]))
    factor = 1 if ratio else scale

    height = MARGIN_HEIGHT + ROW_HEIGHT * len(models)
    width = min(PAGE_WIDTH, PANEL_WIDTH * len(metrics) + 1)
    figure, panel = panels(len(metrics), COLUMNS, height, width, sharey=True)
    for row in summary.itertuples():
        axes = panel[metrics.index(row.metric)]
        place = models.index(row.model)
        units = differences[row.metric, row.model].to_numpy()
        units = np.exp(units) if ratio else scale * units
        axes.plot(units, np.full(len(units), place + DOTS_BELOW), alpha=0.8, **UNIT)
        axes.plot([factor * row.low, factor * row.high], [place, place], color=BLUE)
        axes.plot(factor * row.mean, place, **MEAN)
    for number, (axes, metric) in enumerate(zip(panel, metrics, strict=True)):
        axes.axvline(1 if ratio else 0, **GUIDE)
        if ratio:
            _logarithmic(axes)
        title(axes, number, plain(names.get(metric, metric_name(metric))))
    panel[0].set_yticks(range(len(models)), [plain(names.get(x, x)) for x in models])
    panel[0].set_ylim(len(models) - 0.4, -0.6)

    relation = "Ratio to" if ratio else "Difference from"
    for axes in panel[-COLUMNS:]:
        axes.set_xlabel(f"{relation}\n{plain(names.get(reference, reference))}")
    unit = "one network" if summary["unit"][0] == "networks" else "one split"
    mean = f"{'geometric ' if ratio else ''}mean and 95% interval"
    legend_below(figure, [Line2D([], [], label=unit, **UNIT), Line2D([], [], label=mean, **MEAN)])
    return figure


def _logarithmic(axes: Axes) -> None:
    """A logarithmic axis with plain numbers, as dense as its range allows."""
    axes.set_xscale("log")
    low, high = axes.get_xlim()
    steps = (1, 2, 5) if high / low < 100 else (1,)
    axes.xaxis.set_major_locator(MaxNLocator(4) if high / low < 5 else LogLocator(subs=steps))
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.xaxis.set_minor_locator(NullLocator())
