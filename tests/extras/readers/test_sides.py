import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import simbins_lib as sb

from .conftest import notes, read

BUYS = "1,1,view\n1,2,buy\n2,1,view\n2,3,buy\n"
VISITS = {("a", "x"), ("a", "y"), ("b", "y"), ("c", "z")}
GRAPH = nx.Graph([("y", "a"), *sorted(VISITS)])
nx.set_node_attributes(GRAPH, {node: int(node in "xyz") for node in GRAPH}, "bipartite")
VERTICES = "".join(f'{i} "{x}"\n' for i, x in enumerate("abcxyz", 1))
SOURCES = {
    "header": "plant,pollinator\na,x\na,y\nb,y\nc,z\n",
    "Pajek": f"*Vertices 6 3\n{VERTICES}*Edges\n1 4\n5 1\n2 5\n3 6\n",
    "Pajek matrix": f"*Vertices 6 3\n{VERTICES}*Matrix\n1 1 0\n0 1 0\n0 0 1\n",
    "Infomap": f"*Vertices 6\n{VERTICES}*Bipartite 4\n1 4\n1 5\n2 5\n3 6\n",
    "UCINET": "dl nr=3 nc=3\nrow labels:\na b c\ncol labels:\nx y z\ndata:\n1 1 0 0 1 0 0 0 1",
    "UCINET list": "dl nr=3 nc=3 format=nodelist2\nlabels embedded\ndata:\na x y\nb y\nc z",
    "GraphML": "\n".join(nx.generate_graphml(GRAPH)),
    "square matrix": ",x,y,z\na,1,1,0\nb,0,1,0\nc,0,0,1\n",
    "wide matrix": "plant,w,x,y,z\na,0,12,3,0\nb,0,0,1,0\nc,0,0,0,7\n",
    "totals": ",x,y,z,Total\na,1,1,0,2\nb,0,1,0,1\nc,0,0,1,1\nSum,1,2,1,4\n",
    "tall matrix": "x y z\na 1 1 0\nb 0 1 0\nc 0 0 1\n"
    + "".join(f"d{i} 0 0 0\n" for i in range(300)),
    "graph": GRAPH,
    "crosstab": pd.crosstab(*map(list, zip(*VISITS, strict=True))),
}


def pairs(net):
    return set(zip(net.to_frame()["u"], net.to_frame()["v"], strict=True))


@pytest.mark.parametrize("name", SOURCES)
def test_a_source_that_says_so_is_two_mode_unless_the_user_says_no(save, name):
    source = save(SOURCES[name]) if isinstance(SOURCES[name], str) else SOURCES[name]
    net = read(source)
    assert (net.two_mode, pairs(net)) == (True, VISITS)
    assert "Read as two-mode, since" in notes(net)
    assert not read(source, two_mode=False).two_mode


@pytest.mark.parametrize(
    ("u", "v", "two_mode"), [("user_id", "item_id", None), ("from", "to", True)]
)
def test_labels_on_both_sides_get_their_columns_name(save, u, v, two_mode):
    net = read(save(f"{u},{v},behavior\n{BUYS}"), two_mode=two_mode)
    assert set(net.nodes) == {f"{i} ({kind})" for i in "12" for kind in (u, v)} | {"3"}
    assert repr(net) == "Multiplex(5 nodes, 2 layers, 4 links, two-mode)"


@pytest.mark.parametrize("header", ["user_id,friend_id", "author,reviewer", "exporter,importer"])
def test_two_roles_of_one_kind_are_one_mode(save, header):
    assert not read(save(f"{header},layer\n{BUYS}")).two_mode


def test_ids_of_unknown_kinds_get_a_warning(save):
    assert "two_mode=True" in notes(read(save(f"diner_id,dish_id,layer\n{BUYS}")))
    assert read(save(f"source_id,target_id,layer\n{BUYS}")).notes[0].startswith("Dropped")


def test_the_kinds_are_found_among_other_ids(save):
    rows = "1,1,5,1,100\n1,2,5,2,101\n2,1,6,1,102\n2,3,1,2,103\n"
    net = read(save("user_id,item_id,category_id,behavior_type,timestamp\n" + rows))
    assert repr(net) == "Multiplex(5 nodes, 2 layers, 4 links, two-mode, dated)"


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c\n0,0,1,7\n1,1,2,7\n2,0,2,8\n3,2,3,8\n4,3,4,8\n",
        "who,whom,layer\na,1,0\nb,2,1\nc,0,0\n",
    ],
)
def test_an_edge_list_with_zeros_is_no_matrix(save, text):
    assert not read(save(text)).two_mode


def test_a_bad_cell_of_a_matrix_is_named(save):
    with pytest.raises(sb.InputError, match="a number for 'a' and 'x'"):
        read(save(SOURCES["wide matrix"].replace("plant", "").replace("12", "#REF!")))


def test_a_bare_rectangular_matrix_keeps_each_node_on_its_side(save):
    grid = np.array([[1, 0, 0, 0], [1, 1, 0, 0], [0, 0, 0, 0]])
    np.savetxt(text := io.StringIO(), grid, "%d")
    for source in (grid, save(text.getvalue())):
        net = read(source)
        assert (len(net.nodes), net.graph(net.layers[0]).non_link_count) == (7, 12 - 3)
        with pytest.raises(sb.InputError, match="must be square"):
            read(source, two_mode=False)


def test_files_may_list_the_kinds_in_either_order(save):
    files = [save("user,item\na,x\n", "view.csv"), save("item,user\ny,a\n", "buy.csv")]
    assert pairs(read(files)) == {("a", "x"), ("a", "y")}
    net = read([files[0], save("user1,user2\na,b\n", "knows.csv")])
    assert not net.two_mode and "unlike other layers" in notes(net)


def test_ends_that_never_share_a_label_get_a_warning():
    rows = [(f"p{i % 5}", f"q{i % 7}", "x") for i in range(30)]
    assert "two_mode=True" in notes(read(rows)) and not read(rows).two_mode
    assert read(rows, two_mode=False).notes == read([*rows, ("q1", "q2", "x")]).notes == []


def test_the_sides_of_a_graph_that_does_not_state_them():
    assert pairs(read(nx.Graph(sorted(VISITS)), two_mode=True)) == VISITS
    with pytest.raises(sb.InputError, match="not two-mode"):
        read(nx.cycle_graph(3), two_mode=True)


def test_two_kinds_with_the_same_two_ids(save):
    net = read(save("user_id,item_id,rating,timestamp\n1,1,5,100\n1,2,3,101\n2,1,5,103\n"))
    assert repr(net) == "Multiplex(4 nodes, 1 layer, 3 links, two-mode, dated)"
