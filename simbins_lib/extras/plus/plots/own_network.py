"""Pictures of a model's top predictions: where they lie, and why it makes them."""

from collections.abc import Iterable
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from scipy import sparse

from ....fast import Graph, Pairs, linked, measured
from ....network import Multiplex
from ....report.plots.networks import draw_links, layout
from ....report.plots.style import (
    BLACK,
    BLUE,
    GREY,
    GUIDE,
    RED,
    SMALL_TYPE,
    legend_below,
    panels,
    plain,
    styled,
    title,
)

MOST_PREDICTIONS = 20
CONTEXT_NODES = 40
LABEL_OFFSETS = [(0, 7), (0, -7), (14, 6), (-14, 6), (14, -6), (-14, -6), (0, 15), (0, -15)]
FAINT = "#C4C4C4"
PREDICTED: dict[str, Any] = {"color": RED, "linewidth": 1.3, "linestyle": "--"}

EXPLAINED_PAIRS = 3
SHOWN_LAYERS = 3
SHOWN_NEIGHBOURS = 7
SHOWN_TERMS = 6
# Where the kinds of node stand, from left to right.
AT_U, NEAR_U, SHARED, NEAR_V, AT_V = range(5)
LINK_LOOKS = {
    (AT_U, AT_V): (BLACK, 1.6),
    **dict.fromkeys([(AT_U, SHARED), (AT_V, SHARED)], (BLUE, 0.6)),
    **dict.fromkeys([(AT_U, NEAR_U), (AT_V, NEAR_V), (NEAR_U, NEAR_V)], (FAINT, 0.6)),
}
FIRST_HEIGHT = 0.6  # of a neighbour above or below the line from u to v


@styled()
def predictions(net: Multiplex, target: Any, top: pd.DataFrame, seed: int) -> Figure:
    """The top predictions, among the nodes that have the most links to their ends."""
    pairs = net.indices(top.head(MOST_PREDICTIONS))
    ends = np.union1d(pairs.u, pairs.v)
    adjacency = net.graph(target).undirected.matrix()
    links_to_ends = pd.Series(adjacency[ends].sum(axis=0)).drop(ends)
    context = links_to_ends[links_to_ends > 0].nlargest(CONTEXT_NODES).index
    shown = np.append(ends, context).astype(int)
    observed = adjacency[shown][:, shown]
    sources = np.searchsorted(ends, pairs.u)
    destinations = np.searchsorted(ends, pairs.v)
    predicted = sparse.csr_array((np.ones(len(pairs)), (sources, destinations)), observed.shape)
    points = layout(observed + predicted + predicted.T, seed)

    figure, (axes,) = panels(1, 1, 5.0)
    draw_links(axes, points, observed, color=FAINT, linewidth=0.5)
    for source, destination in zip(sources, destinations, strict=True):
        _draw_prediction(axes, points[source], points[destination], net.directed)
    colours = np.where(np.arange(len(shown)) < len(ends), BLUE, GREY)
    axes.scatter(points[:, 0], points[:, 1], 16, colours, linewidths=0, zorder=3)
    axes.margins(0.08)
    axes.set_axis_off()
    observed_key = Line2D([], [], label=f"link in {plain(target)}", color=FAINT, linewidth=0.5)
    legend_below(figure, [observed_key, Line2D([], [], label="predicted link", **PREDICTED)])
    nodes = net.nodes
    _label_points(figure, axes, points[: len(ends)], [nodes[node] for node in ends])
    return figure


def _draw_prediction(axes: Axes, start: Any, end: Any, directed: bool) -> None:
    axes.plot(*np.transpose([start, end]), **PREDICTED, zorder=2)
    if directed:
        near_end = np.add(start, 0.9 * np.subtract(end, start))
        head = {"arrowstyle": "-|>", "color": RED, "shrinkA": 0, "shrinkB": 3}
        axes.annotate("", tuple(end), tuple(near_end), arrowprops=head)


def _label_points(figure: Figure, axes: Axes, points: np.ndarray, labels: list[Any]) -> None:
    """Put each label at the place near its point where it covers the fewest others."""
    figure.draw_without_rendering()
    backing = {"facecolor": "white", "alpha": 0.75, "linewidth": 0, "pad": 0.4}
    taken: list[Any] = []
    for point, label in zip(points, labels, strict=True):
        text = axes.annotate(plain(label, 20), point, (0, 0), textcoords="offset points")
        text.set(size=SMALL_TYPE, ha="center", va="center", bbox=backing)
        boxes = {}
        for offset in LABEL_OFFSETS:
            text.set_position(offset)
            boxes[offset] = text.get_window_extent()
        best = min(boxes, key=lambda offset: boxes[offset].count_overlaps(taken))
        text.set_position(best)
        taken.append(boxes[best])


