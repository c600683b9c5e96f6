"""What SimBins learns per bin: the paper's Figs 1 to 3, and the ways to fuse two bins."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from ..names import NETWORKS, layer_name, network_name
from .style import BLACK, BLUE, GREY, SMALL_TYPE, facets, legend_below, panels, plain, styled, title

TRANS_CURVES = {
    "all": "all pairs",
    "linked": "linked in auxiliary",
    "unlinked": "unlinked in auxiliary",
}
BAR_KINDS = [
    Patch(facecolor=BLUE, label="observed"),
    Patch(facecolor="white", edgecolor=BLUE, linestyle="--", label="imputed: the bin is empty"),
]
IMPUTED_BARS: dict[str, Any] = {"width": 0.72, "fc": "white", "ec": BLUE, "ls": "--", "lw": 0.8}
EMPTY_CELLS: dict[str, Any] = {"marker": "x", "linewidths": 0.5, "label": "empty: no sampled pair"}
PROBABILITY = "Connection probability"
MOST_ANNOTATED_BINS = 12


def _bars(axes: Axes, curve: pd.DataFrame) -> None:
    observed = curve[~curve["imputed"]]
    imputed = curve[curve["imputed"]]
    axes.bar(observed["bin"], observed["probability"], color=BLUE)
    axes.bar(imputed["bin"], imputed["probability"], **IMPUTED_BARS)
    axes.set(ylim=(0, 1.03), xlim=(0.4, len(curve) + 0.6), yticks=[0, 0.5, 1])
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))


def _without_lone_name(frame: pd.DataFrame) -> pd.DataFrame:
    """If all panels show one network of the user's, their titles need not name it."""
    first, *others = frame["dataset"].unique()
    return frame if others or first in NETWORKS else frame.assign(dataset="")


def _layer(dataset: str, layer: Any) -> str:
    return f"{plain(network_name(dataset), 20)}\n{plain(layer_name(dataset, layer), 24)}".strip()


def _duplex(dataset: str, target: Any, auxiliary: Any) -> str:
    """A title of two lines. A user's network has no name, which leaves a line for each layer."""
    if not dataset:
        return f"{plain(target, 22)}\nfrom {plain(auxiliary, 22)}"
    layers = [plain(layer_name(dataset, layer), 14) for layer in (target, auxiliary)]
    return f"{plain(network_name(dataset), 24)}\n{' from '.join(layers)}"


@styled()
def intra_layer(curves: pd.DataFrame) -> Figure:
    """The paper's Fig. 1: connection probability against similarity in the same layer."""
    intra = _without_lone_name(curves[curves["curve"] == "intra"])
    figure, parts = facets(intra, ["dataset", "target"], _layer, 4, 1.8, sharey=True)
    for axes, curve in parts:
        _bars(axes, curve)
        axes.set_xlabel("Target-layer bin $i$")
    for axes in figure.axes[::4]:
        axes.set_ylabel(r"$p_\mathrm{intra}$", size=10)
    legend_below(figure, BAR_KINDS)
    return figure


@styled()
def trans_layer(curves: pd.DataFrame) -> Figure:
    """The paper's Fig. 2: connection probability against similarity in another layer."""
    curves = _without_lone_name(curves)
    groups = curves[curves["curve"] != "intra"].groupby(["dataset", "target", "layer"], sort=False)
    columns = len(TRANS_CURVES)
    row_height = 1.1 + 0.5 / len(groups)
    figure, axes = panels(columns * len(groups), columns, row_height, sharey=True)
    for row, (duplex, rows) in enumerate(groups):
        for column, (kind, words) in enumerate(TRANS_CURVES.items()):
            panel = axes[columns * row + column]
            _bars(panel, rows[rows["curve"] == kind])
            title(panel, row, words if column else _duplex(*duplex), suffix=str(column + 1))
        axes[columns * row].set_ylabel(r"$p_\mathrm{trans}$", size=10)
    for bottom in axes[-columns:]:
        bottom.set_xlabel("Auxiliary-layer bin $j$")
    legend_below(figure, BAR_KINDS)
    return figure


@styled()
def connection_grids(cells: pd.DataFrame) -> Figure:
    """The paper's Fig. 3: connection probability against the similarities in both layers."""
    cells = _without_lone_name(cells)
    figure, parts = facets(cells, ["dataset", "target", "auxiliary"], _duplex, 2, 2.4)
    for axes, rows in parts:
        grid = rows.pivot(index="auxiliary_bin", columns="target_bin", values="probability")
        mesh = axes.pcolormesh(grid.columns, grid.index, grid, vmin=0, vmax=1, cmap="cividis")
        empty = rows[rows["probability"].isna()]
        size = min(10, 1000 / len(grid) ** 2)
        axes.scatter(empty["target_bin"], empty["auxiliary_bin"], size, GREY, **EMPTY_CELLS)
        if len(grid) <= MOST_ANNOTATED_BINS:
            _annotate_cells(axes, rows.dropna(subset="probability"))
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(6, integer=True))
        axes.set(xlabel="Target-layer bin $i$", ylabel="Auxiliary-layer bin $j$")
    aspect = 10 * figure.get_figheight()
    figure.colorbar(mesh, ax=figure.axes, label=PROBABILITY, aspect=aspect)
    legend_below(figure)
    return figure


def _annotate_cells(axes: Axes, cells: pd.DataFrame) -> None:
    for cell in cells.itertuples():
        text = f"{cell.probability:.2f}".removeprefix("0").replace("1.00", "1")
        colour = "white" if cell.probability < 0.55 else BLACK  # whichever the fill sets off
        look: dict[str, Any] = {"size": SMALL_TYPE, "ha": "center", "va": "center_baseline"}
        axes.text(cell.target_bin, cell.auxiliary_bin, text, color=colour, in_layout=False, **look)


@styled()
def fusion_operators(operators: Mapping[str, Callable[..., np.ndarray]]) -> Figure:
    """The value of each way to fuse two probabilities, for all p and q."""
    figure, axes = panels(len(operators), 4, 2.0, sharey=True)
    probabilities = np.linspace(0, 1, 51)
    p, q = np.meshgrid(probabilities, probabilities)
    levels = np.linspace(0, 1, 11)
    for number, (name, operator) in enumerate(operators.items()):
        filled = axes[number].contourf(p, q, operator(p, q), levels, cmap="cividis")
        axes[number].set(xlabel="$p$ (target)", aspect="equal", xticks=[0, 0.5, 1])
        title(axes[number], number, name)
    axes[0].set(ylabel="$q$ (auxiliary)", yticks=[0, 0.5, 1])
    figure.colorbar(filled, ax=axes, label="Fused probability", shrink=0.8)
    return figure
