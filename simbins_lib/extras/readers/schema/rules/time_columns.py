"""Which columns give the time of a link, and in which order a date is written."""

import re
from collections import defaultdict
from itertools import chain

import numpy as np

from ...cells import number
from ...times import (
    DAY_AND_MONTH,
    LONGEST_MONTH,
    ORDERS,
    UNKNOWN_ORDER,
    as_dates,
    is_date,
    month_number,
    told_order,
)
from ...vocabulary import MEASURE, PERIOD_NAMES, TIME_NAMES, WEIGHT_NAMES, is_named, words
from ..dating import LEAP_YEAR, times_in
from ..partial import BY_COLUMNS, USUAL_NAME, PartialSchema
from ..record import IGNORED, TIME_ROLES
from ..values import JUDGED_TEXTS, RISES_PER_FALL, YEAR_LAST, Values, pooled_values

PART_NAMES = {
    "year": "year|yr|yyyy|yy|y|jahr|ann[eé]e|a[nñ]o|anno|jaar",
    "quarter": "quarter|qtr",
    "month": "month|mon|mo|mth|mm|m|monat|mois|m[eê]s|mese|maand",
    "week": "week|wk",
    "day": "day|date|dd|d|tag|jour|d[ií]a|giorno|dag",
    "hour": "hour|hr|hh|stunde|heure|hora",
    "minute": "minute|min",
    "second": "second|sec",
}
END_WORDS = "(end|until|till|stop|finish|close|last|expir).*|.*(end|ended|until)|to"
LIST_NAMES = ("years", "dates", "times", "timestamps", "interval", "timeinterval", "period")
COUNTER_NAMES = r"|t|ts|.*(time|sec|step|tick|frame).*"
LEAST_DAYS = 5  # so many different ones tell 150321 from a count of seconds
SERIAL_STARTS = {3, 4}  # of five digits, by which a spreadsheet counts days


def assign_time(partial: PartialSchema) -> None:
    """Dates come before numbers, and usual names before others."""
    if partial.having(*TIME_ROLES):
        return
    values = partial.values
    named = [i for i in partial.named(TIME_NAMES) if values[i].distinct]
    periods = partial.named(PERIOD_NAMES)
    others = [i for i in partial.free if _may_be_time(partial, i)]
    dates = [i for i in named + periods + others if values[i].are_dates]
    numbers = [i for i in named if not values[i].are_clocks]
    numbers += [i for i in periods + others if values[i].are_stamps]
    parts = _parts_of_a_date(partial)
    if not dates and len(parts) > 1 and set(numbers) <= set(parts.values()):
        _assign_parts(partial, parts)
        return
    lists = [i for i in periods + partial.named(LIST_NAMES) if _lists_times(values[i])]
    counts = [i for i in periods if _holds_periods(partial, i)]
    for time in [*dates, *numbers, *lists, *counts, *named][:1]:
        partial.assign(time, "time", USUAL_NAME if time in named + periods else "holds dates")
        if values[time].are_dates or values[time].are_all(YEAR_LAST):
            _assign_clock(partial, time, partial.free)


def settle_day_order(partials: list[PartialSchema]) -> None:
    """Take the start of an interval, and tell the order of its fields from all the tables."""
    timed = [partial for partial in partials if _has_open_time(partial)]
    for partial in timed:
        _prefer_start(partial)
    columns = [(partial, partial.having("time")[0]) for partial in timed]
    told = [_told_order(partial, column) for partial, column in columns]
    shared = set(told) - {""}
    numeric = [(partial, i) for partial, i in columns if not partial.values[i].are_words]
    for (partial, column), order in zip(columns, told, strict=True):
        order = order or ("".join(shared) if len(shared) == 1 else "")
        if order and re.match(DAY_AND_MONTH, partial.values[column].first):
            reason = f"{partial.reasons[column]}; a day over 12 tells the order"
            partial.assign(column, f"time:{order}", reason)
    if numeric:
        _find_dates_in_numbers(numeric)


def _may_be_time(partial: PartialSchema, column: int) -> bool:
    name = partial.names[column]
    if is_named(name, "layer.*|.*id|.*birth.*|born|dob", MEASURE, *WEIGHT_NAMES):
        return False
    return not partial.describes_an_end(column)


def _holds_periods(partial: PartialSchema, column: int) -> bool:
    """In a table, 0 and 1 under such a name are more likely indicators."""
    values = partial.values[column]
    return not values.are_words and (partial.table.unit == "link" or not values.are_binary)


