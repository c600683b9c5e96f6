"""Times as people write them: numbers stay numbers, and dates become datetime64 in UTC."""

import datetime
import re
import warnings
from contextlib import suppress
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd
from pandas.tseries.api import guess_datetime_format

from ...errors import InputError
from ...network.link_table import gap
from .cells import NO_NUMBER, NUMBER, as_floats, cell_text, distinct_cells

DATETIME = np.dtype("datetime64[ns]")
NO_TIME = (*NO_NUMBER, "nat")
MONTHS = 12
MOST_SPELLINGS = 20  # beyond so many in one column, dates are read one by one

MANY_DATES = 100
ISO_START = r"\d{4}-\d\d"
ANY_DAY = "2021-03-13"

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
DAY_AND_CLOCK = re.compile(r"(?m)^([^:\n]*\d),? (\d\d?:.*)$")
ZONE_HOURS = {
    **{"UT": 0, "UTC": 0, "GMT": 0, "CET": 1, "CEST": 2},
    **{"EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7},
}
NAMED_ZONE = re.compile(rf" ({'|'.join(ZONE_HOURS)})(?:([-+]\d\d?):?(\d\d)?)?(?= \d{{4}}$|$)")
# By how a column's first time starts, what to replace: Gephi's intervals by their start.
RESPELLINGS = {
    r"<[\[(]": (r"^<[\[(]\s*([^,\])]*).*", r"\1"),
    r"\d{4}[年년]": (r"[年년] ?(\d+)[月월] ?(\d+)[日일]", r"/\1/\2"),
}


class UnreadableTime(ValueError):
    """The value at `position` is no time, or is ambiguous. `expected` says what would do."""

    def __init__(self, position: int, expected: str) -> None:
        super().__init__(expected)
        self.position = position
        self.expected = expected


class AmbiguousDate(UnreadableTime):
    """No date says whether the day or the month comes first."""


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


def parse_times(cells: pd.Series, day_first: bool | None = None) -> np.ndarray:
    """Read a column as float64 or datetime64. Its first time says which; gaps are NaN or NaT."""
    if cells.dtype.kind in "iuf":
        return _finite(cells.to_numpy(float, na_value=np.nan))
    if cells.dtype.kind == "m":
        return cells.dt.total_seconds().to_numpy(float, na_value=np.nan)
    if cells.dtype.kind == "M":
        return _nanoseconds(pd.DatetimeIndex(pd.to_datetime(cells, utc=True)))
    first = cells.iloc[0] if len(cells) else ""
    if NUMBER.fullmatch(cell_text(first)):
        with suppress(ValueError, TypeError):
            return _finite(as_floats(cells))
    if isinstance(first, str) and re.match(ISO_START, first):  # most often all are, or are blank
        dates = _iso_dates(cells)
        if not any(map(cell_text, cells[np.isnat(dates)])):
            return dates
    codes, texts = _distinct_texts(cells)
    try:
        times = _from_texts(texts, day_first)
    except UnreadableTime as error:
        error.position = int(np.argmax(codes == error.position))
        raise
    return np.append(times, gap(times))[codes]


def is_date(text: str) -> bool:
    """Whether a text is spelt like a date."""
    return DATE.fullmatch(text) is not None


def is_clock(text: str) -> bool:
    """Whether a text is a time of day, with no date."""
    return re.fullmatch(r"(?i)\d\d?:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|[-+][\d:]+)?", text) is not None


def starts_with_day(texts: pd.Series) -> bool | None:
    """Whether dates such as 13/02/2021 start with the day; None if no number over 12 tells."""
    for first, second in _leading_numbers(texts).itertuples(index=False):
        if max(first, second) > MONTHS:
            return bool(first > MONTHS)
    return None


def _leading_numbers(texts: pd.Series) -> pd.DataFrame:
    """The day and month, in the order written, of each distinct date that ends in its year."""
    starts = texts.str.slice(0, len("Wednesday, 13. 02. 2021")).str.replace(":.*", "", regex=True)
    starts = starts.drop_duplicates().astype(object)
    return starts.str.extract(f"(?i)^{WEEKDAY}{DAY_AND_MONTH}").dropna().astype(int)


def _distinct_texts(cells: pd.Series) -> tuple[np.ndarray, pd.Series]:
    codes, distinct = distinct_cells(cells)
    if pd.api.types.infer_dtype(distinct, skipna=False) == "string":
        return codes, pd.Series(distinct).str.strip()
    return codes, pd.Series([cell_text(value) for value in distinct], dtype=object)


def _from_texts(texts: pd.Series, day_first: bool | None) -> np.ndarray:
    filled = texts[~texts.str.lower().isin(NO_TIME)]
    if filled.empty:
        return np.full(len(texts), np.nan)
    for spelling, (pattern, plain) in RESPELLINGS.items():
        if re.match(spelling, filled.iloc[0]):
            filled = filled.astype(object).str.replace(pattern, plain, regex=True)
    is_numeric = NUMBER.fullmatch(filled.iloc[0])
    times = _numbers(filled) if is_numeric else _dates(filled, day_first)
    whole = np.full(len(texts), gap(times))
    whole[filled.index] = times
    return whole


def _numbers(texts: pd.Series) -> np.ndarray:
    texts = texts.astype(object)
    with_commas = texts[texts.str.contains(",", regex=False)]
    if len(with_commas) and with_commas.str.fullmatch(r"[1-9]\d{0,2}(,\d{3})+").all():
        expected = "a number whose comma cannot be taken for a separator of thousands"
        raise UnreadableTime(with_commas.index[0], expected)
    numbers = pd.to_numeric(texts.str.replace(",", "."), errors="coerce")
    unread = ~np.isfinite(numbers)
    if unread.any():
        raise UnreadableTime(unread.idxmax(), "a number, as the first time is")
    return numbers.to_numpy(float)


def _finite(numbers: np.ndarray) -> np.ndarray:
    return np.where(np.isinf(numbers), np.nan, numbers)


def _dates(texts: pd.Series, day_first: bool | None) -> np.ndarray:
    """ISO's spelling is read fastest, and so comes first."""
    dates = pd.Series(np.datetime64("NaT", "ns"), texts.index)
    if re.match(ISO_START, texts.iloc[0]):
        dates[:] = _iso_dates(texts)
    rest = texts[dates.isna()].astype(object)
    if rest.empty:
        return dates.to_numpy()
    summed = _days_plus_clocks(rest, day_first) if len(rest) > MANY_DATES else None
    dates[rest.index] = _by_spelling(rest, day_first) if summed is None else summed
    return dates.to_numpy()


def _iso_dates(cells: pd.Series) -> np.ndarray:
    """NaT for what is no ISO date. pandas would also take '2021' and 'now' for one."""
    texts = cells.to_numpy(object)
    has_dash = [isinstance(text, str) and text[4:5] == "-" for text in texts]
    return _spelt(pd.Series(np.where(has_dash, texts, ""), dtype=object), "ISO8601")


def _by_spelling(rest: pd.Series, day_first: bool | None) -> np.ndarray:
    """Read all dates of one spelling at once, and then those of the next."""
    dates = pd.Series(np.datetime64("NaT", "ns"), rest.index)
    if day_first is None:
        day_first = _settled_order(rest)
    if rest.str.contains(r"[A-Z]T\b|UTC").any():
        rest = rest.map(_with_offset)
    for count in range(len(rest)):
        example = rest.iloc[0]
        if count < MOST_SPELLINGS and (spelling := _spelling(example, day_first)):
            dates[rest.index] = _spelt(rest, spelling)
        if pd.isna(dates[rest.index[0]]):
            dates[rest.index] = _one_by_one(rest, day_first)
        rest = rest[dates[rest.index].isna()]
        if rest.empty:
            break
    return dates.to_numpy()


def _days_plus_clocks(texts: pd.Series, day_first: bool | None) -> np.ndarray | None:
    """Read each distinct day and each time of day once; None if the dates do not fall apart so."""
    parts = DAY_AND_CLOCK.findall("\n".join(texts.tolist()))
    if len(parts) != len(texts):
        return None
    days, clocks = (pd.Series([part[i] for part in parts], dtype=object) for i in (0, 1))
    clock_codes, distinct_clocks = pd.factorize(clocks)
    try:
        midnights = parse_times(days, day_first)
        moments = _by_spelling(pd.Series(f"{ANY_DAY} " + distinct_clocks, dtype=object), False)
    except AmbiguousDate as error:
        raise AmbiguousDate(texts.index[error.position], error.expected) from None
    except UnreadableTime:
        return None
    if midnights.dtype != DATETIME or np.isnat(midnights).any():
        return None
    return midnights + (moments - np.datetime64(ANY_DAY))[clock_codes]


def _settled_order(texts: pd.Series) -> bool:
    day_first = starts_with_day(texts)
    if day_first is None:
        numbers = _leading_numbers(texts)
        differ = numbers[0] != numbers[1]
        if differ.any():
            expected = "a date whose day and month cannot change places, such as 2021-03-01"
            raise AmbiguousDate(differ.idxmax(), expected)
    return bool(day_first)


def _with_offset(text: str) -> str:
    """Spell a named zone as an offset. pandas would take GMT+1 for an hour behind Greenwich."""

    def offset(zone: re.Match[str]) -> str:
        hours = int(zone[2] or ZONE_HOURS[zone[1]])
        return f" {hours:+03}{zone[3] or '00'}"

    return NAMED_ZONE.sub(offset, re.sub(r" \([\w ]+\)$", "", text))


def _spelling(text: str, day_first: bool) -> str | None:
    """The strptime format of a date, if pandas can tell it and it has the order asked for."""
    if not is_date(text):
        return None
    if numeric := re.match(r"\d\d?([-/.])\d\d?\1(\d{4}|\d\d)\b", text):
        parts = ["%d", "%m"] if day_first else ["%m", "%d"]
        parts.append("%Y" if len(numeric[2]) == len("2021") else "%y")
        with_clock = _spelling(f"{ANY_DAY}{text[numeric.end() :]}", day_first)
        return with_clock and with_clock.replace("%Y-%m-%d", numeric[1].join(parts))
    if re.search(DAY_AND_MONTH, text) and not text[:4].isdecimal():
        return None
    with warnings.catch_warnings(action="ignore"):
        # pandas tells a 12-hour clock only by an hour of the morning.
        morning = re.sub(r"(?i)[ap]m\b", "AM", text.replace(" 12:", " 11:"))
        spelling = guess_datetime_format(morning) or ""
    # pandas 2 passes over a zone that it does not know.
    return None if re.search("[A-Z]{2}", re.sub("%.", " ", spelling)) else spelling or None


def _spelt(texts: pd.Series, spelling: str) -> np.ndarray:
    """The dates that have a spelling, and NaT for the others."""
    dates = pd.to_datetime(texts.to_numpy(object), format=spelling, errors="coerce", utc=True)
    return _nanoseconds(dates.where(_in_range(dates)))


def _one_by_one(texts: pd.Series, day_first: bool) -> np.ndarray:
    dates = []
    for position, text in texts.items():
        try:
            dates.append(_one_date(text, day_first))
        except (ValueError, OverflowError, Warning):
            expected = "a date such as 2021-03-01"
            if re.match(DAY_AND_MONTH, text):
                expected = f"a date that starts with the {'day' if day_first else 'month'}"
            raise UnreadableTime(position, f"{expected}, in the years 1678 to 2261") from None
    return np.array(dates, DATETIME)


def _one_date(text: str, day_first: bool) -> np.datetime64:
    numeric = re.match(f"(?i){WEEKDAY}{DAY_AND_MONTH}", text)
    if not is_date(text) or (numeric and int(numeric[2 if day_first else 1]) > MONTHS):
        raise ValueError(text)
    with warnings.catch_warnings(action="error"):  # such as of an unknown zone
        date = pd.to_datetime(text, format="mixed", dayfirst=bool(numeric) and day_first, utc=True)
    return date.tz_localize(None).as_unit("ns").to_datetime64()


def _in_range(dates: pd.DatetimeIndex) -> np.ndarray:
    return (dates.year > pd.Timestamp.min.year) & (dates.year < pd.Timestamp.max.year)


def _nanoseconds(dates: pd.DatetimeIndex) -> np.ndarray:
    beyond = dates.notna() & ~_in_range(dates)
    if beyond.any():
        raise UnreadableTime(int(beyond.argmax()), "a date in the years 1678 to 2261")
    return dates.tz_localize(None).to_numpy(DATETIME)
