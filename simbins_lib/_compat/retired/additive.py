"""`simbins_lib.models.additive` of release 1.0."""

import numpy as np

from ...extras.plus.learning.curves import Shape, fit_shapes


def fit_curves(
    shapes: list[Shape],
    values: np.ndarray,
    is_link: np.ndarray,
    weights: np.ndarray,
    stands_for: np.ndarray,
) -> tuple[list[np.ndarray], float]:
    """The bits at each shape's knots, and a constant."""
    heights, constant = fit_shapes(shapes, values, is_link, weights, stands_for)
    return heights, constant
