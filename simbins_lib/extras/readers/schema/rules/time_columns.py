"""Which columns give the time of a link, and in which order a date is written."""

import re
from collections import defaultdict

import numpy as np
import pandas as pd

from ...times import DAY_AND_MONTH, MONTH, ORDERS, UNKNOWN_ORDER, readings, told_order
from ...vocabulary import MEASURE, PERIOD_NAMES, TIME_NAMES, WEIGHT_NAMES, is_named, words
from ..dating import LEAP_YEAR
from ..partial import USUAL_NAME, PartialSchema
from ..record import TIME_ROLES
from ..values import JUDGED_TEXTS, RISES_PER_FALL, YEAR_LAST, Values, pooled_values

PART_NAMES = {
    "year": "year|yr|yyyy|yy|jahr|ann[eé]e|a[nñ]o|anno|jaar",
    "month": "month|mon|mo|mth|mm|monat|mois|m[eê]s|mese|maand",
    "day": "day|date|dd|tag|jour|d[ií]a|giorno|dag",
    "hour": "hour|hr|hh|stunde|heure|hora",
    "minute": "minute|min",
}
END_WORDS = "(end|until|till|stop|finish|close|last|expir).*|.*(end|ended|until)|to"
LIST_NAMES = ("years", "dates", "times", "timestamps", "interval", "timeinterval", "period")
DATE_WORDS = ".*(date|datum|month|monat).*"
SHORT_DATE = r"\d{5,6}|\d\d?[.,]\d{1,4}"  # 150321 or 3.21, but only under such a name
YEAR_AND_MONTH = r"\d{4}\.([1-9]|1[012])"  # as numbers, 2021.10 would come before 2021.2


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
    if not dates and parts and set(numbers) <= set(parts.values()):
        _assign_parts(partial, parts)
        return
    lists = [i for i in periods + partial.named(LIST_NAMES) if _lists_times(values[i])]
    counts = [i for i in periods if _holds_periods(partial, i)]
    for time in [*dates, *numbers, *lists, *counts, *named][:1]:
        if time in named + periods:
            partial.assign(time, "time", USUAL_NAME)
        else:
            time = earliest(partial, [time, *(i for i in dates + numbers if i != time)])
            partial.assign(time, "time", "holds dates")
        if values[time].are_dates or values[time].are_all(YEAR_LAST):
            _assign_clock(partial, time)


def earliest(partial: PartialSchema, columns: list[int]) -> int:
    """Of some columns of times, the start of an interval; or else the first."""
    start = columns[0]
    for column in columns[1:]:
        if not partial.table.declared and _precedes(partial.values[column], partial.values[start]):
            start = column
    return start


def settle_day_order(partials: list[PartialSchema]) -> None:
    """Tell the order of the fields of a date from all the tables."""
    columns = [(partial, i) for partial in partials for i in partial.having("time")[:1]]
    spelt = [(x, i) for x, i in columns if re.match(DAY_AND_MONTH, x.values[i].first)]
    told = [told_order(partial.values[i].times) for partial, i in spelt]
    shared = set(told) - {""}
    for (partial, column), order in zip(spelt, told, strict=True):
        if order := order or ("".join(shared) if len(shared) == 1 else ""):
            reason = f"{partial.reasons[column]}; a day over 12 tells the order"
            partial.assign(column, f"time:{order}", reason)
    if numeric := [(partial, i) for partial, i in columns if not partial.values[i].are_words]:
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
    return not values.are_numbers and values.are_all(r"\W*(\d\d?\W\d\d?\W)?\d{4}\b.*")


def _precedes(first: Values, second: Values) -> bool:
    """Whether one time is earlier than another, and hardly ever later."""
    cells = pd.Series(first.texts[:JUDGED_TEXTS] + second.texts[:JUDGED_TEXTS], dtype=object)
    orders = ("dmy", "mdy") if first.are_dates or first.are_all(YEAR_LAST) else ("",)
    halves = (np.split(times, 2) for times in readings(cells, orders).values())
    return any(np.sum(one < other) > RISES_PER_FALL * np.sum(one > other) for one, other in halves)


