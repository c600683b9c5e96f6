"""From text or a workbook to a grid of cells that knows its line numbers."""

import csv
import io
import re
import zipfile
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from .columns import is_header
from .text import check_size

SAMPLE_LINES = 200
COMMENT = re.compile(rb"^[ \t]*(#|%|//).*", re.MULTILINE)


@dataclass
class Table:
    """Cells as text, indexed by line. `comments` holds the cells of the leading comment lines."""

    place: str
    cells: pd.DataFrame
    comments: list[list[str]]
    spaced: bool = False

    def row(self, line: int) -> list[str]:
        return trimmed(self.cells.loc[line])

    def head(self, count: int = SAMPLE_LINES) -> dict[int, list[str]]:
        """The first rows that are not blank, by line."""
        rows: dict[int, list[str]] = {}
        for start in range(0, len(self.cells), count):
            part = self.cells.iloc[start : start + count]
            found = zip(part.index, map(trimmed, part.to_numpy().tolist()), strict=True)
            rows |= {line: row for line, row in found if row}
            if len(rows) >= count:
                break
        return rows

    def error(self, line: int, expected: str) -> InputError:
        found = str(self.row(line))[:200]
        return InputError(f"{self.place}, line {line}: found {found}, expected {expected}.")


def trimmed(cells: Iterable[str]) -> list[str]:
    """Cells without the spaces round them, and without the empty ones at the end."""
    row = [cell.strip() for cell in cells]
    while row and not row[-1]:
        row.pop()
    return row


