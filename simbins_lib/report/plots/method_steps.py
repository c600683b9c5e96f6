"""The schematic of the method: each step of a SimBins that was fitted to a tiny duplex."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...models import SimBins
from .bins import TRANS_CURVES
from .style import (
    BLACK,
    BLUE,
    GREY,
    GUIDE,
    PAGE_WIDTH,
    PALE,
    RED,
    SMALL_TYPE,
    legend_below,
    plain,
    styled,
)

STEPS = ["Two layers", "Binned similarities", "Probabilities", "Scores"]
SHADES = {"intra": BLUE, "linked": BLACK, "unlinked": "#BBBBBB"}
BAR_GROUP_WIDTH = 0.9


@styled()
def schematic(model: SimBins) -> Figure:
    """From the layers to the scores, with the target above and the auxiliary layer below."""
    figure = Figure(figsize=(PAGE_WIDTH, 3.2), layout="constrained")
    grid = {"width_ratios": [3, 5.4, 3.8, 3.8], "wspace": 0.05}
    axes = figure.subplot_mosaic("abcd;ABCd", gridspec_kw=grid)
    _layer_steps([axes[key] for key in "abc"], model, model.target_, "Target", "i")
    _layer_steps([axes[key] for key in "ABC"], model, model.auxiliary_[0], "Auxiliary", "j")
    _scores(axes["d"], model.top(len(model.sample())))
    for key, step in zip("abcd", STEPS, strict=True):
        axes[key].set_title(f"({key}) {step}", pad=8)
    legend_below(figure)
    return figure


def _layer_steps(axes: list[Axes], model: SimBins, layer: Any, role: str, index: str) -> None:
    """The first three steps for one layer, whose bins have the letter `index`."""
    net = model.net_
    _network(axes[0], net.nodes, net.adjacency(layer).toarray())
    axes[0].set_ylabel(f"{role}: {plain(layer)}", weight="bold")

    sample = model.sample()
    names = [plain(u) + plain(v) for u, v in net.labels(sample)]
    values, bin_of, _ = model.place(layer, sample)
    _, _, is_link = model.place(model.target_, sample)
    pairs = pd.DataFrame({"name": names, "value": values, "bin": bin_of, "link": is_link})
    _similarities(axes[1], pairs.sort_values("value", kind="stable"), index)

    curves = model.curves()
    _curves(axes[2], curves[(curves["layer"] == layer) & (curves["curve"] != "all")], index)


def _network(axes: Axes, nodes: list[Any], adjacency: np.ndarray) -> None:
    angles = np.linspace(0, 2 * np.pi, len(nodes), endpoint=False)
    x, y = np.sin(angles), np.cos(angles)
    ends = np.array(np.triu(adjacency).nonzero())
    axes.plot(x[ends], y[ends], color=BLACK, zorder=1)
    axes.scatter(x, y, 170, "white", edgecolors=BLACK, linewidths=0.8)
    for node, *place in zip(nodes, x, y, strict=True):
        axes.annotate(plain(node), tuple(place), ha="center", va="center_baseline")
    axes.set(xlim=(-1.3, 1.3), ylim=(-1.3, 1.45), xticks=[], yticks=[], frame_on=False)


def _similarities(axes: Axes, pairs: pd.DataFrame, index: str) -> None:
    axes.vlines(pairs["name"], 0, pairs["value"], **GUIDE)
    for link, label, fill in ((True, "linked", BLUE), (False, "unlinked", "white")):
        rows = pairs[pairs["link"] == link]
        look: dict[str, Any] = {"color": BLUE, "markerfacecolor": fill, "markersize": 6}
        axes.plot(rows["name"], rows["value"], "o", label=f"{label} in target", **look)
    top = pairs["value"].max()
    for number, places in pairs.reset_index().groupby("bin").groups.items():
        axes.axvspan(places[0] - 0.45, places[-1] + 0.45, color=PALE, linewidth=0, zorder=0)
        axes.text(np.mean(places), 1.2 * top, f"${index}$ = {number + 1}", ha="center")
    axes.set(xlim=(-0.5, len(pairs) - 0.5), ylim=(-0.1 * top, 1.4 * top), ylabel="Similarity")


def _curves(axes: Axes, curves: pd.DataFrame, index: str) -> None:
    kinds = curves.groupby("curve", sort=False)
    width = BAR_GROUP_WIDTH / len(kinds)
    for number, (kind, rows) in enumerate(kinds):
        places = rows["bin"] + width * (number - (len(kinds) - 1) / 2)
        look: dict[str, Any] = {"color": SHADES[kind], "label": TRANS_CURVES.get(kind)}
        bars = axes.bar(places, rows["probability"], width, **look)
        axes.bar_label(bars, fmt=_short, size=SMALL_TYPE)
    name = "trans" if len(kinds) > 1 else "intra"
    axes.set_ylabel(rf"$p_\mathrm{{{name}}}$", size=10)
    axes.set(xlabel=f"Bin ${index}$", xticks=curves["bin"].unique(), yticks=[0, 0.5, 1])


def _short(probability: float) -> str:
    return f"{probability:.2f}"[1:] if 0 < probability < 1 else f"{probability:g}"


def _scores(axes: Axes, top: pd.DataFrame) -> None:
    names = top["u"].map(plain) + top["v"].map(plain)
    axes.barh(names, top["score"], 0.4, color=[RED] + [GREY] * (len(top) - 1))
    for row, probability in enumerate(top["probability"]):
        side = "right" if top["score"][row] > 0 else "left"
        axes.text(0, row, f" $P$ = {probability:.2f} ", size=SMALL_TYPE, ha=side, va="center")
    axes.axvline(0, **GUIDE)
    reach = 1.05 * top["score"].abs().max()
    axes.set(xlabel="Score (bits)", xlim=(-reach, reach), ylim=(len(top) - 0.5, -0.5))
