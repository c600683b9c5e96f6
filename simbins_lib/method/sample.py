"""The sample U' that SimBins learns from (Algorithm 1)."""

from typing import Any

import numpy as np

NON_LINKS_PER_LINK = 2  # the paper's ratio, in training and in testing


def dense(adjacency: Any) -> np.ndarray:
    """A matrix as an array, also if it is sparse."""
    return np.asarray(adjacency.toarray() if hasattr(adjacency, "toarray") else adjacency)


def training_sample(adjacency: np.ndarray, seed: int) -> tuple[np.ndarray, np.ndarray]:
    """U': the layer's links, then twice as many non-links, drawn uniformly; all if there are fewer.

    `fast.training_pairs` draws the same pairs without listing every non-link.

    Parameters
    ----------
    adjacency
        The layer's symmetric matrix of 0 and 1.
    seed
        Seeds the draw.

    Returns
    -------
    x, y : numpy.ndarray
        The two ends of each pair.

    Examples
    --------
    >>> path = np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]])
    >>> np.transpose(training_sample(path, seed=0)).tolist()
    [[0, 1], [1, 2], [0, 2]]
    """
    is_link = dense(adjacency) != 0
    links = np.argwhere(np.triu(is_link, 1))
    non_links = np.argwhere(np.triu(~is_link, 1))
    rng = np.random.default_rng(seed)
    total = len(non_links)
    count = min(NON_LINKS_PER_LINK * len(links), total)
    drawn = rng.permutation(total)[:count] if 4 * count > total else np.empty(0, dtype=int)
    while len(drawn) < count:  # among many non-links, few draws repeat
        drawn = np.union1d(drawn, rng.integers(total, size=count - len(drawn)))
    x, y = np.concatenate([links, non_links[np.sort(drawn)]]).T
    return x, y
