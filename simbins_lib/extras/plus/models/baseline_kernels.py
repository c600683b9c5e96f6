"""The compiled loop of the baselines."""

import numpy as np
from numpy import ndarray as Array

from ....fast.compiler import compiled


@compiled
def row_dots(indptr: Array, indices: Array, data: Array, rows: Array, dots: Array) -> None:
    """The dot products of pairs of rows of a sparse matrix; `rows` is from `by_hub`."""
    hub_row = np.zeros(len(indptr) - 1)
    current_hub = 0
    for i in range(len(rows)):
        hub, other, position = rows[i]
        if hub != current_hub or i == 0:
            for entry in range(indptr[current_hub], indptr[current_hub + 1]):
                hub_row[indices[entry]] = 0
            for entry in range(indptr[hub], indptr[hub + 1]):
                hub_row[indices[entry]] = data[entry]
            current_hub = hub
        for entry in range(indptr[other], indptr[other + 1]):
            dots[position] += hub_row[indices[entry]] * data[entry]
