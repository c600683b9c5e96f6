import pytest

import simbins_lib as sb
from simbins_lib.extras.readers.reader import Reader

from .conftest import TIES, notes, read, ties

EDGES = "1 1 2 1\n1 2 3 1\n2 1 3 1\n2 3 4 1\n"
LAYERS = "layerID layerLabel\n1 work\n2 lunch\n"
NODES = "nodeID nodeLabel nodeX\n1 a 0.1\n2 b 0.2\n3 c 0.3\n4 d 0.4\n"


@pytest.mark.parametrize(
    "nodes",
    [NODES, NODES.replace(" ", "\t"), "1 a\n2 b\n3 c\n4 d", 'id,name\n1.0,"a"\n2,b\n,\n3,c\n4,d\n'],
)
@pytest.mark.parametrize("name", ["x_multiplex.edges", "x.edges", "x_edges.txt"])
def test_names_come_from_the_files_beside(save, name, nodes):
    files = [save(EDGES, name), save(LAYERS, "x_layers.txt"), save(nodes, "x_nodes.txt")]
    net = read(files[0])
    assert (ties(net), net.layers, net.notes) == (TIES, ["work", "lunch"], [])
    reader = Reader()
    reader.read(files[0])
    assert reader.opened == files


def test_a_whole_folder_is_its_edge_list(save):
    files = {"x.edges": EDGES, "x_layers.txt": LAYERS, "x_nodes.txt": NODES, "README.txt": "Hello"}
    paths = [save(text, name) for name, text in files.items()]
    assert ties(read(paths[0].parent)) == ties(read(paths)) == TIES


def test_a_commented_header_overrules_the_custom(save):
    save(LAYERS, "x_layers.TXT")
    net = read(save("# u v layer\n1 5 2\n2 5 2\n", "x.edges"))
    assert ties(net) == {("1", "5", "lunch"), ("2", "5", "lunch")}


def test_labels_with_spaces_shared_labels_and_nodes_without_links(save):
    save("nodeID nodeLabel nodeX\n1 São Paulo 0\n2 Bern 0\n3 Bern 0\n5 Oslo 0\n", "x_nodes.txt")
    assert read(save(EDGES, "x.edges")).nodes == ["4", "Bern (2)", "Bern (3)", "Oslo", "São Paulo"]


def test_an_id_named_twice(save):
    save(NODES + "2 e 0\n", "x_nodes.txt")
    with pytest.raises(sb.InputError, match=r"x_nodes\.txt, line 6: found the id '2' a second"):
        read(save(EDGES, "x.edges"))


@pytest.mark.parametrize("folder", ["", "data/x/", "data\\x\\", "C:\\elsewhere\\"])
def test_a_config_of_one_file_per_layer(save, folder):
    save("1 2 1\n2 3 1\n", "data/x/one.edges")
    save("a c\nc d\n", "data/x/two.edges")
    save(NODES, "data/x/layout.txt")
    text = "@one.edges;work;@layout.txt\n@two.edges;lunch;@layout.txt\n".replace("@", folder)
    assert ties(read(save(text, "data/x/x.txt"))) == TIES


def test_a_config_of_an_extended_edge_list(save):
    save("1 1 2 1 1\n2 1 3 1 1\n1 2 3 2 1\n3 2 4 2 1\n1 1 1 2 1\n", "x.edges")
    save(LAYERS, "l.txt")
    save(NODES, "n.txt")
    net = read(save("x.edges;l.txt;n.txt\n", "x_config.txt"))
    assert (ties(net), notes(net)) == (TIES, "Dropped 1 link between layers.")


def test_links_between_files_are_no_config(save):
    for name in "abc":
        save("", f"{name}.py")
    assert read(save("a.py;b.py;imports\nb.py;c.py;calls\n")).layers == ["calls", "imports"]


def test_a_config_that_lists_a_missing_file(save):
    with pytest.raises(sb.InputError, match=r"lists 'gone\.edges', which is not there"):
        read(save("gone.edges;work;\n", "x_config.txt"))


def test_a_node_with_the_name_of_a_file_makes_no_config(save):
    save("", "b")
    assert read(save("a;c\nb;c\n", "data/ties.csv")).nodes == ["a", "b", "c"]
