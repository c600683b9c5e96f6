import pandas as pd
import pytest

import simbins_lib as sb

from .conftest import CLEAN, ROWS, TIES, counts, notes, read, ties

UNTIDY = """node1,layer1,node2,layer2,weight
a,x,b,x,1
a,x,b,x,1
b,x,a,x,2.5
a,x,a,x,1
a,x,c,x,0
a,x,a,y,3
b,y,c,y,
"""


def test_what_was_dropped_or_merged_is_counted_in_one_warning(save):
    with pytest.warns(sb.InputWarning) as caught:
        net = sb.read(save(UNTIDY))
    assert ties(net) == {("a", "b", "x"), ("b", "c", "y")}
    assert net.notes == [
        "Dropped 1 row of weight zero.",
        "Dropped 1 link between layers.",
        "Ignored the weights of 1 link.",
        "Dropped 1 self-loop.",
        "Merged 1 repeated link.",
        "Merged 1 link listed in both directions. directed=True (--directed) keeps them apart.",
    ]
    assert [str(warning.message) for warning in caught] == [" ".join(net.notes)]


def test_counts_add_up_over_files(save):
    files = [save("a b 0\nb c 1\n", name) for name in ("x.txt", "y.txt")]
    assert read(files).notes == ["Dropped 2 rows of weight zero."]


@pytest.mark.parametrize("weight", ["#DIV/0!", "about 2", "high"])
def test_a_weight_that_is_no_number_is_missing(save, weight):
    net = read(save(f"u,v,layer,weight\na,b,x,{weight}\nb,c,x,0\nc,d,x,1\n"))
    assert ties(net) == {("a", "b", "x"), ("c", "d", "x")}
    assert "no number for missing in line 2 of" in notes(net)


WEIGHTED = ROWS.replace("\n", ",1\n")


@pytest.mark.parametrize(
    ("rows", "line"),
    [
        *((WEIGHTED + x, 6) for x in ("Total,,,11", ",,,4", ",,Sum,4", "Source: a survey")),
        (WEIGHTED.replace("a,c", "Subtotal,,,2\na,c"), 4),
        *((f"{x}\n{WEIGHTED}", 2) for x in (",,,kg", "-,-,-,h", "(id),(id),,", "who,whom,how,m2")),
    ],
)
def test_totals_footnotes_and_units_are_skipped_aloud(save, rows, line):
    net = read(save("source,target,layer,weight\n" + rows))
    assert (ties(net), net.nodes, len(net.layers)) == (TIES, list("abcd"), 2)
    assert f"Skipped line {line} of" in notes(net)


@pytest.mark.parametrize("header", ["source,target", "giver,taker", "Person A,Person B"])
@pytest.mark.parametrize(("zero", "end"), [("0", ""), ("", ""), ("0", "Total,,3,5\n")])
def test_a_column_of_counts_per_layer(save, header, zero, end):
    rows = "a,b,2,0\nb,c,0,1\na,c,1,1\nc,d,0,3\n".replace("0", zero)
    net = read(save(f"{header},calls,emails\n{rows}{end}"))
    assert counts(net) == {"calls": [3, 2], "emails": [4, 3]}


def test_a_constant_remark_beside_counts(save):
    assert read(save("u,v,calls,emails,by\na,b,2,0,me\nb,c,0,1,me\n")).layers == ["calls", "emails"]


def test_a_row_with_another_delimiter_is_no_footnote(save):
    with pytest.raises(sb.InputError, match="line 6"):
        read(save(CLEAN + "e;f;work\n"))


def test_numbers_that_are_seldom_zero_are_no_counts(save):
    assert read(save("u,v,km,delay\na,b,20,0\nb,c,35,4\n")).layers == ["ties"]


def test_a_file_whose_rows_were_all_dropped_says_why(save):
    with pytest.raises(sb.InputError, match=r"holds no links\. Dropped 1 row of weight zero"):
        read(save("u,v,layer,weight\na,b,x,0\n"))


def test_numbered_layers_are_in_the_order_of_their_numbers(save):
    assert read(save("u,v,layer\na,b,10\na,b,9\n")).layers == ["9", "10"]


