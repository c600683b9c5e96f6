"""That the benchmarks measure the right work. How long it takes is notebook 05's business."""

import os
from importlib.util import find_spec

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import simbins_lib as sb
from simbins_lib.studies import synthetic, timings


def test_a_synthetic_duplex_is_as_described():
    net = synthetic.duplex(2000, seed=0)
    target, auxiliary = map(net.to_networkx, net.layers)
    assert (len(target), target.size(), auxiliary.size()) == (400, 2000, 2000)
    assert nx.intersection(target, auxiliary).size() == 1000
    assert max(degree for _, degree in target.degree) > 100


@pytest.mark.parametrize("labels", ["text", "integers"])
def test_peers_get_3m_pairs_and_must_give_our_values(aarhus, labels, monkeypatch):
    times = timings.against_peers(aarhus, 0, 1, labels)
    assert times["pairs"] == 3 * 194
    for peer in ("networkit", "graphblas"):
        assert (times[peer] > 0) == (labels == "integers" and find_spec(peer) is not None)
    monkeypatch.setattr(nx, "resource_allocation_index", nx.adamic_adar_index)
    with pytest.raises(AssertionError):
        timings.against_peers(aarhus, 0, 1, labels)


def test_no_timing_gets_a_used_network_or_its_own_label_objects(aarhus, monkeypatch):
    graphs = []
    shared_labels = []

    def similarity(net, layer, pairs, measure):
        graphs.append(net.graph(layer))
        given = np.asarray(pairs, object).ravel()
        shared_labels.extend(set(map(id, net.nodes)) & set(map(id, given)))
        return sb.similarity(net, layer, pairs, measure)

    monkeypatch.setattr(timings.peers, "similarity", similarity)
    timings.against_peers(aarhus, 0, 2, "text")
    assert len({id(graph) for graph in [*graphs, aarhus.graph("work")]}) == 3 * 2 + 1
    assert shared_labels == []


def test_a_full_ranking_scores_every_pair_once():
    row = timings.full_ranking(60, "ACT", bins=10, seed=0, repeats=1)
    assert (row["measure"], row["pairs"]) == ("ACT", 60 * 59 // 2)


def test_each_kind_of_bins_is_timed_on_both_layers(monkeypatch):
    calls = []

    def bin_edges(values, bins, kind):
        calls.append((len(values), kind))
        return np.zeros(bins - 1)

    monkeypatch.setattr(timings.scaling, "bin_edges", bin_edges)
    assert timings.binning(500, 10, seed=0, repeats=1).keys() == {"links", "depth", "width"}
    assert calls == [(1500, "depth")] * 2 + [(1500, "width")] * 2


def test_the_exponents_by_hand():
    scaling = pd.DataFrame({"links": [10, 1000], "seconds": [1, 1000]})
    stages = scaling.assign(stage="x", seconds=[1, 100])
    _, _, exponents = timings.growth({"scaling": scaling, "stages": stages})
    assert exponents == pytest.approx({"x": 1, timings.scaling.WHOLE: 1.5})


@pytest.mark.slow
@pytest.mark.parametrize(("process", "others"), [("own", 2), ("shared", 1), ("this", 0)])
def test_memory_is_reported_only_of_another_process(process, others):
    def benchmark(net):
        return {"process": os.getpid()}

    rows = timings.on_each(benchmark, ["cs-aarhus", (500, 0)], process=process)
    assert rows["network"].tolist() == ["cs-aarhus", "synthetic, 500 links"]
    assert len(set(rows["process"]) - {os.getpid()}) == others
    assert (rows["peak_gb"] > 0).tolist() == [others > 0] * 2


@pytest.mark.needs_extra("readers")
def test_a_users_file_is_timed_under_its_name(aarhus, tmp_path):
    def benchmark(net):
        return {"links": len(net.to_frame())}

    path = str(tmp_path / "ties.csv")
    aarhus.to_frame().to_csv(path, index=False)
    rows = timings.on_each(benchmark, [path, {"source": path}], process="this")
    assert rows[["network", "links"]].to_numpy().tolist() == [["ties", 620], ["ties-2", 620]]
