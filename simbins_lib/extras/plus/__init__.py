"""SimBinsPlus, our own model and not the paper's, with its baselines, studies and plots."""

from .models import (
    NSILR,
    BestLayerSimBins,
    BoostedTrees,
    Forest,
    LinkedElsewhere,
    MultiplexAdamicAdar,
    OrientedByDegree,
    RecentActivity,
    Reciprocation,
    SimBinsPlus,
    UnionSimilarity,
    WithoutDirections,
)

__all__ = [
    "NSILR",
    "BestLayerSimBins",
    "BoostedTrees",
    "Forest",
    "LinkedElsewhere",
    "MultiplexAdamicAdar",
    "OrientedByDegree",
    "RecentActivity",
    "Reciprocation",
    "SimBinsPlus",
    "UnionSimilarity",
    "WithoutDirections",
]
