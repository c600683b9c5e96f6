"""What SimBinsPlus and its learning baselines share: features, training pairs and the search."""

import warnings
from functools import partial
from typing import Any

import numpy as np

from ....errors import InputWarning, one_of, whole_number
from ....fast import BestPairs, Pairs, one_blas_thread, ranking, rounded
from ....models.base import Predictor
from ..features.feature_set import Design, FeatureSet
from ..learning import training_set
from ..learning.fit_state import FitState
from ..learning.training_set import TrainingSet
from ..search import candidates
from ..search.pair_search import TopK, search_in

TASKS = ("missing", "future")
FUTURE_CANDIDATES = 15_000  # of each kind
KEPT_PAIRS = 10_000  # the best that training has found
ALL_PAIRS_LIMIT = 1_000_000
FEATURE_BLOCK = 1 << 18  # pairs whose features are in memory at a time


class Learner(Predictor):
    """A model that learns from the features of `features/table.py`.

    A subclass supplies `_learn`, and `_predict` to score a matrix of features.
    """

    _needs_auxiliary = False
    _not_pickled = ("_cache", "_features")
    _scoring_methods = (*Predictor._scoring_methods, "_predict")  # noqa: SLF001

    def __init__(
        self, seed: int = 0, *, task: str = "missing", exact_up_to: int | None = None
    ) -> None:
        super().__init__(exact_up_to=exact_up_to)
        self.seed = whole_number("seed", seed, 0)
        self.task = one_of("task", task, TASKS)

    def _learn(self, state: FitState) -> None:
        raise NotImplementedError

    def _predict(self, values: np.ndarray) -> np.ndarray:
        raise NotImplementedError

    def _fit(self) -> None:
        self._design = Design.of(self.net_, self.target_, self.auxiliary_, self.task == "future")
        make_features = partial(FeatureSet, self.net_, self._design)
        self._features = self._cache.get((self.net_, self._design), make_features)
        self._columns = [(column.layer, column.name) for column in self._features.columns]
        self._top_k: TopK | None = None
        with one_blas_thread():
            self._learn(self._cache.get((self._features, self.seed), self._new_fit_state))

    def _new_fit_state(self) -> FitState:
        if self.task == "future":
            training = training_set.for_future_links(self.net_, self._features, self.seed)
        else:
            training = training_set.for_missing_links(self._target, self._features, self.seed)
        return FitState(self._target, self._features, training, self.seed)

    def _keep_top_k(self, training: TrainingSet, scores: np.ndarray) -> None:
        """Training has searched for the best pairs already, so `top` need not do it again."""
        if training.negatives is not None:
            best_pairs = BestPairs(KEPT_PAIRS, self._target, self._score)
            best_pairs.keep(training.negatives.pairs, rounded(scores[~training.examples.is_link]))
            self._top_k = TopK(best_pairs.pairs, best_pairs.scores)

    def _values(self, pairs: Pairs) -> np.ndarray:
        return self._cache.get(self._features, partial(self._features.of, pairs), pairs)

    def _score(self, pairs: Pairs) -> np.ndarray:
        blocks = ranking.in_blocks(pairs, FEATURE_BLOCK)
        return rounded(np.concatenate([self._predict(self._values(block)) for block in blocks]))

    def _exact_limit(self) -> int:
        return self.exact_up_to or min(ALL_PAIRS_LIMIT, ranking.ALL_PAIRS_LIMIT)

    def _search(self, best_pairs: BestPairs) -> None:
        top_k = self._top_k
        graphs = self._features.candidate_graphs
        if self._rescored_since("_learn"):  # what training found is then only a start
            if top_k:
                best_pairs.consider(top_k.pairs)
            search_in(best_pairs, graphs)
            return
        if top_k and best_pairs.k <= len(top_k.pairs) and best_pairs.allowed is None:
            best_pairs.keep(top_k.pairs, top_k.scores)
            return
        if self.task == "future":
            # Training on the past has not searched for the odd pairs that trees may favour.
            count = max(FUTURE_CANDIDATES, best_pairs.k)
            best_pairs.consider(candidates.best_non_links(self._target, graphs, count))
        if len(best_pairs.pairs) < best_pairs.k:
            search_in(best_pairs, graphs)

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        if hasattr(self, "net_") and not hasattr(self, "_features"):
            self._features = FeatureSet(self.net_, self._design)
            if self._columns != [(x.layer, x.name) for x in self._features.columns]:
                self._fit_again(dict(vars(self)))

    def _fit_again(self, attributes: dict[str, Any]) -> None:
        if "net_" in attributes:
            warnings.warn(
                f"This {type(self).__name__} was pickled by another release, whose model differs. "
                "It is fitted again from its stored network and seed, so its scores will differ.",
                InputWarning,
                stacklevel=3,
            )
        super()._fit_again(attributes)
