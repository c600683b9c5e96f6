"""SimBins: predict the missing links of one layer of a multiplex network from its other layers.

The names below are the public interface; docs/interface.md describes them.
"""

from .errors import InputError, InputWarning
from .evaluation import evaluate, summarize
from .models.baselines import SummedSimilarity, TargetSimilarity
from .models.plus import SimBinsPlus
from .models.simbins import SimBins
from .multiplex import Multiplex, load, read
from .similarity import similarity

__version__ = "1.0.0"
__all__ = [
    "InputError",
    "InputWarning",
    "Multiplex",
    "SimBins",
    "SimBinsPlus",
    "SummedSimilarity",
    "TargetSimilarity",
    "evaluate",
    "load",
    "read",
    "similarity",
    "summarize",
]