def split(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        line = line.replace("\t", " ").strip()
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:  # a cell too long to be a label
        return [line]


def from_rows(place: str, rows: dict[int, list[str]]) -> Table:
    cells = pd.DataFrame(list(rows.values()), index=list(rows), dtype=object)
    return Table(place, cells.where(cells.notna(), ""), [])


def from_text(path: Path, data: bytes, notes: list[str]) -> Table:
    """Split delimited text, finding its delimiter and leaving out its comments."""
    data = re.sub(rb'\A"?sep=.+', b"", data) if b"sep=" in data[:6] else data  # Excel's hint
    lines = [x.decode() for x in _first_lines(data)]
    plain = [line for line in lines if not COMMENT.match(line.encode())]
    delimiter = _delimiter(plain or lines)
    leading = lines[: lines.index(plain[0])] if plain else []
    comments = [re.sub(r"^\s*(#+|%+|//)\s*", "", line) for line in leading]
    headers = [trimmed(split(text, _delimiter([text]))) for text in comments]
    width = max((len(split(line, delimiter)) for line in plain or lines), default=1)
    if any(marker in data for marker in (b"#", b"%", b"//")):
        data = _without_comments(path, data, delimiter, width, notes)
    return Table(str(path), _parse(path, data, delimiter, width), headers, delimiter in " \t")


def _first_lines(data: bytes) -> list[bytes]:
    """The lines up to the `SAMPLE_LINES`-th that is neither blank nor a comment."""
    lines, plain = [], 0
    for line in io.BytesIO(data):
        if line.strip(b" \t\n,;"):
            lines.append(line.rstrip(b"\n"))
            if (plain := plain + (not COMMENT.match(line))) == SAMPLE_LINES:
                break
    return lines


def _delimiter(lines: list[str]) -> str:
    """The delimiter that shows a header, or else splits the most lines into equally many cells."""

    def merit(delimiter: str) -> tuple[bool, bool, float]:
        rows = [trimmed(split(line, delimiter)) for line in lines]
        # A comma between the digits of a line's last word may be a decimal comma.
        decimal = r"[^,]*\s[-+]?\d+,\d+\s*" if delimiter == "," else "(?!)"
        rows = [r for r, x in zip(rows, lines, strict=True) if not re.fullmatch(decimal, x)]
        widths = Counter(len(row) for row in rows if len(row) > 1)
        most = widths.total() > len(lines) / 2
        even = max(widths.values(), default=0) / max(len(lines), 1)
        return most and any(map(is_header, rows[:30])), most, even * (delimiter != " " or not most)

    return max("\t;,| ", key=merit)


def _without_comments(
    path: Path, data: bytes, delimiter: str, width: int, notes: list[str]
) -> bytes:
    """Blank the comment lines. '#tag' starts a link if such labels stand in other columns too."""
    inner = re.escape(delimiter.encode()) + rb" *(#|%|//)[^\s#%]"
    label_markers = set(re.findall(inner, data))
    doubtful = []

    def blank(comment: re.Match[bytes]) -> bytes:
        text = comment[0].strip().removeprefix(comment[1]).decode()
        cells = trimmed(split(text, delimiter))
        if text[:1].strip() and len(cells) == width > 1 and not is_header(cells):
            if comment[1] in label_markers:
                return comment[0]
            doubtful.append(comment[0].decode())
        return b""

    data = COMMENT.sub(blank, data)
    if doubtful:
        notes.append(
            f"Warning: {len(doubtful)} of the comment lines in {path.name} look like links, such "
            f"as {doubtful[0]!r}; they were skipped. Put such a label in quotes to keep it."
        )
    return data


def _parse(path: Path, data: bytes, delimiter: str, width: int) -> pd.DataFrame:
    # A first row wider than `names` would become pandas' index, so a blank one goes before it.
    text = b"\n" + data
    if delimiter != " " and b'"' in data:
        # Spaces after a closing quote, and tabs before an opening one, are not part of the cell.
        text = text if delimiter == "\t" else re.sub(rb'\t+(?=")', b" ", text)
    while True:
        try:
            cells = pd.read_csv(
                io.BytesIO(text),
                sep=r"\s+" if delimiter == " " else delimiter,
                header=None,
                names=range(width),
                dtype=object,
                na_filter=False,
                skip_blank_lines=False,
                skipinitialspace=True,
            )
            break
        except pd.errors.ParserError as error:
            if wider := re.search(r"line (\d+), saw (\d+)", str(error)):
                if int(wider[2]) * len(data.splitlines()) > 50 * len(data):
                    raise InputError(
                        f"{path}, line {int(wider[1]) - 1}: found {wider[2]} cells, "
                        f"expected {width}."
                    ) from None
                width = int(wider[2])
                continue
            start = re.search(r"starting at row (\d+)", str(error))
            where = f"{path}, line {start[1]}" if start else path
            raise InputError(f'{where}: found a quote (") that is never closed.') from None
    if b'"' in data and len(cells) < text.count(b"\n"):  # line breaks inside quoted cells
        breaks = sum(cells[column].str.count("\n").to_numpy(dtype=int) for column in cells)
        cells.index = cells.index + np.cumsum(breaks) - breaks
    return cells


def from_workbook(path: Path, data: bytes) -> dict[str, Table]:
    """The visible sheets of an .xlsx file that hold anything, by name."""
    import openpyxl

    try:
        check_size(path, sum(x.file_size for x in zipfile.ZipFile(io.BytesIO(data)).infolist()))
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        tables = {}
        for sheet in (sheet for sheet in book.worksheets if sheet.sheet_state == "visible"):
            sheet.reset_dimensions()  # some programs record a wrong size
            rows = {i: trimmed(map(_cell_text, row)) for i, row in enumerate(sheet.rows, 1)}
            rows = {line: row for line, row in rows.items() if row and row[0][:2] != "# "}
            if rows:
                tables[sheet.title.strip()] = from_rows(f"{path}, sheet {sheet.title!r}", rows)
    except (zipfile.BadZipFile, KeyError, OSError, SyntaxError):
        raise InputError(
            f"{path} is a zip archive but no readable .xlsx workbook. Unpack it, or save it as CSV."
        ) from None
    return tables


def _cell_text(cell: Any) -> str:
    if cell.value is None:
        return ""
    if isinstance(cell.value, int) and re.fullmatch("00+", cell.number_format or ""):
        return str(cell.value).zfill(len(cell.number_format))  # an id shown as 007
    return str(cell.value)
