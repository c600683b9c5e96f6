"""From a similarity and a fused probability to a score in bits (Eq. 2, and 18 to 24)."""

import numpy as np
from numpy.typing import ArrayLike

LEAST_PROBABILITY = 1e-12  # keeps the second logarithm of Eq. 24 finite


def self_information(probability: ArrayLike) -> np.ndarray:
    """Eq. 2: I = -log2 p, the surprise of an event in bits.

    Parameters
    ----------
    probability
        That of the event.

    Returns
    -------
    numpy.ndarray

    Examples
    --------
    >>> float(self_information(1 / 8))
    3.0
    """
    return -np.log2(probability, dtype=float)


def similarity_bits(values: np.ndarray, low: float, high: float, offset: float) -> np.ndarray:
    """Eq. 20: log2(offset + s), with s scaled so that the sample's range is 0 to 1.

    The paper prints offset 0, which gives minus infinity at the lowest similarity.

    Parameters
    ----------
    values
        The pairs' similarities in the target.
    low, high
        The least and the greatest similarity in the sample.
    offset
        Added to the scaled similarity. The paper has none, and so leaves log 0 undefined.

    Returns
    -------
    numpy.ndarray

    Examples
    --------
    >>> similarity_bits(np.array([1.0, 3.0]), low=1, high=3, offset=1)
    array([0., 1.])
    """
    scaled = np.maximum(np.subtract(values, low, dtype=float), 0) / (float(high) - float(low) or 1)
    with np.errstate(divide="ignore"):
        return np.log2(offset + scaled)


def probability_bits(probability: np.ndarray) -> np.ndarray:
    """Eq. 22 without its constant: -I(link | i, j) = log2 P[i, j].

    Parameters
    ----------
    probability
        The fused probability of each pair's 2-d bin.

    Returns
    -------
    numpy.ndarray

    Examples
    --------
    >>> probability_bits(np.array([0.25]))
    array([-2.])
    """
    return -self_information(np.maximum(probability, LEAST_PROBABILITY))


def score(
    values: np.ndarray, probabilities: list[np.ndarray], low: float, high: float, offset: float = 1
) -> np.ndarray:
    """Eq. 24: log2(offset + s) + log2 P[i, j], summed over the auxiliary layers.

    Parameters
    ----------
    values
        The pairs' similarities in the target.
    probabilities
        For each auxiliary layer, the fused probability of each pair's 2-d bin. It rests on Eq. 13
        if that layer links the pair, and else on Eq. 14.
    low, high
        The least and the greatest similarity in the sample.
    offset
        Added to the scaled similarity. The paper has none, and so leaves log 0 undefined.

    Returns
    -------
    numpy.ndarray
        A score per pair, in bits.

    Examples
    --------
    >>> score(np.array([3.0]), [np.array([0.25])], low=1, high=3)
    array([-1.])
    """
    first_terms = similarity_bits(values, low, high, offset) * len(probabilities)
    return sum(map(probability_bits, probabilities), first_terms)
