import math

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from simbins_lib.extras.readers.cells import number, unescaped, without_decimals
from simbins_lib.network.spreadsheet_escapes import escaped
from simbins_lib.report import csv_bytes

from .conftest import notes, read, ties


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *(("0,5", 0.5), ("1.234,5", 1234.5), ("1,234.5", 1234.5), ("1 234,5", 1234.5)),
        *(("−2", -2), ("1E-3", 0.001), ("12%", 12), ("FALSE", 0), ("yes", 1), ("", 7), ("NA", 7)),
    ],
)
def test_numbers_as_people_write_them(text, value):
    assert number(text, missing=7) == value


@pytest.mark.parametrize("text", ["about 2", "#DIV/0!", "1-2", "12.03.2020"])
def test_no_number(text):
    assert math.isnan(number(text, missing=7))


@pytest.mark.parametrize(
    ("labels", "usual"),
    [
        ("12.0 3,0 4.00 5.000000 1.200000000000000000e+02 007 v1.0", "12 3 4 5 120 007 v1.0"),
        ("1e+05 1e5", "100000 1e5"),
        ("1.0 1.1 1.10", "1.0 1.1 1.10"),
        ("1.000 1 2310009E13", "1.000 1 2310009E13"),
    ],
)
def test_decimals_go_only_where_a_program_added_them(labels, usual):
    assert without_decimals(labels.split()) == usual.split()


def test_an_id_with_and_without_decimals_is_one_node(save):
    net = read(save("u,v,layer\n12,3.0,1.0\n4,12.0,1\n"))
    assert ties(net) == {("12", "3", "1"), ("12", "4", "1")}
    assert "Merged 2 labels" in notes(net)


@pytest.mark.parametrize(
    "label", ["@ana", "=x", "+1", "-a", "-1", "+a b", " =x", "'t Hart", "'@ana", "''=x", "'", "@a'"]
)
def test_a_label_comes_back_from_a_file_that_we_wrote(save, label):
    frame = pd.DataFrame({"u": [label, "b", "@z"], "v": ["b", "c", label], "layer": label})
    net = read(save(csv_bytes(frame), "links.csv"))
    assert (set(net.nodes), net.layers) == ({label, "b", "c", "@z"}, [label])
    assert len(ties(net)) == 3


@given(st.lists(st.text("'=+-@1a ", min_size=1)))
def test_any_label_is_safe_and_comes_back(labels):
    cells = [escaped(label) for label in [*labels, "plain"]]
    assert unescaped(cells) == [*labels, "plain"]
    for cell in cells:
        if cell.lstrip().startswith(tuple("=+-@")):
            assert cell.lstrip()[0] in "+-" and cell.lstrip()[1:].isdigit()


@pytest.mark.parametrize("labels", [["'@ana", "@ana", "b"], ["'@ana'", "'b'", "'c'"]])
def test_apostrophes_that_we_cannot_have_added_stay(save, labels):
    text = "u,v\n{0},{1}\n{1},{2}\n".format(*labels)
    assert set(read(save(text)).nodes) == set(labels)


def test_a_label_in_memory_keeps_its_apostrophe():
    assert "'@ana" in read(pd.DataFrame({"u": ["'@ana", "b"], "v": ["b", "c"]})).nodes


def test_invisible_differences_are_none(save):
    net = read(save("u,v,layer\nSão Paulo,b,x\nSa\u0303o\xa0Paulo\xa0,\u200bb,y\n"))
    assert net.nodes == ["São Paulo", "b"]


def test_ids_that_a_spreadsheet_rounded_get_a_warning(save):
    assert "rounded" in notes(read(save("u,v,layer\n1.23457E+17,5,x\n")))


@pytest.mark.parametrize("header", ["u,v,layer\n", ""])
def test_labels_stay_text(save, header):
    net = read(save(header + "NA,nan,work\n007,7,work\n7,007,lunch\n7,NA,lunch\n"))
    assert net.nodes == ["007", "7", "NA", "nan"]
    assert len(ties(net)) == 4


def test_labels_that_differ_by_case_stay_apart_with_a_warning(save):
    net = read(save("u,v,layer\nAld,ald,work\nAld,b,Work\n"))
    assert (net.nodes, net.layers) == (["Ald", "ald", "b"], ["Work", "work"])
    assert notes(net).count("differing only by case") == 2
