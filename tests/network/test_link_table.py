import numpy as np
import pytest

from simbins_lib.network.link_table import LinkTable, label_order, objects


def rows(links):
    columns = zip(links.u, links.v, links.layer, strict=True)
    return [(links.nodes[u], links.nodes[v], links.layers[layer]) for u, v, layer in columns]


@pytest.fixture
def links():
    return LinkTable.from_labels("abc", "bcd", "yxy", nodes="z", layers="w")


@pytest.mark.parametrize(
    "labels",
    [["7", "9", "10", "007"], ["10", "9", "a"], [2, 3.5, 10, "a", (0, 1)], [np.int64(9), 10], []],
)
def test_labels_have_one_order(labels):
    backwards = labels[::-1]
    assert [backwards[i] for i in label_order(backwards)] == labels


def test_tuples_stay_labels():
    assert objects([(0, 1), (1, 2)]).shape == (2,)


def test_declared_nodes_and_layers_are_kept(links):
    assert rows(links) == [("a", "b", "y"), ("b", "c", "x"), ("c", "d", "y")]
    assert (links.nodes, links.layers) == (list("abcdz"), list("wxy"))


def test_equal_new_names_merge(links):
    merged = links.renamed(list("abcaz"), list("wxx"))
    assert rows(merged) == [("a", "b", "x"), ("b", "c", "x"), ("c", "a", "x")]
    assert (merged.nodes, merged.layers) == (list("abcz"), list("wx"))


def test_choosing_layers_keeps_every_node(links):
    chosen = links.with_layers({"y": "work", "w": "work", "absent": "lunch"})
    assert rows(chosen) == [("a", "b", "work"), ("c", "d", "work")]
    assert (chosen.nodes, chosen.layers) == (links.nodes, ["work", "lunch"])


def test_stacked_sources_are_matched_by_label(links):
    other = LinkTable.from_labels("de", "aa", "xv")
    whole = LinkTable.stacked([links, other])
    assert rows(whole) == rows(links) + rows(other)
    assert (whole.nodes, whole.layers) == (list("abcdze"), list("wxyv"))


def test_times_directions_and_labels_stay_with_their_rows(links):
    links.time = np.array(["2021-03-01", "2021-03-02", "NaT"], "datetime64[ns]")
    links.mutual = np.array([True, False, True])
    links.label = np.array([1.0, 0.0, 0.0])
    whole = LinkTable.stacked([LinkTable.from_labels("d", "a", "y"), links]).with_layers({"y": "y"})
    assert whole.time.astype("datetime64[D]").astype(str).tolist() == ["NaT", "2021-03-01", "NaT"]
    assert whole.mutual.tolist() == [False, True, True]
    assert np.array_equal(whole.label, [np.nan, 1, 0], equal_nan=True)


def test_numbers_and_dates_do_not_stack(links):
    other = LinkTable.from_labels("d", "a", "v")
    other.time = np.array(["2021-03-01"], "datetime64[ns]")
    links.time = np.array([7.0, 8, 9])
    whole = LinkTable.stacked([links, other])
    assert whole.time is None and "numbers in layer 'y' (such as 7)" in whole.time_error


def test_ids_that_share_a_name_stay_apart(links):
    named = links.with_names({"y": "work"}, {"a": "Ana", "b": "Ana", "q": "Quim"})
    assert rows(named)[0] == ("Ana (a)", "Ana (b)", "work")
    assert "Quim" in named.nodes
