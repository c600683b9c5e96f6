import zipfile

from simbins_lib.datasets import loaders


def rows(links):
    columns = zip(links.u, links.v, links.layer, strict=True)
    return [(links.nodes[u], links.nodes[v], links.layers[layer]) for u, v, layer in columns]


def test_an_edge_list_is_read_as_stated_and_its_labels_stay_text(tmp_path):
    path = tmp_path / "x.csv"
    path.write_text('id,kind,from,to,more\n1,"work",007,NA,x\n2,lunch,7,1.0,y\n')
    links = loaders.edge_list(path, "-,layer,u,v", delimiter=",", skip_lines=1)
    assert rows(links) == [("007", "NA", "work"), ("7", "1.0", "lunch")]
    assert (links.time, links.notes) == (None, [])


def test_a_row_of_weight_zero_is_no_link(tmp_path):
    path = tmp_path / "x.txt"
    path.write_text("a b 0 10\nb  c 1 20\nc\td 2.5 30\n")
    links = loaders.edge_list(path, "u,v,weight,time", layer="x")
    assert rows(links) == [("b", "c", "x"), ("c", "d", "x")]
    assert (links.time.tolist(), links.notes) == ([20, 30], ["Ignored the weights of 1 link."])


def test_the_members_of_an_archive_are_one_list(tmp_path):
    with zipfile.ZipFile(tmp_path / "x.zip", "w") as archive:
        archive.writestr("monday", "u v\na b\n")
        archive.writestr("tuesday", "u v\nb c\n")
    links = loaders.edge_list(tmp_path / "x.zip", "u,v", layer="x", skip_lines=1)
    assert rows(links) == [("a", "b", "x"), ("b", "c", "x")]


def test_an_open_quote_spoils_no_other_name(tmp_path):
    path = tmp_path / "nodes.txt"
    path.write_text('nodeID nodeLabel nodeLat\n1 "a b" 0.5\n2 "c\n3 NA 0.5\n')
    assert loaders.names(path) == {"1": "a b", "2": "c", "3": "NA"}
