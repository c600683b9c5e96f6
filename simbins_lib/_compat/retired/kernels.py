"""`simbins_lib.kernels` of release 1.0."""

from typing import Any

import numpy as np
from scipy import sparse


def sort_uniform(draws: np.ndarray, bits: int) -> np.ndarray:
    """The different values among the draws, in order."""
    return np.unique(draws)


def short_paths(indptr: Any, indices: Any, data: Any, strength: Any, rows: Any, found: Any) -> None:
    """Paths of two steps, the same over the middle's strength, and damped paths of three steps."""
    links = sparse.csr_array((data, indices, indptr), shape=(len(strength),) * 2)
    u, v, position = rows.T[:3]
    damping = 1 / np.sqrt(strength)
    common = links[u] * links[v]
    direct = links[u, v]
    there_and_back = links.power(2) @ damping
    walks = ((links[u] * damping) @ links * links[v]) @ damping
    through_u = damping[u] * there_and_back[u]
    through_v = damping[v] * (there_and_back[v] - direct**2 * damping[u])
    found[0, position] = common.sum(axis=1)
    found[1, position] = common @ damping**2
    found[2, position] = walks - direct * (through_u + through_v)
