"""The figure of a sweep."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties

from ...evaluation import intervals
from ..names import NETWORKS, network_name
from .results import METHODS
from .style import PAGE_WIDTH, PANEL_WIDTH, legend_below, panels, plain, series, styled, title

# A column that is not here goes by its own name.
HEADINGS = {
    "auc": "AUC (%)",
    "gain": "Gain in AUC (points)",
    "found": "Hits",
    "probability": "Connection probability",
    "seconds": "Time (s)",
    "bins": "Bins per layer",
    "train_ratio": "Share of links in training",
    "iterations": "Splits",
    "depth": "Top k",
    "top": "Top k",
    "sizes": "Links per layer",
    "target": "Target layer",
    "auxiliary": "Auxiliary layers",
    **dict.fromkeys(("measure", "measures"), "Base measure"),
    **dict.fromkeys(("dataset", "datasets", "source"), "Network"),
}
MOST_LINES = 24
MOST_PANELS = 12
LETTERS_PER_AXIS = 45
LOG_SPAN = 10  # the ratio of an axis' ends from which it is logarithmic
DODGE = 0.4  # the share of a category's width that its points take


@styled()
def sweep(
    frame: pd.DataFrame,
    parameters: list[str],
    value: str,
    by: list[str],
    methods: Mapping[str, str] | None = None,
) -> Figure:
    """The mean of a result against the first swept parameter, with 95% intervals over the seeds.

    The columns `by` and further parameters give lines and panels. `methods` has more proper names.
    """
    names = METHODS | dict(methods or {})
    if "measure" in by:
        frame = _own_beside_each_measure(frame, parameters)
    if "method" in by:  # in the order, and so the colours, of the notebooks' figures
        rank = {method: number for number, method in enumerate(names)}
        frame = frame.sort_values("method", key=lambda x: x.map(rank), kind="stable")
    x, line, panel_keys = _roles(frame, parameters, by)
    keys = {"x": [x] if x else [], "line": [line] if line else [], "panel": panel_keys}
    seeds = frame["seed"] if "seed" in parameters else pd.Series(0, frame.index)
    groups = {role: _group_numbers(frame, columns) for role, columns in keys.items()}
    index = pd.MultiIndex.from_frame(pd.DataFrame({**groups, "split": seeds}))
    means = intervals(pd.to_numeric(frame[value]).set_axis(index), list(groups)).reset_index()
    labels = {role: _labels(frame[keys[role]], groups[role], names, role) for role in keys}

    count = min(len(labels["panel"]), MOST_PANELS)
    columns = 2 if count == 4 else 3
    height = 3.2 if count <= columns else 2.3
    figure, axes = panels(count, columns, height, min(PAGE_WIDTH, PANEL_WIDTH * count), sharey=True)
    shown = means[(means["panel"] < count) & (means["line"] < MOST_LINES)]
    for number, panel in enumerate(axes):
        _draw(panel, shown[shown["panel"] == number], labels["x"], labels["line"])
        panel.set_xlabel(_heading(x))
        if number % columns == 0:
            panel.set_ylabel(_heading(value))
        if count > 1:
            title(panel, number, labels["panel"][number])

    legend_below(figure, columns=2 if count == 1 else 4)
    notes = [_heading(line)] if line and line != "method" else []
    if seeds.nunique() > 1:
        notes.append(f"Means with 95% intervals over {seeds.nunique()} seeds")
    if len(shown) < len(means):
        notes.append("The rest is in sweep.csv")
    figure.legends[0].set_title(". ".join(notes), prop=FontProperties(size="small"))
    return figure


def _own_beside_each_measure(frame: pd.DataFrame, parameters: list[str]) -> pd.DataFrame:
    """A user's model has no base measure, so its rows are repeated under each of their point's."""
    is_own = frame["measure"] == "own"
    measures = frame.loc[~is_own, [*parameters, "measure"]].drop_duplicates()
    repeated = frame[is_own].drop(columns="measure").merge(measures, on=parameters)
    return pd.concat([frame[~is_own], repeated], ignore_index=True)


def _roles(frame: pd.DataFrame, parameters: list[str], by: list[str]) -> tuple[str, str, list[str]]:
    """The columns of the x axis, of the lines and of the panels."""
    swept = [name for name in parameters if name != "seed"]
    # One that is constant, or follows from the others, would only repeat them.
    varying: list[str] = []
    for name in [*swept, *by]:
        if _group_numbers(frame, [*varying, name]).max() > _group_numbers(frame, varying).max():
            varying.append(name)
    axis = next((name for name in swept if name in varying), swept[0] if swept else "")
    rest = [name for name in varying if name != axis]
    line = "method" if "method" in rest else next(reversed(rest), "")
    panel_keys = [name for name in rest if name != line]
    return (axis, line, panel_keys) if axis else (line, "", panel_keys)


def _group_numbers(frame: pd.DataFrame, columns: list[str]) -> pd.Series:
    if not columns:
        return pd.Series(0, frame.index)
    return frame.groupby(columns, sort=False, dropna=False).ngroup()


def _labels(keys: pd.DataFrame, groups: pd.Series, methods: dict[str, str], role: str) -> list[str]:
    """The words for each group, in the order of their numbers."""

    def words(column: str, cell: Any) -> str:
        if column == "method":
            return plain(methods.get(cell, cell))
        text = plain(network_name(cell) if cell in NETWORKS else cell)
        needs_heading = role == "panel" and np.isfinite(pd.to_numeric(str(cell), errors="coerce"))
        return f"{_heading(column)}: {text}" if needs_heading else text

    firsts = keys[~groups.duplicated()].astype(object)
    return [", ".join(words(*cell) for cell in row.items()) for _, row in firsts.iterrows()]


def _heading(column: Any) -> str:
    name = str(column).removeprefix("parameter_")
    return plain(HEADINGS.get(name, name.replace("_", " ").capitalize()))


def _draw(axes: Axes, means: pd.DataFrame, settings: list[str], lines: list[str]) -> None:
    """Numbers get a scale and lines; other settings stand side by side, as points."""
    places = pd.to_numeric(pd.Series(settings), errors="coerce").to_numpy(float)
    is_scale = bool(np.isfinite(places).all())
    if not is_scale:
        places = np.arange(len(settings), dtype=float)
        axes.set_xlim(-0.5, len(settings) - 0.5)
    elif 0 < LOG_SPAN * places.min() <= places.max():
        axes.set_xscale("log")
        axes.set_xticks([], minor=True)
    line_count = min(len(lines), MOST_LINES)
    for number, label in enumerate(lines[:line_count]):
        rows = means[means["line"] == number]
        rows = rows.assign(place=places[rows["x"]]).sort_values("place")
        place = rows["place"] + (0 if is_scale else DODGE * ((number + 0.5) / line_count - 0.5))
        look = series(number)
        # The space keeps a legend from skipping a leading underscore.
        legend = f" {label}" + " " * lines[:number].count(label) if line_count > 1 else None
        axes.plot(place, rows["mean"], ls="-" if is_scale else "", label=legend, **look)
        axes.vlines(place, rows["low"], rows["high"], color=look["color"], linewidth=0.9)
        for end in ("low", "high"):  # caps tell apart the bars that overlap
            axes.scatter(place, rows[end], marker="_", color=look["color"], linewidth=0.9)
    is_crowded = len("  ".join(settings)) > LETTERS_PER_AXIS
    if not (is_scale and is_crowded):
        slanted: dict[str, Any] = {"rotation": 45, "ha": "right"} if is_crowded else {}
        axes.set_xticks(places, settings, **slanted)
    axes.grid(axis="y")