def _named_parts(partial: PartialSchema) -> dict[str, dict[str, int]]:
    """The columns such as start_year and start_month, by the rest of their name and their part."""
    dates: dict[str, dict[str, int]] = defaultdict(dict)
    for column in partial.free:
        own = words(re.sub("(?i)_?(of_?month|name|number|num|no)$", "", partial.names[column]))
        for part, names in PART_NAMES.items():
            rest = [word for word in own if not re.fullmatch(names, word)]
            if rest != own and partial.values[column].are_all(rf"(?i:\d{{1,4}}|{MONTH})"):
                dates["".join(rest)].setdefault(part, column)
    return dates


def _parts_of_a_date(partial: PartialSchema) -> dict[str, int]:
    """A month with its day, or with a year of four digits. A start comes before an end."""
    dates = _named_parts(partial)
    for stem in sorted(dates, key=lambda stem: is_named(stem, END_WORDS)):
        parts = {part: i for part, i in dates[stem].items() if part in ("year", "month", "day")}
        has_year = "year" in parts and partial.values[parts["year"]].are_years
        is_whole = "month" in parts and (has_year or "day" in parts)
        if is_whole and _may_be_time(partial, parts["month"]):
            return parts
    return {}


def _assign_parts(partial: PartialSchema, parts: dict[str, int]) -> None:
    for part, column in parts.items():
        partial.assign(column, f"time:{part}", "a part of the date")
    if "year" not in parts:
        partial.notes.append(f"Found months and days but no year, and took it for {LEAP_YEAR}.")
    if "day" in parts:
        _assign_clock(partial, parts["day"])


def _assign_clock(partial: PartialSchema, day: int) -> None:
    """The time of day, best from behind its day; or else the hour and minute."""
    names = partial.names
    if ":" in partial.values[day].first.removesuffix(" 00:00:00"):
        return
    clocks = [i for i in partial.free if is_named(names[i], "|.*(time|hour|clock|zeit).*")]
    clocks = [i for i in clocks if partial.values[i].are_clocks]
    clocks.sort(key=lambda i: (is_named(names[i], END_WORDS), i < day))
    parts = _named_parts(partial)[""]
    if clocks:
        follows_date = clocks[0] > day and partial.roles[day] == "time"
        partial.assign(clocks[0], "time" if follows_date else "time:hour", "the time of day")
    elif "hour" in parts:
        for part in parts.keys() & {"hour", "minute"}:
            partial.assign(parts[part], f"time:{part}", "the time of day")


def _find_dates_in_numbers(columns: list[tuple[PartialSchema, int]]) -> None:
    """The tables are judged together, so that their times stay of one kind."""
    first, time = columns[0]
    if not re.fullmatch(f"{YEAR_LAST}|{SHORT_DATE}|{YEAR_AND_MONTH}", first.values[time].first):
        return
    (values,) = pooled_values([partial.values[i]] for partial, i in columns)
    if not (order := _numeric_order(first.names[time], values)):
        return
    for partial, column in columns:
        partial.assign(column, f"time:{order}", f"{partial.reasons[column]}; its numbers are dates")
    if order in ORDERS:
        first.notes.append(
            f"Took times such as {values.first!r} for dates ({order}); with columns= (--columns), "
            "the role 'time:number' keeps them numbers."
        )


def _numeric_order(name: str, values: Values) -> str:
    """The order of the dates that numbers spell, or '' if they are in order as numbers."""
    if values.are_all(YEAR_AND_MONTH) and not values.are_all(r"\d{4}\.\d"):
        return "ymd"
    is_short = is_named(name, DATE_WORDS) and values.are_all(SHORT_DATE)
    are_serials = values.are_all(r"[34]\d{4}")  # by which a spreadsheet counts days
    are_months = values.are_all(r"(19|20)\d\d(0[1-9]|1[0-2])")
    if are_serials or are_months or not (is_short or values.are_all(YEAR_LAST)):
        return ""
    found = readings(pd.Series(values.times, dtype=object), ORDERS)
    if "my" in found:
        return "my"
    spans = {order: np.ptp(dates.astype("datetime64[D]")) for order, dates in found.items()}
    if "ymd" in spans:  # 210301 has its year first if the dates then lie closest together
        spans = {order: span for order, span in spans.items() if span < spans["ymd"]}
    return UNKNOWN_ORDER if len(spans) > 1 else "".join(spans)
