"""Figures of SimBinsPlus: what it learns, and how it compares with its baselines."""

import textwrap
from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ....report.names import layer_name, network_name
from ....report.plots.style import (
    BLUE,
    GUIDE,
    PALE,
    facets,
    legend_below,
    panels,
    plain,
    series,
    styled,
    title,
)

METRICS = {"auc": "AUC", "degree_matched_auc": "Degree-matched AUC", "ap": "Average precision"}
CALIBRATION_BAND = 1.25
LONGEST_LABEL = 22  # letters under a narrow panel


@styled()
def learnt_curves(curves: pd.DataFrame, most: int = 8) -> Figure:
    """SimBinsPlus' most important shape functions."""
    ordered = curves.sort_values("importance", ascending=False, kind="stable")
    groups = list(ordered.groupby(["layer", "evidence"], sort=False))[:most]
    figure, panel = panels(len(groups), 4, 1.6, sharey=True)
    for number, ((layer, feature), knots) in enumerate(groups):
        axes = panel[number]
        axes.axhline(0, **GUIDE)
        axes.plot(knots["value"], knots["bits"], color=BLUE, marker="o", markersize=2.5)
        axes.set_xlabel(textwrap.fill(feature, LONGEST_LABEL))
        axes.xaxis.set_major_locator(MaxNLocator(3))
        title(axes, number, plain(layer, 20))
    figure.supylabel("Bits added to the score")
    return figure


@styled()
def reliability(table: pd.DataFrame) -> Figure:
    """A reliability diagram: the observed against the predicted share of test links."""
    figure, (axes,) = panels(1, 1, 2.9, 3.2)
    seen = table[table["observed"] > 0]
    for number, (group, rows) in enumerate(seen.groupby("group", sort=False)):
        look = series(number)
        axes.plot(rows["predicted"], rows["observed"], label=group, **look)
        axes.vlines(rows["predicted"], rows["low"], rows["high"], look["color"])
    limits = seen[["predicted", "low"]].min(axis=None) / 2, 1.2
    axes.loglog(limits, limits, **GUIDE, label="perfect calibration")
    axes.set(xlabel="Predicted probability", ylabel="Fraction that are test links")
    axes.set(xlim=limits, ylim=limits)
    axes.legend()
    return figure


def _layer_title(dataset: str, target: str) -> str:
    return f"{plain(network_name(dataset))}\n{plain(layer_name(dataset, target), 24)}"


@styled()
def hits_by_depth(lists: pd.DataFrame, names: Mapping[str, str]) -> Figure:
    """Hits against the length of the list."""
    figure, parts = facets(lists, ["dataset", "target"], _layer_title, 4, 1.6)
    methods = lists["method"].unique()[::-1]  # ours comes last, and gets the first colour
    for axes, rows in parts:
        for number, method in enumerate(methods):
            line = rows[rows["method"] == method]
            axes.plot(
                line["depth"],
                line["hits"],
                label=plain(names.get(method, method)),
                ms=3,
                **series(number),
            )
        axes.set_xscale("log")
        axes.set_yscale("symlog", linthresh=1, linscale=0.3)
        top = 1.6 * max(rows["hits"].max(), 1)
        second_tick = 10 ** int(np.log10(top)) // 10  # one tick alone gives no scale
        axes.set_ylim(min(0.6 * rows["hits"].min(), second_tick), top)
        axes.xaxis.set_major_formatter("{x:g}")
        axes.yaxis.set_major_formatter("{x:g}")
    for axes, _ in parts[-4:]:
        axes.set_xlabel("Length of the list, $k$")
    figure.supylabel("Hits in the top $k$")
    legend_below(figure, columns=3)
    return figure


@styled()
def expected_and_actual(lists: pd.DataFrame) -> Figure:
    """The hits that probabilities expect, over those that there were."""
    figure, (axes,) = panels(1, 1, 2.7, 5.5)
    hits = lists["hits"].clip(lower=1)
    ratios = lists["expected"].clip(lower=1) / hits
    axes.axhspan(1 / CALIBRATION_BAND, CALIBRATION_BAND, color=PALE, linewidth=0)
    axes.axhline(1, **GUIDE)
    for number, (dataset, rows) in enumerate(lists.groupby("dataset", sort=False)):
        label = plain(network_name(dataset))
        axes.scatter(hits[rows.index], ratios[rows.index], 16, label=label, **series(number))
    widest = max(2, 1.1 * ratios.max(), 1.1 / ratios.min())
    axes.set(xscale="log", yscale="log", ylim=(1 / widest, widest))
    axes.set(xlabel="Actual hits", ylabel="Expected / actual hits")
    ticks = [tick for tick in (0.25, 0.5, 0.8, 1, 1.25, 2, 4) if 1 / widest <= tick <= widest]
    axes.set_yticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.set_yticks([], minor=True)
    axes.xaxis.set(major_formatter="{x:g}", minor_formatter="")
    legend_below(figure, columns=4)
    return figure
