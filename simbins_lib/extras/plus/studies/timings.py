"""The timings of SimBinsPlus."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from ....evaluation import TIMINGS
from ....network import Multiplex
from ....studies.timings.inputs import largest_layer
from ....studies.timings.whole_jobs import PAPER_TRAIN_RATIO
from .model_comparison import on_layers


def one_split(nets: Mapping[str, Multiplex], models: Mapping[str, Any], seed: int) -> pd.DataFrame:
    """Time each model's fit and scores on a split of each network's largest layer."""
    layers = [(name, largest_layer(net)) for name, net in nets.items()]
    rows = on_layers(nets, layers, models, list(TIMINGS), 2, seed, PAPER_TRAIN_RATIO, workers=1)
    rows["seconds"] = rows["fit_seconds"] + rows["score_seconds"]
    return rows.pivot_table("seconds", "dataset", "method", "min").reset_index()
