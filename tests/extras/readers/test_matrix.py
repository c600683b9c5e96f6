import numpy as np
import pytest
from scipy import sparse
from scipy.io import mmwrite

import simbins_lib as sb

from .conftest import read, ties

LABELLED = {
    "pandas": ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n",
    "named corner": "id;a;b;c\na;0;0,5;0\nb;0,5;0;2\nc;0;2;0\n",
    "write.table": '"a" "b" "c"\n"a" 0 1 0\n"b" 1 0 1\n"c" 0 1 0\n',
    "columns in another order": ",c,a,b\na,0,0,1\nb,1,1,0\nc,0,0,1\n",
    "header in capitals": ",A,B,C\na,0,1,0\nb,1,0,1\nc,0,1,0\n",
    "names above": "a,b,c\n0,1,0\n1,0,1\n0,1,0\n",
    "names before": "a,0,1,0\nb,1,0,1\nc,0,1,0\n",
    "ids and names": "\t\t1\t2\t3\n1\ta\t0\t1\t0\n2\tb\t1\t0\t1\n3\tc\t0\t1\t0\n",
    "blanks for zeros": ",a,b,c\na,,1,\nb,1,,1\nc,,1,\n",
    "lower half": ",a,b,c\na,-\nb,1,-\nc,0,1,-\n",
    "title": "Who knows whom\n\n,a,b,c\na,NA,1,0\nb,1,NA,1\nc,0,1,NA\n",
}
NUMBERED = {
    "bare": "0 1 0\n1 0 1\n0 1 0\n",
    "savetxt": "0.0e+00 1.0e+00 0.0e+00\n1.0e+00 0.0e+00 1.0e+00\n0.0e+00 1.0e+00 0.0e+00\n",
    "write.csv": '"","V1","V2","V3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0\n',
    "R's X1": '"","X1","X2","X3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0\n',
    "decimal ids": ",1.0,2.0,3.0\n1,0,1,0\n2,1,0,1\n3,0,1,0\n",
}


@pytest.mark.parametrize("name", LABELLED)
def test_labelled(save, name):
    assert ties(read(save(LABELLED[name], "x.csv"))) == {("a", "b", "x"), ("b", "c", "x")}


@pytest.mark.parametrize("name", NUMBERED)
def test_numbered(save, name):
    assert ties(read(save(NUMBERED[name], "x.csv"))) == {("1", "2", "x"), ("2", "3", "x")}


@pytest.mark.parametrize("text", ["0 1 2\n1 0 3\n2 3 0\n", ",1,1\n1,,1\n1,1,\n"])
def test_the_first_row_of_a_symmetric_matrix_is_no_header(save, text):
    assert ties(read(save(text, "x.csv"))) == {("1", "2", "x"), ("1", "3", "x"), ("2", "3", "x")}


def test_a_tiny_table_that_may_be_either_says_how_it_was_read(save):
    path = save("0 2 0\n2 0 1\n3 1 0\n", "x.txt")
    assert "as a matrix; columns=" in read(path).notes[0]
    assert read(path, columns="u,v,layer").layers == ["0", "1"]


def test_labels_that_look_like_a_header_and_a_node_without_links(save):
    net = read(save(",u,v,w\nu,0,1,0\nv,1,0,0\nw,0,0,0\n", "x.csv"))
    assert (net.nodes, ties(net), net.notes) == (["u", "v", "w"], {("u", "v", "x")}, [])


@pytest.mark.parametrize("text", ["1 2\n2 3\n", "1 2 3\n2 3 4\n3 4 5\n", "u,v\n1,2\n2,3\n"])
def test_a_square_edge_list_is_no_matrix(save, text):
    assert {("1", "2", "x"), ("2", "3", "x")} <= ties(read({"x": save(text)}))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1\n", "Matrix Market"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nd,0,1,0\n", "'c' on one side only"),
        (",a,b,c\na,0,1,0\nb,1,0,?\nc,0,1,0\n", r"line 3: found '\?' in column 4"),
        (",,a,b\n,0,1,0\na,1,0,1\nb,0,1,0\n", "line 1: found"),
        (",a,b,c\na,0,1,0\nb,1,0\nc,0,1,0\n", "line 3: .* expected 4 cells"),
    ],
)
def test_faults(save, text, message):
    with pytest.raises(sb.InputError, match=message):
        read(save(text))


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("form", [np.array, sparse.coo_array])
def test_matrix_market(tmp_path, form, symmetry):
    mmwrite(tmp_path / "x.mtx", form([[0, 2, 0], [2, 0, 1], [0, 1, 0]]), symmetry=symmetry)
    assert ties(read(tmp_path / "x.mtx")) == {("1", "2", "x"), ("2", "3", "x")}


def test_a_column_too_many_is_named_as_the_fault(save):
    rows = [f"{x},{'0,1,' * 3}3" for x in "abcdef"]
    with pytest.raises(sb.InputError, match="'other' on one side only"):
        read(save("\n".join([",a,b,c,d,e,f,other", *rows])))


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c\na,0,2,0\nb,2,0,1\nc,0,1,0\nTotal,2,3,1\n",
        ",a,b,c,Sum\na,0,2,0,2\nb,2,0,1,3\nc,0,1,0,1\n",
    ],
)
def test_totals_on_one_edge_only(save, text):
    net = read(save(text))
    assert (ties(net), net.two_mode) == ({("a", "b", "ties"), ("b", "c", "ties")}, False)
