"""Whether a table is a matrix, where its labels are, and its links."""

import re
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ....errors import InputError
from ....network.link_table import LinkTable
from .. import vocabulary
from ..cells import NUMBER, all_numbers, number, trimmed, without_decimals
from ..diagnostics import Diagnostics
from ..formats.matrix import EDGE_LIST_WIDTH, matrix_links, without_total
from ..table import HEAD_ROWS, Table
from .questions import is_survey_header
from .record import IGNORED, Column, Schema

HEADER_ROWS = 30
MOST_WORDS = 0.2  # of the cells of a matrix that has faults
LEAST_ZEROS = 0.2  # an edge list of numbers has fewer
SPARE_ROWS = 10
WEAK_REASON = "a square with an empty diagonal"


class Grid:
    """A table's rows that are not blank or titles, as texts and as numbers (NaN for a word)."""

    def __init__(self, table: Table, rows: int | None = None) -> None:
        self.table = table
        cells = table.cells.iloc[:rows]
        codes, distinct = pd.factorize(cells.to_numpy(object).ravel())
        texts = np.array([text.strip() for text in distinct] + [""], dtype=object)
        codes = codes.reshape(cells.shape)
        is_filled = (texts != "")[codes]
        lengths = cells.shape[1] - is_filled[:, ::-1].argmax(axis=1)
        kept = np.flatnonzero(is_filled.any(axis=1))
        width = int(lengths[kept].max(initial=0))
        while len(kept) > 2 and width > 2 and lengths[kept[0]] == 1:
            is_surplus = len(kept) > width + 1
            first = texts[codes[kept[0], 0]]
            if not is_surplus and (NUMBER.fullmatch(first) or first == "-" or len(kept) == width):
                break
            kept = kept[1:]  # a title
        codes = codes[kept, :width]
        self.lines = cells.index[kept]
        self.lengths = lengths[kept]
        if len(kept) > 1 and self._lacks_corner(texts[codes[0]], texts[codes[1:, 0]]):
            codes[0] = np.append(len(texts) - 1, codes[0, :-1])
        self.texts = texts[codes]
        self.numbers = np.array([number(text, missing=0) for text in texts])[codes]

    @staticmethod
    def _lacks_corner(header: np.ndarray, first_column: np.ndarray) -> bool:
        """R leaves out the cell above the rows' names."""
        if len(header) < 3 or header[-1] or not all(header[:-1]):
            return False
        if _matching(list(header[1:-1]), list(first_column)):
            return False
        return not any(map(NUMBER.fullmatch, header)) or set(header[:-1]) == set(first_column)


@dataclass
class Margins:
    """A grid, cut into labels and numbers: `top` rows and `left` columns are labels."""

    grid: Grid
    top: int
    left: int
    reason: str = ""  # why the table is a matrix

    def __post_init__(self) -> None:
        texts = self.grid.texts
        self.numbers = self.grid.numbers[self.top :, self.left :]
        height, width = self.numbers.shape
        self.above = list(texts[0, self.left :]) if self.top else _counted_to(width)
        keys = [list(texts[self.top :, i]) for i in range(self.left)] or [_counted_to(height)]
        self.beside = keys[-1] if _are_labels(keys[-1]) else keys[0]
        self.is_square = height == width
        self.matched = []  # for each row, the column with its label
        if self.top and self.left:
            matches = (_matching(without_total(self.above), without_total(key)) for key in keys)
            self.matched = next(filter(None, matches), [])

    @property
    def is_binary(self) -> bool:
        """Whether every number is 0 or 1."""
        return bool(np.isin(self.numbers, (0, 1)).all())

    @property
    def is_sparse(self) -> bool:
        """Whether more numbers are 0 than an edge list would have."""
        return bool((self.numbers == 0).mean() >= LEAST_ZEROS)

    @property
    def is_wide(self) -> bool:
        """Whether there are more columns than an edge list would have, and as many rows."""
        return min(self.numbers.shape) > EDGE_LIST_WIDTH

    @property
    def holds_numbers(self) -> bool:
        """Whether, apart from the first row and column of the table, few cells are words."""
        inner = self.grid.numbers[1:, max(self.left, 1) :]
        return self.numbers.size > 0 and np.isnan(inner).sum() <= MOST_WORDS * self.numbers.size


def find_matrix(table: Table, two_mode: bool | None, is_stated: bool = False) -> Margins | None:
    """The margins of a table that is evidently a matrix, or that the user calls one."""
    if not table.is_text or (not is_stated and _is_ruled_out(table, two_mode)):
        return None
    grid = Grid(table)
    if min(grid.texts.shape) < 2:
        if is_stated:
            raise InputError(f"{table.place} is no matrix: it has fewer than two rows or columns.")
        return None
    if margins := _matched_margins(grid, is_stated):
        return margins
    if is_stated:
        return replace(_stated_margins(grid), reason="stated with format=")
    if not (margins := _margins(grid)):
        return None
    reason = _two_mode_evidence(margins, two_mode) or _square_evidence(margins)
    return replace(margins, reason=reason) if reason else None


