"""Fusing the connection probabilities of two layers into one (Eq. 15 to 17, and 23)."""

import numpy as np
from numpy.typing import ArrayLike


def fuse_and(p: ArrayLike, q: ArrayLike) -> np.ndarray:
    """Eq. 15: p q.

    Parameters
    ----------
    p, q
        The connection probabilities by the target and by the auxiliary layer.

    Returns
    -------
    numpy.ndarray

    Examples
    --------
    >>> float(fuse_and(0.5, 0.5))
    0.25
    """
    return np.multiply(p, q, dtype=float)


def fuse_or(p: ArrayLike, q: ArrayLike, weight: ArrayLike = 1.0) -> np.ndarray:
    """Eq. 16, and Eq. 17 with a weight below 1: p + (q - p q) weight.

    Parameters
    ----------
    p, q
        The connection probabilities by the target and by the auxiliary layer.
    weight
        How much the auxiliary layer counts, from 0 to 1.

    Returns
    -------
    numpy.ndarray

    Examples
    --------
    >>> float(fuse_or(0.5, 0.5)), float(fuse_or(0.5, 0.5, weight=0.5))
    (0.75, 0.625)
    """
    return np.add(p, np.subtract(q, fuse_and(p, q)) * np.asarray(weight))


def _fuse_by_bin(p: np.ndarray, q: np.ndarray) -> np.ndarray:
    return fuse_or(p, q, weight=np.arange(q.shape[-1]) / q.shape[-1])


FUSIONS = {"weighted-or": _fuse_by_bin, "or": fuse_or, "and": fuse_and}


def estimated_probability(
    intra: np.ndarray, trans: np.ndarray, fusion: str = "weighted-or"
) -> np.ndarray:
    """Eq. 23 for every 2-d bin: P[i, j] = OR(p_intra(i), p_trans(j)), weighted by (j - 1) / b.

    Parameters
    ----------
    intra, trans
        The connection probability in each bin of the target, and of the auxiliary layer.
    fusion
        "weighted-or", the paper's; or "or" or "and", without the weight.

    Returns
    -------
    numpy.ndarray
        A row per bin of the target, and a column per bin of the auxiliary layer.

    Examples
    --------
    >>> estimated_probability(np.array([0.5]), np.array([0.2, 0.8]))
    array([[0.5, 0.7]])
    """
    return FUSIONS[fusion](intra[:, None], trans[None, :])
