import networkx as nx
import pytest

import simbins_lib as sb

from .conftest import TIES, notes, read, ties

VERTICES = '% by hand\n*Vertices 4\n1 "a" 0.1 0.2\n2 b\n3 "c" ic Red\n4 "d"\n'
FILES = {
    "relations": VERTICES
    + '*Arcs :1 "work"\n1 2 1\n2 3\n*Edges :2 "lunch"\n1 3 2 c Blue\n3 4\n1 4 0',
    "relation per row": VERTICES
    + '*arcs :1 "work"\n*arcs :2 lunch\n*arcs\n1: 1 2\n1: 2 3\n2: 3 1\n2: 3 4',
    "lists": VERTICES + '*Edgeslist :1 "work"\n2 1 3\n4\n*Arcslist :2 "lunch"\n3 1 4\n',
    "matrices": VERTICES
    + '*Matrix :1 "work"\n0 1 0 0\n0 0 1 0\n0 0 0 0\n0 0 0 0\n'
    + '*Matrix :2 "lunch"\n0 0 1.0 0 0 0 0 0\n0 0 0 0.5 0.0 0 0 0\n',
    "project": f"*Network work\n{VERTICES}*Edges\n1 2\n2 3\n\n*Partition x\n*Vertices 4\n1\n"
    '*Network lunch\n*Vertices 3\n1 "d"\n2 "c"\n3 "a"\n*Edges\n1 2\n2 3\n*Vector x\n*Vertices 1\n1',
    "networkx": "\n".join(nx.generate_pajek(nx.Graph([(u, v, {"layer": x}) for u, v, x in TIES]))),
}


@pytest.mark.parametrize("name", FILES)
def test_pajek(save, name):
    assert ties(read(save(FILES[name]))) == TIES


@pytest.mark.parametrize(
    "links",
    [
        "*Intra\n# layer node node weight\n1 1 2 1\n1 2 3\n2 1 3 1\n2 3 4 1\n*Inter\n1 1 2 1\n",
        "*Multilayer\n1 1 1 2 1\n1 2 1 3 1 # checked\n2 1 2 3\n2 3 2 4 1\n1 1 2 1 1\n",
    ],
)
def test_infomap(save, links):
    net = read(save(VERTICES.replace("% ", "# ").replace("s 4", "s") + links))
    assert ties(net) == {(u, v, "1" if x == "work" else "2") for u, v, x in TIES}
    assert notes(net) == "Dropped 1 link between layers."


def test_vertices_without_a_label_or_a_link_are_kept(save):
    assert read(save('*Vertices 3\n2 "b c"\n*Edges\n1 2\n')).nodes == ["1", "3", "b c"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("*Edges\n1 5\n", "line 8: found .* two of the vertices"),
        ("*Edges\n1\n", "line 8"),
        ("*Matrix\n0 1\n", "line 7: .* 4 by 4"),
        ("*Triangles\n1 2 3\n", "line 7: .* a section"),
        ("", "no links"),
    ],
)
def test_faults(save, text, message):
    with pytest.raises(sb.InputError, match=message):
        read(save(VERTICES + text))
