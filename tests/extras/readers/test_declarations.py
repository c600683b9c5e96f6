"""Made-up files in the layouts of KONECT, SNAP and the libraries for knowledge graphs."""

import shutil

import pandas as pd
import pytest

import simbins_lib as sb

from .conftest import arcs, counts, notes, read, read_twice, table

TRIPLES = [
    ("oslo", "capital", "norway"),
    ("bergen", "city", "norway"),
    ("oslo", "city", "norway"),
    ("rome", "capital", "italy"),
    ("#1 street", "city", "italy"),
]
ARCS = {f"{head}>{tail}:{relation}" for head, relation, tail in TRIPLES}
ENTITIES = ["oslo", "norway", "bergen", "rome", "italy", "#1 street"]
RELATIONS = ["capital", "city"]
IDS = {name: i for names in (ENTITIES, RELATIONS) for i, name in enumerate(names)}


def lines(pattern, rows):
    return "".join(pattern.format(*row) + "\n" for row in rows)


def splits(pattern, name, numbered=False, counted=False):
    rows = [[IDS[x] if numbered else f'"{x}"' for x in row] for row in TRIPLES]
    parts = {"train": rows[:3], "valid": rows[3:4], "test": rows[4:]}
    return {name.format(x): f"{len(y)}\n" * counted + lines(pattern, y) for x, y in parts.items()}


def maps(pattern, entities, relations, counted=False):
    pairs = {entities: ENTITIES, relations: RELATIONS}
    return {x: f"{len(y)}\n" * counted + lines(pattern, enumerate(y)) for x, y in pairs.items()}


NAMED = splits("{0}\t{1}\t{2}", "{}.txt")
FOLDERS = {
    "DGL": NAMED | maps("{0}\t{1}", "entities.dict", "relations.dict"),
    "relation last": splits("{0}\t{2}\t{1}", "{}.txt")
    | maps("{1}\t{0}", "entity2id.txt", "relation2id.txt"),
    "OpenKE": splits("{0} {2} {1}", "{}2id.txt", numbered=True, counted=True)
    | maps("{1}\t{0}", "entity2id.txt", "relation2id.txt", counted=True)
    | {"type_constrain.txt": "2\n0\t2\t0\t3\n", "n-n.txt": "1\n0 1 0\n", "n-n.py": "x"},
    "LibKGE": splits("{0}\t{1}\t{2}", "{}.del", numbered=True)
    | maps("{0}\t{1}", "entity_ids.del", "relation_ids.del")
    | {"train_sample.del": "0\t0\t1\n", "dataset.yaml": "dataset:\n"},
    "temporal": splits("{0}\t{1}\t{2}\t24\t0", "{}.txt", numbered=True)
    | maps("{1}\t{0}", "entity2id.txt", "relation2id.txt")
    | {"stat.txt": "6\t2\t0\n"},
}
FOLDERS["LibKGE with its source"] = FOLDERS["LibKGE"] | NAMED
FOLDERS["with texts"] = FOLDERS["DGL"] | {"entity2text.txt": "oslo\ta town\nrome\ta town\n"}


@pytest.mark.parametrize("name", FOLDERS)
def test_a_knowledge_graph(save, tmp_path, name):
    for file, text in FOLDERS[name].items():
        folder = save(text, f"kg/{file}").parent
    read_twice(folder)
    assert arcs(folder) == arcs(shutil.make_archive(folder, "zip", tmp_path, "kg")) == ARCS
    (train, *_) = sorted(folder.glob("train[.2]*"))
    assert arcs(train) == {"oslo>norway:capital", "bergen>norway:city", "oslo>norway:city"}


def test_entities_that_are_numbers_are_not_taken_for_ids(save):
    save("0\t00260881\n1\t00260622\n2\t1\n", "entities.dict")
    save("0\t_hypernym\n1\t_also_see\n", "relations.dict")
    path = save("00260881\t_hypernym\t00260622\n1\t_also_see\t00260881\n", "train.txt")
    assert arcs(path.parent) == {"00260881>00260622:_hypernym", "1>00260881:_also_see"}


@pytest.mark.parametrize("text", ["0\ta\n1\tb\n2\tc\n", "a 1\nb 2\nc 3\n", "a\nb\nc\n"])
def test_a_map_of_ids_with_any_name_is_no_layer(save, tmp_path, text):
    save("a b\nb c\n", "work.txt")
    save("a c\nc b\n", "lunch.txt")
    save(text, "people.txt")
    net = read(tmp_path)
    assert net.layers == ["lunch", "work"] and "people.txt" in notes(net)


