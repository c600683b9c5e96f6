"""Times as people write them: numbers stay numbers, and dates become datetime64 in UTC."""

import datetime
import re
from contextlib import suppress
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from ...errors import InputError
from ...network.link_table import gap
from ...network.tidy import utc_dates
from .cells import NO_NUMBER, NUMBER, as_floats, cell_text, distinct_cells

NO_TIME = (*NO_NUMBER, "nat")
MONTH_NAMES = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
MONTHS = 12
LONGEST_MONTH = 31
FIRST_YEAR, LAST_YEAR = 1678, 2261  # of datetime64[ns]
PLANNED_YEARS = 10  # how far a column of two-digit years may run on into the future
ORDERS = {
    "dmy": "day, month, year",
    "mdy": "month, day, year",
    "ymd": "year, month, day",
    "my": "month, year",
    "ym": "year, month",
}
UNKNOWN_ORDER = "date"  # of numbers that spell dates
UNTOLD = "a date whose day and month cannot change places, such as 2021-03-01"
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
FILLER = re.compile(
    rf"(?i)^{WEEKDAY}|(?<=\d)(?:st|nd|rd|th|z$)|[年月日년월일]| at$|(?<=\d{{5}})\.0$"
)
BEFORE_CLOCK = re.compile(r"(?<=\d)T| (?=\d\d?:)")
ZONE_HOURS = {
    **{"Z": 0, "UT": 0, "UTC": 0, "GMT": 0, "CET": 1, "CEST": 2},
    **{"EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7},
}
CLOCK_FIELDS = re.compile(
    r"(?P<hour>[01]?\d|2[0-4]):?(?P<minute>[0-5]\d)(?::?(?P<second>[0-5]\d(?:[.,]\d+)?))?"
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
    texts = pd.Series(list(map(cell_text, distinct.to_numpy(object))), dtype=object)
    filled = texts[~texts.str.lower().isin(NO_TIME)]
    if filled.empty:
        return np.full(len(cells), np.nan)
    try:
        is_numeric = not order and NUMBER.fullmatch(filled.iloc[0])
        times = _numbers(filled) if is_numeric else _dates(filled, order)
    except UnreadableTime as error:
        position = int(np.argmax(codes == filled.index[error.position]))
        raise UnreadableTime(cells, position, error.expected) from None
    with_gaps = np.full(len(texts) + 1, gap(times))
    with_gaps[filled.index] = times
    return with_gaps[codes]


def as_dates(texts: list[str], order: str) -> np.ndarray:
    """The date in each text, or NaT. An order counts only where a date does not show its own."""
    pairs = np.array([_day_and_clock(text) for text in texts], dtype=object).reshape(-1, 2)
    day_codes, days = pd.factorize(pairs[:, 0])
    clock_codes, clocks = pd.factorize(pairs[:, 1])
    seconds = np.array([clock_seconds(clock) if clock else 0 for clock in clocks])
    midnights = _midnights(list(days), order or told_order(list(days)))
    return midnights[day_codes] + as_durations(seconds)[clock_codes]


def as_durations(seconds: np.ndarray) -> np.ndarray:
    """Seconds as timedelta64, and NaN as NaT."""
    return np.round(seconds * 1e9).astype("timedelta64[ns]")


def is_date(text: str) -> bool:
    """Whether a text is spelt like a date."""
    return DATE.fullmatch(text) is not None


def is_clock(text: str) -> bool:
    """Whether a text is a time of day, with no date."""
    return re.fullmatch(r"(?i)\d\d?:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|[-+][\d:]+)?", text) is not None


def clock_seconds(text: str) -> float:
    """The seconds from midnight in Greenwich to a time of day, or NaN if the text is none."""
    if not (clock := CLOCK_FIELDS.fullmatch(text)):
        return np.nan
    hour = int(clock["hour"])
    if clock["half"]:
        hour = hour % 12 + (12 if clock["half"] in "pP" or hour > 12 else 0)
    ahead = 60 * ZONE_HOURS[(clock["zone"] or "Z").upper()]
    if clock["sign"]:
        ahead = int(f"{clock['sign']}1") * (60 * int(clock["hours"]) + int(clock["minutes"] or 0))
    second = float((clock["second"] or "0").replace(",", "."))
    return 60 * (60 * hour + int(clock["minute"]) - ahead) + second


def month_number(text: str) -> int | None:
    """The number of the month that a text names."""
    return MONTH_NAMES.index(text[:3].lower()) + 1 if re.fullmatch(f"(?i){MONTH}", text) else None


def told_order(texts: list[str]) -> str:
    """The order of dates such as 13/02/2021, or '' if no number over 12 tells it."""
    dates = filter(None, map(re.compile(f"(?i){WEEKDAY}{DAY_AND_MONTH}").match, texts))
    starts = [(int(date[1]), int(date[2])) for date in dates]
    if starts and all(second <= MONTHS for _, second in starts) and max(starts)[0] > LONGEST_MONTH:
        return "ymd"
    telling = ("dmy" if pair[0] > MONTHS else "mdy" for pair in starts if max(pair) > MONTHS)
    return next(telling, "")


def full_years(years: np.ndarray) -> np.ndarray:
    """Give two-digit years the last century in which they are past.

    A column that runs on from the present into the next few years stays in this century.
    """
    now = datetime.date.today().year
    is_short = years < 100
    full = np.where(is_short, years + np.where(years < 69, 2000, 1900), years)  # as in POSIX
    is_future = is_short & (full > now)
    latest_past = max(full[full <= now], default=now)
    if (full[is_future] > latest_past + PLANNED_YEARS).any():
        full[is_future] -= 100
    return full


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
        if not any(map(cell_text, cells[np.isnat(dates)])):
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
    dates = _iso_dates(texts).copy()
    rest = texts[np.isnat(dates)].tolist()
    dates[np.isnat(dates)] = as_dates(rest, order)
    if not np.isnat(dates).any():
        return dates
    position = int(np.isnat(dates).argmax())
    expected = f"a date such as 2021-03-01, {IN_RANGE}"
    if order or re.match(DAY_AND_MONTH, texts.iloc[position]):
        fields = ORDERS.get(order or told_order(rest))
        expected = f"a date in the order {fields}, {IN_RANGE}" if fields else UNTOLD
    raise UnreadableTime(texts, position, expected)


def _iso_dates(cells: pd.Series) -> np.ndarray:
    """NaT for what is no ISO date. pandas would also take '2021' and 'now' for one."""
    texts = cells.to_numpy(object)
    has_dash = [isinstance(text, str) and text[4:5] == "-" for text in texts]
    return _nanoseconds(utc_dates(np.where(has_dash, texts, "")))


def _day_and_clock(text: str) -> tuple[str, str]:
    day, *clocks = BEFORE_CLOCK.split(text, maxsplit=1)
    if not clocks:
        return day, ""
    clock, _, year = clocks[0].rpartition(" ")
    if clock and year.isdecimal():  # as in 'Sat Mar 13 14:05:00 2021'
        return f"{day} {year}", clock
    return (_dashed(day) if day.isdecimal() else day), clocks[0]


def _dashed(day: str) -> str:
    """Before a clock, eight digits that can be ISO's are."""
    return re.sub(r"^(\d{4})(0\d|1[0-2])(\d\d)$", r"\1-\2-\3", day)


def _midnights(days: list[str], order: str) -> np.ndarray:
    if order == "my":  # as a number, 1.2020 has lost its zero
        width = 4 if any(re.search(r"[.,]\d{3}", day) for day in days) else 2
        days = [re.sub(r"(?<=\d[.,])\d+$", lambda x: x[0].ljust(width, "0"), day) for day in days]
    fields = np.full((len(days), 3), np.nan)
    for row, day in enumerate(days):
        with suppress(ValueError, KeyError):
            fields[row] = _year_month_day(day, order)
    return calendar_dates(*fields.T)


def calendar_dates(years: np.ndarray, months: np.ndarray, days: np.ndarray) -> np.ndarray:
    """The dates that floats give, and NaT where the calendar has none."""
    years = full_years(years)
    exists = (years >= FIRST_YEAR) & (years <= LAST_YEAR) & (months >= 1) & (months <= MONTHS)
    month = np.where(exists, (years - 1970) * MONTHS + months - 1, np.nan).astype("datetime64[M]")
    dates = month + (days - 1).astype("timedelta64[D]")
    is_in_month = dates.astype("datetime64[M]") == month
    return np.where(is_in_month, dates, np.datetime64("NaT", "D")).astype("datetime64[ns]")


def _year_month_day(text: str, order: str) -> tuple[int, int, int]:
    """A ValueError or KeyError unless the text is a date whose order is shown or given."""
    text = FILLER.sub(" ", text).strip(" ,")
    if not re.fullmatch(r"(?a)\w[-/.,\w ]*", text):
        raise ValueError(text)
    items = re.findall(r"\d+|[^\W\d]+", text)
    if len(items) == 1 and order in ORDERS:
        items = _cut(text, order)
    names = [item for item in items if month_number(item)]
    numbers = [item for item in items if item not in names]
    order = _named_order(numbers, order) if names else _numeric_order(numbers, order)
    fields = dict(zip(order, names + numbers, strict=True))
    if not re.fullmatch(r"\d\d|[12]\d{3}", fields["y"]) or len(fields.get("d", "")) > 2:
        raise ValueError(text)
    return int(fields["y"]), month_number(fields["m"]) or int(fields["m"]), int(fields.get("d", 1))


def _named_order(numbers: list[str], order: str) -> str:
    """The order of a month's name, which is put first, and the numbers beside it."""
    starts_with_year = len("".join(numbers[:1])) == len("2021")
    if len(numbers) == 1:
        return "my" if starts_with_year or order == "my" else ""
    return "myd" if starts_with_year or order == "ymd" else "mdy"


def _numeric_order(numbers: list[str], order: str) -> str:
    if len(numbers[0]) == len("2021"):
        return "ymd"[: len(numbers)]
    if len(numbers) == 2 and len(numbers[1]) == len("2021"):
        return "my"
    is_alike_both_ways = len(numbers) == len("dmy") and int(numbers[0]) == int(numbers[1])
    return order or ("dmy" if is_alike_both_ways else "")


def _cut(digits: str, order: str) -> list[str]:
    """The fields of a date without separators, which may have lost a leading zero."""
    year = 4 if len(digits) > 2 * len(order) else 2
    pattern = "".join(rf"(\d{{{year if field == 'y' else 2}}})" for field in order)
    fields = re.fullmatch(pattern, digits.zfill(2 * len(order) + year - 2))
    return list(fields.groups()) if fields else [digits]


def _nanoseconds(dates: pd.DatetimeIndex) -> np.ndarray:
    is_in_range = (dates.year >= FIRST_YEAR) & (dates.year <= LAST_YEAR)
    return dates.where(is_in_range).tz_localize(None).to_numpy("datetime64[ns]")
