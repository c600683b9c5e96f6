"""Links as a source lists them, before they are cleaned into a multiplex."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import Any, Self

import numpy as np
import pandas as pd

PER_ROW = ("u", "v", "layer", "mutual", "time", "label")
LONGEST_NUMERAL = 24
NODE_LAYER_LIMIT = 200_000_000  # every layer keeps a few numbers for every node


def objects(labels: Iterable[Any]) -> np.ndarray:
    """Put labels in a one-dimensional array, also where they are tuples."""
    if isinstance(labels, pd.Series):
        return labels.to_numpy(object)
    return np.fromiter(labels, dtype=object)


def gap(times: np.ndarray) -> Any:
    """What stands for no time among these times."""
    return np.datetime64("NaT", "ns") if times.dtype.kind == "M" else np.nan


def label_order(labels: Sequence[Any]) -> list[int]:
    """Sort labels of any types; '9' precedes '10' if all are numerals."""
    keys: Sequence[Any] = labels
    if all(isinstance(label, str) and label.isdigit() for label in labels):
        keys = [label.rjust(LONGEST_NUMERAL) for label in labels]
    elif not all(isinstance(label, str) for label in labels):
        keys = [(0, x, "") if isinstance(x, Real) else (1, 0, repr(x)) for x in labels]
    return sorted(range(len(keys)), key=keys.__getitem__)


def distinct_labels(ids: list[str], names: Mapping[str, str]) -> dict[str, str]:
    """A label for each listed and each used id. Ids that share one stay apart, as 'label (id)'."""
    labels = {key: names.get(key, key) for key in [*names, *ids]}
    uses = Counter(labels.values())
    return {key: x if uses[x] == 1 else f"{x} ({key})" for key, x in labels.items()}


@dataclass
class LinkTable:
    """One row per link that a source lists, from `u` to `v`, with repeats and self-loops kept."""

    nodes: list[Any]
    layers: list[Any]
    u: np.ndarray
    v: np.ndarray
    layer: np.ndarray
    notes: list[str] = field(default_factory=list)
    sides: np.ndarray | None = None
    mutual: np.ndarray | None = None
    time: np.ndarray | None = None
    time_error: str = ""
    schemas: tuple[Any, ...] = ()
    label: np.ndarray | None = None

    @classmethod
    def from_labels(
        cls,
        u: Iterable[Hashable],
        v: Iterable[Hashable],
        layer: Iterable[Hashable],
        nodes: Iterable[Hashable] = (),
        layers: Iterable[Hashable] = (),
    ) -> Self:
        """Number the labels of some links."""
        tails = objects(u)
        rows = len(tails)
        ends, node_labels = pd.factorize(np.concatenate([tails, objects(v), objects(nodes)]))
        codes, used = pd.factorize(objects(layer))
        names = list(dict.fromkeys([*layers, *used[label_order(list(used))]]))
        place = {name: i for i, name in enumerate(names)}
        position = np.array([place[name] for name in used], dtype=int)
        return cls(list(node_labels), names, ends[:rows], ends[rows : 2 * rows], position[codes])

    def renamed(self, nodes: Sequence[Any], layers: Sequence[Any]) -> Self:
        """Relabel; nodes or layers that get the same label become one."""
        node_codes, node_labels = pd.factorize(objects(nodes))
        layer_codes, layer_labels = pd.factorize(objects(layers))
        return replace(
            self,
            nodes=list(node_labels),
            layers=list(layer_labels),
            u=node_codes[self.u],
            v=node_codes[self.v],
            layer=layer_codes[self.layer],
        )

    def only(self, rows: np.ndarray) -> Self:
        """Keep some of the rows, and every node and layer."""
        columns = {name: getattr(self, name) for name in PER_ROW}
        return replace(self, **{name: x[rows] for name, x in columns.items() if x is not None})

    def with_layers(self, names: Mapping[Any, Any]) -> Self:
        """Keep some of the layers."""
        layers = list(dict.fromkeys(names.values()))
        place = {name: i for i, name in enumerate(layers)}
        position = np.array([place[names[x]] if x in names else -1 for x in self.layers], dtype=int)
        moved = replace(self, layers=layers, layer=position[self.layer])
        return moved.only(moved.layer >= 0)

    def with_names(self, layers: Mapping[str, str], nodes: Mapping[str, str]) -> Self:
        """Replace ids by names, and add the named nodes and layers that have no link."""
        labels = distinct_labels(self.nodes, nodes)
        named = [labels[key] for key in dict.fromkeys([*self.nodes, *labels])]
        return replace(self, nodes=named).with_layers(distinct_labels(self.layers, layers))

    def two_sided(self, kinds: Sequence[str], declared: Sequence[Collection[Any]] = ()) -> Self:
        """Make `u` and `v` two kinds of node. A label of both kinds becomes two: '1 (user)'."""
        on_side = np.zeros((2, len(self.nodes)), dtype=bool)
        on_side[0, self.u] = True
        on_side[1, self.v] = True
        for side, labels in enumerate(declared):
            on_side[side] |= [label in labels for label in self.nodes]
        on_side[0] |= ~on_side[1]
        on_both = on_side[0] & on_side[1]
        taken = set(self.nodes)
        nodes = []
        for side, i in np.argwhere(on_side).tolist():
            label = self.nodes[i]
            while on_both[i] and label in taken:
                label = f"{label} ({kinds[side]})"
            taken.add(label)
            nodes.append(label)
        position = on_side.cumsum().reshape(on_side.shape) - 1
        sides = np.nonzero(on_side)[0] == 1
        return replace(self, nodes=nodes, u=position[0, self.u], v=position[1, self.v], sides=sides)

    @classmethod
    def stacked(cls, parts: Sequence[Self]) -> Self:
        """Join the links of several sources, matched by label."""
        node_start = np.cumsum([0, *(len(part.nodes) for part in parts)])
        layer_start = np.cumsum([0, *(len(part.layers) for part in parts)])
        time, time_error = _stacked_times(parts)
        whole = cls(
            nodes=[node for part in parts for node in part.nodes],
            layers=[layer for part in parts for layer in part.layers],
            u=np.concatenate([part.u + node_start[i] for i, part in enumerate(parts)]),
            v=np.concatenate([part.v + node_start[i] for i, part in enumerate(parts)]),
            layer=np.concatenate([part.layer + layer_start[i] for i, part in enumerate(parts)]),
            notes=[note for part in parts for note in part.notes],
            mutual=_joined(parts, [part.mutual for part in parts], False),
            time=time,
            time_error=time_error,
            schemas=tuple(schema for part in parts for schema in part.schemas),
            label=_joined(parts, [part.label for part in parts], np.nan),
        )
        return whole.renamed(whole.nodes, whole.layers)


def _joined(
    parts: Sequence[LinkTable], columns: list[np.ndarray | None], filler: Any
) -> np.ndarray | None:
    """One optional column of all the parts; None if no part has it."""
    if all(column is None for column in columns):
        return None
    filled = [
        np.full(len(part.u), filler) if column is None else column
        for part, column in zip(parts, columns, strict=True)
    ]
    return np.concatenate(filled)


def _stacked_times(parts: Sequence[LinkTable]) -> tuple[np.ndarray | None, str]:
    for part in parts:
        if part.time_error:
            return None, part.time_error
    columns = [None if x.time is None or pd.isna(x.time).all() else x.time for x in parts]
    examples: dict[str, tuple[LinkTable, np.ndarray]] = {}
    for part, column in zip(parts, columns, strict=True):
        if column is not None:
            examples[column.dtype.kind] = part, column
    if len(examples) > 1:
        numbers, dates = (_time_example(*examples[kind]) for kind in "fM")
        return None, f"The times are numbers in {numbers}, but dates in {dates}. Spell all alike."
    filler = next((gap(column) for _, column in examples.values()), np.nan)
    return _joined(parts, columns, filler), ""


def _time_example(part: LinkTable, times: np.ndarray) -> str:
    row = int(pd.notna(times).argmax())
    place = part.schemas[0].source if part.schemas else f"layer {part.layers[part.layer[row]]!r}"
    value = pd.Timestamp(times[row]) if times.dtype.kind == "M" else f"{times[row]:.15g}"
    return f"{place} (such as {value})"
