import datetime
import sys
import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import simbins_lib as sb
from simbins_lib.network.tidy import tidy_links, tidy_times

from ..programs import call

WORDS = ["a", "b", "A", "Ana Bo", "x@y.org", "<b>", "é", "7", "007", "=1", "u", "NA"]
ODD_WORDS = [" a", "e\u0301", "7.0", "", "-", "a|b", "[a]", "#N/A", "a\xa0", 7, None]
LABELS = [WORDS, [0, 1, 2, -5, 10], WORDS + ODD_WORDS]
TIMES = [
    [0, 1, 7],
    [0.5, 1.6e9, None],
    [1, np.inf],
    ["2021-03-01", "2021-03-01T10:00+01:00", "2020-12-31 23:59:59.5", None],
    [pd.Timestamp("2021-03-01", tz="CET"), None],
    [datetime.date(2021, 3, 1), datetime.datetime(2021, 3, 2, 10)],
    ["2021-03-01", "2021-13-01", "13/02/2021"],
]


@st.composite
def frames(draw):
    nodes, layers = (st.sampled_from(draw(st.sampled_from(LABELS))) for _ in range(2))
    times = st.sampled_from(draw(st.sampled_from(TIMES)))
    rows = draw(st.lists(st.tuples(nodes, nodes, layers, times), min_size=1, max_size=8))
    frame = pd.DataFrame(rows, columns=["u", "v", "layer", "time"])
    return frame[draw(st.permutations(frame.columns[: draw(st.integers(3, 4))].tolist()))]


def contents(make, frame, **options):
    try:
        with warnings.catch_warnings(action="ignore"):
            net = make(frame, **options)
    except sb.InputError as error:
        return str(error)
    tables = [net.to_frame(), *([net.events()] if net.dated else [])]
    return repr(
        [net, net.nodes, net.layers, net.notes, net.schemas, *(x.to_dict("list") for x in tables)]
    )


@pytest.mark.needs_extra("readers")
@settings(max_examples=100)
@given(frames(), st.sampled_from([None, True, False]), st.booleans())
def test_a_table_gives_the_network_that_the_reader_makes_of_it(frame, two_mode, directed):
    options = {"two_mode": two_mode, "directed": directed}
    assert contents(sb.Multiplex.from_frame, frame, **options) == contents(
        sb.read, frame, **options
    )


def test_usual_labels_are_tidy_and_keep_their_type():
    links = tidy_links(pd.DataFrame({"layer": 1, "u": WORDS, "v": WORDS[::-1]}), None)
    assert [links.nodes[i] for i in links.u] == WORDS
    assert repr(links.layers) == "[1]"


@pytest.mark.parametrize("label", ODD_WORDS)
def test_a_label_that_needs_interpreting_is_left_to_the_reader(label):
    assert tidy_links(pd.DataFrame({"u": "a", "v": ["b", label], "layer": "x"}), None) is None


def test_dates_come_in_utc():
    times = tidy_times(pd.Series(["2021-03-01T10:00+01:00", None]))
    assert times.astype("datetime64[m]").astype(str).tolist() == ["2021-03-01T09:00", "NaT"]


def test_a_time_without_a_zone_inherits_none():
    times = tidy_times(pd.Series(["2021-03-01T10:00+05:00", "2021-03-01T10:00"]))
    assert pd.DatetimeIndex(times).hour.tolist() == [5, 10]


def test_ends_that_never_meet_get_a_hint():
    frame = pd.DataFrame({"u": [0, 1] * 15, "v": np.arange(30) // 2 + 2, "layer": "x"})
    with pytest.warns(sb.InputWarning, match="two_mode=True"):
        sb.Multiplex.from_frame(frame)


def test_a_bad_option_is_named():
    with pytest.raises(sb.InputError, match="directed must be True or False"):
        sb.Multiplex.from_frame(pd.DataFrame({"u": [0], "v": 1, "layer": "x"}), directed="no")


def test_a_dated_table_is_built_and_cut_without_the_reader():
    program = """
import sys, pandas as pd, simbins_lib as sb
ties = {"u": ["a", "b"], "v": ["b", "c"], "layer": "x", "time": ["2021-01-05", "2021-04-01"]}
print(sb.Multiplex.from_frame(pd.DataFrame(ties)).before("2021-03-01").nodes)
print([name for name in sys.modules if name.startswith("simbins_lib.extras")])
"""
    assert call(sys.executable, "-c", program).splitlines() == ["['a', 'b']", "[]"]
