"""The similarity of pairs of nodes in a layer, by a named measure or by the user's function."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from ..errors import InputError, one_of
from ..fast import MEASURES, Pairs, measured, rounded
from .multiplex import Multiplex

Measure = str | Callable[[Multiplex, Any, np.ndarray], Any]


def similarity(
    net: Multiplex, layer: Any, pairs: Iterable[Any], measure: Measure = "RA"
) -> np.ndarray:
    """The similarity of pairs of nodes in one layer, to ten significant digits.

    With z a common neighbour, k a degree and L+ the Laplacian's pseudo-inverse:

    CN   the number of z (Eq. 5)
    RA   the sum of 1 / k(z) (Eq. 6)
    AA   the sum of 1 / ln k(z)
    PA   k(x) k(y)
    ACT  1 / (L+[x, x] + L+[y, y] - 2 L+[x, y]) (Eq. 7); 0 if neither node has a link
    CT   ACT within a connected component and 0 between two (ours, not the paper's)

    In a directed network, links count in either direction.

    Parameters
    ----------
    net
        The multiplex.
    layer
        The layer's name.
    pairs
        Pairs of node labels: any iterable of them, an (n, 2) array, or a table with u and v.
    measure
        One of the names above, or a function of (net, layer, pairs) that gives one number a pair.

    Returns
    -------
    numpy.ndarray
        One number per pair.

    Examples
    --------
    >>> from simbins_lib import load
    >>> similarity(load("cs-aarhus"), "work", [("U1", "U4"), ("U4", "U32")], measure="CN")
    array([4., 2.])
    """
    return layer_similarity(net, layer, net.indices(pairs), check_measure(measure))


def check_measure(measure: Measure) -> Measure:
    """Make sure that a measure exists."""
    if callable(measure):
        return measure
    capitals = str(measure).upper()
    return one_of("measure", capitals if capitals in MEASURES else measure, MEASURES)


def layer_similarity(net: Multiplex, layer: Any, pairs: Pairs, measure: Measure) -> np.ndarray:
    """`similarity` for pairs by node index."""
    if isinstance(measure, str):
        return measured(net.graph(layer), pairs, measure)
    given = measure(net, layer, net.labels(pairs))
    values = checked_numbers(given, len(pairs), f"The measure, on layer {layer!r},")
    if not np.isfinite(values).all():
        raise InputError(f"The measure, on layer {layer!r}, gave an infinite similarity.")
    return rounded(values)


def checked_numbers(given: Any, count: int, who: str) -> np.ndarray:
    """Make sure that a user's function gave one number per pair."""
    try:
        values = np.array(given if hasattr(given, "__len__") else list(given), dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"{who} must give one number per pair, not {given!r:.60}.") from None
    if values.shape != (count,) or np.isnan(values).any():
        fault = "NaN" if values.shape == (count,) else f"the shape {values.shape}"
        raise InputError(f"{who} must give one number for each of {count} pairs, but gave {fault}.")
    return values
