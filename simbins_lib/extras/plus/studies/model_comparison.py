"""The comparison of all methods on whole multiplexes, and the check of calibration."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ....evaluation import TIMINGS, Trial, intervals, run_trials
from ....evaluation.metrics import Metric, Outcome
from ....models import AuxiliaryLinks, SimBins, TargetSimilarity
from ....network import Multiplex
from ....studies import wide
from ..models import (
    NSILR,
    BestLayerSimBins,
    BoostedTrees,
    Forest,
    MultiplexAdamicAdar,
    SimBinsPlus,
    UnionSimilarity,
)

METHOD_NAMES = {
    "ra": "RA",
    "pa": "PA",
    "auxiliary-links": "Auxiliary links",
    "ra-union": "RA on the union",
    "simbins-best-layer": "SimBins, best layer",
    "simbins-summed": "SimBins, summed",
    "simbins-plain-or": "SimBins, plain OR",
    "nsilr": "NSILR",
    "multiplex-aa": "Multiplex AA",
    "forest": "Random forest",
    "boosted-trees": "Boosted trees",
    "simbins-plus": "SimBinsPlus (ours)",
}
LAYER = ["dataset", "target"]
# SimBinsPlus' design was changed in the light of results on these. All others are held out.
DEVELOPMENT_SETS = (
    *("air-train", "c-elegans", "drosophila", "drosophila-published", "brain", "physicians"),
    *("noordin", "london", "cs-aarhus", "moscow-athletics", "yeast", "mathoverflow", "travian"),
)
PROBABILITY_RANGE = (1e-4, 0.99)  # beyond it, probabilities share the outermost bins
BINS_PER_DECADE = 2
NOTABLE_LOSS = 1  # points

Layers = Sequence[tuple[str, Any]]  # (data set, target)


def compared_methods(bins: int, seed: int) -> dict[str, Any]:
    """SimBinsPlus and its baselines."""
    return {
        "ra": TargetSimilarity("RA"),
        "pa": TargetSimilarity("PA"),
        "auxiliary-links": AuxiliaryLinks(),
        "ra-union": UnionSimilarity("RA"),
        "simbins-best-layer": BestLayerSimBins("RA", bins, seed),
        "simbins-summed": SimBins("RA", bins, seed),
        "simbins-plain-or": SimBins("RA", bins, seed, fusion="or"),
        "nsilr": NSILR("RA"),
        "multiplex-aa": MultiplexAdamicAdar(),
        "forest": Forest(seed),
        "boosted-trees": BoostedTrees(seed),
        "simbins-plus": SimBinsPlus(seed),
    }


def largest_layers(nets: Mapping[str, Multiplex], most: int, least_links: int = 0) -> Layers:
    """Choose each network's largest layers as targets."""
    layers = []
    for name, net in nets.items():
        largest = net.summary().nlargest(most, "links")
        layers += [(name, layer) for layer in largest["layer"][largest["links"] >= least_links]]
    return layers


def on_layers(
    nets: Mapping[str, Multiplex],
    layers: Layers,
    models: Mapping[str, Any],
    metrics: Sequence[str],
    iterations: int,
    seed: int,
    train_ratio: float,
    workers: int,
    *,
    with_calibration: bool = False,
) -> pd.DataFrame:
    """Evaluate models on several target layers, with all other layers as auxiliaries.

    Nodes without a training link are left out of every metric.
    """
    entries = {name: (model, None) for name, model in models.items()}
    extra = {"calibration": Metric(_counts_by_probability, "all")} if with_calibration else {}
    settings = entries, iterations, seed, train_ratio, metrics
    trials = [
        Trial(nets[name], target, *settings, extra=extra, known_nodes_only=True)
        for name, target in layers
    ]
    results = pd.concat(run_trials(trials, workers, "Target layers"), keys=layers, names=LAYER)
    results[[metric for metric in metrics if metric not in TIMINGS]] *= 100
    results = results.reset_index(LAYER).reset_index(drop=True)
    return results.rename(columns={"model": "method"})


def _counts_by_probability(outcome: Outcome) -> dict[str, Any] | None:
    """Per half decade of SimBinsPlus' probability: the pairs, test links and expected links."""
    if not isinstance(outcome.model, SimBinsPlus):
        return None
    links, non_links, non_link_weights = outcome.against_all
    scores = np.append(links, non_links)
    probability = outcome.model.probability_of_scores(scores, missing=outcome.split.missing)
    weights = np.append(np.ones(len(links)), non_link_weights)
    is_link = np.arange(len(scores)) < len(links)
    counts = pd.DataFrame({"pairs": weights, "links": is_link, "expected": weights * probability})
    bins = np.floor(BINS_PER_DECADE * np.log10(probability.clip(*PROBABILITY_RANGE)))
    return counts.groupby(bins).sum().to_dict()


def reliability_table(results: pd.DataFrame) -> pd.DataFrame:
    """Pool SimBinsPlus' probabilities over layers and splits."""
    parts = [pd.DataFrame(counts) for counts in results["calibration"].dropna()]
    return pd.concat(parts).groupby(level=0).sum().reset_index(drop=True)


def with_shares(counts: pd.DataFrame) -> pd.DataFrame:
    """Turn the counts of `reliability_table` into shares."""
    from scipy.stats import binomtest

    counts = counts.round({"pairs": 0}).reset_index(drop=True)
    tests = [binomtest(int(row.links), int(row.pairs)) for row in counts.itertuples()]
    counts[["low", "high"]] = [test.proportion_ci() for test in tests]
    counts["predicted"] = counts["expected"] / counts["pairs"]
    counts["observed"] = counts["links"] / counts["pairs"]
    return counts


def losses(splits: pd.DataFrame, metrics: Sequence[str], method: str) -> pd.DataFrame:
    """Find where the best baseline leads a method by a point or more."""
    tables = []
    for metric in metrics:
        scores = wide(splits, metric, [*LAYER, "split"], ["method"])
        leads = scores.drop(columns=method).sub(scores[method], axis=0).stack()
        by_baseline = intervals(leads, [*LAYER, "method"])
        best = by_baseline.loc[by_baseline["mean"].groupby(LAYER, sort=False).idxmax()]
        best = best[best["mean"] >= NOTABLE_LOSS]
        columns = {"metric": metric, "behind by": best["mean"], "sure": best["low"] > 0}
        tables.append(pd.DataFrame(columns))
    return pd.concat(tables).reset_index().rename(columns={"method": "baseline"})
