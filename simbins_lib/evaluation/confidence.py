"""Means over splits with 95% intervals. Subtract two methods' scores first, and they are paired.

An interval covers the noise of splitting these networks. It says nothing about other networks.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import special

LEVEL = 0.95


class Interval(NamedTuple):
    """A mean and its bounds, which prints as "+2.00 (1.50 to 2.50)"."""

    mean: float
    low: float
    high: float

    def __str__(self) -> str:
        text = f"{self.mean:+z.2f}"
        if np.isfinite(self.low):
            text += f" ({self.low:z.2f} to {self.high:z.2f})"
        return text.replace("-", "−")


def intervals(scores: pd.Series, by: str | list[str]) -> pd.DataFrame:
    """Student's interval over the splits, for each group of scores."""
    by = [by] if isinstance(by, str) else by
    per_split = scores.groupby([*by, "split"], sort=False).mean()
    groups = per_split.groupby(by, sort=False)
    mean = groups.mean()
    margin = groups.sem() * special.stdtrit(groups.count() - 1, (1 + LEVEL) / 2)
    return pd.DataFrame({"mean": mean, "low": mean - margin, "high": mean + margin})


def overall(scores: pd.Series) -> Interval:
    """The interval of the mean over everything.

    Examples
    --------
    >>> print(overall(pd.Series([1.0, 2.0, 3.0], pd.Index([0, 1, 2], name="split"))))
    +2.00 (−0.48 to 4.48)
    """
    as_one_group = pd.concat({0: scores}, names=["all"])
    return Interval(*intervals(as_one_group, "all").iloc[0])


def by_column(scores: pd.DataFrame) -> pd.DataFrame:
    """The interval of each column's mean."""
    return pd.DataFrame([overall(column) for _, column in scores.items()], index=scores.columns)