def _lists_times(values: Values) -> bool:
    texts = values.times[:JUDGED_TEXTS]
    items = [item for text in texts for item in chain(*times_in(text)) if item]
    are_times = all(is_date(item) or not np.isnan(number(item, np.nan)) for item in items)
    return are_times and items != texts and not values.are_numbers


def _parts_of_a_date(partial: PartialSchema) -> dict[str, int]:
    """The columns of one date, such as start_year and start_month, by their parts."""
    dates: dict[str, dict[str, int]] = defaultdict(dict)
    for column in partial.free:
        for stem, part in _named_parts(partial, column)[:1]:
            dates[re.sub("name|number|num|nr|no", "", stem)].setdefault(part, column)
    whole = [stem for stem in dates if _make_a_date(partial, dates[stem])]
    parts = dates[min(whole, key=lambda stem: is_named(stem, END_WORDS))] if whole else {}
    wanted = ("year", "month", "day") if "month" in parts else ("year", "quarter", "week", "day")
    return {part: parts[part] for part in wanted if part in parts}


def _make_a_date(partial: PartialSchema, parts: dict[str, int]) -> bool:
    """Short of all three parts, a letter is no name of one, and a year has four digits."""
    if {"year", "month", "day"} <= set(parts):
        return True
    if len(parts) < 2 or any(len(partial.names[i]) == 1 for i in parts.values()):
        return False
    if "year" in parts:
        return partial.values[parts["year"]].are_all(r"\d{4}")
    return {"month", "day"} <= set(parts)


def _named_parts(partial: PartialSchema, column: int) -> list[tuple[str, str]]:
    """The parts of a date that a column may hold, each with the rest of the column's name."""
    own = words(re.sub("(?i)_?of_?(the)?_?(month|year|day)$", "", partial.names[column]))
    values = partial.values[column]
    holds_parts = values.are_all(r"[QW]?\d{1,4}") or month_number(values.first)
    if not holds_parts or not _may_be_time(partial, column):
        return []
    return [
        ("".join(other for other in own if other != word), part)
        for part, names in PART_NAMES.items()
        for word in own
        if re.fullmatch(names, word) and (word != "date" or all(values.numbers <= LONGEST_MONTH))
    ]


def _assign_parts(partial: PartialSchema, parts: dict[str, int]) -> None:
    for part, column in parts.items():
        partial.assign(column, f"time:{part}", "a part of the date")
    if "year" not in parts:
        partial.notes.append(f"Found months and days but no year, and took it for {LEAP_YEAR}.")
    if "day" in parts:
        _assign_clock(partial, parts["day"], partial.free)


def _assign_clock(partial: PartialSchema, day: int, among: list[int]) -> None:
    """The time of day, best from behind its day; or else the hour, minute and second."""
    names = partial.names
    if ":" in partial.values[day].first.removesuffix(" 00:00:00"):
        return
    clocks = [i for i in among if partial.values[i].are_clocks]
    clocks = [i for i in clocks if is_named(names[i], "|.*(time|hour|clock|zeit).*")]
    clocks.sort(key=lambda i: (is_named(names[i], END_WORDS), i < day))
    if clocks:
        follows_date = clocks[0] > day and partial.roles[day] == "time"
        partial.assign(clocks[0], "time" if follows_date else "time:hour", "the time of day")
        return
    for part in ("hour", "minute", "second"):
        columns = [i for i in among if ("", part) in _named_parts(partial, i)]
        if not columns:
            return
        partial.assign(columns[0], f"time:{part}", "the time of day")


def _has_open_time(partial: PartialSchema) -> bool:
    """Whether the first column of the time has no stated order, and is no clock."""
    first = partial.having("time")[:1]
    return bool(first) and not partial.values[first[0]].are_clocks


def _further_times(partial: PartialSchema) -> list[int]:
    values = partial.values
    unused = partial.free + [i for i in partial.having(IGNORED) if partial.reasons[i] != BY_COLUMNS]
    return [
        i for i in unused if values[i].are_dates or values[i].are_stamps or values[i].are_clocks
    ]


def _told_order(partial: PartialSchema, column: int) -> str:
    """The order that a column tells, or else the other dates of its table."""
    columns = (partial.values[i] for i in [column, *_further_times(partial)])
    orders = (told_order(x.times) for x in columns if re.match(DAY_AND_MONTH, x.first))
    return next(filter(None, orders), "")


