"""Old names are forwarded to the objects of today, however they are imported."""

import subprocess
import sys
from importlib import import_module
from itertools import combinations, permutations

import numpy as np
import pytest
from scipy import sparse

import simbins_lib as sb
from simbins_lib.paths import ROOT


def test_an_old_name_is_the_new_object_and_not_a_copy():
    assert import_module("simbins_lib.models.plus").SimBinsPlus is sb.SimBinsPlus


def test_a_name_that_never_was_is_an_error():
    assert not hasattr(import_module("simbins_lib.binning"), "SimBins")
    with pytest.raises(ModuleNotFoundError):
        import_module("simbins_lib.pipeline.nothing")


def test_every_form_of_import_works_in_a_fresh_process():
    code = """
import simbins_lib.pipeline.verify, simbins_lib as sb
from simbins_lib.similarity import MEASURES
from simbins_lib.ranking import *
from simbins_lib import description
print(sb.similarity.__name__, Leaders.__name__, sb.models.base.Predictor.__name__)
print(simbins_lib.pipeline.verify.verify.__name__, description.overlap.__name__)
"""
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True)
    assert printed.split() == ["similarity", "BestPairs", "Predictor", "verify", "overlap"]


def test_short_paths_sums_over_the_paths_that_repeat_no_node():
    weights = np.triu(np.random.default_rng(0).integers(3, size=(6, 6)), 1).astype(float)
    weights += weights.T
    links, strength = sparse.csr_array(weights), weights.sum(axis=1)
    rows = np.array([(u, v, i) for i, (u, v) in enumerate(combinations(range(6), 2))])
    short_paths = import_module("simbins_lib.kernels").short_paths
    short_paths(links.indptr, links.indices, links.data, strength, rows, found := np.zeros((3, 15)))
    for u, v, i in rows:
        two = weights[u] * weights[v]
        three = sum(
            weights[u, a] * weights[a, b] * weights[b, v] / np.sqrt(strength[a] * strength[b])
            for a, b in permutations(set(range(6)) - {u, v}, 2)
        )
        assert found[:, i] == pytest.approx([two.sum(), (two / strength).sum(), three])
