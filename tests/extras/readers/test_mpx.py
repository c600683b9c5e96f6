import pytest

import simbins_lib as sb

from .conftest import CLEAN, ROWS, TIES, notes, read, ties

EXTENDED = "a,work,b,work\nb,work,c,work\na,lunch,c,lunch\nc,lunch,d,lunch\na,work,a,lunch\n"
LAYERS = "#LAYERS\nwork,UNDIRECTED\nlunch,UNDIRECTED,LOOPS\n"
DIALECTS = {
    "edges only": "#EDGES\n" + ROWS,
    "version 3": f"-- made by hand\n#VERSION\n3.0\n#TYPE\nmultiplex\n{LAYERS}#EDGES\n{ROWS}",
    "type on one line": f"#TYPE multiplex -- the default\n\n#EDGES\n{ROWS}",
    "lower case": f"#actors\na\nb\n#vertexes\na,work\n#edges\n{ROWS}",
    "attributes": f"#ACTOR ATTRIBUTES\nage,NUMERIC\n#ACTORS\na,30\n#EDGES\n{ROWS}",
    "multilayer": f"#TYPE\nmultilayer\n#LAYERS\nwork,work,UNDIRECTED\n#EDGES\n{EXTENDED}",
    "multilayer on one line": f"#TYPE multilayer\n#EDGES\n{EXTENDED}",
    "multilayer undeclared": f"{LAYERS}#EDGES\n{EXTENDED}",
    "version 2": f"#INTRALAYER VERTICES\na,work\n#INTRALAYER EDGES\n{ROWS}"
    "#INTERLAYER EDGES\na,work,a,lunch\n",
    "through a spreadsheet": f"#TYPE,,\nmultiplex,,\n,,\n#EDGES,,\n{ROWS}".replace(",", ";"),
    "with a header": "#EDGES\n" + CLEAN,
}


@pytest.mark.parametrize("name", DIALECTS)
def test_dialects_are_told_by_content(save, name):
    net = read(save(DIALECTS[name]))
    assert (ties(net), net.nodes) == (TIES, list("abcd"))


def test_the_extension_settles_the_order_of_bare_numbers(save):
    assert ties(read(save("1,2,3\n2,3,1\n", "x.mpx"))) == {("1", "2", "3"), ("2", "3", "1")}


def test_declared_actors_and_layers_are_kept(save):
    net = read(save("#LAYERS\ny,DIRECTED\nx,UNDIRECTED\n#ACTORS\nz\n#EDGES\na,b,y,0.5\nb,c,w\n"))
    assert (net.nodes, net.layers) == (["a", "b", "c", "z"], ["y", "x", "w"])
    for note in (
        "direction of 1 link",
        "such as weights, of 1 link",
        "leaves out layers such as 'w'",
    ):
        assert note in notes(net)


@pytest.mark.parametrize("comment", ["# edges", "#EDGES", "# Nodes 4\n# Edges 4"])
def test_a_comment_does_not_make_an_edge_list_mpx(save, comment):
    assert ties(read(save(f"{comment}\nlayer u v\nx a b\n"))) == {("a", "b", "x")}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("#EDGES\na,b,x\na,b\n", "line 3: .* expected actor,actor,layer"),
        ("#ACTORS\na,1\n#EDGES\n", "no links"),
    ],
)
def test_faults(save, text, message):
    with pytest.raises(sb.InputError, match=message):
        read(save(text))
