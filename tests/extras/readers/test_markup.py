import json

import networkx as nx
import numpy as np
import pytest

import simbins_lib as sb

from .conftest import TIES, notes, read, ties


def write_json(graph, path):
    path.write_text(json.dumps(nx.node_link_data(graph, edges="links")))


WRITERS = [nx.write_graphml, nx.write_gml, nx.write_gexf, write_json, nx.write_edgelist]
IGRAPH_GML = """Creator "igraph version 0.10"
Version 1
graph
[
  directed 1
  # a comment with a [ in it
  node [ id 0 name "Köln" _pos "0, 1" graphics [ id 9 ] ]
  node [ id 1 name "a&amp;b [#1]" ]
  node [ id 2 name "Z&#252;rich" ]
  edge [ source 0 target 1 type "air" ]
  edge [ source 0 target 1 type "rail" ]
]
"""


def graphml(body, keys=""):
    return f'<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{keys}{body}</graphml>'


def written(write, path, attribute, **others):
    graph = nx.MultiGraph()
    for u, v, layer in sorted(TIES):
        graph.add_edge(u, v, **{attribute: layer}, **{key: x(u) for key, x in others.items()})
    write(graph, path)
    return path


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize("attribute", ["layer", "relation", "context"])
def test_the_layer_attribute_is_found(tmp_path, write, attribute):
    net = read(written(write, tmp_path / "g", attribute, weight=ord))
    assert ties(net) == TIES
    assert ("Took 'context'" in notes(net)) == (attribute == "context")
    assert "weights of 4 links" in notes(net)


@pytest.mark.parametrize("write", WRITERS)
def test_the_layer_attribute_must_be_named_among_several(tmp_path, write):
    path = written(write, tmp_path / "g", "context", room=str)
    with pytest.raises(sb.InputError, match=r"layer= \(--layer\)"):
        read(path)
    assert ties(read(path, layer="context")) == TIES


@pytest.mark.parametrize("write", WRITERS[:-1])
@pytest.mark.parametrize("links", [TIES, {("a", "b", "x"), ("b", "c", "y")}])
def test_the_layer_may_be_the_key_of_a_link(tmp_path, write, links):
    graph = nx.MultiGraph()
    graph.add_edges_from((*link, {}) for link in links)
    write(graph, tmp_path / "g")
    assert ties(read(tmp_path / "g")) == ties(read(graph)) == links


@pytest.mark.parametrize("write", WRITERS[:-1])
def test_keys_that_count_are_no_layers(tmp_path, write):
    write(nx.MultiGraph([(1, 2), (1, 2), (2, 3)]), tmp_path / "g")
    assert ties(read(tmp_path / "g")) == {("1", "2", "g"), ("2", "3", "g")}


@pytest.mark.parametrize(
    "text",
    [
        '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1, @}]}',
        '{"elements": {"edges": [{"data": {"source": "a", "target": "b", @}}]}}',
        '[{"to": "b", "from": "a", @}]',
    ],
    ids=["D3", "Cytoscape", "records"],
)
def test_json_of_other_programs(save, text):
    assert ties(read(save(text.replace("@", '"layer": 1')))) == {("a", "b", "1")}


def test_numpy_values_in_an_edge_list_of_dicts(tmp_path):
    path = written(
        nx.write_edgelist, tmp_path / "g", "layer", weight=lambda u: np.float64(u != "c")
    )
    assert ties(read(path)) == TIES - {("c", "d", "lunch")}


def test_gml_as_igraph_and_graph_tool_write_it(save):
    net = read(save(IGRAPH_GML))
    assert ties(net) == {("Köln", "a&b [#1]", "air"), ("Köln", "a&b [#1]", "rail")}
    assert (net.nodes[1], net.notes) == (
        "Zürich",
        ["Ignored the direction of 2 links; directed=True (--directed) keeps it."],
    )


@pytest.mark.parametrize(
    ("ids", "labels", "nodes"),
    [
        ("n0 n1", "x y", "x y"),
        ("0 1", "x x", "0 1"),
        ("a b", "x y", "a b"),
        ("0 1 2 3 4 5", "p q r s t t", "p q r s t (4) t (5)"),
    ],
)
def test_labels_replace_ids_that_only_count(save, ids, labels, nodes):
    pairs = list(zip(ids.split(), labels.split(), strict=True))
    body = "".join(f'<node id="{i}"><data key="label">{x}</data></node>' for i, x in pairs)
    body += f'<edge source="{pairs[0][0]}" target="{pairs[1][0]}"/>'
    assert " ".join(read(save(graphml(f"<graph>{body}</graph>"))).nodes) == nodes


def test_a_default_layer_and_a_declared_encoding(save):
    key = '<key id="k" for="edge" attr.name="layer"><default>café</default></key>'
    body = '<graph><edge source="a" target="b"/></graph>'
    text = '<?xml version="1.0" encoding="ISO-8859-1"?>' + graphml(body, key)
    net = read(save(text.encode("latin-1")))
    assert (ties(net), net.notes) == ({("a", "b", "café")}, [])


def test_one_graph_per_layer(save):
    body = "".join(f'<graph id="{x}"><edge source="a" target="b"/></graph>' for x in "xy")
    assert ties(read(save(graphml(body)))) == {("a", "b", "x"), ("a", "b", "y")}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (graphml("<graph>"), "not well-formed XML: .*line 1"),
        (graphml("<graph/>"), "no links"),
        ('<?xml version="1.0"?><svg/>', "XML but not GraphML"),
        ('{"a": 1}', "no node-link graph"),
        ('{"links": [', "not well-formed JSON: .*line 1"),
        (IGRAPH_GML[:-3], "cut off"),
        (IGRAPH_GML + "]", "line 13: found ']'"),
        (IGRAPH_GML.replace('type "air"', ""), "link 1: .* 'type'"),
        ("a b {'layer': 'x'}\na b c {'layer': 'x'}\n", "line 2: .* two nodes and a dict"),
    ],
    ids=lambda value: value[:20],
)
def test_faults(save, text, message):
    with pytest.raises(sb.InputError, match=message):
        read(save(text))


@pytest.mark.parametrize("write", WRITERS[:-1])
@pytest.mark.parametrize("keys", [(1, 2, 1), (2019, 2020, 2019), ("e", "f", "e")])
def test_keys_that_recur_are_layers(tmp_path, write, keys):
    graph = nx.MultiGraph([(u, v, key, {}) for u, v, key in zip("aab", "bbc", keys, strict=True)])
    write(graph, tmp_path / "g")
    assert read(graph).layers == list(keys[:2])
    assert read(tmp_path / "g").layers == list(map(str, keys[:2]))


@pytest.mark.parametrize("above", ["// exported\n", "```json\n"])
def test_json_below_a_remark_is_not_split_into_cells(save, above):
    with pytest.raises(sb.InputError, match=r"not well-formed JSON.*line 1"):
        read(save(above + '{\n "directed": false,\n "links": [],\n "nodes": []\n}\n'))
