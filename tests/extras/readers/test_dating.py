"""Dates that are easily put in the wrong order."""

import datetime
import io
import json
import re

import numpy as np
import pandas as pd
import pytest

import simbins_lib as sb

from .conftest import notes, read, read_twice, table

DAYS = pd.to_datetime(["2021-02-01", "2020-12-25", "2021-10-13", "2019-03-30", "2020-01-07"])


def rows(header, *cells):
    lines = [f"n{i},n{i + 1},{cell}" for i, cell in enumerate(cells)]
    return "\n".join([f"from,to,{header}", *lines] if header else lines)


def days(source, **options):
    return pd.DatetimeIndex(table(source, **options).time)


@pytest.mark.parametrize(
    ("header", "pattern"),
    [
        ("end_date,start_date", "{end:%F},{start:%F}"),
        ("closed,opened", "{end:%d/%m/%Y},{start:%d/%m/%Y}"),
        ("until,since", "{end:%F},{start:%F}"),
        ("x,y", "{end:%d%m%Y},{start:%d%m%Y}"),
        ("end_date,end_time,start_date,start_time", "{end:%F},09:00,{start:%F},00:00"),
        (
            "end_year,end_month,end_day,start_year,start_month,start_day",
            "2024,1,1,{start:%Y,%m,%d}",
        ),
        ("", "{end:%F},{start:%F}"),
    ],
)
def test_the_start_of_an_interval_counts(save, header, pattern):
    cells = [pattern.format(start=x, end=x + pd.Timedelta(days=40)) for x in DAYS]
    read_twice(path := save(rows(header, *cells)))
    assert days(path).equals(DAYS)


@pytest.mark.parametrize("pattern", ["{start},{end}", "{end},{start}"])
def test_the_start_of_unix_times_without_a_header(save, pattern):
    starts = [1_400_000_000 + 5000 * i for i in range(8)]
    cells = [pattern.format(start=x, end=x + 60) for x in starts]
    assert table(save(rows("", *cells))).time.tolist() == starts


def test_a_stated_end_is_kept(save):
    path = save(rows("end,begun", "2024-01-01,2019-05-01"))
    assert days(path, columns="time=end").year.tolist() == [2024]


@pytest.mark.parametrize(
    "spelling", ["%d%m%Y", "%m%d%Y", "%d%m%y", "%m%d%y", "%m.%Y", "%m%Y", "%m.%y"]
)
def test_dates_that_look_like_numbers(save, spelling):
    expected = DAYS if "%d" in spelling else DAYS.to_period("M").to_timestamp()
    path = save(rows("date", *DAYS.strftime(spelling)))
    assert "time:number" in notes(read_twice(path))
    frame = pd.read_csv(path)
    frame.to_excel(book := io.BytesIO(), index=False)
    for source in (
        path,
        frame,
        save(frame.to_csv(index=False), "x.csv"),
        io.BytesIO(book.getvalue()),
    ):
        assert days(source).equals(expected)
    assert table(path, columns="u,v,time:number").time.tolist() == frame.date.tolist()


@pytest.mark.parametrize(
    ("name", "numbers"),
    [
        ("date", DAYS.strftime("%Y%m%d")),
        ("date", DAYS.strftime("%y%m%d")),
        ("date", ["201103", "201012", "201201"]),
        ("date", ["2021.25", "2020.5", "2021.1"]),
        ("date", ["41205", "40110", "41120"]),
        ("time", ["31220", "31240", "31260"]),
        ("time", ["1.2", "12.25", "3.5"]),
    ],
)
def test_true_numbers_stay_numbers(save, name, numbers):
    links = table(save(rows(name, *numbers)))
    assert (links.time.tolist(), links.notes) == (list(map(float, numbers)), [])


