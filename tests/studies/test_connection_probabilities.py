import pandas as pd
import pytest

import simbins_lib as sb
from simbins_lib import studies


def test_rises_by_hand(toy):
    curves = sb.SimBins(bins=2).fit(toy, "friends").curves()
    found = studies.rises(curves.assign(dataset="toy", target="friends", auxiliary="work"))
    assert found.iloc[0].tolist() == pytest.approx([2 / 3 - 3 / 7, 3 / 5 - 2 / 5, 2 / 4 - 3 / 6])


def test_further_layers_fill_the_panels_that_networks_leave(toy, aarhus):
    duplexes = studies.figure_duplexes({"toy": toy, "cs-aarhus": aarhus}, train_ratio=0.5)
    assert [target for _, target, _ in duplexes] == ["work", "facebook", "coauthor", "leisure"]
    assert len(studies.figure_duplexes(dict.fromkeys("abcde", aarhus))) == 5


def paths(**links):
    rows = [(node, node + 1, layer) for layer, count in links.items() for node in range(count)]
    return sb.Multiplex.from_frame(pd.DataFrame(rows, columns=["u", "v", "layer"]))


def test_a_users_largest_layers_are_shown():
    duplexes = studies.figure_duplexes({"x": paths(a=5, b=9, c=7)})
    assert duplexes == [("x", "c", "b"), ("x", "a", "c")]


def test_a_layer_too_small_to_split_is_at_most_an_auxiliary():
    assert studies.figure_duplexes({"x": paths(a=9, b=4, c=5)}) == [("x", "c", "a")]
    assert studies.figure_duplexes({"x": paths(a=9, b=4)}) == [("x", "a", "b")]
    assert studies.figure_duplexes({"x": paths(a=9, b=4)}, train_ratio=0.5) == [("x", "b", "a")]


@pytest.mark.parametrize("links", [{"a": 9}, {"a": 4, "b": 4}])
def test_a_network_without_a_duplex_is_refused(links):
    with pytest.raises(sb.InputError, match="x needs two layers"):
        studies.figure_duplexes({"x": paths(**links)})
