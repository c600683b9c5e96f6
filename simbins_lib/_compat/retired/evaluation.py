"""What `simbins_lib.evaluation` of releases 1.1 and 1.2 called by other names."""

from typing import Any

import pandas as pd

from ...evaluation import Split, metrics
from ...evaluation.top_of_list import Score, top_hits


def top_predictions(model: Any, score: Score, split: Split, target: Any, k: int) -> pd.DataFrame:
    """`top_hits`, with the released columns."""
    table = top_hits(model, score, split, target, k)
    return table.rename(columns={"hit": "found", "probability": "promised"})


def install() -> None:
    """Let "promised@k" ask for "expected@k"."""
    metrics.AT_DEPTH["promised"] = metrics.AT_DEPTH["expected"]
