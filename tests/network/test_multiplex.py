import pickle
import subprocess
import sys

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given

import simbins_lib as sb

from .. import brute


def from_rows(*rows):
    return sb.Multiplex.from_frame(pd.DataFrame(rows, columns=["u", "v", "layer"]))


def test_loops_repeats_and_directions_are_dropped_and_counted():
    net = from_rows(*map(list, ["abx", "abx", "bax", "ccx", "bcy"]))
    assert net.summary().to_numpy().tolist() == [["x", 2, 1], ["y", 2, 1]]
    assert net.notes == [
        "Dropped 1 self-loop.",
        "Merged 1 repeated link.",
        "Merged 1 link listed in both directions. directed=True (--directed) keeps them apart.",
    ]


@given(brute.multiplexes())
def test_the_frame_the_graphs_and_the_matrices_agree(net):
    for layer in net.layers:
        graph, rows = net.to_networkx(layer), net.to_frame().query("layer == @layer")
        assert sorted(graph.edges) == list(zip(rows["u"], rows["v"], strict=True))
        assert (net.adjacency(layer).toarray() == nx.to_numpy_array(graph, net.nodes)).all()


@pytest.mark.needs_extra("readers")
def test_networkx_labels_and_nodes_without_links_are_kept():
    graph = nx.DiGraph([((0, 1), "a"), ("a", 7)])
    graph.add_node("alone")
    net = sb.Multiplex.from_networkx({"x": graph})
    assert nx.utils.graphs_equal(net.to_networkx("x"), graph.to_undirected())
    assert sb.similarity(net, "x", [((0, 1), 7)], "CN").tolist() == [1]


@pytest.mark.needs_extra("readers")
def test_a_frame_with_a_gap_names_the_row():
    with pytest.raises(sb.InputError, match=r"row 1: found .* 'v'"):
        from_rows(("a", "b", "x"), ("a", None, "x"))


def test_two_kinds_of_node_stay_apart_also_in_a_pickle():
    frame = pd.DataFrame({"u": [1, 1, 9], "v": [1, 3, 3], "layer": "x"})
    with pytest.warns(sb.InputWarning, match="two nodes of 1 label"):
        net = pickle.loads(pickle.dumps(sb.Multiplex.from_frame(frame, two_mode=True)))
    assert repr(net) == "Multiplex(4 nodes, 1 layer, 3 links, two-mode)"
    ends = set(zip(net.to_frame()["u"], net.to_frame()["v"], strict=True))
    assert ends == {("1 (u)", "1 (v)"), ("1 (u)", 3), (9, 3)}
    kinds = nx.get_node_attributes(net.to_networkx("x"), "bipartite")
    assert kinds == {"1 (u)": 0, 9: 0, "1 (v)": 1, 3: 1}
    assert net.graph("x").non_link_count == 1
    assert not sb.Multiplex.from_frame(frame).two_mode


def test_labels_stay_text_in_a_cell():
    net = from_rows(("a", "b", "<b>"), ("b", "c", "x"), ("c", "d", "<b>"))
    for shown in (net, sb.SimBins().fit(net, "<b>")):
        assert "&lt;b&gt;" in shown._repr_html_()
        assert shown._repr_html_().count("<b>") == 1  # its own heading


def test_importing_the_package_is_light():
    code = "import sys, simbins_lib; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "simbins_lib" in loaded.split()
    assert not {"matplotlib", "numba", "papermill", "sklearn", "networkx"} & set(loaded.split())


@pytest.mark.needs_extra("readers")
def test_a_frames_ends_may_be_called_source_and_target(toy):
    frame = toy.to_frame()
    renamed = frame.rename(columns={"u": "source", "v": "target"})
    assert sb.Multiplex.from_frame(renamed).to_frame().equals(frame)
