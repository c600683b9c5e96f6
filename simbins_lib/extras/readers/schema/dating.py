"""From a table's time columns to the times of its links."""

import re
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ....network.link_table import LinkTable
from ..cells import cell_text, number, parsed
from ..diagnostics import Diagnostics
from ..table import Table
from ..times import (
    NO_TIME,
    ORDERS,
    UNKNOWN_ORDER,
    UnreadableTime,
    as_durations,
    calendar_dates,
    clock_seconds,
    is_date,
    month_number,
    parse_times,
)
from .lists import listed_items
from .record import TIME_PARTS, TIME_ROLES, Schema, columns_option
from .unfold import split_cells

TRIED_CELLS = 1000
LEAP_YEAR = 2000  # of dates that have none
# The first and last value of each part of a date. Without a month, a day is one of the year.
BOUNDS = {"year": (0, 2261), "quarter": (1, 4), "month": (1, 12), "week": (0, 53), "day": (1, 366)}
BOUNDS |= {"hour": (0, 24), "minute": (0, 59), "second": (0, 60)}
SECONDS = {"week": 7 * 86400, "day": 86400, "hour": 3600, "minute": 60, "second": 1}
NEXT_TIME = r", +|,(?=\d{4}|\d+[-/.]\d+[-/.])|(?:(?<=\d{4})|(?<=-\d\d)) (?=\d{4})"
UNTIL = r"(?: +(?:to|-) +| *[–—] *|(?<=^\d{4})[-/](?=\d{4}$)|/(?=\d{4}-)).*"
NO_START = ("empty", "-infinity", "-inf")  # as Gephi has them


def dated(
    links: LinkTable, table: Table, rows: np.ndarray, schema: Schema, diagnostics: Diagnostics
) -> LinkTable:
    """The links of some rows, once for each of their times. It may raise UnreadableTime."""
    kinds = _kinds(schema)
    if not kinds or not len(links.u):
        return links
    wholes = [i for i in kinds if kinds[i] not in TIME_PARTS]
    kinds |= dict.fromkeys(wholes[1:] if "year" not in kinds.values() else wholes, "hour")
    parts = {kind: table.column(i).iloc[rows] for i, kind in kinds.items() if kind in TIME_PARTS}
    if not wholes or "year" in parts:
        times = _from_parts(parts)
    else:
        cells = table.column(wholes[0]).iloc[rows]
        links, times = _from_cells(links, cells, kinds[wholes[0]], diagnostics)
        times = _plus_parts(times, parts, cells) if parts else times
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


def times_in(cell: Any) -> list[list[str]]:
    """The times that a cell lists, grouped as by the brackets in '<[1, 2]; [4, 5]>'."""
    if not isinstance(cell, str) and (items := listed_items(cell)) is not None:
        return [[cell_text(item) for item in items]]
    groups = []
    for text in re.split(r"[;|\n]", cell_text(cell).strip("<>")):
        inner = text.strip(" []{}()")
        separator = NEXT_TIME if inner == text.strip() else ","
        is_one_date = is_date(inner) and not re.search(":.*,", inner)
        items = [inner] if is_one_date else re.split(separator, inner)
        starts = [re.sub(UNTIL, "", item.strip(" '\"")) for item in items]
        groups.append(["" if start.lower() in NO_START else start for start in starts])
    return [group for group in groups if any(group)]


