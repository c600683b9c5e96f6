"""UCINET's DL format: a header of sizes and labels, then matrices or lists, one per layer."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from .....errors import InputError, one_of
from ...cells import number
from ...diagnostics import found_at
from .parsed import NODE_LIMIT, Link, Parsed

SIGNATURE = r"(?i)\A\s*dl[\s,:]+(n[rcm]?\s*=|format\s*=|(?s:.*)\bdata[ \t]*[:\n])"
DATA = r"(?im)\bdata[ \t]*:|^[ \t]*data[ \t]*$"
BARE_DATA = r"(?im)\bdata[ \t]*$"
EMBEDDED = r"(?i)(?:(row|col)\w*\s+)?labels[\s=:]+embedded:?|\bembedded\b"
SETTING = r"(?im)\b(n[rcm]?|format|diagonal)(?:\s*=\s*|[ \t]+(?=\d|present|absent|full|edge))(\w+)"
LABELS = r"(?im)\b((?:(?:row|col|column|level|matrix)\s+)?labels)[ \t]*(?::|$)"
FORMATS = {
    **{"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf"},
    **{"el1": "edgelist1", "el2": "edgelist2", "nl1": "nodelist1", "nl2": "nodelist2"},
}
Entry = tuple[str, str, str, str]  # u, v, layer, weight


@dataclass
class _Axis:
    """The rows, the columns or the layers."""

    labels: list[str]  # from the header, or else 1 to n
    is_listed: bool
    is_embedded: bool  # whether the data hold labels

    def label(self, cell: str) -> str:
        """The node that a list's cell stands for; empty if there is none."""
        if self.is_embedded:
            return cell
        in_range = cell.isdecimal() and 0 < int(cell) <= len(self.labels)
        return self.labels[int(cell) - 1] if in_range else ""


class _Header:
    """What stands before the data."""

    def __init__(self, path: Path, text: str) -> None:
        self.path = path
        self.settings = {key.lower(): value.lower() for key, value in re.findall(SETTING, text)}
        self.embedded = {side.lower() for side in re.findall(EMBEDDED, text)}
        _, *parts = re.split(LABELS, re.sub(SETTING, "", re.sub(EMBEDDED, "", text)))
        keys = [key.lower()[:3] for key in parts[::2]]
        self.lists = dict(zip(keys, parts[1::2], strict=True))
        size = self.settings.get("n", "")
        self.rows = self._axis(self.settings.get("nr", size), "row", "lab")
        self.columns = self._axis(self.settings.get("nc", size), "col", "lab")
        self.layers = self._axis(self.settings.get("nm", "1"), "lev", "mat")
        if size and not self.columns.is_listed:
            self.columns.labels = list(self.rows.labels)
        form = self.settings.get("format", "fm")
        self.form = one_of(f"DL format in {path}:", FORMATS.get(form, form), FORMATS.values())

    def _axis(self, size: str, *keys: str) -> _Axis:
        if not (size.isdecimal() and 0 < int(size) <= NODE_LIMIT):
            raise _incomplete(self.path)
        listed = next((self.lists[key].strip() for key in keys if key in self.lists), "")
        is_embedded = not self.embedded.isdisjoint({"", keys[0]})
        return _Axis(_labels(self.path, listed, int(size)), bool(listed), is_embedded)

    def declared(self, axis: _Axis) -> list[str]:
        """The nodes of an axis that are known even if they have no link."""
        only_in_data = "list" in self.form and axis.is_embedded and not axis.is_listed
        return [] if only_in_data else axis.labels


def parse(path: Path, text: str) -> Parsed:
    """The nodes and links of each matrix or list."""
    keyword = re.search(DATA, text) or re.search(BARE_DATA, text)
    if not keyword:
        raise _incomplete(path)
    header = _Header(path, text[: keyword.start()])
    data = text[keyword.end() :]
    if "list" in header.form:
        entries = list(_from_lists(header, data, text.count("\n", 0, keyword.end()) + 1))
    else:
        entries = _from_matrices(header, data)
    first = header.declared(header.rows)
    second = header.declared(header.columns)
    graph = Parsed(labels={label: label for label in first + second})
    if header.layers.is_listed or len(header.layers.labels) > 1:
        graph.layers = header.layers.labels
    directed = False if header.form.endswith("half") else None
    for u, v, layer, weight in entries:
        given = {"weight": weight, "layer": layer} if graph.layers else {"weight": weight}
        graph.links.append(Link(u, v, given, directed))
    axes_differ = "n" not in header.settings and header.rows.labels != header.columns.labels
    if header.form.endswith("2") or axes_differ:
        graph.sides = first, second
    return graph


def _incomplete(path: Path) -> InputError:
    return InputError(f"{path} needs its size and its data, as in 'dl n=16 data:'.")


def _from_lists(header: _Header, data: str, first_line: int) -> Iterator[Entry]:
    layers = header.layers.labels
    for line, text in enumerate(data.split("\n"), first_line):
        cells = _cells(text)
        if cells in (["!"], ["|"]):  # ends a layer
            layers = layers[1:]
        elif cells:
            is_node_list = header.form.startswith("node")
            u = header.rows.label(cells[0])
            partners = [
                header.columns.label(x) for x in (cells[1:] if is_node_list else cells[1:2])
            ]
            weight = "" if is_node_list else "".join(cells[2:3])
            if not (layers and u and all(partners)):
                expected = "only the nodes and layers that the header counts"
                raise found_at(header.path, line, cells, expected)
            if not is_node_list and len(cells) > 3:
                raise found_at(header.path, line, cells, "two nodes and at most one value")
            yield from ((u, v, layers[0], weight) for v in partners)


def _from_matrices(header: _Header, data: str) -> list[Entry]:
    stream = iter(_cells(data))
    with suppress(StopIteration, IndexError):
        entries = [x for layer in header.layers.labels for x in _matrix(header, stream, layer)]
        if next(stream, None) is None:
            return entries
    sizes = (len(axis.labels) for axis in (header.layers, header.rows, header.columns))
    raise InputError("{}: its data are not {} × {} by {} numbers.".format(header.path, *sizes))


def _matrix(header: _Header, stream: Iterator[str], layer: str) -> list[Entry]:
    rows, columns = header.rows, header.columns
    has_diagonal = header.settings.get("diagonal") not in ("absent", "no")
    if columns.is_embedded:
        columns.labels = [next(stream) for _ in columns.labels]
    entries = []
    for i in range(len(rows.labels)):
        if rows.is_embedded:
            rows.labels[i] = next(stream)
        start = i if header.form == "upperhalf" else 0
        stop = i + 1 if header.form == "lowerhalf" else len(columns.labels)
        for j in range(start, stop):
            cell = next(stream) if has_diagonal or i != j else "0"
            if cell not in ("0", ".") and number(cell, missing=0):
                entries.append((rows.labels[i], columns.labels[j], layer, cell))
    return entries


def _cells(text: str) -> list[str]:
    return [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|([^\s,;]+)', text)]


def _labels(path: Path, text: str, count: int) -> list[str]:
    """Labels between spaces, or with spaces in them between commas or lines; else 1 to `count`."""
    if not text:
        return [str(i + 1) for i in range(count)]
    with_spaces = [label.strip(' "') for label in re.split("[,\n]", text) if label.strip()]
    for labels in (_cells(text), with_spaces):
        if len(labels) == count:
            return labels
    raise InputError(f"{path}: found {len(_cells(text))} labels, expected {count}.")
