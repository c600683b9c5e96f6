import datetime

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import simbins_lib as sb
from simbins_lib.extras.readers import parse_time
from simbins_lib.extras.readers.times import UnreadableTime, parse_times

AFTERNOON = [
    *("2021-03-13 14:05", "2021-03-13T14:05:00Z", "2021-03-13T15:05:00+01:00", "20210313T140500"),
    *("2021/03/13 14:05:00", "13/03/2021 14:05", "3/13/2021 2:05 PM", "13.03.21 14:05"),
    *("13-Mar-2021 14:05", "March 13th, 2021 at 2:05pm", "2021-03-13 14:05:00 UTC"),
    *("Sat, 13 Mar 2021 06:05:00 -0800 (PST)", "Sat Mar 13 14:05:00 +0000 2021"),
    *("2021/03/13 3:05:00 PM GMT+1", "2021/03/13 9:05:00 AM EST", "Sat Mar 13 15:05:00 CET 2021"),
    datetime.datetime(2021, 3, 13, 14, 5),
    pd.Timestamp("2021-03-13 23:05", tz="Asia/Tokyo"),
    np.datetime64("2021-03-13T14:05"),
]
SPELLINGS = [
    *("%Y-%m-%d %H:%M", "%d/%m/%Y %H:%M", "%m/%d/%Y %I:%M %p", "%d.%m.%y %H:%M"),
    *("%d %B %Y %H:%M", "%b %d, %Y %I:%M %p", "%Y/%m/%d %H:%M", "%a, %d %b %Y %H:%M:%S GMT"),
]


@pytest.mark.parametrize("value", AFTERNOON, ids=str)
def test_one_moment_in_many_spellings(value):
    time = parse_time(value)
    assert (time, time.dtype) == (np.datetime64("2021-03-13T14:05"), "datetime64[ns]")


@pytest.mark.parametrize("value", [2021, "2021", np.int64(2021), "2021,0", 2021.0])
def test_a_number_stays_a_number(value):
    assert (parse_time(value), type(parse_time(value))) == (2021, float)


@pytest.mark.parametrize(
    "value",
    [
        *("01/02/2021", "May", "10:15", "now", "", "2021-02-30", "1500-01-01", "13/13/2021"),
        *("2021-03-13 14:05 XYZ", None, True, [1], np.nan, np.inf, pd.NaT),
    ],
    ids=str,
)
def test_no_time(value):
    with pytest.raises(sb.InputError, match="Found the time"):
        parse_time(value)


@given(
    minutes=st.lists(st.integers(0, 20_000_000), max_size=8), spelling=st.sampled_from(SPELLINGS)
)
def test_a_column_in_any_spelling(minutes, spelling):
    dates = pd.to_datetime([*minutes, 20_000], unit="m", origin="1990-01-01")  # 14 January
    cells = pd.Series(["", *dates.strftime(spelling), "NA"])
    times = parse_times(cells)
    assert np.isnat(times[[0, -1]]).all() and (times[1:-1] == dates.to_numpy()).all()


@pytest.mark.parametrize("spelling", [*SPELLINGS, "%a %b %d %H:%M:%S +0000 %Y"])
def test_a_long_column(spelling):
    dates = pd.date_range("2021-01-01", periods=300, freq="97min")
    cells = pd.Series(dates.strftime(spelling))
    assert (parse_times(cells) == dates.to_numpy()).all()
    cells[200] = cells[200].replace(":", ":7", 1)
    with pytest.raises(UnreadableTime) as caught:
        parse_times(cells)
    assert caught.value.position == 200


def test_spellings_may_be_mixed():
    cells = pd.Series(["2021-02-01", "1 Feb 2021", "01/02/2021", "13/02/2021 00:00"])
    assert pd.DatetimeIndex(parse_times(cells)).day.tolist() == [1, 1, 1, 13]


@pytest.mark.parametrize(
    "cells",
    [
        ["5", "5", "2021-03-01"],
        ["5", "999", "1,200"],
        ["2021-03-01", "", "2021"],
        ["13/01/2021", "13/01/2021", "01/13/2021"],
        ["01/01/2021", "", "01/02/2021"],
    ],
)
def test_the_bad_time_is_found(cells):
    with pytest.raises(UnreadableTime) as caught:
        parse_times(pd.Series(cells))
    assert caught.value.position == 2
