"""SimBinsPlus' closest rival: a random forest on the same evidence."""

import numpy as np

from ..errors import whole_number
from ..graph import Pairs
from .base import Predictor
from .evidence import Evidence


class Forest(Predictor):
    """Stacking (Ghasemian et al. 2020) on the evidence and training pairs of SimBinsPlus."""

    def __init__(self, seed: int = 0) -> None:
        self.seed = whole_number("seed", seed, 0)

    def _fit(self) -> None:
        from sklearn.ensemble import RandomForestClassifier

        self._source = Evidence.shared(self.net_, self.target_, self.auxiliary_)
        pairs, is_link, _ = self._source.training(self.seed)
        self.forest_ = RandomForestClassifier(min_samples_leaf=5, random_state=self.seed)
        self.forest_.fit(self._source.of(pairs).T, is_link)

    def _score(self, pairs: Pairs) -> np.ndarray:
        return self.forest_.predict_proba(self._source.of(pairs).T)[:, 1]
