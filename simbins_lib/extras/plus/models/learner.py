"""What SimBinsPlus and its learning baselines share: features, training pairs and the search."""

import warnings
from functools import partial
from typing import Any

import numpy as np

from ....errors import InputWarning, one_of, whole_number
from ....fast import BestPairs, Pairs, one_blas_thread, ranking, rounded
from ....models.predictor import Predictor
from ..features.feature_set import Design, FeatureSet
from ..learning import training_set
from ..learning.fit_state import Lesson
from ..learning.training_set import TrainingSet
from ..search import candidates
from ..search.pair_search import Shortlist, search

TASKS = ("missing", "future")
FUTURE_CANDIDATES = 15_000  # of each kind
SHORTLIST = 10_000  # pairs
ALL_PAIRS_LIMIT = 1_000_000
FEATURE_BLOCK = 1 << 18  # pairs whose features are in memory at a time


class Learner(Predictor):
    """A model that learns from the features of `features.py`.

    A subclass supplies `_learn`, and `_predict` to score a matrix of features.

    Parameters
    ----------
    seed
        Seeds the sample of training pairs.
    task
        "missing" for links that exist and were not seen, or "future" for those that will form next.
    exact_up_to
        The number of unlinked pairs up to which `top` scores them all.
    """

    _needs_auxiliary = False
    _not_pickled = ("_cache", "_features")

    def __init__(
        self, seed: int = 0, *, task: str = "missing", exact_up_to: int | None = None
    ) -> None:
        super().__init__(exact_up_to=exact_up_to)
        self.seed = whole_number("seed", seed, 0)
        self.task = one_of("task", task, TASKS)

    def _learn(self, lesson: Lesson) -> None:
        raise NotImplementedError

    def _predict(self, values: np.ndarray) -> np.ndarray:
        raise NotImplementedError

    def _fit(self) -> None:
        self._design = Design.of(self.net_, self.target_, self.auxiliary_, self.task == "future")
        make_features = partial(FeatureSet, self.net_, self._design)
        self._features = self._cache.get((self.net_, self._design), make_features)
        self._columns = [(column.layer, column.name) for column in self._features.columns]
        self._shortlist: Shortlist | None = None
        with one_blas_thread():
            self._learn(self._cache.get((self._features, self.seed), self._lesson))

    def _lesson(self) -> Lesson:
        if self.task == "future":
            training = training_set.for_future_links(self.net_, self._features, self.seed)
        else:
            training = training_set.for_missing_links(self._target, self._features, self.seed)
        return Lesson(self._target, self._features, training, self.seed)

    def _keep_shortlist(self, training: TrainingSet, scores: np.ndarray) -> None:
        """Training has searched for the best pairs already, so `top` need not do it again."""
        if training.pool is not None:
            best_pairs = BestPairs(SHORTLIST, self._target, self._score)
            best_pairs.keep(training.pool.pairs, rounded(scores[~training.examples.is_link]))
            self._shortlist = Shortlist(best_pairs.pairs, best_pairs.scores)

    def _values(self, pairs: Pairs) -> np.ndarray:
        return self._cache.get(self._features, partial(self._features.of, pairs), pairs)

    def _score(self, pairs: Pairs) -> np.ndarray:
        blocks = ranking.in_blocks(pairs, FEATURE_BLOCK)
        return rounded(np.concatenate([self._predict(self._values(block)) for block in blocks]))

    def _exact_limit(self) -> int:
        return self.exact_up_to or min(ALL_PAIRS_LIMIT, ranking.ALL_PAIRS_LIMIT)

    def _search(self, best_pairs: BestPairs) -> None:
        shortlist = self._shortlist
        if self._rescored_since("_learn"):  # what training found is then only a start
            if shortlist:
                best_pairs.consider(shortlist.pairs)
            search(best_pairs, self._features.guides.others, guides=self._features.guides)
            return
        if shortlist and best_pairs.k <= len(shortlist.pairs) and best_pairs.allowed is None:
            best_pairs.keep(shortlist.pairs, shortlist.scores)
            return
        guides = self._features.guides
        if self.task == "future":
            # Training on the past has not searched for the odd pairs that trees may favour.
            count = max(FUTURE_CANDIDATES, best_pairs.k)
            best_pairs.consider(candidates.among_guides(self._target, guides, count))
        if len(best_pairs.pairs) < best_pairs.k:
            search(best_pairs, guides.others, guides=guides)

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
