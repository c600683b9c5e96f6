"""Times as people write them: numbers stay numbers, and dates become datetime64 in UTC."""

import datetime
import re
from collections.abc import Iterable
from contextlib import suppress
from itertools import chain
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from ...errors import InputError
from ...network.link_table import gap
from ...network.tidy import utc_dates
from .cells import NO_NUMBER, NUMBER, as_floats, cell_text, distinct_cells

NO_TIME = (*NO_NUMBER, "nat")
MONTHS = 12
FIRST_YEAR, LAST_YEAR = 1678, 2261  # of datetime64[ns]
PLANNED_YEARS = 10  # how far a column of two-digit years may run on into the future
# The spellings of a day that need to be told, by the order of their fields.
ORDERS = {
    "dmy": ("%d %m %Y", "%d %m %y", "%d%m%y", "%d%m%Y"),
    "mdy": ("%m %d %Y", "%m %d %y", "%m%d%y", "%m%d%Y"),
    "ymd": ("%y %m %d", "%y %b %d", "%y%m%d"),
    "my": ("%m %y", "%b %y", "%m%Y"),
}
EVIDENT_SPELLINGS = (
    *("%Y %m %d", "%Y %b %d", "%Y%m%d", "%d %b %Y", "%d %b %y", "%b %d %Y", "%b %d %y"),
    *("%Y %m", "%Y %b", "%m %Y", "%b %Y"),
)
UNKNOWN_ORDER = "date"  # of numbers that spell dates
IN_RANGE = f"in the years {FIRST_YEAR} to {LAST_YEAR}"

