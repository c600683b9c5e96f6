"""What the graph formats allow is read, or refused by name."""

import json

import networkx as nx
import pytest

import simbins_lib as sb

from .conftest import arcs, notes, read, read_twice, table

MIXED = {"a>b", "b>c", "c>b"}
VERTICES = '*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n'


def graphml(body, default="undirected"):
    return f'<graphml><graph edgedefault="{default}">{body}</graph></graphml>'


def gexf(edges, settings="", declared=""):
    attributes = f'<attributes class="edge" mode="dynamic">{declared}</attributes>'
    graph = f"<graph {settings}>{attributes}<edges>{edges}</edges></graph>"
    return f'<gexf xmlns="http://gexf.net/1.3">{graph}</gexf>'


AB = '<edge source="a" target="b" {}/>'.format
BC = '<edge source="b" target="c" {}/>'.format
ONE_WAY_AND_BOTH = {
    "GraphML": graphml(AB('directed="true"') + BC("")),
    "GraphML, directed": graphml(AB("") + BC('directed="false"'), "directed"),
    "GraphML, nested": graphml(
        f'<node id="a"><graph edgedefault="directed">{AB("")}</graph></node>{BC("")}'
    ),
    "GEXF": gexf(AB('type="directed"') + BC("")),
    "GEXF, mutual": gexf(AB("") + BC('type="mutual"'), 'defaultedgetype="directed"'),
    "GML": 'graph [ directed 1 edge [ source "a" target "b" ] '
    'edge [ source "b" target "c" directed 0 ] ]',
    "graphology": json.dumps(
        {
            "options": {"type": "mixed"},
            "edges": [
                {"source": "a", "target": "b"},
                {"source": "b", "target": "c", "undirected": True},
            ],
        }
    ),
    "Pajek": VERTICES + "*Arcs\n1 2\n*Edges\n2 3\n",
    "Pajek's lists": VERTICES + "*Arcslist\n1 2\n*Edgeslist\n2 3\n",
}


@pytest.mark.parametrize("name", ONE_WAY_AND_BOTH)
def test_each_link_has_its_own_direction(save, name):
    path = save(ONE_WAY_AND_BOTH[name])
    assert arcs(path) == MIXED
    assert "direction of 1 link; directed=True" in notes(read_twice(path))


@pytest.mark.parametrize(
    "write", [None, nx.write_graphml, nx.write_gml, nx.write_gexf, nx.write_pajek]
)
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_what_networkx_writes_keeps_its_direction_and_time(tmp_path, write, kind):
    source = kind([("a", "b", {"date": "2021-03-01"})])
    if write:
        write(source, source := tmp_path / "x")
    assert arcs(source) == ({"a>b"} if kind is nx.DiGraph else {"a>b", "b>a"})
    assert str(table(source).time[0]).startswith("2021-03-01")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("#LAYERS\nx,DIRECTED\ny,UNDIRECTED\n#EDGES\na,b,x\na,b,y\n", {"a>b:x", "a>b:y", "b>a:y"}),
        ("dl n=2 format=lowerhalf\ndata:\n0\n1 0\n", {"1>2", "2>1"}),
        ("dl n=2\ndata:\n0 0\n1 0\n", {"2>1"}),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n", {"1>2", "2>1"}),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n2 1\n", {"2>1"}),
    ],
)
def test_directions_of_whole_layers(save, text, expected):
    assert arcs(save(text)) == expected


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (graphml(AB("") + '<hyperedge><endpoint node="a"/></hyperedge>'), "<hyperedge>"),
        (graphml(AB("") + '<node id="a"><locator/></node>'), "<locator>"),
        ("graph [ edge [ source 1 target 2 ] ]\n" * 2, "several GML graphs"),
        ('{"edges": [], "hyperedges": [{"nodes": ["a"]}]}', "hyperedges"),
        (VERTICES + "*Events\nTI 1\n", "events"),
        ("dl n=3 format=edgelist1\ndata:\n1 2 1 0\n", "at most one value"),
        ("@prefix x: <y> .\nx:a x:knows x:b .\n", "Turtle"),
    ],
)
def test_refused_by_name(save, text, name):
    with pytest.raises(sb.InputError, match=name):
        read(save(text))


def edge(inside, settings=""):
    return f'<edge source="a" target="b" {settings}>{inside}</edge>'