@pytest.mark.parametrize(
    "rows",
    [
        [("oslo", "capital_of", "norway"), ("rome", "city_in", "italy")],
        [("a", "likes", "b"), ("b", "likes", "c"), ("a", "knows", "c")],
        [(1, "likes", 2), (2, "likes", 3), (1, "knows", 3)],
        [("/m/01", "/film/genre", "/m/02"), ("/m/02", "/film/star", "/m/03")],
    ],
)
def test_triples_in_memory(rows):
    expected = {f"{u}>{v}:{layer}" for u, layer, v in rows}
    frame = pd.DataFrame(rows, columns=["head", "relation", "tail"])
    for source in (rows, frame.to_numpy(), frame, frame.set_axis(list("hrt"), axis=1)):
        assert arcs(source) == expected


def test_rows_of_two_kinds_of_node_are_no_triples():
    assert read([("a", "x", "view"), ("b", "x", "buy")], two_mode=True).layers == ["buy", "view"]


@pytest.mark.parametrize(
    ("structure", "expected"),
    [("sym", {"1>2", "2>1", "2>3", "3>2"}), ("asym", {"1>2", "2>3"})],
)
def test_konect_says_whether_links_are_directed(save, structure, expected):
    path = save(f"% {structure} positive\n% 2 3 3\n1 2  1 0\n2\t3\t4\t7\n", "out.x")
    assert arcs(path) == expected
    assert ("direction of 2 links" in notes(read_twice(path))) == (structure == "asym")
    assert table(path).time.tolist() == [0, 7]


def test_konect_ratings_of_zero_are_links(save):
    net = read_twice(save("% bip weighted\n1 1 0 5\n1 2 3 6\n2 1 3 7\n", "x.edges"))
    assert (net.two_mode, len(net.nodes), counts(net)) == (True, 4, {"x": [4, 3]})


def test_a_konect_archive(save, tmp_path):
    files = {"meta.x": "name: X\ncode: X\n", "README.x": "Hello", "ent.x.person.name": "a\nb\n"}
    for name, text in (files | {"out.x": "% sym unweighted\n1 2\n"}).items():
        save(text, f"x/{name}")
    assert arcs(shutil.make_archive(tmp_path / "x", "bztar", tmp_path, "x")) == {"1>2", "2>1"}


def test_konect_files_are_named_by_what_follows_out(save, tmp_path):
    for name in ("work", "lunch"):
        save("% sym unweighted\n1 2\n", f"out.{name}")
    assert read(tmp_path).layers == ["lunch", "work"]


def test_removals_in_a_dynamic_konect_file_get_a_warning(save):
    assert "remove links" in notes(read(save("% asym dynamic\n1 2 +1 5\n1 2 -1 6\n")))


@pytest.mark.parametrize(("kind", "size"), [("Undirected", 4), ("Directed", 2)])
def test_snap(save, kind, size):
    path = save(
        f"# {kind} graph: x\n# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\tSign\n0\t1\t-1\n1\t2\t1\n"
    )
    assert (len(arcs(path)), read_twice(path).layers) == (size, ["ties"])


def test_a_subfolder_is_named_or_read(save, tmp_path):
    save("a b\n", "net/old/lunch.txt")
    save("Hello", "net/README.md")
    assert read(tmp_path / "net").layers == ["lunch"]
    save("b c\n", "net/work.txt")
    net = read(tmp_path / "net")
    assert net.layers == ["work"] and "Skipped the subfolders old/" in notes(net)
    assert read(tmp_path / "net/**/*.txt").layers == ["lunch", "work"]


def test_splits_are_pieces_of_a_layer(save):
    names = ("work_train", "work_test", "lunch_train", "lunch_test")
    net = read([save(f"a n{i}\n", f"{name}.txt") for i, name in enumerate(names)])
    assert counts(net) == {"work": [3, 2], "lunch": [3, 2]}
    assert read([save("a b\n", "air.txt"), save("a c\n", "train.txt")]).layers == ["air", "train"]


def test_daily_files_of_events_are_one_layer(save, tmp_path):
    for day in (1, 2):
        save(f"125964360{day},1,2\n125964370{day},2,{day + 2}\n", f"x/raids-2009-12-0{day}.csv")
    assert counts(read_twice(tmp_path / "x")) == {"raids": [4, 3]}
    assert read({"attacks": tmp_path / "x"}).layers == ["attacks"]
    for day in (1, 2):
        save("1,2\n", f"y/2009-12-0{day}.csv")
    assert len(read(tmp_path / "y").layers) == 2


def test_the_published_archive_of_daily_files(dataset):
    attacks = counts(dataset("travian"))["attacks"]
    net = read(sb.io.datasets.files("travian")["travian-attacks.zip"])
    assert (len(net.nodes), list(counts(net).values()), net.dated) == (4418, [attacks], True)
