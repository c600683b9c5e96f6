"""Link predictors. Each has `fit(net, target, auxiliary)`, `score(pairs)` and `top(k)`."""

from .baselines import (
    AuxiliarySimilarity,
    LinkedElsewhere,
    Reciprocation,
    SummedSimilarity,
    TargetSimilarity,
)
from .layer_choice import choose_layers
from .predictor import Predictor
from .simbins import MOST_BINS, SimBins
from .variants import BestLayerSimBins, OrientedByDegree, ShuffledSimBins, WithoutDirections
