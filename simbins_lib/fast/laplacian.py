"""The Laplacian's Moore-Penrose pseudo-inverse: Eq. 8 on each connected component."""

import numpy as np
from scipy import sparse

from ..errors import InputError
from .pairs import Pairs, read_only

COMPONENT_LIMIT = 10_000  # nodes; the block of such a component takes 800 MB


class Pseudoinverse:
    """L+ is block-diagonal, so only the blocks are stored, end to end in one array."""

    def __init__(self, adjacency: sparse.csr_array) -> None:
        from scipy.sparse.csgraph import connected_components

        # On a symmetric matrix the strong components are the components, with no transposing.
        _, component = connected_components(adjacency, connection="strong")
        self.component = read_only(component)
        sizes = np.bincount(component)
        if sizes.max() > COMPONENT_LIMIT:
            raise InputError(
                f"ACT and CT invert a dense matrix for each connected component, and this layer "
                f"has one of {sizes.max():,} nodes (the limit is {COMPONENT_LIMIT:,}). "
                "Use a local measure: RA, CN or AA."
            )
        # The entry [x, y] of a block lies at _row[x] + _column[y].
        block_starts = np.cumsum(sizes**2) - sizes**2
        earlier_nodes = np.cumsum(sizes) - sizes
        by_component = np.argsort(component, stable=True)
        self._column = np.empty(len(component), dtype=np.int64)
        self._column[by_component] = np.arange(len(component)) - np.repeat(earlier_nodes, sizes)
        self._row = block_starts[component] + self._column * sizes[component]

        self._blocks = np.zeros((sizes**2).sum())
        self._blocks[self._row + self._column] = np.diff(adjacency.indptr)
        links = sparse.triu(adjacency)
        self._blocks[self._row[links.row] + self._column[links.col]] = -1
        for start, size in zip(block_starts[sizes > 1], sizes[sizes > 1], strict=True):
            _invert(self._blocks[start : start + size**2].reshape(size, size))
        self._diagonal = self._blocks[self._row + self._column]

    def distance(self, pairs: Pairs) -> np.ndarray:
        """L+[x, x] + L+[y, y] - 2 L+[x, y], the denominator of Eq. 7."""
        x = np.minimum(pairs.u, pairs.v)
        y = np.maximum(pairs.u, pairs.v)
        connected = self.component[x] == self.component[y]
        between = np.zeros(len(pairs))
        between[connected] = self._blocks[(self._row[x] + self._column[y])[connected]]
        return self._diagonal[x] + self._diagonal[y] - 2 * between


def _invert(laplacian: np.ndarray) -> None:
    """Eq. 8, in place, on the upper triangle of a connected graph's Laplacian."""
    from scipy.linalg import lapack

    block = laplacian.T  # LAPACK works in place on this view's lower triangle
    block += 1 / len(block)
    lapack.dpotrf(block, lower=True, overwrite_a=True, clean=False)
    lapack.dpotri(block, lower=True, overwrite_c=True)
    block -= 1 / len(block)
