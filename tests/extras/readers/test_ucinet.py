import pytest

import simbins_lib as sb

from .conftest import TIES, read, ties

LABELS = "labels:\na,b,c,d\nmatrix labels:\nwork lunch\ndata:\n"
EMBEDDED = "labels embedded\nlevel labels:\nwork\nlunch\ndata:\n"
FILES = {
    "full": "\n" + LABELS + "0 1 0 0 1 0 1 0 0 1 0 0 0 0 0 0\n0 0 1 0\n0 0 0 0\n1 0 0 1\n0 0 1 0",
    "lower": "format=lowerhalf diagonal=absent\n" + LABELS + "1\n0 1\n0 0 0\n\n0\n1 0\n0 0 2\n",
    "upper": "format = UH\n" + LABELS + "0 1 0 0\n0 1 0\n0 0\n0\n0 0 1 0\n0 0 0\n0 1\n0\n",
    "embedded": EMBEDDED + "a b c d\na 0 1 0 0\nb 0 0 1 0\nc 0 0 0 0\nd 0 0 0 0\n"
    "a b c d\na 0 0 1 0\nb 0 0 0 0\nc 0 0 0 1\nd 0 0 0 0\n",
    "edges": "format=edgelist1\n" + LABELS + "1 2 1\n2 3\n1 4 0\n!\n1 3 2\n3 4\n",
    "named edges": "format=edgelist1\n" + EMBEDDED + "a b\nb c\n!\na c\nc d\n!\n",
    "nodes": "format=nodelist1\n" + LABELS + "2 1 3\n4\n!\n3 1 4\n",
}


@pytest.mark.parametrize("name", FILES)
def test_ucinet(save, name):
    net = read(save("DL n=4, nm=2 " + FILES[name]))
    assert (ties(net), net.layers, net.nodes) == (TIES, ["work", "lunch"], list("abcd"))


def test_labels_with_spaces(save):
    net = read(save("dl n 2\nlabels:\nSão Paulo\nRio\ndata:\n0 1\n1 0\n"))
    assert ties(net) == {("Rio", "São Paulo", "ties")}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("dl n=2\ndata:\n0 1 1\n", "2 by 2"),
        ("dl n=2\ndata:\n0 1 1 0 1\n", "2 by 2"),
        ("dl n=2 format=el1\ndata:\n1 2\n0 1\n", "line 4"),
        ("dl n=2\nlabels:\na\ndata:\n0 1 1 0", "1 labels, expected 2"),
        ("dl n=2 format=blockmatrix\ndata:\n", "Unknown DL format"),
        ("dl n=2\n", "data:"),
    ],
)
def test_faults(save, text, message):
    with pytest.raises(sb.InputError, match=message):
        read(save(text))