def _is_ruled_out(table: Table, two_mode: bool | None) -> bool:
    """The first rows tell that most long tables are no matrix."""
    rows = 2 * table.cells.shape[1] + HEAD_ROWS
    if table.cells.shape[1] < 2:
        return True
    if len(table.cells) <= rows or len(table.head(rows)) < rows:
        return False
    start = Grid(table, rows)
    margins = _margins(start) if len(start.lines) > 2 else None
    return margins is None or _two_mode_evidence(margins, two_mode) is None


def _matched_margins(grid: Grid, is_stated: bool) -> Margins | None:
    """The margins, if the first or second column has the labels of the first row."""
    for left in range(1, min(3, grid.texts.shape[1] - 1)):
        margins = Margins(grid, 1, left, "the rows and columns have the same labels")
        has_corner = not any(map(NUMBER.fullmatch, grid.texts[0, :left]))
        if has_corner and margins.matched and (is_stated or margins.holds_numbers):
            return margins
    return None


def _margins(grid: Grid) -> Margins | None:
    """Where the labels would be; None if the table names columns of links, or holds words."""
    rows = [trimmed(row) for row in grid.texts[:HEADER_ROWS]]
    header = list(grid.texts[0])
    if any(map(vocabulary.is_header, rows)) or vocabulary.lists_links(header):
        return None
    if vocabulary.usual_ends_in_row(header) and len(set(map(_stem, header)) - {""}) > 1:
        return None
    if header[0] and is_survey_header(header, rows[1:]):
        return None
    margins = _stated_margins(grid)
    return margins if margins.holds_numbers else None


def _stem(name: str) -> str:
    return re.sub(r"\d+|(?<=.)[A-Z]$|^.$", "", name)


def _stated_margins(grid: Grid) -> Margins:
    height, width = grid.texts.shape
    header = list(grid.texts[0])
    first_column = list(grid.texts[1:, 0])
    if not header[0] and _are_labels(header[1:]) and _are_labels(first_column):
        return Margins(grid, 1, 1)
    has_names_above = np.isnan(grid.numbers[0, 1:]).all()
    has_names_beside = np.isnan(grid.numbers[1:, 0]).all()
    has_ids_beside = has_names_above and _are_labels(first_column) and grid.numbers[1:, 0].max() > 1
    has_surplus_row = height == width + 1 and _are_labels(header) and not has_names_beside
    if has_surplus_row and not (has_ids_beside and np.isin(grid.numbers[1:, 1:], (0, 1)).all()):
        return Margins(grid, 1, 0)
    return Margins(grid, int(has_names_above), int(has_names_beside or has_ids_beside))


def _two_mode_evidence(margins: Margins, two_mode: bool | None) -> str | None:
    """Why a table is a matrix whose rows and columns are different nodes, if it is."""
    grid = margins.grid
    height, width = grid.texts.shape
    has_corner = bool(grid.texts[0, 0])
    is_labelled = _are_labels(margins.above) and _are_labels(margins.beside)
    if (
        min(height, width) < 3
        or not is_labelled
        or (has_corner and np.isnan(margins.numbers).any())
    ):
        return None
    if margins.top and margins.left:
        shared = set(margins.above) & set(margins.beside)
        if not two_mode and not all_numbers(without_total(sorted(shared, key=margins.above.index))):
            return None
        names_rows = set(grid.texts[1:, 1:].ravel()) <= {"", *margins.beside}  # as a survey does
        if has_corner and names_rows and not margins.is_binary:
            return None
        if all_numbers(margins.beside):
            is_wide = margins.is_sparse and width > EDGE_LIST_WIDTH + 1
            is_evident = not has_corner and (is_wide or (margins.numbers == 0).mean() > 1 / 2)
        else:
            is_evident = margins.is_sparse or not has_corner or bool(two_mode)
    else:
        is_full = bool((grid.texts != "").all()) and margins.numbers.shape[1] > 2
        if not is_full or (margins.is_square and not two_mode):
            return None
        is_evident = margins.is_sparse and not margins.top and width > EDGE_LIST_WIDTH
    if margins.is_binary:
        return "all cells are 0 or 1"
    return "labelled or sparse numbers" if is_evident else None


def _square_evidence(margins: Margins) -> str | None:
    """Why a table with labels on at most one side is a matrix, if it is."""
    if not margins.is_square or (margins.top and margins.left):
        _refuse_near_matrix(margins)
        return None
    diagonal = margins.numbers.diagonal()
    is_symmetric = (margins.numbers == margins.numbers.T).all()
    if not (_are_labels(margins.above) and _are_labels(margins.beside)):
        return None
    if margins.is_wide or margins.is_binary or (is_symmetric and len(set(diagonal)) == 1):
        return "a square of numbers"
    return None if diagonal.any() else WEAK_REASON


