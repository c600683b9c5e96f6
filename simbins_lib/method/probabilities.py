"""The share of each bin's pairs that the target layer links (Eq. 9 to 14)."""

from dataclasses import dataclass

import numpy as np

SMOOTHING = 1.0  # the weight of the penalty on second differences


@dataclass(frozen=True)
class Curve:
    """Per bin: the sampled pairs, and the probability that one is linked in the target layer.

    Attributes
    ----------
    pairs, probability
        A number per bin.
    """

    pairs: np.ndarray
    probability: np.ndarray

    @property
    def imputed(self) -> np.ndarray:
        """Whether each bin is empty, so that its probability comes from `impute`."""
        return self.pairs == 0

    @classmethod
    def from_counts(cls, links: np.ndarray, pairs: np.ndarray) -> "Curve":
        """Divide the links by the pairs, and impute the empty bins.

        Parameters
        ----------
        links, pairs
            A count per bin.

        Returns
        -------
        Curve
        """
        return cls(pairs, impute(links / np.maximum(pairs, 1), pairs > 0))


def connection_curve(bin_of: np.ndarray, is_link: np.ndarray, bins: int) -> Curve:
    """p(i) = the target's links in bin i / the pairs in bin i.

    With the target's bins this is p_intra (Eq. 10), and with an auxiliary layer's p_trans (Eq. 12).
    On just the pairs that the auxiliary layer links, or does not, it is Eq. 13 or 14.

    Parameters
    ----------
    bin_of
        The bin of each sampled pair.
    is_link
        Whether the target links each pair.
    bins
        The number of bins.

    Returns
    -------
    Curve

    Examples
    --------
    >>> connection_curve(np.array([0, 0, 1]), np.array([True, False, True]), bins=2).probability
    array([0.5, 1. ])
    """
    links = np.bincount(bin_of[np.asarray(is_link, dtype=bool)], minlength=bins)
    pairs = np.bincount(bin_of, minlength=bins)
    return Curve.from_counts(links, pairs)


def connection_grid(
    target_bin: np.ndarray, auxiliary_bin: np.ndarray, is_link: np.ndarray, bins: int
) -> np.ndarray:
    """The same share per 2-d bin [target, auxiliary], as in Fig 3; NaN where one is empty.

    Parameters
    ----------
    target_bin, auxiliary_bin
        The bin of each sampled pair in the two layers.
    is_link
        Whether the target links each pair.
    bins
        The number of bins.

    Returns
    -------
    numpy.ndarray
        Of shape (bins, bins).

    Examples
    --------
    >>> connection_grid(np.array([0, 0]), np.array([1, 1]), np.array([True, False]), bins=2)[0]
    array([nan, 0.5])
    """
    cell = target_bin.astype(int) * bins + auxiliary_bin
    links = np.bincount(cell[np.asarray(is_link, dtype=bool)], minlength=bins**2)
    pairs = np.bincount(cell, minlength=bins**2)
    return np.where(pairs > 0, links / np.maximum(pairs, 1), np.nan).reshape(bins, bins)


def impute(values: np.ndarray, observed: np.ndarray) -> np.ndarray:
    """Fill the empty bins by penalised least squares (Garcia 2010); the observed ones stay.

    The smooth curve z minimises sum over observed (z - value)^2 + sum (second difference of z)^2.

    Parameters
    ----------
    values
        A probability per bin.
    observed
        Whether each bin holds a pair.

    Returns
    -------
    numpy.ndarray
        A probability per bin.

    Examples
    --------
    >>> impute(np.array([0.2, 0, 0.6]), np.array([True, False, True]))
    array([0.2, 0.4, 0.6])
    """
    if observed.all() or not observed.any():
        return values * observed
    first = np.diff(np.eye(len(values)), axis=0)
    second = first.T @ first  # second differences, with the borders repeated
    smooth = np.linalg.solve(np.diag(observed) + SMOOTHING * second @ second, values * observed)
    # The last digits depend on the processor, and would decide ties.
    return np.where(observed, values, smooth.round(9).clip(0, 1))
