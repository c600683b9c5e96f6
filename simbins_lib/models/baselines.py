"""The paper's two baselines, and the other predictors that need no training."""

from functools import partial

import numpy as np
from scipy import sparse

from ..fast import BestPairs, Graph, Pairs, linked, measured, rank_local, rounded
from ..network import layer_similarity
from .predictor import Predictor
from .similarity_model import SimilarityModel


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
        rank = partial(_rank_by_measure, graph=self._target, measure=str(self.measure))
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


class UnionSimilarity(SimilarityModel):
    """Similarity in the one graph that holds the links of all the layers."""

    def _fit(self) -> None:
        super()._fit()
        union = Graph.union([self._target, *self._auxiliaries])
        self._flattened = self.net_.with_layer(self.target_, union)

    def _score(self, pairs: Pairs) -> np.ndarray:
        return layer_similarity(self._flattened, self.target_, pairs, self.measure)

    def _rank(self, best_pairs: BestPairs) -> None:
        union = self._flattened.graph(self.target_)
        rank = partial(_rank_by_measure, graph=union, measure=str(self.measure))
        self._rank_exactly(best_pairs, rank)


class NSILR(SimilarityModel):
    """(1 - phi) s_T + phi sum_A mu_A s_A, with mu_A the layers' link overlap (Yao et al. 2017)."""

    PHI = 0.5

    def _fit(self) -> None:
        super()._fit()
        self.relevance_ = [self._target.overlap(graph) for graph in self._auxiliaries]

    def _score(self, pairs: Pairs) -> np.ndarray:
        total = (1 - self.PHI) * self._similarity(self.target_, pairs)
        for layer, relevance in zip(self.auxiliary_, self.relevance_, strict=True):
            total += self.PHI * relevance * self._similarity(layer, pairs)
        return rounded(total)


class AuxiliaryLinks(Predictor):
    """The number of auxiliary layers that link the pair."""

    def _score(self, pairs: Pairs) -> np.ndarray:
        total = np.zeros(len(pairs))
        for graph in self._auxiliaries:
            total[linked(graph, pairs)] += 1
        return total


class MultiplexAdamicAdar(Predictor):
    """Adamic-Adar over two-step paths in every ordered pair of layers (Aleta et al. 2020).

    With uniform layer weights eta, the sum is the dot product of two rows of one matrix:
    M[u, w] = sum over layers of eta A[u, w] / sqrt(mean degree * ln k(w)).
    """

    def _fit(self) -> None:
        graphs = [graph.undirected for graph in [self._target, *self._auxiliaries]]
        self._steps = sparse.csr_array((self._target.nodes, self._target.nodes))
        for graph in graphs:
            is_middle = graph.degree > 1
            weights = np.zeros(graph.nodes)
            spread = graph.degree.mean() * np.log(graph.degree[is_middle])
            weights[is_middle] = 1 / np.sqrt(spread) / len(graphs)
            self._steps += graph.matrix() @ sparse.diags_array(weights)

    def _score(self, pairs: Pairs) -> np.ndarray:
        from ..fast import kernels

        indptr = self._steps.indptr.astype(np.int64)
        rows = kernels.by_hub(np.diff(indptr), pairs.u, pairs.v)
        dots = np.zeros(len(pairs))
        kernels.row_dots(indptr, self._steps.indices, self._steps.data, rows, dots)
        return rounded(dots)


class _FavouredPairsFirst(Predictor):
    """Some pairs come before all others, and within both groups RA in the target decides."""

    def _favoured(self) -> Graph:
        raise NotImplementedError

    def _fit(self) -> None:
        self._favoured_pairs = self._favoured()

    def _score(self, pairs: Pairs) -> np.ndarray:
        allocation = measured(self._target, pairs, "RA")
        below_one = allocation / (1 + allocation)
        return np.where(linked(self._favoured_pairs, pairs), 1 + below_one, below_one)

    def _rank(self, best_pairs: BestPairs) -> None:
        best_pairs.consider(self._favoured_pairs.links)
        if self.net_.two_mode:
            super()._rank(best_pairs)
        else:
            by_allocation = BestPairs(best_pairs.k, self._target.undirected, self._allocation)
            _rank_by_measure(by_allocation, self._target, "RA")
            best_pairs.consider(self._target.space.every_direction(by_allocation.pairs))
            best_pairs.consider(self._target.links.reversed)

    def _allocation(self, pairs: Pairs) -> np.ndarray:
        return measured(self._target, pairs, "RA")


class LinkedElsewhere(_FavouredPairsFirst):
    """The simplest multiplex baseline: the pairs that another layer links, in the order of RA."""

    def _favoured(self) -> Graph:
        return self._other_links


class Reciprocation(_FavouredPairsFirst):
    """Answer the links that you received: the target's links reversed, in the order of RA."""

    _needs_auxiliary = False

    def _favoured(self) -> Graph:
        return self._target.reversed


def _rank_by_measure(best_pairs: BestPairs, graph: Graph, measure: str) -> None:
    """The exact best pairs, if their score is a local measure in `graph`."""
    graph = graph.undirected
    best_pairs.consider(graph.links)  # those that the target lacks
    rank_local(best_pairs, [graph], measure, lambda similarity, nodes: similarity, 0)
