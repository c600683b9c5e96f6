"""A table with one link per row."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ..errors import InputError
from ..links import Links, label_order, objects
from . import columns
from .table import Table

NO_WEIGHT = ("", "na", "n/a", "nan", "null", "none", "-")
VALUE_ROWS = 100_000  # rows, spread over the file, from which the column order is judged


@dataclass
class Findings:
    """What reading left out or assumed, gathered over all the files of one network."""

    notes: list[str] = field(default_factory=list)
    counts: Counter[str] = field(default_factory=Counter)


@dataclass
class Layout:
    """Where a table's links start, how wide they are, and what each column holds."""

    first_line: int
    width: int
    roles: columns.Roles


def find_layout(
    table: Table,
    found: Findings,
    order: str | Iterable[str] | None = None,
    layer: str | None = None,
    *,
    one_layer: bool = False,
    edges_file: bool = False,
) -> Layout:
    """Find the header, if any, and the role of each column."""
    head = table.head()
    if not head:
        raise InputError(f"{table.place} is empty: it holds no links.")
    first_line, header = _header(table, head, found)
    body = [row for line, row in head.items() if line >= first_line]
    if not body:
        raise InputError(f"{table.place} holds a header but no links.")
    if order is not None:
        roles, width = columns.from_option(order)
        return Layout(first_line, max(width, len(header)), roles)
    width = len(header) or Counter(map(len, body)).most_common(1)[0][0]
    if width < 2:
        raise table.error(first_line, "a link: two nodes, and perhaps a layer and a weight")
    values = _distinct_values(table, first_line, width)
    roles = columns.from_header(header)
    if {"u", "v"} <= roles.keys():
        others = {header[i]: values[i] for i in range(width) if i not in roles.values()}
        if "layer" not in roles and (name := columns.layer_column(table.place, others, layer)):
            roles["layer"] = header.index(name)
            if not (layer or one_layer or columns.names_a_column([name])):
                found.notes.append(f"Took the column {name!r} for the layer.")
        return Layout(first_line, width, roles)
    if one_layer and (width == 2 or (width == 3 and columns.all_numbers(values[2] - {""}))):
        return Layout(first_line, max(width, 3), {"u": 0, "v": 1, "weight": 2})
    named = [x for x in header if columns.names_a_column([x]) or x == layer]
    if name := columns.layer_column(
        table.place, {x: values[header.index(x)] for x in named}, layer
    ):
        roles = {role: i for role, i in roles.items() if role == "weight" and header[i] != name}
        roles["layer"] = header.index(name)
        if len(ends := [i for i in range(width) if i not in roles.values()]) == 2:
            return Layout(first_line, width, roles | {"u": ends[0], "v": ends[1]})
    guess = columns.from_values(table.place, values, table.spaced, edges_file)
    if all(map(columns.all_numbers, values)) and width > 2 and not edges_file:
        found.notes.append(f"Read the columns as {guess}; columns= (--columns) sets another order.")
    if guess == "layer,u,v" and max(map(len, body)) == 4:
        guess, width = "layer,u,v,weight", 4
    return Layout(first_line, width, columns.from_option(guess)[0])


def _header(table: Table, head: dict[int, list[str]], found: Findings) -> tuple[int, list[str]]:
    """The line from which links follow, and the column names, if there are any."""
    lines = list(head)
    width = Counter(map(len, head.values())).most_common(1)[0][0]
    full = 0
    for line in lines[:30]:
        row = head[line]
        if columns.is_header(row) and len(row) >= min(width, 3):
            return line + 1, row
        # Two full rows in a row are data; what stands above a header is a title.
        if (full := full + 1 if len(row) == width else 0) == 3:
            break
    for comment in reversed(table.comments):
        names = comment[-width:] if comment[:1] and comment[0].endswith(":") else comment
        if columns.is_header(names) and width <= len(names) <= width + 1:
            return lines[0], names
    while len(lines) > 2 and len(head[lines[0]]) == 1 < width:
        found.notes.append(f"Skipped the title {head[lines.pop(0)][0]!r}.")
    first, rest = head[lines[0]], [head[line] for line in lines[1:]]
    if len(rest) < 2 or len(first) != width:
        return lines[0], []
    # Unknown column names: words above numbers, or a row whose cells occur nowhere else.
    numeric = [columns.all_numbers(row[i] for row in rest if row[i:]) for i in range(width)]
    words = not any(columns.NUMBER.fullmatch(cell) for cell in first)
    if words and (sum(numeric) > 1 or columns.names_a_column(first)):
        return lines[0] + 1, first
    if words and (any(numeric) or (width > 2 and _stands_alone(table, lines[0]))):
        found.notes.append(f"Warning: took line {lines[0]}, {first}, for a header.")
        return lines[0] + 1, first
    return lines[0], []


