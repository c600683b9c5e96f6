"""`simbins_lib.ranking` of release 1.0."""

from collections.abc import Iterator

import numpy as np

from ...fast import Pairs, PairSpace, ranking


def pairs_of(node: int, nodes: int) -> Pairs:
    """The pairs of one node."""
    return PairSpace(nodes).around(np.array([node]))


def all_pairs(nodes: int) -> Iterator[Pairs]:
    """Every pair u < v, in order, a block at a time."""
    return PairSpace(nodes).blocks(ranking.BLOCK)