ISO_START = r"\d{4}-\d\d"
MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
    r"|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\.?"
)
WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +)?"
DAY = r"\d\d?(?:st|nd|rd|th|\.)?"
CLOCK = r"\d\d?:\d\d.*"
DAY_AND_MONTH = r"(\d\d?)[-/.] ?(\d\d?)[-/.] ?(?:\d{4}|\d\d)(?!\d)"  # in either order
CALENDAR_DATES = (
    r"\d{4}[-/.]\d\d?[-/.]\d\d?",
    r"(?:1[6-9]|2[01])\d\d[-/](?:0[1-9]|1[0-2])",
    r"(?:0?[1-9]|1[0-2])[-/](?:1[6-9]|2[01])\d\d",
    r"\d{8}T\d{4,6}\S*",
    DAY_AND_MONTH,
    rf"{DAY}[-/ ]?{MONTH}[-/, ]*(?:\d{{4}}|\d\d)",
    rf"{MONTH}[-/ ]+(?:{DAY}[-/, ]+)?\d{{4}}",
    rf"{MONTH} +\d\d? {CLOCK} \d{{4}}",
    rf"\d{{4}}[-/ ]{MONTH}[-/ ]\d\d?",
    r"\d{4}[年년] ?\d\d?[月월] ?\d\d?[日일]",
    # Dates that cannot be read: with no year, or with a month in another language.
    rf"\d\d?[- ]{MONTH}|{MONTH}[- ]\d\d?",
    r"\d\d?\.? (?:de )?[^\W\d]{3,10}\.? (?:de )?(?:19|20)\d\d",
)
DATE = re.compile(
    rf"{WEEKDAY}(?:{'|'.join(CALENDAR_DATES)})(?:(?:T|,? +(?:at )?){CLOCK}|Z)?", re.IGNORECASE
)
FILLER = re.compile(rf"(?i)^{WEEKDAY}|(?<=\d)(?:st|nd|rd|th|z$)|[年月日년월일]| at$")
BEFORE_CLOCK = re.compile(r"[T ](?:(?<=\dT)|(?=\d\d?:))")
ZONE_HOURS = {
    **{"Z": 0, "UT": 0, "UTC": 0, "GMT": 0, "CET": 1, "CEST": 2},
    **{"EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7},
}
CLOCK_FIELDS = re.compile(
    r"(?P<hour>[01]?\d|2[0-4])(?::?(?P<minute>[0-5]\d)(?::?(?P<second>[0-5]\d(?:[.,]\d+)?))?)?"
    rf" *(?:(?P<half>[ap])\.?m\.?)? *(?P<zone>{'|'.join(ZONE_HOURS)})?"
    r" *(?:(?P<sign>[-+])(?P<hours>\d\d?):?(?P<minutes>\d\d)?)?(?: \([\w ]+\))?",
    re.IGNORECASE,
)


class UnreadableTime(ValueError):
    """The cell at `position` is no time, or is ambiguous. `expected` says what would do."""

    def __init__(self, cells: pd.Series, position: int, expected: str) -> None:
        super().__init__(expected)
        self.cells = cells
        self.position = position
        self.expected = expected


def parse_time(value: Any) -> float | np.datetime64:
    """Read one time by the rules that hold for a column of times.

    Raises
    ------
    InputError
        If the value is no time, or its day and month could change places.

    Examples
    --------
    >>> parse_time("1400000000")
    1400000000.0
    >>> str(parse_time("13 March 2021 10:00 +01:00"))
    '2021-03-13T09:00:00.000000000'
    """
    expected = "a number, or a date such as 2021-03-01"
    if isinstance(value, str | Real | datetime.date | np.datetime64) and type(value) is not bool:
        try:
            (time,) = parse_times(pd.Series([value], dtype=object))
        except UnreadableTime as error:
            expected = error.expected
        else:
            if not pd.isna(time):
                return time if isinstance(time, np.datetime64) else float(time)
    raise InputError(f"Found the time {value!r:.100}, expected {expected}.")


def parse_times(cells: pd.Series, order: str = "") -> np.ndarray:
    """Read a column as float64 or datetime64; gaps are NaN or NaT.

    With one of `ORDERS`, the cells are dates. Otherwise the first time says what they are.
    """
    if cells.dtype.kind == "m":
        return cells.dt.total_seconds().to_numpy(float, na_value=np.nan)
    if cells.dtype.kind == "M":
        dates = _nanoseconds(utc_dates(cells))
        is_beyond = np.isnat(dates) & cells.notna().to_numpy()
        if is_beyond.any():
            raise UnreadableTime(cells, int(is_beyond.argmax()), f"a date {IN_RANGE}")
        return dates
    if not order and (times := _plain_times(cells)) is not None:
        return times
    codes, distinct = distinct_cells(cells)
    are_texts = pd.api.types.infer_dtype(distinct, skipna=False) == "string"
    texts = pd.Series(distinct if are_texts else list(map(cell_text, distinct.to_numpy(object))))
    texts = texts.astype("string").str.strip()
    filled = texts[~texts.str.lower().isin(NO_TIME)]
    if filled.empty:
        return np.full(len(cells), np.nan)
    try:
        is_numeric = not order and NUMBER.fullmatch(filled.iloc[0])
        times = _numbers(filled.astype(object)) if is_numeric else _dates(filled, order)
    except UnreadableTime as error:
        position = int(np.argmax(codes == filled.index[error.position]))
        raise UnreadableTime(cells, position, error.expected) from None
    with_gaps = np.full(len(texts) + 1, gap(times))
    with_gaps[filled.index] = times
    return with_gaps[codes]


def is_date(text: str) -> bool:
    """Whether a text is spelt like a date."""
    return DATE.fullmatch(text) is not None


def is_clock(text: str) -> bool:
    """Whether a text is a time of day, with no date."""
    return re.fullmatch(r"(?i)\d\d?:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|[-+][\d:]+)?", text) is not None


def told_order(texts: list[str]) -> str:
    """The order of dates such as 13/02/2021, or '' if no number over 12 tells it."""
    dates = filter(None, map(re.compile(f"(?i){WEEKDAY}{DAY_AND_MONTH}").match, texts))
    starts = ((int(date[1]), int(date[2])) for date in dates)
    telling = ("dmy" if pair[0] > MONTHS else "mdy" for pair in starts if max(pair) > MONTHS)
    return next(telling, "")


def readings(cells: pd.Series, orders: Iterable[str]) -> dict[str, np.ndarray]:
    """The times by each of some orders in which all the cells can be read."""
    found = {}
    for order in orders:
        with suppress(UnreadableTime):
            found[order] = parse_times(cells, order)
    return found


def _plain_times(cells: pd.Series) -> np.ndarray | None:
    """Most columns are all numbers or all ISO dates, which are read fastest."""
    first = cells.iloc[0] if len(cells) else ""
    if cells.dtype.kind in "iuf":
        return _finite(cells.to_numpy(float, na_value=np.nan))
    if NUMBER.fullmatch(cell_text(first)):
        with suppress(ValueError, TypeError):
            return _finite(as_floats(cells))
    if isinstance(first, str) and re.match(ISO_START, first):
        dates = _iso_dates(cells)
        if all(cell_text(cell).lower() in NO_TIME for cell in cells[np.isnat(dates)]):
            return dates
    return None


def _numbers(texts: pd.Series) -> np.ndarray:
    with_commas = texts[texts.str.contains(",", regex=False)]
    thousands_or_years = r"[1-9]\d{0,2}(,\d{3})+|\d{4}(,(1[6-9]|20)\d\d)+"
    if len(with_commas) and with_commas.str.fullmatch(thousands_or_years).all():
        expected = "a number whose comma cannot be taken for a separator"
        raise UnreadableTime(texts, texts.index.get_loc(with_commas.index[0]), expected)
    numbers = pd.to_numeric(texts.str.replace(",", "."), errors="coerce")
    unread = ~np.isfinite(numbers)
    if unread.any():
        raise UnreadableTime(texts, unread.argmax(), "a number, as the first time is")
    return numbers.to_numpy(float)


def _finite(numbers: np.ndarray) -> np.ndarray:
    return np.where(np.isinf(numbers), np.nan, numbers)


def _dates(texts: pd.Series, order: str) -> np.ndarray:
    """Each distinct day and each distinct time of day is read once."""
    fields = np.fromiter(chain.from_iterable(map(_day_and_clock, texts.to_numpy(object))), object)
    day_codes, days = pd.factorize(fields[::2])
    clock_codes, clocks = pd.factorize(fields[1::2])
    order = order or told_order(list(days))
    if order in ORDERS:
        midnights = _midnights(days, order)
        expected = f"a date in the order {order}"
    else:
        day_first, month_first = _midnights(days, "dmy"), _midnights(days, "mdy")
        midnights = np.where(day_first == month_first, day_first, gap(day_first))
        expected = "a date such as 2021-03-01, whose day and month cannot change places"
    dates = midnights[day_codes] + _since_midnight(clocks)[clock_codes]
    if np.isnat(dates).any():
        raise UnreadableTime(texts, int(np.isnat(dates).argmax()), f"{expected}, {IN_RANGE}")
    return dates


def _iso_dates(cells: pd.Series) -> np.ndarray:
    """NaT for what is no ISO date. pandas would also take '2021' and 'now' for one."""
    texts = cells.to_numpy(object)
    has_dash = [isinstance(text, str) and text[4:5] == "-" for text in texts]
    return _nanoseconds(utc_dates(np.where(has_dash, texts, "")))


def _day_and_clock(text: str) -> tuple[str, str]:
    day, _, clock = text.rpartition(" ")
    if day and clock[2:3] == ":" and ":" not in day:  # most often, and found fastest
        return day, clock
    if not (joint := BEFORE_CLOCK.search(text)):
        return text, ""
    day, clock = text[: joint.start()], text[joint.end() :]
    if " " in clock and (year := clock.rpartition(" ")[2]).isdecimal():  # 'Mar 13 14:05 2021'
        return f"{day} {year}", clock.removesuffix(f" {year}")
    return day, clock


def _since_midnight(clocks: np.ndarray) -> np.ndarray:
    """The usual spelling is read first, and fastest."""
    usual = pd.to_datetime(clocks, format="%H:%M:%S", errors="coerce")
    seconds = np.array((usual - usual.normalize()).total_seconds())
    unread = np.isnan(seconds)
    seconds[unread] = [_clock_seconds(clock) for clock in clocks[unread]]
    return np.round(seconds * 1e9).astype("timedelta64[ns]")


def _clock_seconds(text: str) -> float:
    """The seconds from midnight in Greenwich to a time of day, or NaN if the text is none."""
    if not (clock := CLOCK_FIELDS.fullmatch(text or "0")):
        return np.nan
    hour = int(clock["hour"])
    if clock["half"]:
        hour = hour % 12 + (12 if clock["half"] in "pP" or hour > 12 else 0)
    ahead = 60 * ZONE_HOURS[(clock["zone"] or "Z").upper()]
    if clock["sign"]:
        ahead = int(f"{clock['sign']}1") * (60 * int(clock["hours"]) + int(clock["minutes"] or 0))
    second = float((clock["second"] or "0").replace(",", "."))
    return 60 * (60 * hour + int(clock["minute"] or 0) - ahead) + second


def _midnights(days: np.ndarray, order: str) -> np.ndarray:
    """Read each day in the first spelling that fits it, or as NaT."""
    if order == "my":  # as a number, 1.2020 has lost its zero
        width = 4 if any(re.search(r"[.,]\d{3}", day) for day in days) else 2
        days = np.array(
            [re.sub(r"(?<=\d[.,])\d+$", lambda x: x[0].ljust(width, "0"), day) for day in days]
        )
    texts = np.array([_fields(day) for day in days], dtype=object)
    dates = np.full(len(days), np.datetime64("NaT", "ns"))
    for spelling in (*ORDERS[order], *EVIDENT_SPELLINGS):
        unread = np.isnat(dates)
        found = pd.to_datetime(texts[unread], format=spelling, errors="coerce")
        dates[unread] = _nanoseconds(_in_the_past(found) if "%y" in spelling else found)
    return dates


def _fields(day: str) -> str:
    """Spell 'Monday, 1st March 2021' as '01 Mar 2021', and any other word as '?'."""
    fields = []
    for field in re.findall(r"\d+|[^-/.,\d ]+", FILLER.sub(" ", day)):
        if field.isdecimal():
            fields.append("0" * (len(field) % 2) + field)
        else:
            fields.append(field[:3] if re.fullmatch(f"(?i){MONTH}", field) else "?")
    return " ".join(fields)


def _in_the_past(dates: pd.DatetimeIndex) -> pd.DatetimeIndex:
    """Two-digit years are past, unless they run on from the present into the next few years."""
    now = datetime.date.today().year
    latest_past = max(dates.year[dates.year <= now], default=now)
    if (dates.year > latest_past + PLANNED_YEARS).any():
        return dates.where(dates.year <= now, dates - pd.DateOffset(years=100))
    return dates


def _nanoseconds(dates: pd.DatetimeIndex) -> np.ndarray:
    is_in_range = (dates.year >= FIRST_YEAR) & (dates.year <= LAST_YEAR)
    return dates.where(is_in_range).tz_localize(None).to_numpy("datetime64[ns]")