def _refuse_near_matrix(margins: Margins) -> None:
    """Say what is wrong with a table that is nearly a matrix. Under names, it may list links."""
    grid = margins.grid
    has_names = margins.top and grid.texts[0, 0] and set(margins.above).isdisjoint(margins.beside)
    is_near = min(margins.numbers.shape) > 2 if margins.is_binary else margins.is_wide
    is_long = len(grid.lines) >= 2 * grid.texts.shape[1] + SPARE_ROWS
    if is_long or not is_near or (has_names and not margins.is_binary):
        return
    fault = "{} rows of {} cells".format(*grid.texts.shape)
    unmatched = sorted(set(margins.above) ^ set(margins.beside))
    if margins.top and margins.left and unmatched:
        fault = f"{unmatched[0]!r} on one side only"
    raise InputError(
        f"{grid.table.place} looks like an adjacency matrix but has {fault}. It must be square, "
        "with the same labels on its rows and columns, unless these are two kinds of node: say "
        "so with two_mode=True (--two-mode). If it lists links, give columns= (--columns)."
    )


def _schema(margins: Margins) -> Schema:
    grid = margins.grid
    corner = list(grid.texts[0, : margins.left]) if margins.top else [""] * margins.left
    columns = [Column(name, IGNORED, "the rows' ids") for name in corner[:-1]]
    columns += [Column(name, "u", "the rows' labels") for name in corner[-1:]]
    columns.append(Column(f"{margins.above[0]} to {margins.above[-1]}", "v", margins.reason))
    return Schema(
        source=grid.table.place,
        format="matrix",
        delimiter=grid.table.delimiter,
        header_line=int(grid.lines[0]) if margins.top else None,
        first_line=int(grid.lines[margins.top]),
        columns=tuple(columns),
    )


def apply_matrix(margins: Margins, diagnostics: Diagnostics) -> LinkTable:
    """The links of a matrix, from row to column."""
    grid = margins.grid
    table = grid.table
    if margins.reason == WEAK_REASON:
        note = f"Read {table.place} as a matrix; columns= (--columns) reads links."
        diagnostics.notes.append(note)
    rows = margins.beside
    columns = margins.above
    numbers = margins.numbers
    is_filled = grid.texts[margins.top :, margins.left :] != ""
    has_one_margin = margins.is_square and margins.top != bool(margins.left)
    _check_cells(margins, by_label=not (margins.matched or has_one_margin) and bool(margins.top))
    if margins.matched:
        size = len(margins.matched)
        order = margins.matched + list(range(size, len(columns)))
        numbers = numbers[:, order]
        is_filled = is_filled[:size, margins.matched]
        columns = rows[:size] + columns[size:]
    elif has_one_margin and not diagnostics.two_mode:
        rows = columns = columns if margins.top else rows
    links = matrix_links(table.place, numbers, rows, columns, table.name, diagnostics)
    if _is_half(is_filled):
        links.mutual = np.ones(len(links.u), dtype=bool)
    return replace(links, schemas=(_schema(margins),))


def _check_cells(margins: Margins, by_label: bool) -> None:
    grid = margins.grid
    table = grid.table
    for row, column in np.argwhere(np.isnan(margins.numbers))[:1]:
        line = grid.lines[margins.top + row]
        found = grid.texts[margins.top + row, margins.left + column]
        raise InputError(
            f"{table.place}, line {line}: found {found!r} in column {margins.left + column + 1}, "
            f"expected a number for {margins.beside[row]!r} and {margins.above[column]!r}."
        )
    # Where zeros are left blank, or half of the matrix is, rows end anywhere.
    lengths = grid.lengths[margins.top :]
    width = grid.texts.shape[1]
    has_gaps = ((grid.texts[margins.top :] != "").sum(axis=1) < lengths).any()
    short = np.flatnonzero(lengths < width)
    if not has_gaps and 0 < len(short) < len(lengths) / 2 and not by_label:
        line = grid.lines[margins.top + short[0]]
        raise table.error(line, f"{width} cells, as in the matrix's other rows")


def _is_half(is_filled: np.ndarray) -> bool:
    """Whether one side of the diagonal is written out, and the other left blank."""
    if is_filled.shape[0] != is_filled.shape[1]:
        return False
    below = np.tril_indices(len(is_filled), -1)
    lower, upper = is_filled[below], is_filled.T[below]
    return bool((lower.all() and not upper.any()) or (upper.all() and not lower.any()))


def _counted_to(size: int) -> list[str]:
    return [str(i + 1) for i in range(size)]


def _are_labels(texts: list[str]) -> bool:
    return len(set(texts) - {""}) == len(texts)


def _matching(names: list[str], labels: list[str]) -> list[int]:
    """For each row's label, its column. R writes the columns of 'a b' and '1' as a.b and X1."""
    if len(names) != len(labels) or len(names) < 2:
        return []
    for spelling in (list, _loosely):
        column = {name: i for i, name in enumerate(spelling(names))}
        beside = spelling(labels)
        if _are_labels(beside) and column.keys() == set(beside):
            return [column[label] for label in beside]
    return []


def _loosely(texts: list[str]) -> list[str]:
    return [re.sub(r"^[xv](?=\d)|\W", "", text.casefold()) for text in without_decimals(texts)]