@pytest.mark.parametrize(
    ("text", "times"),
    [
        (gexf(AB('start="3" end="9"')), [3]),
        (gexf(edge('<spells><spell start="3" end="4"/><spell start="10"/></spells>')), [3, 10]),
        (gexf(AB('timestamps="&lt;[3.0, 10.0]&gt;"')), [3, 10]),
        (gexf(AB('intervals="&lt;[3.0, 4.0]; [10.0, 11.0]&gt;"')), [3, 10]),
        (gexf(AB(""), 'mode="slice" timestamp="3"'), [3]),
        (VERTICES + "*Edges\n1 2 1 [3-4, 10-*]\n", [3, 10]),
        ("#EDGE ATTRIBUTES\nx,rank,NUMERIC\nx,year,NUMERIC\n#EDGES\na,b,x,7,3\n", [3]),
    ],
)
def test_a_link_has_a_row_for_each_start(save, text, times):
    assert table(save(text)).time.tolist() == times


def test_each_value_of_a_changing_attribute_counts(save):
    values = '<attvalue for="0" value="y" start="10"/><attvalue for="0" value="x" start="3"/>'
    values += (
        '<attvalue for="weight" value="2" start="3"/><attvalue for="weight" value="0" start="12"/>'
    )
    declared = '<attribute id="0" title="layer"/><attribute id="weight" title="Weight"/>'
    links = table(save(gexf(edge(f"<attvalues>{values}</attvalues>"), declared=declared)))
    assert ([links.layers[i] for i in links.layer], links.time.tolist()) == (["x", "y"], [3, 10])


def test_a_key_that_an_edge_repeats(save):
    text = graphml(edge('<data key="layer">x</data><data key="layer">y</data>'), "directed")
    assert arcs(save(text)) == {"a>b:x", "a>b:y"}


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (
            gexf(AB("")).replace("<edges>", '<nodes><node id="a" pid="b"/></nodes><edges>'),
            "hierarchy",
        ),
        (VERTICES + "*Edges\n1 2\n*Partition x\n*Vertices 3\n1\n1\n2\n", "*Partition"),
    ],
)
def test_what_is_about_the_nodes_is_skipped_aloud(save, text, note):
    assert note in notes(read(save(text)))


@pytest.mark.parametrize("heading", ['*Edges :1 "2019"', "*Edges:1 2019", "*edges : 1 2019"])
@pytest.mark.parametrize("label", ['"#a"', "#a", '"% a"'])
def test_names_in_pajek(save, heading, label):
    net = read(save(f'*Vertices 2\n1 {label}\n2 "b"\n{heading}\n1 2\n*Arcs :2 "# 7"\n1 2\n'))
    assert (net.nodes, net.layers) == ([label.strip('"'), "b"], ["2019", "# 7"])


def test_hashtags_in_an_edge_list_of_dicts(save):
    assert arcs(save("# by hand\n#a b {}\nb #c {}\n")) == {"#a>b", "b>#c"}


def test_links_that_give_the_places_of_nodes_with_ids(save):
    text = '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1}]}'
    assert arcs(save(text)) == {"a>b"}


@pytest.mark.parametrize("zone", ["Europe/Paris", "+01:00", "GMT+01:00"])
def test_gexf_dates_without_a_zone_have_the_graphs(save, zone):
    edges = AB('start="2021-03-01T10:00:00"') + BC('start="2021-03-01T10:00:00Z"')
    times = table(save(gexf(edges, f'timezone="{zone}"'))).time
    assert [str(time)[:16] for time in times] == ["2021-03-01T09:00", "2021-03-01T10:00"]


@pytest.mark.parametrize("title", ["weight", "Weight"])
def test_a_gexf_default_is_for_edges_without_their_own_weight(save, title):
    declared = f'<attribute id="w" title="{title}"><default>0</default></attribute>'
    edges = AB("") + BC('weight="2"')
    assert arcs(save(gexf(edges, 'defaultedgetype="directed"', declared))) == {"b>c"}


def test_gexf_edges_without_a_kind_are_a_layer(save):
    text = gexf(AB("") + AB('kind="work"') + BC(""), 'defaultedgetype="directed"')
    assert arcs(save(text, "net.gexf")) == {"a>b:net", "a>b:work", "b>c:net"}


@pytest.mark.parametrize("drawn", ['1 l "type" c Red', 'l "time" w 0', "2 c Blue l layer p Dots"])
def test_pajeks_drawing_parameters_say_nothing_of_a_link(save, drawn):
    path = save(f'*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Arcs\n1 2 {drawn}\n2 3 1\n')
    assert arcs(path) == {"a>b", "b>c"} and table(path).time is None
