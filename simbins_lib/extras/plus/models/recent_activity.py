"""The untrained baseline for links that form next."""

import numpy as np

from ....fast import BestPairs, Pairs, rounded
from ....models import Predictor
from ..features.activity import Clock, LayerActivity
from ..search.candidates import Guides
from ..search.pair_search import search


class RecentActivity(Predictor):
    """Preferential attachment in time: u's recent outgoing events times v's recent incoming."""

    _needs_auxiliary = False

    def _fit(self) -> None:
        clock = Clock(self.net_, [self.target_, *self.auxiliary_])
        activity = LayerActivity(self.net_, [self.target_], clock)
        self._sent, self._received = activity.node_counts(half_life=1)
        self._recent_links = activity.recent_links

    def _score(self, pairs: Pairs) -> np.ndarray:
        return rounded(self._sent[pairs.u] * self._received[pairs.v])

    def _search(self, best_pairs: BestPairs) -> None:
        guides = Guides(self._recent_links, self._recent_links)
        search(best_pairs, self._other_links, guides=guides)
