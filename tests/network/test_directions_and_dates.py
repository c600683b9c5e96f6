import networkx as nx
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import simbins_lib as sb

pytestmark = pytest.mark.filterwarnings("ignore::simbins_lib.InputWarning")
NODE = st.sampled_from("abcdef")
EVENTS = st.lists(
    st.tuples(NODE, NODE, st.sampled_from("xy"), st.integers(0, 9)).filter(lambda x: x[0] != x[1]),
    min_size=1,
    max_size=25,
)


def dated(rows, directed=False):
    frame = pd.DataFrame(rows, columns=["u", "v", "layer", "time"])
    return sb.Multiplex.from_frame(frame, directed=directed)


def rows_of(table):
    return sorted(table.itertuples(index=False, name=None))


@given(EVENTS)
def test_a_directed_network_keeps_each_row_as_it_was_given(rows):
    net = dated(rows, directed=True)
    assert net.directed and net.dated
    assert rows_of(net.events()) == sorted(rows)
    assert net.events()["time"].is_monotonic_increasing
    assert rows_of(net.to_frame()) == sorted({row[:3] for row in rows})
    for layer in net.layers:
        graph = net.to_networkx(layer)
        assert set(graph.edges) == {row[:2] for row in rows if row[2] == layer}
        assert (net.adjacency(layer).toarray() == nx.to_numpy_array(graph, net.nodes)).all()


@given(EVENTS, st.booleans(), st.integers(1, 10))
def test_before_is_the_network_of_the_earlier_rows(rows, directed, moment):
    rows = [("a", "b", "x", 0), *rows]
    past = dated(rows, directed).before(moment)
    expected = dated([row for row in rows if row[3] < moment], directed)
    assert past.nodes == expected.nodes
    assert rows_of(past.to_frame()) == rows_of(expected.to_frame())
    assert rows_of(past.events()) == rows_of(expected.events())


@pytest.mark.needs_extra("readers")
def test_an_undirected_graph_leads_both_ways():
    net = sb.Multiplex.from_networkx({"x": nx.path_graph(2)}, directed=True)
    assert rows_of(net.to_frame()) == [(0, 1, "x"), (1, 0, "x")]


def test_a_date_cuts_unix_times():
    net = dated([("a", "b", "x", 1_600_000_000), ("b", "c", "x", 1_620_000_000)])
    assert net.before("2021-03-01").nodes == ["a", "b"]


@pytest.mark.needs_extra("readers")
@pytest.mark.parametrize(
    ("dates", "message"),
    [(["01/02/2021", "03/04/2021"], "day"), (["2021-01-02", "next week"], "next week")],
)
def test_a_doubtful_date_is_an_error_only_when_dates_are_needed(dates, message):
    frame = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "date": dates})
    net = sb.Multiplex.from_frame(frame)
    assert not net.dated
    assert len(sb.TargetSimilarity().fit(net, net.layers[0]).top()) == 1
    with pytest.raises(sb.InputError, match=message):
        net.events()


def test_every_use_of_dates_says_how_to_get_them(toy):
    uses = [
        toy.events,
        lambda: toy.before(3),
        lambda: sb.evaluate(toy, "friends", split="time"),
    ]
    for use in uses:
        with pytest.raises(sb.InputError, match=r"no dates.*columns="):
            use()


@pytest.mark.needs_extra("plus")
def test_so_does_a_model_of_the_future(toy):
    with pytest.raises(sb.InputError, match=r"no dates.*columns="):
        sb.SimBinsPlus(task="future").fit(toy, "friends")


def test_a_registered_set_has_its_directions_and_dates(dataset):
    assert dataset("mathoverflow").dated
    directed = sb.load("mathoverflow", directed=True)
    assert len(directed.events()) == 506_550  # as SNAP counts them