@pytest.mark.parametrize(("yes", "no"), [("1", "0"), ("TRUE", "FALSE"), ("x", ""), ("yes", "NA")])
def test_a_column_of_ticks_per_layer(save, yes, no):
    rows = "a,b,Y,N\nb,c,Y,N\n\na,c,N,Y\nc,d,Y,Y\nd,e,N,N\n".replace("N", no).replace("Y", yes)
    net = read(save("ego,alter,work,lunch\n" + rows))
    assert ties(net) == TIES | {("c", "d", "work")}
    assert net.nodes == list("abcde")
    assert net.notes == ["Took the columns 'work', 'lunch' for layers."]


@pytest.mark.parametrize("names", ["layer1,layer2", "type,value"])
def test_layers_numbered_0_and_1_are_no_ticks(save, names):
    assert read(save(f"u,v,{names}\na,b,0,0\nb,c,1,1\n")).layers == ["0", "1"]


def test_a_bad_tick_names_its_line(save):
    with pytest.raises(sb.InputError, match=r"line 302: .*expected a tick or a count under 'work'"):
        read(save("u,v,work,lunch\n" + "a,b,1,0\n" * 300 + "a,c,maybe,1\n"))


def test_an_ignored_column_that_may_mark_non_links_gets_a_warning(save):
    rows = "a,b,x,1\nb,c,x,0\na,c,y,1\n"
    assert "ignored the column 'seen'" in notes(read(save("u,v,layer,seen\n" + rows)))
    assert read(save("u,v,layer,id\n" + rows)).notes == []
    assert len(ties(read(save("u,v,layer,present\n" + rows)))) == 2


def test_a_failed_formula_gets_a_warning(save):
    assert "#N/A became a node" in notes(read(save(CLEAN + "d,#N/A,work\n")))


def test_a_list_of_nodes_among_the_layers_is_skipped(save, tmp_path):
    save("id,sex\na,f\nb,m\n", "nodes.csv")
    save("a,b\nb,c\n", "work.csv")
    save("a,c\nc,d\n", "lunch.csv")
    net = read(tmp_path)
    assert ties(net) == TIES and "Skipped nodes.csv, which" in notes(net)


@pytest.mark.parametrize(
    "rows",
    [f"{x}\n{WEIGHTED}" for x in ("name,name,kind,h", "(id),(id),,(kg)", "-,-,-,kg")]
    + [WEIGHTED + "Total,-,-,4\n"],
)
def test_a_table_loses_the_same_trimmings_as_its_file(save, rows):
    path = save("source,target,layer,weight\n" + rows)
    for net in (read(path), read(pd.read_csv(path))):
        assert (ties(net), net.nodes) == (TIES, list("abcd"))
        assert "Skipped" in notes(net)


def test_labels_in_brackets_are_no_units(save):
    assert len(ties(read(save("source;target\n(0, 0);(0, 1)\n(1, 0);(1, 1)\n")))) == 2


def test_a_layer_of_counts_may_have_every_link(save):
    net = read(save("u,v,calls,emails\na,b,2,0\nb,c,4,1\na,c,1,1\nc,d,5,3\n"))
    assert counts(net) == {"calls": [4, 4], "emails": [4, 3]}
    for rows in ("a,b,250,0\nb,c,410,2\n", "a,b,1,0\nb,c,4,1\n"):
        assert read(save("u,v,length,stops\n" + rows)).layers == ["ties"]


@pytest.mark.parametrize("weight", ["NA", "inf", '"1,200.5"'])
def test_a_column_of_weights_is_told_without_a_header(save, weight):
    assert ties(read(save(WEIGHTED.replace("1", weight, 1)))) == TIES


def test_one_zero_among_many_numbers_makes_no_counts(save):
    rows = "".join(f"n{i},n{i + 1},{i},{i * 7 % 30}\n" for i in range(30))
    assert read(save("u,v,age,distance\n" + rows)).layers == ["ties"]


def test_the_sum_of_counts_is_no_layer(save):
    assert read(save("u,v,x,y,combined_score\na,b,2,0,2\nb,c,0,3,3\n")).layers == ["x", "y"]
