"""SimBinsPlus, our own model and not the paper's, with its baselines, studies and plots."""

from .models import (
    BoostedTrees,
    Forest,
    LinkedElsewhere,
    OrientedByDegree,
    RecentActivity,
    Reciprocation,
    SimBinsPlus,
    WithoutDirections,
)

__all__ = [
    "BoostedTrees",
    "Forest",
    "LinkedElsewhere",
    "OrientedByDegree",
    "RecentActivity",
    "Reciprocation",
    "SimBinsPlus",
    "WithoutDirections",
]
