"""Pictures of the networks themselves."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import distance

from ...fast import one_blas_thread
from ...network import Multiplex
from ...studies import degrees
from ..names import layer_name, network_name
from .style import (
    BLACK,
    BLUE,
    GUIDE,
    PAGE_WIDTH,
    PANEL_WIDTH,
    SMALL_TYPE,
    panels,
    plain,
    series,
    styled,
    title,
)

MOST_LAYERS = 6  # of one network; the largest are shown
MOST_NODES = 1100  # in one drawing; the best-connected are shown
MOST_NUMBERED = 12  # pairs of layers; those that share the most links are
COMPONENT_DISTANCE = 0.7  # between components, as a share of the longest path within one
LEAST_ITERATIONS = 40  # of the layout; a small network gets more, as each costs less
MOST_ITERATIONS = 300
NODE_ITERATIONS = 60_000


def _largest_layers(net: Multiplex) -> list[Any]:
    sizes = net.summary().set_index("layer")["links"]
    return [layer for layer in net.layers if layer in sizes.nlargest(MOST_LAYERS).index]


def layout(adjacency: sparse.csr_array, seed: int) -> np.ndarray:
    """Positions whose distances follow those in the graph, by stress majorisation.

    networkx's layouts take many seconds on a thousand nodes, or scatter the small components.
    """
    steps = csgraph.shortest_path(adjacency, unweighted=True)
    reachable = np.isfinite(steps)
    steps[~reachable] = COMPONENT_DISTANCE * steps[reachable].max() + 1
    closeness = np.divide(1, steps, out=np.zeros_like(steps), where=steps > 0)
    iterations = np.clip(NODE_ITERATIONS // len(steps), LEAST_ITERATIONS, MOST_ITERATIONS)
    points = np.random.default_rng(seed).normal(size=(len(steps), 2))
    with one_blas_thread():
        inverse = np.linalg.inv(csgraph.laplacian(closeness**2) + 1)
        for _ in range(iterations):
            lengths = distance.cdist(points, points)
            pull = closeness / np.maximum(lengths, 1e-9)
            points = inverse @ (pull.sum(axis=1)[:, None] * points - pull @ points)
    return points


def draw_links(axes: Axes, points: np.ndarray, adjacency: sparse.csr_array, **style: Any) -> None:
    """Draw a symmetric matrix's links as lines between the points."""
    ends = np.column_stack(sparse.triu(adjacency).nonzero())
    axes.add_collection(LineCollection(list(points[ends]), **style))


@styled()
def layer_drawings(nets: Mapping[str, Multiplex], seed: int) -> Figure:
    """Every layer, with a node at the same place in all the layers of its network."""
    count = sum(len(_largest_layers(net)) for net in nets.values())
    columns = 3 if count in (5, 6) else min(count, 6)  # one network's layers get two rows
    figure, axes = panels(count, columns, 1.2 if columns == 6 else 6 / columns)
    free_panels = iter(axes)
    for number, (name, net) in enumerate(nets.items()):
        total_degree = degrees(net).sum(axis=1)
        shown = np.sort(total_degree[total_degree > 0].nlargest(MOST_NODES).index)
        layers = {
            x: net.graph(x).undirected.matrix()[shown][:, shown] for x in _largest_layers(net)
        }
        points = layout(sum(layers.values()), seed)
        colour = BLACK if number % 2 else BLUE
        for layer, adjacency in layers.items():
            panel = next(free_panels)
            _draw_layer(panel, points, adjacency, colour)
            heading = f"{plain(network_name(name), 20)}\n{plain(layer_name(name, layer), 18)}"
            if len(nets) == 1:
                heading = plain(layer_name(name, layer))
            panel.set_title(heading, fontsize=SMALL_TYPE, loc="center", pad=2)
    return figure


