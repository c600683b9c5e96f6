import bz2
import io
import lzma
import shutil
import zipfile

import pandas as pd
import pytest

import simbins_lib as sb
from simbins_lib.extras.readers import Reader
from simbins_lib.extras.readers.sources import packing

from .conftest import CLEAN, TIES, counts, notes, read, ties

WORK, LUNCH = "a b\nb c\n", "source,target,weight\na,c,1\nc,d,1\n"


def test_a_list_a_dict_a_pattern_and_a_folder(save, tmp_path):
    work, lunch = save(WORK, "net_work.txt"), save(LUNCH, "net_lunch.csv")
    save("locked", "~$net_work.xlsx")
    save("hidden", ".DS_Store")
    named = {"work": str(work), "lunch": lunch}
    for source in ([work, lunch], named, named.values(), tmp_path / "net_*", tmp_path):
        assert ties(read(source)) == TIES


@pytest.mark.parametrize(
    ("names", "layers"),
    [
        (["wave_1.txt", "wave_2.txt"], ["wave_1", "wave_2"]),
        (["work.txt", "worry.txt.gz"], ["work", "worry"]),
        (["x/edges.csv", "y/edges.csv"], ["x", "y"]),
    ],
)
def test_layers_are_named_after_files(save, names, layers):
    assert read([save(WORK, name) for name in names]).layers == layers


def test_files_with_a_layer_column_keep_their_layers(save):
    parts = [save(CLEAN[:38], "part1.csv"), save(CLEAN[:20] + CLEAN[38:], "part2.csv")]
    assert ties(read(parts)) == TIES
    assert read({"x": parts[0], "y": parts[1]}).layers == ["x", "y"]


def test_other_columns_of_one_layer_files_are_not_layers(save):
    rows = "u,v,interaction,place\na,b,pp,Oslo\nb,c,pp,Bern\n"
    assert read([save(rows, "x.csv"), save(rows, "y.csv")]).layers == ["x", "y"]
    assert read([save(rows, "train.csv"), save(rows, "test.csv")]).layers == ["Bern", "Oslo"]


@pytest.mark.parametrize("names", [("train.txt", "valid.txt"), ("2019.txt", "2020.txt")])
def test_files_that_each_hold_all_layers(save, tmp_path, names):
    rows = "1 10 20\n1 20 30\n2 10 30\n2 30 40\n", "1 10 40\n2 20 40\n"
    for source in (list(map(save, rows, names)), tmp_path):
        assert counts(read(source)) == {"1": [4, 3], "2": [4, 3]}


def test_files_whose_third_column_may_be_a_weight_or_a_layer(save):
    rows = "".join(f"{i} {i + 1} {i % 2 + 1}\n" for i in range(9))
    net = read([save(rows, "work.txt"), save(rows, "lunch.txt")])
    assert net.layers == ["work", "lunch"] and "as u,v,weight; columns=" in notes(net)
    with pytest.raises(sb.InputError, match=r"ambiguous.*columns="):
        read([save(rows, "train.txt"), save(rows, "test.txt")])


def zipped(files):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


FOLDERS = {
    "one file": {"ties.csv": CLEAN},
    "a file per layer": {"work.txt": WORK, "lunch.csv": LUNCH, "paper.pdf": "%", "._work.txt": "?"},
    "Netzschleuder": {
        "edges.csv": "# source, target, layer\n0,1,work\n1,2,work\n0,2,lunch\n2,3,lunch\n",
        "nodes.csv": "# index, name, _pos\n"
        + "".join(f'{i},{x},"array([0, 1])"\n' for i, x in enumerate("abcd")),
        "gprops.csv": "# prop_name, value\nname,x\n",
    },
    "De Domenico": {
        "x_multiplex.edges": "1 1 2 1\n1 2 3 1\n2 1 3 1\n2 3 4 1\n",
        "x_layers.txt": "layerID layerLabel\n1 work\n2 lunch\n",
        "x_nodes.txt": "1 a\n2 b\n3 c\n4 d\n",
        "x_activity.txt": "1 4 1364 RT\n2 4 1365 MT\n",
    },
    "muxViz": {"any.cfg": "d/1.edgelist;work;\nd/2;lunch;\n", "1.edgelist": WORK, "2": LUNCH},
}


@pytest.mark.parametrize("name", FOLDERS)
def test_a_folder_and_its_archives_give_the_same(save, tmp_path, name):
    for file, content in FOLDERS[name].items():
        folder = save(content, f"net/{file}").parent
    archives = [shutil.make_archive(folder, x, tmp_path, "net") for x in ("zip", "gztar")]
    for source in (folder, *archives, io.BytesIO(zipped(FOLDERS[name]))):
        assert ties(net := read(source)) == TIES
        assert ("Skipped x_activity.txt, which" in notes(net)) == (name == "De Domenico")
    (reader := Reader()).read(archives[0])
    assert reader.opened == [tmp_path / "net.zip"]


