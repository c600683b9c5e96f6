"""SimBinsPlus' strongest baseline: its gradient-boosted trees without the additive model."""

import numpy as np

from .learner import Learner
from .lesson import Lesson


class BoostedTrees(Learner):
    """Gradient boosting (Friedman 2001) on the features, rows and offsets of SimBinsPlus' trees.

    Parameters
    ----------
    seed
        Seeds the sample of training pairs.
    task
        "missing" or "future", as for `SimBinsPlus`.
    exact_up_to
        The number of unlinked pairs up to which `top` scores them all.
    """

    def _learn(self, lesson: Lesson) -> None:
        self.trees_ = lesson.boosted.trees
        self._keep_shortlist(lesson.boosted.training, lesson.boosted.scores)

    def _predict(self, values: np.ndarray) -> np.ndarray:
        return self.trees_.total(values)
