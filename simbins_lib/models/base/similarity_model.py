"""What the models that rest on one similarity measure share."""

import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ...errors import InputWarning
from ...fast import NEIGHBOUR_WEIGHTS, BestPairs, Pairs, linked, read_only
from ...fast.measures import common_neighbour_sums, neighbour_weights
from ...network import Measure, check_measure, layer_similarity
from .predictor import Filter, Predictor


class SimilarityModel(Predictor):
    """A model of one measure. It sees each layer without its directions."""

    def __init__(self, measure: Measure = "RA", *, exact_up_to: int | None = None) -> None:
        super().__init__(exact_up_to=exact_up_to)
        self.measure = check_measure(measure)

    def _fit(self) -> None:
        if self.net_.two_mode and self._is_local:
            warnings.warn(
                f"{self.measure} cannot help on a two-mode network: it counts common neighbours, "
                "and nodes of two kinds have none. Use SimBinsPlus, which also follows paths of "
                "length three.",
                InputWarning,
                stacklevel=4,
            )
        if self.net_.directed and isinstance(self.measure, str):
            warnings.warn(
                f"{type(self).__name__} uses the undirected view of the network, so (u, v) and "
                "(v, u) get the same score. SimBinsPlus uses directions.",
                InputWarning,
                stacklevel=4,
            )

    @property
    def _is_local(self) -> bool:
        return isinstance(self.measure, str) and self.measure in NEIGHBOUR_WEIGHTS

    def _similarity(self, layer: Any, pairs: Pairs) -> np.ndarray:
        return self._similarity_and_links(layer, pairs)[0]

    def _similarity_and_links(self, layer: Any, pairs: Pairs) -> tuple[np.ndarray, np.ndarray]:
        """The pairs' similarity in a layer, and whether it links them in either direction."""
        compute = partial(self._measure, layer, pairs)
        if callable(self.measure):  # which may look at anything
            return compute()
        return self._cache.get((self.net_.graph(layer), self.measure), compute, pairs)

    def _measure(self, layer: Any, pairs: Pairs) -> tuple[np.ndarray, np.ndarray]:
        graph = self.net_.graph(layer).undirected
        if self._is_local:
            weights = neighbour_weights(graph, str(self.measure))
            values, is_link = common_neighbour_sums(graph, pairs, weights)
        else:
            values = layer_similarity(self.net_, layer, pairs, self.measure)
            is_link = linked(graph, pairs)
        return read_only(values), read_only(is_link)

    def _filters(self) -> list[Filter]:
        """ACT is finite, and often highest, for two nodes that no walk joins: leave those out."""
        if self.measure != "ACT":
            return []
        component = self._target.undirected.pseudoinverse.component
        if component.any():
            warnings.warn(
                f"ACT says nothing about pairs that no path joins in {self.target_!r}, such as "
                "those of a node with no link there. They are left out of the list.",
                InputWarning,
                stacklevel=3,
            )
        return [lambda pairs: component[pairs.u] == component[pairs.v]]

    def _rank_exactly(self, best_pairs: BestPairs, rank: Callable[[BestPairs], None]) -> None:
        """Use `rank`, one of the searches of `fast.exact_top`, where it applies."""
        if not self._is_local or self.net_.two_mode:
            super()._rank(best_pairs)
        elif self.net_.directed:
            undirected = BestPairs(best_pairs.k, self._target.undirected, best_pairs.score)
            rank(undirected)
            best_pairs.consider(self._target.space.every_direction(undirected.pairs))
            best_pairs.consider(self._target.links.reversed)
        else:
            rank(best_pairs)
