"""Which of several files or sheets hold links, and which only describe their labels."""

import re

from .. import vocabulary
from ..diagnostics import Diagnostics
from ..table import Table, usual_width
from .matrix import infer_matrix, matrix_grid
from .questions import is_survey_header
from .values import sample_values

HEADER_ROWS = 30
KEY = r"(node|vertex|actor|layer)(id|name|label)?|id|name|label"
ASIDE = r"(?i)read ?me|notes?|about|info|nodes|vertices|actors|layers|meta ?data|codebook"


def sheets_of_links(sheets: list[Table], diagnostics: Diagnostics) -> list[Table]:
    """The sheets that plainly hold links, and those that have their labels in two columns."""
    if len(sheets) < 2:
        return sheets
    plain = [sheet for sheet in sheets if _plainly_holds_links(sheet)]
    labels = {cell for sheet in plain for cell in sheet.cells.to_numpy().ravel()} - {""}
    kept = [sheet for sheet in sheets if sheet in plain or _may_hold_links(sheet, labels)] or sheets
    diagnostics.notes += [
        f"Skipped the sheet {sheet.name!r}, which is no list of links (source, target)."
        for sheet in sheets
        if sheet not in kept
    ]
    return kept


def _plainly_holds_links(sheet: Table) -> bool:
    rows = list(sheet.head(HEADER_ROWS).values())
    if any(map(vocabulary.is_header, rows)):
        return True
    if re.fullmatch(ASIDE, sheet.name):
        return False
    if is_survey_header(rows[0], rows[1:]):
        return True
    grid = matrix_grid(sheet, None)
    return grid is not None and infer_matrix(grid, None) is not None


def _may_hold_links(sheet: Table, labels: set[str]) -> bool:
    if re.fullmatch(ASIDE, sheet.name) or sheet.cells.shape[1] < 2:
        return False
    return not labels or bool((sheet.cells.iloc[:, :2].isin(labels).mean() >= 1 / 2).all())


def lists_of_names(tables: list[Table]) -> list[Table]:
    """Those of several files that only describe the others' labels, as `id,age,office` does."""
    if len(tables) < 2:
        return []
    heads = {x: list(x.head().values()) for x in tables if x.is_text and not x.named}
    suspects = {x: rows for x, rows in heads.items() if _is_keyed(rows) or _numbers_labels(rows)}
    if not suspects:
        return []
    labels = set()
    for table in tables:
        if table not in suspects:
            for values in sample_values(table, table.cells.shape[1], []):
                labels |= values.distinct
    return [table for table, rows in suspects.items() if labels and _describes(rows, labels)]


def _is_keyed(rows: list[list[str]]) -> bool:
    """Whether the first column is called such as 'id', under a header that names no ends."""
    if not rows or not vocabulary.is_named(rows[0][0], KEY):
        return False
    names_ends = vocabulary.ends_in_own_words(rows[0]) or vocabulary.usual_ends_in_row(rows[0])
    return not names_ends and not is_survey_header(rows[0], rows[1:])


def _numbers_labels(rows: list[list[str]]) -> bool:
    """Whether the rows are single labels, or words beside a count from 0 or 1."""
    width = usual_width(rows)
    full = [row for row in rows if len(row) == width]
    if width != 2 or len(full) < 2:
        return width == 1
    for ids, names in (zip(*full, strict=True), list(zip(*full, strict=True))[::-1]):
        counts = ([str(start + i) for i in range(len(ids))] for start in (0, 1))
        are_words = not any(name.isdecimal() for name in names) and len(set(names)) == len(names)
        if are_words and list(ids) in counts:
            return True
    return False


def _describes(rows: list[list[str]], labels: set[str]) -> bool:
    """Whether one column lists the other files' labels, each once, and no second has them."""
    is_keyed = _is_keyed(rows)
    body = rows[1:] if is_keyed else rows
    columns = [{row[i] for row in body if row[i:]} for i in range(max(map(len, rows)))]
    are_known = [2 * len(column & labels) > len(column) for column in columns]
    if not is_keyed:
        return are_known.count(True) == 1
    return len(columns[0]) == len(body) and are_known[0] and not any(are_known[1:])
