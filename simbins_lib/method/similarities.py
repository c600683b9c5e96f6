"""The base measures (Eq. 5 to 8), from a layer's adjacency matrix to a matrix of similarities.

`fast.measured` gives the same numbers for the pairs asked for alone, and so at any size.
"""

import numpy as np

from .sample import dense


def common_neighbours(adjacency: np.ndarray) -> np.ndarray:
    """Eq. 5: CN(x, y) = the number of nodes that are linked to both.

    Parameters
    ----------
    adjacency
        The layer's symmetric matrix of 0 and 1.

    Returns
    -------
    numpy.ndarray
        The similarity of every pair, in the same shape.

    Examples
    --------
    >>> path = np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]])
    >>> int(common_neighbours(path)[0, 2])
    1
    """
    counts = adjacency.astype(adjacency.sum().dtype)  # a sum has a type that can count
    return counts @ counts


def resource_allocation(adjacency: np.ndarray) -> np.ndarray:
    """Eq. 6: RA(x, y) = the sum of 1 / degree(z) over the common neighbours z.

    Parameters
    ----------
    adjacency
        The layer's symmetric matrix of 0 and 1.

    Returns
    -------
    numpy.ndarray
        The similarity of every pair, in the same shape.

    Examples
    --------
    >>> path = np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]])
    >>> float(resource_allocation(path)[0, 2])
    0.5
    """
    degree = adjacency.sum(axis=0)
    return (adjacency / np.maximum(degree, 1)) @ adjacency


def average_commute_time(adjacency: np.ndarray) -> np.ndarray:
    """Eq. 7: ACT(x, y) = 1 / (L+[x, x] + L+[y, y] - 2 L+[x, y]); 0 if neither node has a link.

    L+ is the pseudo-inverse of the Laplacian, which is Eq. 8 on each connected component.

    Parameters
    ----------
    adjacency
        The layer's symmetric matrix of 0 and 1.

    Returns
    -------
    numpy.ndarray
        The similarity of every pair, in the same shape.

    Examples
    --------
    >>> path = np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]])
    >>> round(float(average_commute_time(path)[0, 2]), 9)
    0.5
    """
    links = dense(adjacency).astype(float)
    laplacian = np.diag(links.sum(axis=0)) - links
    inverse = np.linalg.pinv(laplacian, rtol=1e-10, hermitian=True)
    distance = inverse.diagonal()[:, None] + inverse.diagonal() - 2 * inverse
    return np.divide(1, distance, out=np.zeros(distance.shape), where=distance > 1e-10)
