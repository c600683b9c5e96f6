"""From a table of links, as a source lists them, to simple graphs over sorted nodes."""

from collections import Counter, defaultdict
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..errors import InputError, counted
from ..fast import Graph, Pairs, sorted_distinct
from ..fast.pair_space import DirectedPairs
from .events import Events
from .link_table import LinkTable, label_order

CHANGES = {
    "loops": ("Dropped {}.", "self-loop"),
    "repeats": ("Merged {}.", "repeated link"),
    "reverses": ("Merged {} listed in both directions.", "link"),
}
KEEP_DIRECTIONS = "directed=True (--directed) keeps them apart."


class Parts(NamedTuple):
    """What a multiplex is made of."""

    nodes: list[Any]
    graphs: dict[Any, Graph]
    events: dict[Any, Events]
    undated: dict[Any, Events]
    notes: list[str]


def build(links: LinkTable, directed: bool) -> Parts:
    """Clean the links, with a note on whatever is dropped."""
    if not len(links.u):
        raise InputError("The network has no links.")
    # Sorting the labels makes every result independent of the order of the rows.
    order = label_order(links.nodes)
    position = np.argsort(order).astype(np.int32)
    sides = None if links.sides is None else links.sides[order]
    mutual = np.zeros(len(links.u), dtype=bool) if links.mutual is None else links.mutual

    graphs = {}
    events = {}
    undated = {}
    changes: Counter[str] = Counter()
    for layer, rows in zip(links.layers, _rows_by_layer(links), strict=True):
        listed = Pairs(position[links.u[rows]], position[links.v[rows]])
        arcs = listed
        if directed and sides is None:
            arcs = Pairs.joined([listed, listed[mutual[rows]].reversed])
        graphs[layer] = Graph(len(order), arcs, sides, directed=directed)
        changes.update(_changes(listed, graphs[layer]))
        if links.time is not None:
            all_rows = Events(listed, links.time[rows], mutual[rows])
            has_time = pd.notna(all_rows.time)
            events[layer] = all_rows[has_time]
            undated[layer] = all_rows[~has_time & (listed.u != listed.v)]

    notes = [*links.notes, *_change_notes(changes)]
    if directed and sides is not None:
        notes.append("Ignored directed=True: in a two-mode network the two kinds give the order.")
    notes += _case_notes("node labels", links.nodes)
    notes += _case_notes("layers", links.layers)
    return Parts([links.nodes[index] for index in order], graphs, events, undated, notes)


def _rows_by_layer(links: LinkTable) -> list[np.ndarray]:
    small_type = np.min_scalar_type(len(links.layers))  # which NumPy sorts by radix
    by_layer = np.argsort(links.layer.astype(small_type), stable=True)
    stops = np.cumsum(np.bincount(links.layer, minlength=len(links.layers)))
    return np.split(by_layer, stops[:-1])


def _changes(listed: Pairs, graph: Graph) -> dict[str, int]:
    """Count the rows that did not become a link of their own."""
    arcs = DirectedPairs(graph.nodes).keys(listed)[listed.u != listed.v]
    could_repeat = graph.directed or len(arcs) > graph.size
    distinct = len(sorted_distinct(arcs)) if could_repeat else len(arcs)
    return {
        "loops": len(listed) - len(arcs),
        "repeats": len(arcs) - distinct,
        "reverses": 0 if graph.directed else distinct - graph.size,
    }


def _change_notes(changes: Counter[str]) -> list[str]:
    notes = {
        kind: text.format(counted(changes[kind], noun))
        for kind, (text, noun) in CHANGES.items()
        if changes[kind]
    }
    if "reverses" in notes:
        notes["reverses"] += f" {KEEP_DIRECTIONS}"
    return list(notes.values())


def _case_notes(kind: str, labels: list[Any]) -> list[str]:
    texts = [label for label in labels if isinstance(label, str)]
    if len(set(map(str.casefold, texts))) == len(texts):
        return []
    spellings = defaultdict(list)
    for text in sorted(texts):
        spellings[text.casefold()].append(repr(text))
    groups = [" and ".join(group) for group in spellings.values() if len(group) > 1]
    count = counted(len(groups), "group")
    return [f"Warning: {count} of {kind} differing only by case kept apart, such as {groups[0]}."]
