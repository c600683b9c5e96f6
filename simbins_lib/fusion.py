"""From two connection probabilities to a score in bits (Eq. 15 to 24)."""

import numpy as np
from numpy.typing import ArrayLike

LEAST_PROBABILITY = 1e-12  # keeps the second logarithm of Eq. 24 finite


def fuse_and(p: ArrayLike, q: ArrayLike) -> np.ndarray:
    """Eq. 15: p q."""
    return np.multiply(p, q)


def fuse_or(p: ArrayLike, q: ArrayLike, weight: ArrayLike = 1.0) -> np.ndarray:
    """Eq. 16, and Eq. 17 with a weight below 1: p + (q - p q) weight.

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
    """Eq. 23 for every 2-d bin [i, j]: the OR of the two, weighted by (j - 1) / b."""
    return FUSIONS[fusion](intra[:, None], trans[None, :])


def similarity_bits(values: np.ndarray, low: float, high: float, offset: float) -> np.ndarray:
    """The first term of Eq. 24: log2(offset + s), with s scaled by the training range.

    The paper prints offset 0, which gives minus infinity at the lowest similarity.
    """
    scaled = np.maximum(values - low, 0) / (high - low or 1)
    with np.errstate(divide="ignore"):
        return np.log2(offset + scaled)


def probability_bits(probability: np.ndarray) -> np.ndarray:
    """The second term of Eq. 24: minus the self-information of a link."""
    return np.log2(np.maximum(probability, LEAST_PROBABILITY))
