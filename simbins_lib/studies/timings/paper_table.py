"""How long the paper's whole Table 2 takes."""

from ... import datasets
from ...datasets import load
from ...evaluation import benchmark
from ..duplex_accuracy import printed_duplexes, table2_models
from .clock import timed

PAPER_SPLITS = 100


def table2(bins: int, seed: int) -> dict[str, float]:
    """Time two workers on the paper's Table 2, with those of its data sets that are at hand."""
    absent = datasets.missing(datasets.PAPER_SETS)
    nets = {name: load(name) for name in datasets.PAPER_SETS if name not in absent}
    duplexes = printed_duplexes(nets)
    models = table2_models(["RA", "CN", "ACT"], bins, seed)
    seconds, _ = timed(
        lambda: benchmark(
            nets, models, targets=duplexes, iterations=PAPER_SPLITS, seed=seed, workers=2
        )
    )
    return {"duplexes": len(duplexes), "seconds": seconds}
