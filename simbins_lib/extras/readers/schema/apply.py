"""From a table and its schema to links. Nothing is guessed here."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ....errors import InputError, counted
from ....network.link_table import LinkTable, label_order, objects
from ..cells import as_floats, cell_text, indicator, number, parsed, trimmed, unescaped
from ..diagnostics import Diagnostics
from ..table import Table
from ..times import UnreadableTime
from .dating import dated, time_error
from .directions import direction
from .record import IGNORED, Schema
from .stated import SIF_HINT
from .unfold import unfolded

UNSPLIT = r"\w+([,;|\t]\w+){2,}"  # a link with another delimiter than the rest
BLANK = -1  # the code of an empty cell


def apply_schema(table: Table, schema: Schema, diagnostics: Diagnostics) -> LinkTable:
    """The links of a table. Rows of weight zero and links between layers are left out."""
    diagnostics.notes += schema.notes
    rows = _Rows(table.starting_at(schema.first_line), schema)
    rows.check_width()
    rows = _Rows(*unfolded(rows.table, schema, diagnostics))
    links, is_link, is_within = rows.labelled(diagnostics)
    links.label = rows.numbers("label", lambda text: number(text, missing=np.nan))
    directed = rows.directed()
    if directed is not None:
        links.mutual = directed == 0

    weights = rows.weights(is_link, diagnostics)
    diagnostics.count("zero", is_link & (weights == 0))
    is_present = is_link & (weights != 0)
    diagnostics.count("between", is_present & ~is_within)
    keep = is_present & is_within
    diagnostics.count("weighted", keep & (weights != 1))
    if directed is not None:
        diagnostics.count("directed", keep & (directed == 1))

    indicator_columns = rows.indicator_columns(keep)
    is_dropped = is_link if indicator_columns else is_link & ~keep
    for side, end in zip(diagnostics.sides, (links.u, links.v), strict=True):
        side.update(links.nodes[i] for i in pd.unique(end[is_dropped]))
    if indicator_columns:
        links = _layer_per_column(links, indicator_columns)
        keep = np.concatenate([positions for _, positions in indicator_columns])
    elif not keep.all():
        links = links.only(keep)
    try:
        links = dated(links, rows.table, keep, rows.schema, diagnostics)
    except UnreadableTime as error:
        links.time_error = time_error(error, table, schema)
    if rows.table.nodes or rows.table.layers:
        declared = LinkTable.from_labels((), (), (), rows.table.nodes, rows.table.layers)
        links = LinkTable.stacked([declared, links])
    return replace(links, schemas=(schema,))


def _layer_per_column(
    links: LinkTable, indicator_columns: list[tuple[str, np.ndarray]]
) -> LinkTable:
    names = [name for name, _ in indicator_columns]
    rows = [positions for _, positions in indicator_columns]
    layer = np.repeat(np.arange(len(rows)), [len(positions) for positions in rows])
    links = replace(links.only(np.concatenate(rows)), layers=names, layer=layer)
    return links.renamed(links.nodes, names)


class _Rows:
    """The rows below a header, read by role."""

    def __init__(self, table: Table, schema: Schema) -> None:
        self.table = table
        self.schema = schema

    def having(self, *roles: str) -> list[int]:
        return [i for i, role in enumerate(self.schema.roles) if role in roles]

    def error(self, faulty: np.ndarray, expected: str) -> InputError:
        return self.table.error(self.table.cells.index[faulty.argmax()], expected)

    def shape_error(self, faulty: np.ndarray, hint: str = "") -> InputError:
        roles = ["-" if role == IGNORED else role for role in self.schema.roles]
        if self.table.is_text:
            error = self.error(faulty, f"{len(roles)} cells ({', '.join(roles)})")
        else:
            needed = self.having("u", "v", "layer")
            names = [repr(self.schema.columns[i].name or roles[i]) for i in needed]
            error = self.error(faulty, f"each of {', '.join(names)}")
        return InputError(f"{error} {hint}".strip())

    def check_width(self) -> None:
        """No row of a text may have more cells than the schema has columns."""
        if not self.table.is_text:
            return
        too_wide = np.zeros(len(self.table.cells), dtype=bool)
        for column in self.table.cells.columns[len(self.schema.columns) :]:
            too_wide |= parsed(self.table.column(column), len) > 0
        if too_wide.any():
            raise self.shape_error(too_wide, SIF_HINT if self.schema.format == "headerless" else "")

    def labelled(self, diagnostics: Diagnostics) -> tuple[LinkTable, np.ndarray, np.ndarray]:
        """A link for every row, whether the row is one, and whether it lies within one layer."""
        ends, nodes = self._coded(self.having("u") + self.having("v"))
        is_given = list(ends != BLANK)
        if layer_columns := self.having("layer"):
            layer, layers = self._coded(layer_columns)
            is_given += list(layer != BLANK)
        else:
            layer = np.zeros((1, ends.shape[1]), dtype=int)
            layers = [self.table.name]
        if "-" in layers and "-" in nodes:  # as in 'Total,-,-,11'
            is_filler = (ends[1] == nodes.index("-")) & (layer[0] == layers.index("-"))
            is_given[1:] = [column & ~is_filler for column in is_given[1:]]
        is_link = self._complete(np.array(is_given), diagnostics)
        is_link[self._repeated_headers(ends[0], nodes)] = False
        if self.table.is_text:
            self._check_line_breaks(ends, nodes)
            self._check_line_breaks(layer, layers if layer_columns else [])
        if not is_link.all():
            ends, nodes = _in_use(ends, nodes, is_link)
            if layer_columns:
                layer, layers = _in_use(layer, layers, is_link)
        order = label_order(layers)
        position = np.argsort(order)[layer[0]] if layers else layer[0]
        links = LinkTable(nodes, [layers[i] for i in order], ends[0], ends[1], position)
        return links, is_link, layer[0] == layer[-1]

    def _coded(self, columns: list[int]) -> tuple[np.ndarray, list[Any]]:
        """Number the labels of some columns, with a row of codes for each."""
        cells = [self.table.column(i) for i in columns]
        if not self.table.is_text:
            cells = [column.astype(object) for column in cells]
        try:
            codes, distinct = pd.concat(cells, ignore_index=True).array.factorize()
        except TypeError as error:
            place = self.table.place
            raise InputError(f"{place} has a cell that cannot be a label ({error}).") from None
        labels = distinct.to_numpy(object).tolist()
        if self.table.is_text:
            stripped = unescaped(list(map(str.strip, labels)))
        else:
            stripped = ["" if isinstance(x, str) and x.isspace() else x for x in labels]
        if stripped != labels or "" in labels:
            merged, distinct = pd.factorize(objects(None if x == "" else x for x in stripped))
            codes = np.append(merged, BLANK)[codes]
            labels = distinct.tolist()
        return codes.reshape(len(columns), -1), labels

    def _complete(self, is_given: np.ndarray, diagnostics: Diagnostics) -> np.ndarray:
        """Which rows have the labels of a link. A total or a footnote has at most one of them."""
        labels = np.count_nonzero(is_given, axis=0)
        is_complete = labels == len(is_given)
        if is_complete.all():
            return is_complete
        is_faulty = ~is_complete & (labels > 1)
        is_stray = np.zeros(len(labels), dtype=bool)
        for column, role in enumerate(self.schema.roles):
            if self.table.is_text or role != IGNORED:
                cells = self.table.column(column)[~is_complete]
                is_stray[~is_complete] |= parsed(cells, len) > 0
                is_faulty[~is_complete] |= parsed(cells, _is_unsplit) > 0
        if is_stray.sum() > is_complete.sum():  # the columns are not what they seemed
            is_faulty |= is_stray
        if is_faulty.any():
            raise self.shape_error(is_faulty)
        if is_stray.any():
            diagnostics.notes.append(f"Skipped {self._described(is_stray)}: a link needs two ends.")
        return is_complete

    def _repeated_headers(self, u: np.ndarray, nodes: list[Any]) -> np.ndarray:
        """Files that were joined end to end repeat their header."""
        names = [column.name for column in self.schema.columns]
        name_of_u = names[self.having("u")[0]]
        if not self.table.is_text or not name_of_u or name_of_u not in nodes:
            return np.empty(0, dtype=int)
        rows = np.flatnonzero(u == nodes.index(name_of_u))
        for column in self.having("v", "layer", "weight"):
            cells = self.table.column(column).iloc[rows]
            rows = rows[[cell_text(cell) == names[column] for cell in cells]]
        return rows

    def _check_line_breaks(self, codes: np.ndarray, labels: list[Any]) -> None:
        """A stray quote swallows lines, and with them as many delimiters as a row has."""
        gaps = re.escape(self.table.delimiter or "\0")
        swallowed = re.compile(rf"(?s)(.*?{gaps}){{{len(self.schema.columns) - 1}}}")
        if broken := [i for i, x in enumerate(labels) if "\n" in str(x) and swallowed.match(x)]:
            is_broken = np.logical_or.reduce(np.isin(codes, broken))
            raise self.error(is_broken, "labels on one line; is a quote unclosed?")

    def _described(self, rows: np.ndarray) -> str:
        """Some rows for a note: the first of them, and how many follow."""
        first = int(rows.argmax())
        table = self.table
        cells = trimmed(table.cells.iloc[first])
        text = f"{table.unit} {table.cells.index[first]} of {table.place}, {cells!s:.100}"
        more = int(rows.sum()) - 1
        return f"{text}, and {counted(more, 'more such row')}" if more else text

    def numbers(self, role: str, parse: Callable[[str], float]) -> np.ndarray | None:
        columns = self.having(role)
        return parsed(self.table.column(columns[0]), parse) if columns else None

    def weights(self, is_link: np.ndarray, diagnostics: Diagnostics) -> np.ndarray:
        """A weight that is missing counts as 1."""
        if not (columns := self.having("weight")):
            return np.ones(len(is_link), dtype=np.int8)
        cells = self.table.column(columns[0])
        with suppress(ValueError, TypeError):
            return np.nan_to_num(as_floats(cells), nan=1)
        weights = parsed(cells, lambda text: number(text, missing=1))
        is_unread = is_link & np.isnan(weights)
        if is_unread.any():
            rows = self._described(is_unread)
            diagnostics.notes.append(f"Took a weight that is no number for missing in {rows}.")
        return np.nan_to_num(weights, nan=1)

    def indicator_columns(self, is_link: np.ndarray) -> list[tuple[str, np.ndarray]]:
        """For each column that is a layer, its name and the rows that have a link in it."""
        layers = []
        for column in self.having("tick"):
            name = self.schema.columns[column].name or str(column + 1)
            indicators = parsed(self.table.column(column), indicator)
            is_unread = is_link & np.isnan(indicators)
            if is_unread.any():
                raise self.error(is_unread, f"a tick or a count under {name!r}")
            layers.append((name, np.flatnonzero(is_link & (indicators != 0))))
        return layers

    def directed(self) -> np.ndarray | None:
        """Per row, 1 if the source calls it directed, 0 if undirected, and otherwise NaN."""
        own = self.numbers("direction", direction)
        if self.table.directed is None:
            return own
        declared = np.asarray(self.table.directed, dtype=float)
        declared = np.broadcast_to(declared, len(self.table.cells))
        directed = declared if own is None else np.where(np.isnan(own), declared, own)
        return None if np.isnan(directed).all() else directed


def _is_unsplit(text: str) -> bool:
    return re.fullmatch(UNSPLIT, text) is not None


def _in_use(codes: np.ndarray, labels: list[Any], rows: np.ndarray) -> tuple[np.ndarray, list[Any]]:
    """Without the labels that only other rows have."""
    is_used = np.zeros(len(labels) + 1, dtype=bool)
    is_used[codes[:, rows]] = True
    return (is_used.cumsum() - 1)[codes], [labels[i] for i in np.flatnonzero(is_used)]
