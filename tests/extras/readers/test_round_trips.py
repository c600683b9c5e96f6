"""Random multiplexes, written in each format, are read back equal."""

import csv
import datetime
import gzip
import io
import re
import tempfile
from pathlib import Path

import networkx as nx
import openpyxl
import pandas as pd
import pytest
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st

import simbins_lib as sb
from simbins_lib.extras.readers import Reader
from simbins_lib.network.link_table import objects

from .conftest import CLEAN, read, ties
from .test_markup import write_json

ODD = ["NA", "nan", "007", "7", "=1+1", "$x_1", "a&b_c%", "<b>", "../x", "n1", "n2", "u", "v"]
WORDS = st.text("abAB01é字Ж _,;'\"-", min_size=1, max_size=6).map(lambda x: " ".join(x.split()))
NO_LABEL = re.compile(r"--|'+ ?-")  # a comment, and an escaped formula, which loses an apostrophe
NAMES = WORDS.filter(lambda x: any(map(str.isalpha, x)) and not NO_LABEL.match(x))
LABELS = st.sampled_from(ODD) | NAMES
LAYERS = ["work", "1", "2020", "café au lait", "NA"]
quickly = settings(
    max_examples=25, derandomize=True, deadline=None, database=None, phases=[Phase.generate]
)


@st.composite
def multiplexes(draw):
    """Rows of u, v and layer, over two layers or more."""
    nodes = draw(st.lists(LABELS, min_size=3, max_size=8, unique=True))
    layers = draw(st.lists(st.sampled_from(LAYERS), min_size=2, max_size=3, unique=True))
    pairs = [(u, v) for u in nodes for v in nodes if u != v]
    links = st.lists(st.sampled_from(pairs), min_size=1, max_size=8)
    return draw(st.permutations([(u, v, layer) for layer in layers for u, v in draw(links)]))


def text(rows, mark=",", quoting=csv.QUOTE_MINIMAL):
    csv.writer(file := io.StringIO(), delimiter=mark, quoting=quoting).writerows(rows)
    return file.getvalue()


def put(path, content):
    path.write_bytes(content.encode())
    return path


def by_layer(rows):
    return {layer: [(u, v) for u, v, x in rows if x == layer] for _, _, layer in rows}


def nodes_of(rows):
    return sorted({node for row in rows for node in row[:2]})


