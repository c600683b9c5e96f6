"""From a table's time columns to the times of its links."""

import re
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ....network.link_table import LinkTable
from ..cells import cell_text
from ..diagnostics import Diagnostics
from ..table import Table
from ..times import NO_TIME, ORDERS, UNKNOWN_ORDER, UnreadableTime, is_date, parse_times, readings
from .record import TIME_PARTS, TIME_ROLES, Schema, columns_option
from .unfold import split_cells

TRIED_CELLS = 1000
LEAP_YEAR = 2000  # of dates that have none
# What stands before each part in the text of a date, and what stands for a blank part.
JOINTS = {"month": ("-", "1"), "day": ("-", "1"), "hour": ("T", "0"), "minute": (":", "0")}
NO_START = ("empty", "-infinity", "-inf")  # as Gephi has them


def dated(
    links: LinkTable, table: Table, rows: np.ndarray, schema: Schema, diagnostics: Diagnostics
) -> LinkTable:
    """The links of some rows, once for each of their times. It may raise UnreadableTime."""
    kinds = _kinds(schema)
    if not kinds or not len(links.u):
        return links
    (kind, cells), *parts = ((kinds[i], table.column(i).iloc[rows]) for i in kinds)
    if parts:
        cells = _joined(kind, cells, parts)
        kind = "ymd" if kind in TIME_PARTS else kind
    links, times = _from_cells(links, cells, kind, diagnostics)
    return links if pd.isna(times).all() else replace(links, time=times)


def time_error(error: UnreadableTime, table: Table, schema: Schema) -> str:
    """Why the times of a table cannot be used, and what would help."""
    place = f"{table.place}, {table.unit} {error.cells.index[error.position]}"
    value = cell_text(error.cells.iloc[error.position])
    fault = f"{place}: found the time {value!r:.100}, expected {error.expected}."
    if offers := _working_options(error, schema):
        return f"{fault} Read it with {', or with '.join(offers)} (--columns)."
    remedy = "Correct it or leave it empty, or name another time column with columns= (--columns)."
    return f"{fault} {remedy}"


def _joined(kind: str, cells: pd.Series, parts: list[tuple[str, pd.Series]]) -> pd.Series:
    """The parts of each date as one text. A row without the first has no time."""
    texts = _texts(cells).str.removesuffix(" 00:00:00")
    is_blank = texts == ""
    if kind == "month":
        texts = f"{LEAP_YEAR}-" + texts
    for part, column in parts:
        joint, blank = JOINTS.get(part, JOINTS["hour"])
        texts += joint + _texts(column).replace("", blank).str.zfill(2)
    return texts.mask(is_blank, "")


def _texts(cells: pd.Series) -> pd.Series:
    texts = pd.Series(list(map(cell_text, cells.tolist())), cells.index, dtype=object)
    return texts.mask(texts.str.lower().isin(NO_TIME), "")


def _times_in(cell: Any) -> list[list[str]]:
    """The times that a cell lists, grouped as by the brackets in '<[1, 2]; [4, 5]>'."""
    groups = []
    for text in re.split(r"[;|\n]", cell_text(cell).strip("<>")):
        inner = text.strip(" []{}()")
        separator = r",(?= |\d{4})" if inner == text.strip() else ","
        is_one_date = is_date(inner) and not re.search(":.*,", inner)
        items = [inner] if is_one_date else [x.strip(" '\"") for x in re.split(separator, inner)]
        groups.append(["" if item.lower() in NO_START else item for item in items])
    return [group for group in groups if any(group)]


def _from_cells(
    links: LinkTable, cells: pd.Series, kind: str, diagnostics: Diagnostics
) -> tuple[LinkTable, np.ndarray]:
    """Cells are split only once one of them turns out to list times."""
    order = kind if kind in (*ORDERS, UNKNOWN_ORDER) else ""
    try:
        return links, parse_times(cells, order)
    except UnreadableTime as error:
        example = cells.iloc[error.position]
        if _times_in(example) == [[cell_text(example)]]:
            raise
    groups = (group for cell in cells for group in _times_in(cell))
    is_bracketed = cell_text(example).startswith(("<", "[", "("))
    are_intervals = kind != "each" and is_bracketed and all(len(x) == 2 for x in groups)
    taken = slice(1 if are_intervals else None)
    rows, items = split_cells(
        cells, lambda cell: [time for group in _times_in(cell) for time in group[taken]] or [""]
    )
    times = parse_times(pd.Series(items, cells.index[rows], dtype=object), order)
    meaning = "events, one at each time"
    if are_intervals:
        meaning = "intervals, whose starts count; with the role 'time:each', every time is an event"
    diagnostics.notes.append(f"Took times such as {cell_text(example)!r:.100} for {meaning}.")
    return links.only(rows), times


def _working_options(error: UnreadableTime, schema: Schema) -> list[str]:
    """The `columns=` of each order in which the faulty cell and the first ones can be read."""
    cells = error.cells.iloc[[error.position, *range(min(len(error.cells), TRIED_CELLS))]]
    column, kind = next(iter(_kinds(schema).items()))
    kinds = [] if kind in TIME_PARTS else list(readings(cells, ORDERS))
    if kind == UNKNOWN_ORDER:
        kinds.append("number")
    return [columns_option(schema.with_roles({column: f"time:{kind}"})) for kind in kinds]


def _kinds(schema: Schema) -> dict[int, str]:
    """What follows 'time:' in the role of each time column, the greatest part of a date first."""
    kinds = {i: role.partition(":")[2] for i, role in enumerate(schema.roles) if role in TIME_ROLES}
    ranks = {part: rank for rank, part in enumerate(TIME_PARTS, 1)}
    return dict(sorted(kinds.items(), key=lambda item: ranks.get(item[1], 0)))