def _draw_layer(axes: Axes, points: np.ndarray, adjacency: sparse.csr_array, colour: str) -> None:
    """The more links and nodes there are, the fainter and smaller they are drawn."""
    opacity = min(0.9, 9 / np.sqrt(adjacency.nnz + 1) + 0.1)
    size = min(3, 200 / len(points) + 0.3)
    draw_links(axes, points, adjacency, color=colour, linewidth=0.35, alpha=opacity)
    active = np.diff(adjacency.indptr) > 0
    colours = np.where(active, colour, "#D5D5D5")
    axes.scatter(points[:, 0], points[:, 1], size, colours, linewidths=0)
    axes.set(xticks=[], yticks=[], frame_on=False)


@styled()
def degree_distributions(nets: Mapping[str, Multiplex]) -> Figure:
    """The share of each layer's active nodes that have at least a given degree."""
    width = min(PAGE_WIDTH, PANEL_WIDTH * len(nets))
    figure, axes = panels(len(nets), 4, 2.2, width, sharex=True, sharey=True)
    for number, (name, net) in enumerate(nets.items()):
        panel = axes[number]
        for line, (layer, degree) in enumerate(degrees(net)[_largest_layers(net)].items()):
            shares = degree[degree > 0].value_counts(normalize=True)
            at_least = shares.sort_index(ascending=False).cumsum()
            label = f" {plain(layer_name(name, layer), 16)}"
            panel.loglog(at_least, label=label, markersize=2.5, lw=0.7, **series(line))
        panel.legend(loc="lower left", handlelength=1, handletextpad=0.1, borderpad=0)
        panel.minorticks_off()
        panel.xaxis.set_major_formatter("{x:g}")
        panel.yaxis.set_major_formatter("{x:g}")
        title(panel, number, plain(network_name(name), 20))
    figure.supxlabel("Degree $k$")
    figure.supylabel("Share of active nodes with degree $\\geq k$")
    return figure


@styled()
def layer_overlap(overlaps: pd.DataFrame) -> Figure:
    """The links that two layers share, against the number expected by chance."""
    is_one_network = overlaps["dataset"].nunique() == 1
    figure, (axes,) = panels(1, 1, 2.5, PAGE_WIDTH if is_one_network else 4.8)
    handles = []
    for number, (name, rows) in enumerate(overlaps.groupby("dataset", sort=False)):
        look = series(number)
        fills = np.where(rows["beyond_chance"], look["color"], "white")
        marks = {"marker": look["marker"], "edgecolors": look["color"], "clip_on": False}
        axes.scatter(rows["by_chance"], rows["shared"], 22, fills, zorder=2, **marks)
        handles.append(Line2D([], [], linestyle="", label=plain(network_name(name)), **look))
    if is_one_network:
        handles = _numbered_pairs(axes, overlaps.nlargest(MOST_NUMBERED, "shared"))
    most_expected = 1.5 * max(overlaps["by_chance"].max(), 1)
    most_shared = 1.5 * max(overlaps["shared"].max(), most_expected)
    handles += axes.plot([0, most_expected], [0, most_expected], label="chance", **GUIDE)
    for scale in (axes.set_xscale, axes.set_yscale):
        scale("symlog", linthresh=1, linscale=0.5)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:g}")
    axes.set(xlabel="Shared links expected by chance", xlim=(-0.1, most_expected))
    axes.set(ylabel="Shared links observed", ylim=(-0.3, most_shared))
    figure.legend(handles=handles, loc="outside right center")
    return figure


def _numbered_pairs(axes: Axes, overlaps: pd.DataFrame) -> list[Line2D]:
    """Number the points, since names would cover each other, and return the key to the numbers."""
    key = []
    for number, pair in enumerate(overlaps.itertuples(), 1):
        beside = (0, 7 if number % 2 else -8)  # neighbours in rank get opposite sides
        look: dict[str, Any] = {"ha": "center", "va": "center"}
        point = (pair.by_chance, pair.shared)
        axes.annotate(
            str(number), point, beside, textcoords="offset points", size=SMALL_TYPE, **look
        )
        layers = [plain(layer_name(pair.dataset, x), 20) for x in (pair.layer, pair.other)]
        key.append(Line2D([], [], linestyle="", label=f"{number}: {' and '.join(layers)}"))
    return key
