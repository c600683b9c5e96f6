import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import simbins_lib as sb

from .conftest import notes, read, ties

LINKS = [(0, 1, "work"), (1, 2, "work"), (0, 2, "lunch"), (2, 3, "lunch")]
FRAME = pd.DataFrame(LINKS, columns=["Source", "Target", "Layer"])
MULTIGRAPH = nx.MultiGraph([(u, v, {"layer": layer}) for u, v, layer in LINKS])


def per_layer(convert):
    graphs = {layer: nx.empty_graph(4) for layer in ("work", "lunch")}
    for u, v, layer in LINKS:
        graphs[layer].add_edge(u, v)
    return {layer: convert(graph) for layer, graph in graphs.items()}


SOURCES = {
    "frame": FRAME,
    "other types": FRAME.astype({"Source": "Int64", "Target": str, "Layer": "category"}),
    "filtered frame": FRAME.assign(tags=[[1]] * 4).set_axis([9, 9, 3, 1]),
    "grouped frame": FRAME.assign(weight=1).groupby(list(FRAME)).sum(),
    "nameless frame": pd.DataFrame(LINKS),
    "two frames": [FRAME[:1], FRAME[1:]],
    "columns": FRAME.to_dict("list"),
    "arrays as columns": {name: x.to_numpy() for name, x in FRAME.items()},
    "structured array": FRAME.to_records(index=False),
    "weighted rows": per_layer(lambda graph: [(u, v, u + v) for u, v in graph.edges]),
    "records": FRAME.to_dict("records"),
    "tuples": LINKS,
    "generator": FRAME.itertuples(index=False),
    "rows with a header": [list(FRAME), *map(list, LINKS)],
    "array of rows": FRAME.to_numpy(),
    "multigraph": MULTIGRAPH,
    "multigraph in a dict": {"all": MULTIGRAPH},
    "edges with data": MULTIGRAPH.edges(data=True),
    "graphs": per_layer(nx.Graph),
    "edges": per_layer(lambda graph: graph.edges),
    "tables": per_layer(nx.to_pandas_edgelist),
    "dense": per_layer(nx.to_numpy_array),
    "nested lists": per_layer(lambda graph: nx.to_numpy_array(graph).tolist()),
    "sparse": per_layer(lambda graph: sparse.lil_matrix(nx.to_numpy_array(graph))),
    "labelled matrices": per_layer(nx.to_pandas_adjacency),
}


@pytest.mark.parametrize("name", SOURCES)
def test_labels_keep_their_type(name):
    net = read(SOURCES[name])
    assert (ties(net), list(map(type, net.nodes))) == (set(LINKS), [int] * 4)


def test_three_tuples_of_small_numbers_are_no_matrix():
    assert ties(read([(0, 1, 1), (1, 0, 2), (1, 2, 0)])) == {(0, 1, 1), (0, 1, 2), (1, 2, 0)}


def test_a_stack_of_matrices_has_numbered_layers():
    assert read(np.stack(list(per_layer(nx.to_numpy_array).values()))).layers == ["1", "2"]


def test_tables_and_graphs_get_the_checks_of_files():
    frame = FRAME.assign(weight=[1, 0, None, 2])
    graph = nx.from_pandas_edgelist(frame, "Source", "Target", True, nx.MultiGraph)
    for build, source in ((sb.Multiplex.from_frame, frame), (sb.Multiplex.from_networkx, graph)):
        with pytest.warns(sb.InputWarning, match="Dropped 1 row of weight zero"):
            assert ties(build(source)) == set(LINKS) - {LINKS[1]}


def test_text_in_memory_changes_only_to_join_another_spelling():
    net = read([(" a", "12.0", "x"), ("b", "b ", "x"), ("b ", "two\nlines", "x")])
    assert net.nodes == [" a", "12.0", "b", "two\nlines"]
    assert "Merged 1 label" in notes(net)


def test_an_attribute_does_not_split_a_simple_graph_that_was_given_as_a_layer():
    graph = nx.Graph([(1, 2, {"type": "old"}), (2, 3, {"type": "new"})])
    assert sb.Multiplex.from_networkx({"work": graph, 7: nx.Graph()}).layers == ["work", 7]


@pytest.mark.parametrize(
    "source",
    [
        *(pd.DataFrame(), FRAME[:0], FRAME[["Source"]], FRAME["Source"], nx.Graph(), nx.Graph),
        *([([1], [2], "x")], [(1, 2, "x"), 3], [(1,)], [()], {"x": {"y": None}}, [{"a": 1}]),
        *(np.zeros((3, 3)), np.array(1), np.ones(3), np.empty((0, 3)), sparse.coo_array([1, 2])),
    ],
    ids=lambda value: type(value).__name__,
)
def test_anything_else_is_an_input_error(source):
    with pytest.raises(sb.InputError):
        read(source)


@pytest.mark.parametrize(
    "grid", [[[1, 0, 1], [0, 1, 1]], [[1, 0], [0, 1], [1, 1]], [[3, 0, 1, 0], [0, 2, 1, 0]]]
)
def test_a_small_rectangular_array_is_a_matrix(grid):
    net = read({"visits": np.array(grid)})
    assert (net.two_mode, net.layers, len(net.to_frame())) == (True, ["visits"], 4)


def test_an_array_that_is_read_as_rows_says_so():
    net = read(np.array([[0, 1, 7], [1, 2, 8]]))
    assert ties(net) == {(0, 1, 7), (1, 2, 8)} and "rows as links" in notes(net)
