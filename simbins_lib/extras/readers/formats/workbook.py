"""From an .xlsx workbook to the tables on its sheets."""

import io
import re
import warnings
import zipfile
from pathlib import Path
from typing import Any

import pandas as pd

from ....errors import InputError, one_of
from ..cells import plain_text, trimmed
from ..diagnostics import Diagnostics
from ..sources.files import DAMAGE
from ..sources.packing import check_size
from ..table import Table
from ..vocabulary import is_header

OLD_SIGNATURE = b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    """Tell a workbook from other zip archives, by a name in its list of files."""
    try:
        names = zipfile.ZipFile(io.BytesIO(data)).namelist() if data.startswith(b"PK") else []
    except (*DAMAGE, ValueError):
        return False
    return any(name.startswith(("xl/workbook", "content.xml")) for name in names)


def read_sheets(
    path: Path, data: bytes, diagnostics: Diagnostics, names: tuple[str, ...] | None = None
) -> list[Table]:
    """The sheets that are named, or else those that are neither empty nor hidden."""
    import openpyxl

    try:
        check_size(path, sum(x.file_size for x in zipfile.ZipFile(io.BytesIO(data)).infolist()))
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            tables = {sheet: _table(path, sheet) for sheet in book.worksheets}
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in as many ways as it has parts
        raise InputError(
            f"{path} is no readable .xlsx workbook. Save it as .xlsx or CSV."
        ) from None
    if names:
        tables = _named(tables, names)
    filled = {sheet: table for sheet, table in tables.items() if not table.cells.empty}
    hidden = [sheet for sheet in filled if sheet.sheet_state != "visible" and not names]
    notes = [skipped_note(path, sheet.title, "is hidden") for sheet in hidden]
    if len(hidden) == len(filled):
        place = next(iter(tables.values())).place if names else path
        raise InputError(" ".join([f"{place} is empty: it holds no links.", *notes]))
    diagnostics.notes += notes
    return [table for sheet, table in filled.items() if sheet not in hidden]


def skipped_note(path: Path, name: str, reason: str) -> str:
    """The note on a sheet that was not read."""
    return f"Skipped the sheet {name!r} of {path.name}, which {reason}; sheet= (--sheet) reads it."


def _named(tables: dict[Any, Table], names: tuple[str, ...]) -> dict[Any, Table]:
    """A text that is no sheet's name may list several between commas."""
    titles = [title for sheet, table in tables.items() for title in (table.name, sheet.title)]
    listed = [x for name in names for x in ([name] if name in titles else re.split(", *", name))]
    wanted = [one_of("sheet", name, dict.fromkeys(titles)) for name in listed]
    return {
        x: table for name in wanted for x, table in tables.items() if name in (x.title, table.name)
    }


def _table(path: Path, sheet: Any) -> Table:
    sheet.reset_dimensions()  # some programs record a wrong size
    rows: dict[int, list[str]] = {}
    for line, cells in enumerate(sheet.rows, 1):
        row = trimmed(map(_text, cells))
        if row and not _is_comment(row, is_leading=not rows):
            rows[line] = row
    margin = min(map(_first_filled, rows.values()), default=0)
    frame = pd.DataFrame([row[margin:] for row in rows.values()], index=list(rows), dtype=object)
    name = plain_text(sheet.title).strip()
    return Table(f"{path}, sheet {sheet.title!r}", frame.where(frame.notna(), ""), name=name)


def _is_comment(row: list[str], is_leading: bool) -> bool:
    """Among the rows of links, a full row that starts with '# 1' is one of them."""
    if not row[0].startswith("# ") or is_header(row):
        return False
    return is_leading or len(row) == 1 or not row[0][2].isdecimal()


def _first_filled(row: list[str]) -> int:
    return next(i for i, cell in enumerate(row) if cell)


def _text(cell: Any) -> str:
    if cell.value is None:
        return ""
    if isinstance(cell.value, int) and re.fullmatch("00+", cell.number_format or ""):
        return str(cell.value).zfill(len(cell.number_format))  # an id shown as 007
    return plain_text(str(cell.value))
