"""Does a claim hold? Rules that turn a count, or paired differences, into a verdict."""

from typing import TypeAlias

import pandas as pd

from ..evaluation import by_column

HOLDS = "holds"
PARTLY = "partly"
FAILS = "does not hold"
UNDECIDED = "undecided"
NEGLIGIBLE = 0.5  # points of AUC
SMALL = 1.0

# Differences by split, or several of them by name; a claim about several needs them all.
Differences: TypeAlias = pd.Series | pd.DataFrame | dict[str, pd.Series]


def graded(holds: bool, partly: bool = False) -> str:
    """The verdict on a claim about a figure that is known exactly."""
    if holds:
        return HOLDS
    return PARTLY if partly else FAILS


def above(differences: Differences, holds: float = 0, partly: float = 0) -> str:
    """The verdict on "the mean is above a threshold", from its 95% interval."""
    bounds = by_column(pd.DataFrame(differences))
    low = bounds["low"].min()
    if low > partly:
        return graded(low > holds, partly=True)
    if bounds["high"].min() <= partly:
        return FAILS
    return UNDECIDED  # also for the NaN bounds of a single split


def below(differences: Differences, holds: float = NEGLIGIBLE, partly: float = SMALL) -> str:
    """The verdict on "the mean is below a threshold"; by default, on "there is no gain"."""
    return above(-pd.DataFrame(differences), -holds, -partly)


def near_zero(differences: Differences, holds: float = NEGLIGIBLE, partly: float = SMALL) -> str:
    """The verdict on "there is no difference"."""
    columns = pd.DataFrame(differences)
    both_signs = pd.concat([columns, -columns], axis=1, ignore_index=True)
    return below(both_signs, holds, partly)