def _prefer_start(partial: PartialSchema) -> None:
    """Of times that neither the user nor a usual name chose, take the one that comes first."""
    time = start = partial.having("time")[0]
    if partial.reasons[time] in (BY_COLUMNS, USUAL_NAME) or partial.table.declared:
        return
    for column in _further_times(partial):
        if _may_be_time(partial, column) and _precedes(partial, column, start):
            start = column
    if start == time:
        return
    for column in partial.having(*TIME_ROLES):
        partial.assign(column, IGNORED, "the end of an interval")
    partial.assign(start, "time", "the start of an interval")
    _assign_clock(partial, start, _further_times(partial))


def _precedes(partial: PartialSchema, first: int, second: int) -> bool:
    """Whether one time is earlier than another, and hardly ever later, in some order of fields."""
    pair = partial.values[first], partial.values[second]
    (both,) = pooled_values([values] for values in pair)
    if both.are_stamps and not both.are_all(YEAR_LAST):
        readings = [np.array([number(text, np.nan) for text in both.texts])]
    else:
        told = told_order(both.times) or _numeric_order("", both)
        orders = [told] if told in ORDERS else ["dmy", "mdy"]
        readings = [as_dates(both.texts, order) for order in orders]
    halves = (np.split(times, 2) for times in readings)
    return any(np.sum(one < other) > RISES_PER_FALL * np.sum(one > other) for one, other in halves)


def _find_dates_in_numbers(columns: list[tuple[PartialSchema, int]]) -> None:
    """The tables are judged together, so that their times stay of one kind."""
    first, time = columns[0]
    if not re.fullmatch(r"\d{5,8}(\.0)?|\d{1,4}[.,]\d{1,4}", first.values[time].first):
        return
    (values,) = pooled_values([partial.values[i]] for partial, i in columns)
    if not (order := _numeric_order(first.names[time], values)):
        return
    for partial, column in columns:
        partial.assign(column, f"time:{order}", f"{partial.reasons[column]}; its numbers are dates")
    if order in ORDERS:
        first.notes.append(
            f"Took times such as {values.first!r} for {ORDERS[order]}; with columns= (--columns), "
            "the role 'time:number' keeps them numbers."
        )


def _numeric_order(name: str, values: Values) -> str:
    """The order of the dates that numbers spell, or '' if they are in order as numbers."""
    spans = {}
    for order in _possible_orders(name, values):
        dates = as_dates(values.times, order).astype("datetime64[D]")
        if not np.isnat(dates).any():
            spans[order] = np.ptp(dates)
    if values.are_all(r"\d+"):  # 210301 has its year first if the dates then lie closest together
        year_first = [spans.pop(order) for order in ("ymd", "ym") if order in spans]
        spans = {x: span for x, span in spans.items() if all(span < y for y in year_first)}
    if "my" in spans:
        return "my"
    return UNKNOWN_ORDER if len(spans) > 1 else "".join(spans)


def _possible_orders(name: str, values: Values) -> tuple[str, ...]:
    texts = " ".join(values.times) + " "
    if values.are_all(r"\d{3,4}(1[89]|20)\d\d"):
        return "dmy", "mdy"
    if values.are_all(r"\d{5,6}") and not _may_count(name, values):
        has_long_years = values.are_all(r"\d\d?(1[89]|20)\d\d")
        return ("my",) if has_long_years else ("dmy", "mdy", "ymd", "ym")
    if values.are_all(r"\d\d?[.,]((1[89]|20)\d{0,2}|2)") and re.search(
        r"[.,]\d\d(\d\d|[1-9])", texts
    ):
        return ("my",)
    if values.are_all(r"\d\d?[.,]\d\d?") and re.search(r"[.,]\d\d", texts):
        return ("my",) if is_named(name, ".*(date|datum|month|monat).*") else ()
    has_months = re.search(r"\.1[012] ", texts) and re.search(r"\.[2-9] ", texts)
    return ("ym",) if has_months and values.are_all(r"\d{4}\.(\d|1[012])") else ()


def _may_count(name: str, values: Values) -> bool:
    """Whether five or six digits may well count seconds or days."""
    if any(text.startswith("0") for text in values.times):
        return False
    starts = {int(text[:-4]) for text in values.times}
    return len(starts) < LEAST_DAYS if is_named(name, COUNTER_NAMES) else starts <= SERIAL_STARTS
