"""SimBinsPlus, our model and not the paper's: an additive model, corrected by boosted trees."""

import warnings
from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ....errors import InputWarning, proper_fraction
from ....fast import Pairs, one_blas_thread, rounded
from ..learning import cross_validation
from ..learning.calibration import Calibration, HeldOut
from ..learning.fit_state import FitState
from ..learning.trees import Trees
from .learner import Learner

MISSING = 0.1  # the share of the true links that is taken to be missing, unless the user says
# How far the calibration stays below the held-out hits. New links come in bursts, which vary more.
STANDARD_ERRORS = {"missing": 1, "future": 2}
FEATURE = "evidence"  # the released name of the column that names the feature
SHOWN_FEATURES = 12  # when a notebook displays the model
TINY = 1e-12  # guards a division


class SimBinsPlus(Learner):
    """Scores a pair by a sum of bits from features of all layers. It is ours, not the paper's.

    score = constant + sum over the features x of f(x) + trees

    Each shape function f is linear within bins, and one logistic fit gives them all, so correlated
    features count once. From 500 links on, gradient-boosted trees add their interactions. The
    score estimates log2 of how much likelier the pair's features are for a link than for a
    non-link. It uses directions if the network has them, and one layer is enough.
    docs/simbins-plus.md lists the features and the limits.

    Parameters
    ----------
    seed
        Seeds the sample of training pairs.
    task
        "missing" predicts links that exist and were not seen. "future" predicts those that will
        form next; it needs dates, and learns from the network's own past.
    exact_up_to
        The number of unlinked pairs up to which `top` scores them all.

    Examples
    --------
    >>> from simbins_lib import load
    >>> model = SimBinsPlus().fit(load("cs-aarhus"), target="lunch")
    >>> list(model.top(3).columns[:5])
    ['u', 'v', 'score', 'probability', 'bits [lunch]']
    >>> pairs = [("U1", "U4"), ("U4", "U32")]
    >>> np.allclose(model.explain(pairs).sum(axis=1), model.score(pairs))
    True
    """

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        if cls._rescored_since("probability_of_scores"):
            cls.probability_of_scores = _no_probabilities  # type: ignore[method-assign]

    def _learn(self, state: FitState) -> None:
        """Average the curves with the trees, if there are any, and calibrate on unseen links."""
        self._sample = state.sample
        self._link_scale = state.training.link_scale
        if not state.training.suits_trees:
            self._curves = state.curves
            self._trees: Trees | None = None
            vars(self).pop("_calibration", None)  # that of an earlier fit
            return
        boosted = state.boosted
        share = state.smoothing.curve_share
        self._curves = state.curves.scaled(share)
        self._trees = boosted.trees.scaled(1 - share)
        examples = boosted.training.examples
        scores = self._curves.total(examples.values) + (1 - share) * boosted.scores
        self._keep_top_k(boosted.training, scores)
        unlinked = scores[~examples.is_link], examples.weights[~examples.is_link]
        held_out = HeldOut(scores[boosted.is_held_out], examples.link_total, *unlinked)
        self._calibration = Calibration.fit(held_out, STANDARD_ERRORS[self.task])

    @cached_property
    def _calibration(self) -> Calibration:
        """Without trees it takes several fits, so it waits until a probability is asked for."""
        sample = self._sample
        with one_blas_thread():
            if self.task == "future":
                fitted = self._target, self._features, self._new_fit_state().training, self._curves
                held_out = cross_validation.by_cuts(*fitted, self.seed)
            else:
                fitted_to = self.net_, self._design, sample.link_total
                held_out = cross_validation.by_links(*fitted_to, self.seed)
        if held_out is None:  # nothing bears out more than the rate of all pairs
            return Calibration.flat(sample.link_total / sample.non_link_total)
        return Calibration.fit(held_out, STANDARD_ERRORS[self.task])

    def _predict(self, values: np.ndarray) -> np.ndarray:
        scores = self._curves.total(values)
        return scores if self._trees is None else scores + self._trees.total(values)

    def explain(self, pairs: Iterable[Any]) -> pd.DataFrame:
        """Take scores apart into the bits that each feature adds.

        A feature has the bits of its shape function, counted from the average unlinked pair, and
        the changes of the trees' outputs at the splits on it.

        Parameters
        ----------
        pairs
            Pairs of node labels, or a table with the columns u and v, such as `top` gives.

        Returns
        -------
        pandas.DataFrame
            A row per pair, which sums to its score, and a column per (layer, feature), in the
            levels `layer` and `evidence`. The layer "all layers" holds the features of the weighted
            aggregate, and the constant.
        """
        indices = self._fitted_net().indices(pairs)
        index = pd.MultiIndex.from_arrays(self.net_.labels(indices).T, names=["u", "v"])
        names = [*self._columns, (self._design.aggregate_label, "constant")]
        columns = pd.MultiIndex.from_tuples(names, names=["layer", FEATURE])
        bits = np.vstack([self._bits(self._values(indices)), np.full(len(indices), self._constant)])
        return pd.DataFrame(bits.T, index, columns)

    def probability(self, pairs: Iterable[Any], *, missing: float = MISSING) -> np.ndarray:
        """The probability that each pair, if the target does not link it, is a link to be found.

        Parameters
        ----------
        pairs
            Pairs of node labels, or a table with the columns u and v.
        missing
            The share of the layer's true links that is taken to be missing at random. For the
            future: the share of its links that will be new at the end of the time in question.
            The data cannot tell it. It changes the probabilities, and not their order.

        Returns
        -------
        numpy.ndarray
            One probability per pair. Their sum is the expected number of hits.
        """
        return self.probability_of_scores(self.score(pairs), missing=missing)

    def probability_of_scores(self, scores: np.ndarray, *, missing: float = MISSING) -> np.ndarray:
        """`probability` for pairs that are scored already.

        Parameters
        ----------
        scores
            This model's.
        missing
            As for `probability`.

        Returns
        -------
        numpy.ndarray
        """
        self._fitted_net()
        missing = proper_fraction("missing", missing)
        links_to_find = self._link_scale * missing / (1 - missing)
        return self._calibration.probability(np.asarray(scores, dtype=float), links_to_find)

    def curves(self) -> pd.DataFrame:
        """The learnt shape functions.

        A shape function is straight between its knots and flat beyond them. Where the model has
        trees, it includes their mean contribution among the training pairs near each knot.

        Returns
        -------
        pandas.DataFrame
            A row per knot: `layer`, `evidence` (the feature), its `value`, the `bits` there, and
            the feature's `importance`, the standard deviation of its bits. In both, links and
            non-links weigh the same.
        """
        self._fitted_net()
        sample = self._sample
        totals = np.where(sample.is_link, sample.link_total, sample.non_link_total)
        weights = sample.weights / totals
        all_bits = self._bits(sample.values)
        tree_bits = all_bits - self._curves.terms(sample.values)
        rows = []
        for i, (layer, name) in enumerate(self._columns):
            knots = self._curves.knots[i]
            heights = self._curves.heights[i] + _local_means(
                sample.values[i], tree_bits[i], weights, knots
            )
            importance = np.sqrt(np.cov(all_bits[i], aweights=weights, ddof=0))
            rows += [(layer, name, *knot, importance) for knot in zip(knots, heights, strict=True)]
        return pd.DataFrame(rows, columns=["layer", FEATURE, "value", "bits", "importance"])

    def doubtful(self, k: int = 20) -> pd.DataFrame:
        """List the target's observed links that the model believes least.

        Each link is scored as if it were missing, so it cannot vouch for itself.

        Parameters
        ----------
        k
            How many.

        Returns
        -------
        pandas.DataFrame
            `u`, `v`, `score`, and the bits from each layer; lowest score first.
        """
        return super().doubtful(k).drop(columns="probability")

    @property
    def _constant(self) -> float:
        return self._curves.constant + (self._trees.constant if self._trees else 0)

    def _bits(self, values: np.ndarray) -> np.ndarray:
        bits = self._curves.terms(values)
        return bits if self._trees is None else bits + self._trees.terms(values)

    def _reasons(self, pairs: Pairs) -> dict[str, Any]:
        values = self._values(pairs)
        by_layer = {self.target_: 0.0, self._design.aggregate_label: self._constant}
        for (layer, _), bits in zip(self._columns, self._bits(values), strict=True):
            by_layer[layer] = by_layer.get(layer, 0) + bits
        columns = {"probability": self.probability_of_scores(rounded(self._predict(values)))}
        for layer, bits in by_layer.items():
            columns[f"bits [{layer}]"] = np.broadcast_to(bits, len(pairs))
        return columns

    def _table(self, pairs: Pairs, scores: np.ndarray) -> pd.DataFrame:
        table = super()._table(pairs, scores)
        if "probability" in table and self._rescored_since("_reasons"):
            labels = self.net_.labels(self._target.space.oriented(pairs))
            table["probability"] = np.asarray(self.probability(labels))
        return table

    def _overview(self) -> tuple[str, pd.DataFrame]:
        features = self.curves().drop_duplicates(["layer", FEATURE])
        strongest = features.nlargest(SHOWN_FEATURES, "importance")
        table = strongest.rename(columns={FEATURE: "feature"})[["layer", "feature", "importance"]]
        title = f"The strongest of its {len(features)} features, by their importance in bits"
        return title, table.set_axis(range(1, len(table) + 1))


def _no_probabilities(self: Any, scores: np.ndarray, *, missing: float = MISSING) -> np.ndarray:
    """NaN for each score, since a subclass has changed the score that was calibrated."""
    warnings.warn(
        f"{type(self).__name__} overrides the score that its parent calibrated, so its "
        "probabilities are NaN. Define probability_of_scores to give it its own.",
        InputWarning,
        stacklevel=3,
    )
    return np.full(np.shape(scores), np.nan)


def _local_means(
    values: np.ndarray, bits: np.ndarray, weights: np.ndarray, knots: np.ndarray
) -> np.ndarray:
    """The mean of the bits around each knot, in which a pair counts the more the nearer it is."""
    nearness = np.array([np.interp(values, knots, peak) for peak in np.eye(len(knots))]) * weights
    return nearness @ bits / (nearness.sum(axis=1) + TINY)
