"""SimBinsPlus, our model and not the paper's: a sum of learnt curves over all layers."""

import html
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from ..errors import proper_fraction, whole_number
from ..graph import Pairs
from ..similarity import rounded
from .base import Predictor
from .evidence import Evidence


class SimBinsPlus(Predictor):
    """Scores a pair by a sum of bits of evidence from all layers. It is ours, not the paper's."""

    def __init__(self, seed: int = 0) -> None:
        self.seed = whole_number("seed", seed, 0)

    def explain(self, pairs: Iterable[Any]) -> pd.DataFrame:
        """The bits that each layer and piece of evidence adds; a row sums to the pair's score."""
        found = self._fitted_net()._pairs(pairs)
        index = pd.MultiIndex.from_arrays(self.net_._index.labelled(found).T, names=["u", "v"])
        names = [*self._source.names, (self._source.pooled, "constant")]
        columns = pd.MultiIndex.from_tuples(names, names=["layer", "evidence"])
        bits = [*self._bits(found), np.full(len(found), self._constant)]
        return pd.DataFrame(np.transpose(bits), index, columns)

    def probability(self, pairs: Iterable[Any], *, missing: float = 0.1) -> np.ndarray:
        """The chance that an unlinked pair is a link, if a share `missing` of links is unseen."""
        return self._probability(self.score(pairs), proper_fraction("missing", missing))

    def curves(self) -> pd.DataFrame:
        """The knots of each learnt curve: layer, evidence, value, bits and importance."""
        self._fitted_net()
        rows = [
            (*name, value, bits, spread)
            for name, curve, spread in zip(
                self._source.names, self._curves, self._spread, strict=True
            )
            for value, bits in zip(*curve, strict=True)
        ]
        return pd.DataFrame(rows, columns=["layer", "evidence", "value", "bits", "importance"])

    def _repr_html_(self) -> str | None:
        return f"<b>{html.escape(repr(self))}</b>" if hasattr(self, "net_") else None

    def _fit(self) -> None:
        from sklearn.linear_model import LogisticRegression

        self._source = Evidence.shared(self.net_, self.target_, self.auxiliary_)
        pairs, is_link, weights = self._source.training(self.seed)
        values = self._source.of(pairs)
        knots = [
            np.unique([0, *np.quantile(x[x > 0] if x.any() else 1, [0.05, 0.5, 0.8, 0.99])])
            for x in values
        ]
        ramps = [
            np.clip((x[:, None] - k[:-1]) / np.diff(k), 0, 1)
            for x, k in zip(values, knots, strict=True)
        ]
        weights = np.where(is_link, 1, 5 * weights * is_link.sum() / weights[~is_link].sum())
        fit = LogisticRegression(C=0.3, solver="newton-cholesky").fit(
            np.hstack(ramps), is_link, weights
        )
        steps = np.split(fit.coef_[0] / np.log(2), np.cumsum([len(k) - 1 for k in knots])[:-1])
        self._curves = [(k, np.cumsum([0, *s])) for k, s in zip(knots, steps, strict=True)]
        self._constant = (fit.intercept_[0] + np.log(5)) / np.log(2)
        self._spread = [x.std() for x in self._bits(pairs)]

    def _bits(self, pairs: Pairs) -> list[np.ndarray]:
        return [np.interp(x, *c) for x, c in zip(self._source.of(pairs), self._curves, strict=True)]

    def _score(self, pairs: Pairs) -> np.ndarray:
        return rounded(sum(self._bits(pairs), np.full(len(pairs), self._constant)))

    def _probability(self, scores: np.ndarray, missing: float = 0.1) -> np.ndarray:
        odds = 2**scores * self._target.size * missing / (1 - missing) / self._target.non_link_count
        return odds / (1 + odds)

    def _evidence(self, pairs: Pairs) -> dict[str, Any]:
        columns = {"probability": self._probability(self._score(pairs))}
        for (layer, _), bits in zip(self._source.names, self._bits(pairs), strict=True):
            columns[f"bits [{layer}]"] = columns.get(f"bits [{layer}]", 0) + bits
        return columns