def _from_cells(
    links: LinkTable, cells: pd.Series, kind: str, diagnostics: Diagnostics
) -> tuple[LinkTable, np.ndarray]:
    """Cells are split only once one of them turns out to list times."""
    order = "" if kind in ("number", "each") else kind
    try:
        return links, parse_times(cells, order)
    except UnreadableTime as error:
        example = cells.iloc[error.position]
        if times_in(example) == [[cell_text(example)]]:
            raise
    groups = (group for cell in cells for group in times_in(cell))
    is_bracketed = cell_text(example).startswith(("<", "[", "("))
    are_intervals = kind != "each" and is_bracketed and all(len(x) == 2 for x in groups)
    taken = slice(1 if are_intervals else None)
    rows, items = split_cells(
        cells, lambda cell: [time for group in times_in(cell) for time in group[taken]] or [""]
    )
    times = parse_times(pd.Series(items, cells.index[rows], dtype=object), order)
    meaning = "events, one at each time or at the start of each span"
    if are_intervals:
        meaning = "intervals, whose starts count; with the role 'time:each', every time is an event"
    diagnostics.notes.append(f"Took times such as {cell_text(example)!r:.100} for {meaning}.")
    return links.only(rows), times


def _from_parts(parts: dict[str, pd.Series]) -> np.ndarray:
    """A row without its year has no time. Any other part that it lacks is the first."""
    some = next(iter(parts.values()))
    years = _part(parts, "year", np.nan) if "year" in parts else np.full(len(some), LEAP_YEAR)
    months = _part(parts, "month", 1) if "month" in parts else 3 * _part(parts, "quarter", 1) - 2
    days = _part(parts, "day", 1) if "month" in parts else np.ones(len(some))
    dates = calendar_dates(years, months, days)
    is_faulty = np.isnat(dates) & ~np.isnan(years)
    if is_faulty.any():
        raise UnreadableTime(parts.get("day", some), is_faulty.argmax(), "a day of the calendar")
    if "month" in parts:
        parts = {kind: cells for kind, cells in parts.items() if kind != "day"}
    return _plus_parts(dates, parts, some)


def _plus_parts(dates: np.ndarray, parts: dict[str, pd.Series], cells: pd.Series) -> np.ndarray:
    if dates.dtype.kind != "M" or len(dates) != len(cells):
        raise UnreadableTime(cells, 0, "one date, to which the time of day can be added")
    for kind in SECONDS.keys() & parts:
        first = 1 if kind in ("week", "day") else 0
        dates = dates + as_durations((_part(parts, kind, first) - first) * SECONDS[kind])
    return dates


def _part(parts: dict[str, pd.Series], kind: str, missing: float) -> np.ndarray:
    """One part of each date as a number. A month may be a name, and an hour a time of day."""
    first, last = BOUNDS[kind]

    def value(text: str) -> float:
        if text.lower() in NO_TIME:
            return missing
        if kind == "hour" and not np.isnan(seconds := clock_seconds(text)):
            return seconds / SECONDS["hour"]
        found = month_number(text) or number(text.lstrip("QW"), missing)
        return found if first <= found <= last else np.inf

    if kind not in parts:
        return np.full(len(next(iter(parts.values()))), missing, dtype=float)
    values = parsed(parts[kind], value)
    if np.isinf(values).any():
        expected = f"the {kind}, from {first} to {last}"
        raise UnreadableTime(parts[kind], int(np.isinf(values).argmax()), expected)
    return values


def _working_options(error: UnreadableTime, schema: Schema) -> list[str]:
    """The `columns=` of each order in which the faulty cell and the first ones can be read."""
    cells = error.cells.iloc[[error.position, *range(min(len(error.cells), TRIED_CELLS))]]
    wholes = [i for i, kind in _kinds(schema).items() if kind not in TIME_PARTS]
    meanings = dict(ORDERS)
    if f"time:{UNKNOWN_ORDER}" in schema.roles:
        meanings["number"] = "plain numbers"
    offers = []
    for kind, meaning in meanings.items() if wholes else ():
        with suppress(UnreadableTime):
            parse_times(cells, kind if kind in ORDERS else "")
            option = columns_option(schema.with_roles({wholes[0]: f"time:{kind}"}))
            offers.append(f"{option} for {meaning}")
    return offers


def _kinds(schema: Schema) -> dict[int, str]:
    """What follows 'time:' in the role of each time column."""
    return {i: role.partition(":")[2] for i, role in enumerate(schema.roles) if role in TIME_ROLES}
