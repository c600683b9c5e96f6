"""The bits that a layer carries about the links of another."""

import numpy as np
import pandas as pd
from scipy.special import entr

from ..models import SimBins

PERMUTATIONS = 10


def conditional_entropy(is_link: np.ndarray, group: np.ndarray) -> float:
    """H(L | G): the uncertainty about a pair's link that remains once its group is known.

    It is the mean over pairs of -p log2 p - (1 - p) log2 (1 - p), where p is the share of links in
    the pair's group (Cover and Thomas 2006).

    Examples
    --------
    >>> conditional_entropy(np.array([True, False, True, True]), np.array([0, 0, 1, 1]))
    0.5
    """
    pairs = np.bincount(group)
    links = np.bincount(group[is_link], minlength=len(pairs))
    share = links / np.maximum(pairs, 1)
    bits = (entr(share) + entr(1 - share)) / np.log(2)
    return float(np.average(bits, weights=pairs))


def added_information(
    is_link: np.ndarray, first: np.ndarray, second: np.ndarray, seed: int
) -> float:
    """I(L; second | first): what a second grouping of pairs tells of a link beyond the first.

    Counting in small groups finds information even in noise. So the entropy given both groupings
    is compared with its mean when the second is permuted within the groups of the first.
    """
    order = np.argsort(first, stable=True)
    is_link = is_link[order]
    second = second[order]
    first_part = first[order].astype(int) * (int(second.max()) + 1)
    rng = np.random.default_rng(seed)
    by_chance = []
    for _ in range(PERMUTATIONS):
        within_groups = np.lexsort((rng.random(len(second)), first_part))
        by_chance.append(conditional_entropy(is_link, first_part + second[within_groups]))
    return float(np.mean(by_chance)) - conditional_entropy(is_link, first_part + second)


def information(model: SimBins) -> pd.Series:
    """What the bins of a fitted SimBins tell of the links in its training sample U'."""
    sample = model.sample()
    _, target_bin, is_link = model.place(model.target_, sample)
    _, auxiliary_bin, auxiliary_link = model.place(model.auxiliary_[0], sample)
    auxiliary_group = np.where(auxiliary_link, 2 * auxiliary_bin + 1, 2 * auxiliary_bin)
    one_group = np.zeros(len(sample), dtype=int)
    bits = {
        "entropy": conditional_entropy(is_link, one_group),
        "target_bits": added_information(is_link, one_group, target_bin, model.seed),
        "auxiliary_bits": added_information(is_link, target_bin, auxiliary_group, model.seed),
    }
    return pd.Series(bits)