def edge_list(folder, rows, draw):
    order = draw(st.permutations(range(4)))
    table = [("source", "target", "layer", "weight"), *((*row, "0,5") for row in rows)]
    content = text([[row[i] for i in order] for row in table], draw(st.sampled_from(",;\t ")))
    content = draw(st.sampled_from(["", "# ", "Ties\n\n"])) + content
    data = content.encode(draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16"])))
    (folder / "x").write_bytes(gzip.compress(data) if draw(st.booleans()) else data)
    return folder / "x"


def numbered(folder, rows):
    ids = []
    for kind, labels in (("node", nodes_of(rows)), ("layer", by_layer(rows))):
        ids.append({label: i for i, label in enumerate(labels, 1)})
        names = [(f"{kind}ID", f"{kind}Label"), *enumerate(labels, 1)]
        put(folder / f"x_{kind}s.txt", text(names, " "))
    return [(ids[0][u], ids[0][v], ids[1][layer]) for u, v, layer in rows]


def edges(folder, rows, draw):
    weight = draw(st.sampled_from([(), (1,), (0.5,)]))
    table = [(layer, u, v, *weight) for u, v, layer in numbered(folder, rows)]
    return put(folder / "x_multiplex.edges", text(table, " "))


def extended(folder, rows, draw):
    put(folder / "x.edges", text([(u, x, v, x, 1) for u, v, x in numbered(folder, rows)], " "))
    return put(folder / "config.txt", "x.edges;x_layers.txt;x_nodes.txt")


def config(folder, rows, draw):
    for i, pairs in by_layer(numbered(folder, rows)).items():
        put(folder / f"{i}.edges", text([(u, v, 2) for u, v in pairs], " "))
    lines = [(f"{i}.edges", layer, "x_nodes.txt") for i, layer in enumerate(by_layer(rows), 1)]
    return put(folder / "config.txt", text(lines, ";"))


def file_per_layer(folder, rows, draw):
    return [put(folder / f"{x}.csv", text([("from", "to"), *y])) for x, y in by_layer(rows).items()]


def matrices(folder, rows, draw):
    above, beside = nodes_of(rows), draw(st.permutations(nodes_of(rows)))
    for layer, pairs in by_layer(rows).items():
        grid = [[u, *(int((u, v) in pairs) for v in above)] for u in beside]
        put(folder / f"{layer}.csv", text([["", *above], *grid]))
    return folder


def bare_matrix(folder, rows, draw):
    """Weighted and symmetric."""
    nodes, weights = nodes_of(rows), st.integers(1, 9)
    for layer, pairs in by_layer(rows).items():
        weight = {frozenset(pair): draw(weights) for pair in pairs}
        grid = [[weight.get(frozenset((u, v)), 0) for v in nodes] for u in nodes]
        put(folder / f"{layer}.txt", text(grid, " "))
    return folder


def mpx(folder, rows, draw):
    if draw(st.booleans()):
        return put(folder / "x", "#EDGES\n" + text(rows))
    table = [(u, layer, v, layer) for u, v, layer in rows]
    return put(folder / "x", "#TYPE\nmultilayer\n#EDGES\n" + text(table))


def graphml(folder, rows, draw, write=nx.write_graphml):
    write(nx.MultiGraph([(u, v, {"layer": layer}) for u, v, layer in rows]), folder / "x")
    return folder / "x"


def gml(folder, rows, draw):
    return graphml(folder, rows, draw, nx.write_gml)


def xlsx(folder, rows, draw):
    sheets = {layer: [("from", "to"), *pairs] for layer, pairs in by_layer(rows).items()}
    book = openpyxl.Workbook()
    for title, table in draw(st.sampled_from([sheets, {"x": [("u", "v", "type"), *rows]}])).items():
        sheet = book.create_sheet(title)
        for line, row in enumerate(table, 1):
            for column, label in enumerate(row, 1):
                sheet.cell(line, column, label).data_type = "s"  # or =1+1 would be a formula
    book.save(folder / "x")
    return folder / "x"


def undirected(rows):
    return {(min(u, v), max(u, v), layer) for u, v, layer in rows}


@pytest.mark.parametrize(
    "write", [edge_list, edges, extended, config, file_per_layer, matrices, mpx, graphml, gml, xlsx]
)
@quickly
@given(rows=multiplexes(), data=st.data())
def test_round_trip(write, rows, data):
    with tempfile.TemporaryDirectory() as folder:
        assert ties(read(write(Path(folder), rows, data.draw))) == undirected(rows)


@quickly
@given(rows=multiplexes(), data=st.data())
def test_matrices_without_labels_number_their_nodes(rows, data):
    number = {node: str(i) for i, node in enumerate(nodes_of(rows), 1)}
    with tempfile.TemporaryDirectory() as folder:
        net = read(bare_matrix(Path(folder), rows, data.draw))
    assert ties(net) == undirected((number[u], number[v], layer) for u, v, layer in rows)


@quickly
@given(rows=multiplexes(), mark=st.sampled_from(",;\t "))
def test_without_a_header_a_file_is_read_right_or_not_silently(rows, mark):
    with tempfile.TemporaryDirectory() as folder:
        path = put(Path(folder, "x"), text(rows, mark, csv.QUOTE_ALL))
        assert ties(read(path, columns="u,v,layer")) == undirected(rows)
        try:
            net = read(path)
        except sb.InputError as error:
            assert "columns=" in str(error)
        else:
            assert ties(net) == undirected(rows) or any("columns=" in x for x in net.notes)


MARKED = ["#a", "# 1", "a # b", "*edges", "%x", "//x", "a|b", "a;b", "a, b", "[a]", 'say "x"']
LOOKALIKES = ["2021-03-01", "1400000000", "source", "layer", "train", "Total", "-", "0", "1,5"]
AWKWARD = st.sampled_from(ODD + MARKED + LOOKALIKES)


@st.composite
def awkward_events(draw):
    """Rows of u, v, layer and time, whose labels look like comments, lists, dates and headers."""
    nodes = draw(st.lists(AWKWARD | LABELS, min_size=3, max_size=8, unique=True))
    layers = draw(st.lists(AWKWARD.filter(lambda x: x != "-"), min_size=2, max_size=3, unique=True))
    pairs = st.sampled_from([(u, v) for u in nodes for v in nodes if u != v])
    days = st.dates(datetime.date(1990, 1, 1), datetime.date(2030, 1, 1))
    links = st.lists(st.tuples(pairs, days), min_size=1, max_size=6)
    return [(*pair, layer, str(day)) for layer in layers for pair, day in draw(links)]


def dated_edge_list(folder, rows, draw):
    order = draw(st.permutations(range(4)))
    cells = [[row[i] for i in order] for row in [("from", "to", "layer", "date"), *rows]]
    return put(folder / "x", text(cells, draw(st.sampled_from(",;\t| ")), csv.QUOTE_ALL)), {}


def stated_edge_list(folder, rows, draw):
    mark = draw(st.sampled_from(",;\t|: "))
    options = {"format": "headerless", "delimiter": mark, "columns": "u,v,layer,time"}
    return put(folder / "x", text(rows, mark, csv.QUOTE_ALL)), options


def frame(folder, rows, draw):
    return pd.DataFrame(rows, columns=["u", "v", "layer", "time"]), {}


def graph(folder, rows, draw):
    write = draw(st.sampled_from([nx.write_graphml, nx.write_gml, nx.write_gexf, write_json]))
    links = [(u, v, {"layer": layer, "date": day}) for u, v, layer, day in rows]
    write(nx.MultiDiGraph(links), folder / "x")
    return folder / "x", {}


def pajek(folder, rows, draw):
    assume(not any('"' in label for row in rows for label in row))  # Pajek cannot escape one
    nodes = nodes_of(rows)
    lines = [f"*Vertices {len(nodes)}", *(f'{i} "{x}"' for i, x in enumerate(nodes, 1))]
    layers = list(dict.fromkeys(row[2] for row in rows))
    for u, v, layer, day in rows:
        lines.append(f'*Arcs :{layers.index(layer) + 1} "{layer}"')
        lines.append(f"{nodes.index(u) + 1} {nodes.index(v) + 1} 1 date {day}")
    return put(folder / "x", "\n".join(lines)), {}


@pytest.mark.parametrize("write", [dated_edge_list, stated_edge_list, frame, graph, pajek])
@quickly
@given(rows=awkward_events(), data=st.data())
def test_directed_events_come_back_with_awkward_labels(write, rows, data):
    with tempfile.TemporaryDirectory() as folder:
        source, options = write(Path(folder), rows, data.draw)
        links = Reader(**options).read(source)
    ends = [objects(links.nodes)[end] for end in (links.u, links.v)]
    days = links.time.astype("datetime64[D]").astype(str)
    found = zip(*ends, objects(links.layers)[links.layer], days, strict=True)
    # Labels such as 'a|b' beside 'a' are lists, by all that a file can show.
    took_lists = not options and any("for a list of" in note for note in links.notes)
    assert sorted(found) == sorted(rows) or took_lists


@quickly
@given(rows=multiplexes(), mark=st.sampled_from(",;\t"))
def test_a_survey_with_a_column_per_partner(rows, mark):
    asked = dict(zip(by_layer(rows), ["plays", "works", "eats"], strict=False))
    header = ["name", *(f"{question} {i}" for question in asked.values() for i in range(1, 9))]
    answers = []
    for node in nodes_of(rows):
        partners = [[v for u, v in pairs if u == node] for pairs in by_layer(rows).values()]
        answers.append([node, *(cell for x in partners for cell in (x + [""] * 8)[:8])])
    with tempfile.TemporaryDirectory() as folder:
        net = read(put(Path(folder, "x"), text([header, *answers], mark, csv.QUOTE_ALL)))
    assert ties(net) == undirected((u, v, asked[layer]) for u, v, layer in rows)


PIECES = [
    *'\n\n\n,,,;\t "#01ab',
    "1.5",
    "layer",
    "from,to",
    "#EDGES\n",
    "graph [",
    "]",
    "{}",
    CLEAN,
]


@settings(quickly, max_examples=200)
@given(pieces=st.lists(st.sampled_from(PIECES), max_size=30))
def test_any_text_is_a_network_or_an_input_error(pieces):
    with tempfile.TemporaryDirectory() as folder:
        try:
            assert all(read(put(Path(folder, "x"), "".join(pieces))).nodes)
        except sb.InputError as error:
            assert folder in str(error)