def test_the_unpacked_bytes_of_an_archive_add_up(save, monkeypatch):
    path = save(zipped({"x.csv": CLEAN * 100, "y.csv": CLEAN * 100}))
    monkeypatch.setattr(packing, "SIZE_LIMIT", len(CLEAN) * 150)
    with pytest.raises(sb.InputError, match="too large"):
        read(path)


def test_open_files_and_other_packings(save):
    with save(CLEAN).open() as file:
        assert ties(read(file)) == TIES
    for pack in (bytes, bz2.compress, lzma.compress):
        assert ties(read(io.BytesIO(pack(CLEAN.encode())))) == TIES
    assert ties(read({"work": io.StringIO(WORK), "lunch": io.StringIO(LUNCH)})) == TIES
    assert read(io.StringIO("é,b\nb,c"), encoding="cp1251").nodes == ["b", "c", "é"]
    with pytest.raises(sb.InputError, match="closed file"):
        read(file)


def test_a_name_with_brackets_is_no_pattern(save):
    assert ties(read(save(CLEAN, "ties [2].csv"))) == TIES


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("no-such.csv", "no such file"),
        ("~$no-such.xlsx", "no such file"),
        ("x" * 5000, "cannot be read|no such file"),
        ([], "no files"),
        ({}, "no files"),
        (["x.csv", "x.txt"], "same name"),
        *((x, "Give a file") for x in ("", CLEAN, None, [1, 2], {"x": 3}, b"a,b", 1.5, object())),
    ],
    ids=lambda value: type(value).__name__,
)
def test_sources_that_are_no_files(source, message):
    with pytest.raises(sb.InputError, match=message):
        read(source)


@pytest.mark.parametrize("header", ["", "giver,taker,gift\n"])
@pytest.mark.parametrize("shape", ["{0},{1},{2}\n", "{2},{0},{1}\n", "{0},{2},{1}\n"])
def test_a_short_file_is_read_like_the_others(save, header, shape):
    few = {("a", "d", "work"), ("b", "d", "lunch")}
    texts = [header + "".join(shape.format(*x) for x in sorted(rows)) for rows in (TIES, few)]
    assert ties(read(list(map(save, texts, ("jan.csv", "feb.csv"))))) == TIES | few


def test_parts_with_a_column_per_layer_are_read_alike(save):
    rows = "a,b,2,0\nb,c,0,1\n", "a,c,1,1\nc,d,3,3\n"
    parts = [save("u,v,calls,mails\n" + x, f"part{i}.csv") for i, x in enumerate(rows)]
    assert counts(read(parts)) == {"calls": [4, 3], "mails": [4, 3]}


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("people.csv", "name,age,office\na,30,x\nb,40,y\nc,22,y\n"),
        ("kinds.txt", "layerID layerLabel\nwork Office\nlunch Canteen\n"),
        ("metadata.json", '{"title": "Ties"}'),
        ("CITATION", "Please cite us"),
        ("Thumbs.db", b"\xd0\xcf\x11\xe0\0"),
    ],
)
def test_a_file_that_describes_the_links_is_skipped(save, tmp_path, name, content):
    save(CLEAN, "ties.csv")
    save(content, name)
    assert ties(net := read(tmp_path)) == TIES
    assert "Skipped" in notes(net) and name in notes(net)


@pytest.mark.parametrize("rows", ["a b\nb c\n", "id,source,target\na,c,d\nb,d,e\n"])
@pytest.mark.parametrize("name", ["citation", "citations"])
def test_a_file_of_links_is_not_skipped(save, tmp_path, name, rows):
    save(WORK, "work.txt")
    save(rows, f"{name}.txt")
    assert read(tmp_path).layers == [name, "work"]


def test_a_workbook_in_an_archive(save):
    pd.read_csv(io.StringIO(CLEAN)).to_excel(book := io.BytesIO(), index=False)
    with zipfile.ZipFile(path := save("", "ties.zip"), "w", zipfile.ZIP_STORED) as archive:
        archive.writestr("ties.xlsx", book.getvalue())
    assert ties(read(path)) == TIES


@pytest.mark.parametrize("header", ["source target", "source target weight"])
def test_a_title_that_files_share_is_no_header(save, header):
    end = " 1\n" if "weight" in header else "\n"
    rows = {"work": "a b\nb c\n", "lunch": "a c\nc d\n"}
    texts = {
        name: f"Our office survey\n{header}\n" + x.replace("\n", end) for name, x in rows.items()
    }
    assert ties(read([save(content, name) for name, content in texts.items()])) == TIES


def test_parts_that_hold_all_layers_of_two_kinds_of_node(save):
    rows = "1 10 20\n1 11 21\n2 10 21\n2 12 22\n1 13 23\n", "1 10 22\n2 11 20\n"
    net = read(list(map(save, rows, ("train.txt", "valid.txt"))), two_mode=True)
    assert repr(net) == "Multiplex(8 nodes, 2 layers, 7 links, two-mode)"
