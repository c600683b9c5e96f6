"""Looking for the keys of pairs among others."""

import numpy as np


def is_among(keys: np.ndarray, others: np.ndarray) -> np.ndarray:
    """`np.isin` for integers, which is several times faster for bisecting."""
    if not len(others):
        return np.zeros(len(keys), dtype=bool)
    ordered = np.sort(others)
    return ordered.take(np.searchsorted(ordered, keys), mode="clip") == keys
