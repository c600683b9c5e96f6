import pytest

import simbins_lib as sb

from .conftest import read, ties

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
        "Merged 1 link listed in both directions.",
    ]
    assert [str(warning.message) for warning in caught] == [" ".join(net.notes)]


def test_counts_add_up_over_files(save):
    files = [save("a b 0\nb c 1\n", name) for name in ("x.txt", "y.txt")]
    assert read(files).notes == ["Dropped 2 rows of weight zero."]


def test_a_weight_that_is_no_number(save):
    with pytest.raises(sb.InputError, match=r"line 3: .*'high'.* expected a number as the weight"):
        read(save("u,v,layer,weight\na,b,x,1\nb,c,x,high\n"))


def test_a_file_whose_rows_were_all_dropped_says_why(save):
    with pytest.raises(sb.InputError, match=r"holds no links\. Dropped 1 row of weight zero"):
        read(save("u,v,layer,weight\na,b,x,0\n"))


def test_numbered_layers_are_in_the_order_of_their_numbers(save):
    assert read(save("u,v,layer\na,b,10\na,b,9\n")).layers == ["9", "10"]