def _stands_alone(table: Table, line: int) -> bool:
    below = table.cells.loc[line + 1 :]
    return not any(below[column].isin(table.cells.loc[line]).any() for column in below)


def _distinct_values(table: Table, first_line: int, width: int) -> list[set[str]]:
    body = table.cells.loc[first_line:].reindex(columns=range(width), fill_value="")
    sample = body.iloc[:: max(1, len(body) // VALUE_ROWS)]
    return [{cell.strip() for cell in sample[i].unique()} - {""} for i in range(width)]


def _coded(cells: list[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """Number the labels of some columns, in sorted order. An empty cell gets -1."""
    codes, raw = pd.factorize(np.concatenate(cells))
    merged, labels = pd.factorize(objects(label.strip() or None for label in raw))
    return merged[codes].reshape(len(cells), -1), labels


def read_links(table: Table, layout: Layout, default_layer: str, found: Findings) -> Links:
    """The links of a table. Rows of weight zero and links between layers are left out."""
    roles = layout.roles
    body = table.cells.loc[layout.first_line :]
    width = max(layout.width, body.shape[1])
    cells = [
        body[i].to_numpy() if i in body else np.full(len(body), "", object) for i in range(width)
    ]
    (u, v), nodes = _coded([cells[roles["u"]], cells[roles["v"]]])
    if "layer" in roles:
        layer, layers = _coded([cells[roles[x]] for x in ("layer", "layer2") if x in roles])
    else:
        layer, layers = np.zeros((1, len(u)), dtype=int), objects([default_layer])

    names = {i: role.rstrip("2") for role, i in roles.items()}
    expected = f"{layout.width} cells ({', '.join(names.get(i, '-') for i in range(layout.width))})"
    keep = (u >= 0) & (v >= 0) & (layer >= 0).all(axis=0)
    bad = np.zeros(len(u), dtype=bool)
    for i, column in enumerate(cells):
        rows = slice(None) if i >= layout.width else ~keep
        bad[rows] |= _coded([column[rows]])[0][0] >= 0
    for role, codes, labels in (("u", u, nodes), ("v", v, nodes), ("layer", layer[0], layers)):
        # A stray quote swallows the following lines into one label.
        if role in roles and (broken := [i for i, x in enumerate(labels) if "\n" in x]):
            bad |= np.isin(codes, broken)
    if bad.any():
        raise table.error(body.index[bad.argmax()], expected)

    if header := table.cells.loc[: layout.first_line - 1].tail(1).to_numpy().tolist():
        # Files that were joined end to end repeat their header.
        again = [
            cells[roles[end]] == header[0][roles[end]] for end in "uv" if header[0][roles[end] :]
        ]
        if len(again) == 2 and header[0][roles["u"]] and (rows := again[0] & again[1]).any():
            rest = Table(table.place, table.cells.drop(body.index[rows]), [])
            return read_links(rest, layout, default_layer, found)
    if "weight" in roles:
        weights = _weights(table, body.index, cells[roles["weight"]])
        found.counts["zero"] += int((keep & (weights == 0)).sum())
        keep &= weights != 0
        found.counts["weighted"] += int((keep & (weights != 1)).sum())
    found.counts["between"] += int((keep & (layer[0] != layer[-1])).sum())
    keep &= layer[0] == layer[-1]
    order = label_order(list(layers))
    links = Links(list(nodes), list(layers[order]), u, v, np.argsort(order)[layer[0]])
    return links if keep.all() else links.only(keep)


def _weights(table: Table, lines: pd.Index, cells: np.ndarray) -> np.ndarray:
    try:
        return np.nan_to_num(np.where(cells == "", "1", cells).astype(float), nan=1)
    except ValueError:
        codes, texts = pd.factorize(cells)
    values = np.array([number(text, missing=1) for text in texts], dtype=float)[codes]
    if np.isnan(values).any():
        raise table.error(lines[np.isnan(values).argmax()], "a number as the weight")
    return values


def number(text: str, missing: float) -> float:
    """A number as people write one: 0,5 or 1.234,5 or 12%. NaN if it is none."""
    text = re.sub(r"[\s'’%$€£]", "", text).replace("−", "-").lower()
    if text in NO_WEIGHT or text in ("true", "false"):
        return {"true": 1.0, "false": 0.0}.get(text, missing)
    text = re.sub(r"[.,](?=.*[.,])", "", text).replace(",", ".")
    return float(text) if columns.NUMBER.fullmatch(text) else float("nan")