@pytest.mark.parametrize(
    ("cells", "firsts"),
    [
        (["01022021", "03042020"], ["2021-02-01", "2021-01-02", 1022021]),
        (["1/21", "12/20"], ["2021-01-01"]),
        (["01/02/2021;03/04/2021"], ["2021-02-01", "2021-01-02"]),
    ],
)
def test_an_unclear_order_is_an_error_whose_options_work(save, cells, firsts):
    path = save(rows("date", *cells))
    with pytest.raises(sb.InputError) as caught:
        read_twice(path).events()
    options = map(json.loads, re.findall(r'columns=(".*?")', str(caught.value)))
    expected = [np.datetime64(x) if isinstance(x, str) else x for x in firsts]
    assert [table(path, columns=columns).time[0] for columns in options] == expected


@pytest.mark.parametrize(
    ("header", "spelling"),
    [
        ("year,month,day", "%Y,%m,%d"),
        ("Day,Month,Year,Hour", "%d,%B,%Y,%H"),
        ("month,date,yr,time", "%b,%d,%y,%H:%M"),
        ("month,year", "%m,%Y"),
        ("date,hour,minute", "%Y-%m-%d,%H,%M"),
        ("time,date", "%H:%M,%d.%m.%Y"),
    ],
)
def test_a_date_in_several_columns(save, header, spelling):
    texts = (DAYS + pd.Timedelta(minutes=845)).strftime(spelling)
    read_twice(path := save(rows(header, *texts)))
    for source in (path, pd.read_csv(path)):
        assert days(source).equals(pd.to_datetime(texts, format=spelling))


@pytest.mark.parametrize("cell", ["2021,2,30", "2021,13,1", "2021,2,0"])
def test_a_day_that_the_calendar_lacks(save, cell):
    with pytest.raises(sb.InputError, match="line 3: found the time"):
        read(save(rows("year,month,day", "2021,1,1", cell))).events()


@pytest.mark.parametrize(
    "spelling", ["%m/%d/%y", "%d.%m.%y 00:00", "%d-%b-%y", "%d%m%y", '"%b %d, %y"']
)
def test_two_digit_years_are_past(save, spelling):
    dates = pd.to_datetime(["1972-04-14", "1965-03-13", "2003-05-15", "1958-01-02"])
    assert days(save(rows("date", *dates.strftime(spelling)))).equals(dates)


def test_a_month_behind_its_year_is_no_fraction(save):
    assert days(save(rows("date", "2021.1", "2021.10", "2021.2"))).month.tolist() == [1, 10, 2]


def test_two_digit_years_may_run_on_from_the_present(save):
    years = [datetime.date.today().year + step for step in (-1, 2)]
    assert days(save(rows("date", *(f"3/13/{x % 100}" for x in years)))).year.tolist() == years


@pytest.mark.parametrize(
    ("cells", "role", "times"),
    [
        (["<[2000.0, 2005.0]>", "<[2001.0]>"], "time", [2000, 2005, 2001]),
        (
            ["<[2000.0, 2005.0]>", "<[2001.0, 2002.0]; [2004.0, 2006.0]>"],
            "time",
            [2000, 2001, 2004],
        ),
        (["<[2000.0, 2005.0]>", "<empty>"], "time:each", [2000, 2005, np.nan]),
        (["1999", "2001;2003"], "time", [1999, 2001, 2003]),
        (["2001,2003", "1999"], "time", [2001, 2003, 1999]),
        (["2001", "1999|2005"], "time", [2001, 1999, 2005]),
    ],
)
def test_several_times_in_a_cell(save, cells, role, times):
    path = save(rows("year", *(f'"{cell}"' for cell in cells)))
    columns = None if role == "time" else f"u,v,{role}"
    assert "Took times such as" in notes(read_twice(path, columns=columns))
    np.testing.assert_array_equal(table(path, columns=columns).time, times)


def test_gephi_lists_dates_too(save):
    path = save(rows("timeset", '"<[2021-03-01T10:00:00Z, 2021-04-01T10:00Z, 2021-05-01]>"'))
    assert days(path).month.tolist() == [3, 4, 5]


def test_a_time_without_a_zone_is_in_utc(save):
    path = save(rows("time", "2021-03-01T10:00+05:00", "2021-03-01T10:00", "2021-03-01 10:00-01"))
    assert days(path).hour.tolist() == [5, 10, 11]
