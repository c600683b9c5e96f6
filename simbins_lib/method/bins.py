"""Cutting the similarities of the sample into bins."""

import numpy as np

ENTROPY_CHOICES = range(5, 51, 5)


def equal_depth_edges(values: np.ndarray, bins: int) -> np.ndarray:
    """The upper edges of all bins but the last: edge k is the ceil(k n / b)-th smallest value.

    Parameters
    ----------
    values
        The similarities of the sample.
    bins
        The number of bins, b.

    Returns
    -------
    numpy.ndarray
        b - 1 edges, which repeat where values tie.

    Examples
    --------
    >>> equal_depth_edges(np.array([0.0, 0, 0, 0, 1, 2, 3, 4]), bins=4)
    array([0., 0., 2.])
    """
    return np.sort(values)[(np.arange(1, bins) * len(values) - 1) // bins]


def equal_width_edges(values: np.ndarray, bins: int) -> np.ndarray:
    """The upper edges of all bins but the last, evenly spaced over the range of the values.

    Parameters
    ----------
    values
        The similarities of the sample.
    bins
        The number of bins, b.

    Returns
    -------
    numpy.ndarray
        b - 1 edges.

    Examples
    --------
    >>> equal_width_edges(np.array([0.0, 0, 0, 0, 1, 2, 3, 4]), bins=4)
    array([1., 2., 3.])
    """
    return np.linspace(float(values.min()), float(values.max()), bins + 1)[1:-1]


BINNINGS = {"depth": equal_depth_edges, "width": equal_width_edges}


def assign_bins(values: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """Each value's bin, from 0: the number of edges below it. Equal values share the lowest.

    Parameters
    ----------
    values
        Similarities.
    edges
        The upper edges of all bins but the last.

    Returns
    -------
    numpy.ndarray

    Examples
    --------
    >>> assign_bins(np.array([0.0, 1, 2, 9]), np.array([0.0, 0, 2])).tolist()
    [0, 2, 2, 3]
    """
    bin_of = np.zeros(np.shape(values), dtype=np.int16)
    for edge in edges:
        bin_of += np.greater(values, edge)
    return bin_of


def bin_edges(values: np.ndarray, bins: int | str, binning: str) -> np.ndarray:
    """Edges for a number of bins, or for the number that spreads the values most ("entropy").

    Parameters
    ----------
    values
        The similarities of the sample.
    bins
        Their number, or "entropy".
    binning
        "depth" for as many pairs in each bin, or "width" for equal ranges.

    Returns
    -------
    numpy.ndarray
        The upper edges of all bins but the last.

    Examples
    --------
    >>> len(bin_edges(np.repeat(np.arange(10.0), 7), "entropy", "depth")) + 1
    10
    """
    if not isinstance(bins, str):
        return BINNINGS[binning](values, bins)

    def entropy(edges: np.ndarray) -> float:
        sizes = np.bincount(assign_bins(values, edges))
        shares = sizes[sizes > 0] / len(values)
        return round(-float(shares @ np.log2(shares)), 10)

    return max((BINNINGS[binning](values, count) for count in ENTROPY_CHOICES), key=entropy)
