import networkx as nx

from simbins_lib.models import ShuffledSimBins


def test_shuffling_keeps_the_shape_and_loses_the_overlap(aarhus):
    before = aarhus.to_networkx("work")
    after = ShuffledSimBins().fit(aarhus, "lunch", "work").net_.to_networkx("work")
    assert nx.vf2pp_is_isomorphic(before, after)
    assert nx.intersection(before, after).size() < before.size() / 3
    assert nx.utils.graphs_equal(before, aarhus.to_networkx("work"))
