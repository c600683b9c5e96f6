import networkx as nx
import pytest

from simbins_lib.studies.layer_relations import overlap_remarks, unrelated_layers

from .. import brute


def test_a_tiny_layer_within_the_target_casts_no_doubt_on_the_ids():
    layers = {"t": nx.cycle_graph(6), "within": nx.path_graph(2), "apart": nx.Graph([(0, 3)])}
    net = brute.multiplex(layers)
    assert unrelated_layers(net, "t", ["within", "apart"]) == ["apart"]


@pytest.mark.parametrize(("name", "target"), [("london", "dlr"), ("pierre-auger", "Neutrinos")])
def test_layers_that_share_little_are_ordinary(dataset, name, target):
    (remark,) = overlap_remarks(dataset(name), target)
    assert "of little help" in remark


@pytest.mark.parametrize(
    ("spell", "sign"),
    [
        (lambda x: f"PERSON-{x + 100}", "differ only in case"),
        (lambda x: str(x + 100), "labels are numbers"),
        (lambda x: f"stranger {x}", "of little help"),
    ],
)
def test_the_ids_are_suspected_only_on_a_sign(spell, sign):
    graph = nx.cycle_graph(30)
    layers = {"t": nx.relabel_nodes(graph, lambda x: f"person {x + 100}")}
    layers["a"] = nx.relabel_nodes(graph, spell)
    (remark,) = overlap_remarks(brute.multiplex(layers), "t")
    assert sign in remark
