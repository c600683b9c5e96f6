"""From delimited text to a table of cells."""

import io
import re
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ....errors import InputError
from ..diagnostics import Diagnostics, found_at
from ..schema.check.choice import first_plausible
from ..schema.header import Header
from ..schema.lists import LINK_MARK
from ..schema.partial import PartialSchema
from ..schema.values import sample_values
from ..table import HEAD_ROWS, Table, usual_width
from ..vocabulary import is_header
from .comments import MARKER, PLAIN_COMMENT, without_comments
from .lines import delimiters, ends_in_quotes, find_delimiter, split

COLUMN_LIMIT = 40_000  # more than any matrix within the size limit has
JUDGED_COLUMNS = 8
ARROW_COLUMNS = 50
CELLS_PER_BYTE = 50  # a row that would pad the table to more is an error
HEADER_COMMENTS = 30  # the last so many leading comments may be a header
LONGEST_CELL_LINES = 50
UNIT_SEPARATOR = "\x1f"


def read_table(
    path: Path, data: bytes, diagnostics: Diagnostics, delimiter: str | None = None
) -> Table:
    """The cells of a text, without its comments. A missing delimiter is found."""
    if hint := re.match(rb'"?sep=(.).*', data):  # Excel's
        data = data[hint.end() :]
    # A blank line 0 lets patterns start on a line end, which is fast, and keeps pandas from
    # taking a wide first row for its index.
    data = b"\n" + data
    if delimiter and len(delimiter.encode()) > 1:  # pandas is quick only with one byte
        data = data.replace(delimiter.encode(), UNIT_SEPARATOR.encode())
        mark: str | None = UNIT_SEPARATOR
    else:
        mark = delimiter
    comments, sample = _comments_and_rows(_first_lines(data))
    headers = [split(text, find_delimiter([text])) for text in comments]
    hints = [text for text, names in zip(comments, headers, strict=True) if is_header(names)]
    mark = mark or _plausible_delimiter(hints[-1:] + sample)
    rows = [split(line, mark) for line in sample] or [[""]]
    data = without_comments(data, mark, usual_width(rows), diagnostics)
    width = max(map(len, rows)) or 1
    if width > COLUMN_LIMIT:
        raise InputError(f"{path} has a row of {width:,} cells, expected one link on each line.")
    return Table(str(path), _cells(path, data, mark, width), headers, delimiter or mark, path=path)


def _plausible_delimiter(lines: list[str]) -> str:
    """Split some lines in each way that is proposed, and have the check judge the cells."""
    marks = delimiters(lines)
    if (
        marks == " "
        and all(map(LINK_MARK.search, lines[1:] or lines))
        and len(lines[0].split()) < 3
    ):
        return "\t"  # one column of links such as 'A (pp) B', below its name
    layouts = []
    for mark in marks if len(marks) > 1 else "":
        rows = [(split(line, mark) + [""] * JUDGED_COLUMNS)[:JUDGED_COLUMNS] for line in lines]
        cells = pd.DataFrame(rows, dtype=object)
        table = Table("", cells, delimiter=mark, other_delimiters=marks.replace(mark, ""))
        layouts.append(
            PartialSchema(table, Header([], 0), sample_values(table, cells.shape[1], []))
        )
    return str(first_plausible(layouts).table.delimiter) if layouts else marks


def _first_lines(data: bytes) -> list[str]:
    """The first lines that are not blank. Those that a quoted cell spans are joined."""
    lines: list[str] = []
    rows = 0
    spanned = 0
    for raw in io.BytesIO(data):
        line = raw.decode().rstrip("\n")
        if 0 < spanned < LONGEST_CELL_LINES:
            lines[-1] += f" {line}"
        elif not line.strip(" \t,;"):
            continue
        elif rows == HEAD_ROWS:
            break
        else:
            lines.append(line)
            spanned = 0
            if re.match(PLAIN_COMMENT, line):
                continue
            rows += 1
        spanned = spanned + 1 if ends_in_quotes(lines[-1]) else 0
    return lines


def _comments_and_rows(lines: list[str]) -> tuple[list[str], list[str]]:
    """The texts of the leading comments, and the lines by which to judge the delimiter."""
    rows = [line for line in lines if not re.match(MARKER, line)]
    leading = lines[: lines.index(rows[0])] if rows else []
    comments = [re.sub(r"^\W*(\w[\w ]*:)?", "", line) for line in leading[-HEADER_COMMENTS:]]
    if len(rows) < 2:  # the labels may be hashtags
        rows = [line for line in lines if not re.match(PLAIN_COMMENT, line)]
    return comments, rows


def _cells(path: Path, data: bytes, delimiter: str, width: int) -> pd.DataFrame:
    has_quotes = b'"' in data
    if has_quotes and delimiter not in "\t " and b'\t"' in data:
        data = re.sub(rb'\t+"', b' "', data)  # pandas skips only spaces before a quote
    cells = None
    while cells is None:
        try:
            cells = pd.read_csv(
                io.BytesIO(data),
                sep=r"\s+" if delimiter == " " else delimiter,
                header=None,
                names=range(width),
                dtype=_text_type(width),
                na_filter=False,
                skip_blank_lines=False,
                skipinitialspace=True,
                low_memory=False,  # in chunks, pandas up to 3.0.0 cuts a wide row that starts one
            )
        except pd.errors.ParserError as error:
            width = _wider(path, data, width, str(error))
    if has_quotes and len(cells) < _line_count(data):  # line breaks in cells
        breaks = sum(cells[i].str.count("\n").to_numpy(int, na_value=0) for i in cells)
        cells.index = cells.index + np.cumsum(breaks) - breaks
    return cells


def _line_count(data: bytes) -> int:
    return data.count(b"\n", 0, len(data) - 1) + 1


def _wider(path: Path, data: bytes, width: int, complaint: str) -> int:
    """The width of the row at which pandas stopped, if that was its complaint."""
    if too_wide := re.search(r"line (\d+), saw (\d+)", complaint):
        line, wider = map(int, too_wide.groups())
        if wider * _line_count(data) > CELLS_PER_BYTE * len(data):
            raise found_at(path, line - 1, f"{wider} cells", str(width)) from None
        return wider
    if unclosed := re.search(r"starting at row (\d+)", complaint):
        raise InputError(
            f'{path}, line {unclosed[1]}: found a quote (") that is never closed.'
        ) from None
    raise InputError(f"{path} cannot be split into cells: {complaint}") from None


def _text_type(width: int) -> Any:
    """Arrow's text, if it is installed, is read several times faster; not so a wide matrix."""
    try:
        import pyarrow
    except ImportError:
        return object
    return pd.ArrowDtype(pyarrow.large_string()) if width <= ARROW_COLUMNS else object
