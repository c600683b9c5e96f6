"""Stand-ins for the parts of SimBinsPlus in pickles of formats 1 and 2, which is fitted again."""

from ...extras.plus.learning.fit_state import CURVE_NON_LINKS

LEAST_DRAWS = CURVE_NON_LINKS[0]


class Evidence:
    """The features of an earlier SimBinsPlus."""


class Sample:
    """Its training pairs."""


class Interactions:
    """Its neural network, in release 1.1."""
