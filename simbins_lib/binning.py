"""Bins of similarity, and the share of the pairs in each that are linked (Eq. 9 to 14)."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

SMOOTHING = 1.0  # the weight of the penalty on second differences
ENTROPY_CHOICES = range(5, 51, 5)
SORT_ALL_BELOW = 5000  # values; among more, a histogram finds the quantiles faster


def equal_depth_edges(values: np.ndarray, bins: int) -> np.ndarray:
    """The upper edges of all bins but the last: inverted-CDF quantiles.

    >>> equal_depth_edges(np.array([0.0, 0, 0, 0, 1, 2, 3, 4]), bins=4)
    array([0., 0., 2.])
    """
    from . import kernels

    ranks = (np.arange(1, bins) * len(values) - 1) // bins
    if len(values) < SORT_ALL_BELOW or values.min() < 0:
        return np.sort(values)[ranks]
    few, ranks = kernels.near_ranks(np.ascontiguousarray(values, dtype=float), ranks)
    return np.append(np.sort(few), 0)[ranks]


def equal_width_edges(values: np.ndarray, bins: int) -> np.ndarray:
    """The upper edges of all bins but the last, evenly spaced over the range of the values.

    >>> equal_width_edges(np.array([0.0, 0, 0, 0, 1, 2, 3, 4]), bins=4)
    array([1., 2., 3.])
    """
    return np.linspace(values.min(), values.max(), bins + 1)[1:-1]


BINNINGS = {"depth": equal_depth_edges, "width": equal_width_edges}


def assign_bins(values: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """Each value's bin, counted from 0. Equal values share the lowest bin that fits.

    >>> assign_bins(np.array([0.0, 1, 2, 9]), np.array([0.0, 0, 2])).tolist()
    [0, 2, 2, 3]
    """
    from . import kernels

    return kernels.assign_bins(np.asarray(values, dtype=float), np.asarray(edges, dtype=float))


def bin_edges(values: np.ndarray, bins: int | str, binning: str) -> np.ndarray:
    """Edges for a number of bins, or for the number that spreads the values most ("entropy")."""
    if not isinstance(bins, str):
        return BINNINGS[binning](values, bins)
    ordered = np.sort(values)

    def entropy(edges: np.ndarray) -> float:
        sizes = np.diff(np.searchsorted(ordered, edges, "right"), prepend=0, append=len(values))
        shares = sizes[sizes > 0] / len(values)
        return round(-float(shares @ np.log2(shares)), 10)

    return max((BINNINGS[binning](ordered, count) for count in ENTROPY_CHOICES), key=entropy)


@dataclass(frozen=True)
class Curve:
    """Per bin: the sampled pairs, and the probability that one is linked in the target layer."""

    pairs: np.ndarray
    probability: np.ndarray

    @property
    def imputed(self) -> np.ndarray:
        return self.pairs == 0

    @classmethod
    def from_counts(cls, links: np.ndarray, pairs: np.ndarray) -> "Curve":
        return cls(pairs, impute(links / np.maximum(pairs, 1), pairs > 0))


def connection_curve(bin_of: np.ndarray, is_link: np.ndarray, bins: int) -> Curve:
    """The connection probability per bin: Eq. 10 for the target's bins, Eq. 12 for another's."""
    links, pairs = np.bincount(bin_of[is_link], minlength=bins), np.bincount(bin_of, minlength=bins)
    return Curve.from_counts(links, pairs)


def connection_grid(
    target_bin: np.ndarray, auxiliary_bin: np.ndarray, is_link: np.ndarray, bins: int
) -> np.ndarray:
    """The connection probability per 2-d bin [target, auxiliary]; NaN where one is empty."""
    cell = target_bin.astype(int) * bins + auxiliary_bin
    links, pairs = (np.bincount(x, minlength=bins**2) for x in (cell[is_link], cell))
    return np.where(pairs > 0, links / np.maximum(pairs, 1), np.nan).reshape(bins, bins)


def impute(values: np.ndarray, observed: np.ndarray) -> np.ndarray:
    """Fill the bins that were not observed by penalised least squares; the others stay.

    >>> impute(np.array([0.2, 0, 0.6]), np.array([True, False, True]))
    array([0.2, 0.4, 0.6])
    """
    if observed.all():
        return values
    if not observed.any():
        return np.zeros(len(values))
    smooth = (_smoother(observed.tobytes()) * values[observed]).sum(axis=1)
    # The last digits depend on the processor, and would decide ties.
    return np.where(observed, values, smooth.round(9).clip(0, 1))


@lru_cache(maxsize=256)
def _smoother(mask: bytes) -> np.ndarray:
    """The matrix that takes the observed bins to the smooth curve (Garcia 2010)."""
    weights = np.diag(np.frombuffer(mask, dtype=bool).astype(float))
    first = np.diff(np.eye(len(mask)), axis=0)
    second = first.T @ first  # second differences, with the borders repeated
    system = weights + SMOOTHING * second @ second
    return np.linalg.solve(system, weights[:, weights.diagonal() > 0])