@styled()
def reasons(net: Multiplex, target: Any, top: pd.DataFrame, bits: pd.DataFrame) -> Figure:
    """Why the first three predictions are made."""
    pairs = net.indices(top.head(EXPLAINED_PAIRS))
    bits = bits.loc[:, [feature != "constant" for _, feature in bits]]
    used = [x for x in dict.fromkeys(layer for layer, _ in bits) if x in net.layers and x != target]
    columns = min(1 + len(used), SHOWN_LAYERS) + 1
    figure, panel = panels(len(pairs) * columns, columns, 1.6)
    arrow = "→" if net.directed else "–"
    for row, (u_label, v_label) in enumerate(net.labels(pairs)):
        *drawings, bars = panel[row * columns : (row + 1) * columns]
        layers = [target, *_most_telling(net, used, pairs[row : row + 1])][:SHOWN_LAYERS]
        for layer, axes in zip(layers, drawings, strict=True):
            shared = _neighbourhoods(axes, net.graph(layer).undirected, pairs.u[row], pairs.v[row])
            axes.set_xlabel(f"{plain(layer, 16)}\n{shared} in common", size=SMALL_TYPE)
        _draw_prediction(drawings[0], (AT_U, 0), (AT_V, 0), net.directed)
        title(drawings[0], row, f"{plain(u_label, 20)} {arrow} {plain(v_label, 20)}")
        _largest_terms(bars, bits.iloc[row])
    return figure


def _most_telling(net: Multiplex, layers: list[Any], pair: Pairs) -> list[Any]:
    """The layers, those that join the pair most first."""

    def joining(layer: Any) -> float:
        graph = net.graph(layer).undirected
        return linked(graph, pair).sum() + measured(graph, pair, "RA").sum()

    return sorted(layers, key=joining, reverse=True)


def _largest_terms(axes: Axes, bits: pd.Series) -> None:
    terms = bits.sort_values(key=abs, kind="stable").tail(SHOWN_TERMS)
    labels = [f"{plain(layer, 12)}: {feature}" for layer, feature in terms.index]
    axes.barh(range(len(terms)), terms, color=np.where(terms > 0, BLUE, GREY))
    axes.set_yticks(range(len(terms)), labels)
    axes.yaxis.tick_right()
    axes.tick_params(right=False)
    axes.axvline(0, **GUIDE)
    axes.set_xlabel("Bits", size=SMALL_TYPE)


def _neighbourhoods(axes: Axes, graph: Graph, u: int, v: int) -> int:
    """Draw u on the left, v on the right, and their neighbours between; count the common ones."""
    matrix = graph.matrix()
    of_u = np.setdiff1d(graph.neighbours(u), [v])
    of_v = np.setdiff1d(graph.neighbours(v), [u])
    common = np.intersect1d(of_u, of_v)
    # Each column's nodes, and those through which they lie on a path of length three.
    columns = {
        NEAR_U: (np.setdiff1d(of_u, common), of_v),
        SHARED: (common, common),
        NEAR_V: (np.setdiff1d(of_v, common), of_u),
    }
    places: dict[int, tuple[int, float]] = {u: (AT_U, 0), v: (AT_V, 0)}
    for column, (nodes, onward) in columns.items():
        paths = matrix[nodes][:, onward].sum(axis=1)
        for rank, node in enumerate(nodes[np.argsort(-paths, stable=True)[:SHOWN_NEIGHBOURS]]):
            level, is_above = divmod(rank, 2)
            height = FIRST_HEIGHT + level
            places[node] = column, height if is_above else -height

    shown = list(places)
    points = np.array(list(places.values()))
    for i, j in np.argwhere(np.triu(matrix[shown][:, shown].toarray())):
        if look := LINK_LOOKS.get((points[i, 0], points[j, 0])):
            colour, width = look
            axes.plot(*points[[i, j]].T, color=colour, linewidth=width, zorder=1)
    is_end = np.isin(points[:, 0], [AT_U, AT_V])
    colours = np.select([is_end, points[:, 0] == SHARED], [BLACK, BLUE], GREY)
    axes.scatter(points[:, 0], points[:, 1], np.where(is_end, 40, 10), colours, lw=0, zorder=3)
    axes.set(xticks=[], yticks=[], xlim=(-0.4, 4.4), ylim=(-4, 3.2), frame_on=False)
    return len(common)


@styled()
def lacks_glyphs(labels: Iterable[Any]) -> bool:
    """Whether figures would show boxes for some letters, for want of a font."""
    letters = {ord(letter) for label in labels for letter in str(label) if letter.isprintable()}
    for family in mpl.rcParams["font.family"]:
        font = font_manager.get_font(font_manager.findfont(family))
        letters -= font.get_charmap().keys()
    return bool(letters)
