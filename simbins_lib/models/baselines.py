"""The paper's two baselines, and two of ours that see only the auxiliary layers."""

from functools import partial

import numpy as np

from ..fast import BestPairs, Graph, Pairs, linked, rank_local, rounded
from .base import Predictor, SimilarityModel


class TargetSimilarity(SimilarityModel):
    """The paper's baseline S_T: similarity in the target layer alone.

    Parameters
    ----------
    measure
        "RA", "CN", "AA", "PA", "ACT", "CT", or a function (see `similarity`).
    exact_up_to
        The number of unlinked pairs up to which `top` scores them all.

    Examples
    --------
    >>> from simbins_lib import load
    >>> TargetSimilarity("CN").fit(load("cs-aarhus"), "work").score([("U1", "U4")])
    array([4.])
    """

    _needs_auxiliary = False

    def _score(self, pairs: Pairs) -> np.ndarray:
        return self._similarity(self.target_, pairs)

    def _rank(self, best_pairs: BestPairs) -> None:
        rank = partial(rank_by_measure, graph=self._target, measure=str(self.measure))
        self._rank_exactly(best_pairs, rank)


class SummedSimilarity(SimilarityModel):
    """The paper's baseline S_T + S_A: the raw sum over the target and the auxiliary layers.

    Parameters
    ----------
    measure
        "RA", "CN", "AA", "PA", "ACT", "CT", or a function (see `similarity`).
    exact_up_to
        The number of unlinked pairs up to which `top` scores them all.
    """

    def _score(self, pairs: Pairs) -> np.ndarray:
        total = np.zeros(len(pairs))
        for layer in [self.target_, *self.auxiliary_]:
            total += self._similarity(layer, pairs)
        return rounded(total)


class AuxiliarySimilarity(SimilarityModel):
    """The sum of the similarities in the auxiliary layers alone."""

    def _score(self, pairs: Pairs) -> np.ndarray:
        total = np.zeros(len(pairs))
        for layer in self.auxiliary_:
            total += self._similarity(layer, pairs)
        return total


class AuxiliaryLinks(Predictor):
    """The number of auxiliary layers that link the pair."""

    def _score(self, pairs: Pairs) -> np.ndarray:
        total = np.zeros(len(pairs))
        for graph in self._auxiliaries:
            total[linked(graph, pairs)] += 1
        return total


def rank_by_measure(best_pairs: BestPairs, graph: Graph, measure: str) -> None:
    """The exact best pairs, if their score is a local measure in `graph`."""
    graph = graph.undirected
    best_pairs.consider(graph.links)  # those that the target lacks
    rank_local(best_pairs, [graph], measure, lambda similarity, nodes: similarity, 0)
