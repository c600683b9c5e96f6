"""A baseline: a random forest on the features of SimBinsPlus."""

import numpy as np

from ..learning.fit_state import FitState
from .learner import Learner

TREES = 100
LEAF_SIZE = 5  # gives graded probabilities; pure leaves would tie most pairs at 0


class Forest(Learner):
    """Stacking (Ghasemian et al. 2020) on the examples of SimBinsPlus' additive model."""

    def _learn(self, state: FitState) -> None:
        from sklearn.ensemble import RandomForestClassifier

        self.forest_ = RandomForestClassifier(
            TREES, min_samples_leaf=LEAF_SIZE, random_state=self.seed
        )
        self.forest_.fit(state.sample.values.T, state.sample.is_link)

    def _predict(self, values: np.ndarray) -> np.ndarray:
        if not values.shape[1]:
            return np.empty(0)
        # A tree reads a pair's features quickest if they lie together.
        return self.forest_.predict_proba(np.ascontiguousarray(values.T))[:, 1]
