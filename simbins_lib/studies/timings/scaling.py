"""How SimBins' time grows with the links, and what it adds to its base measure."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from ...fast import measured, training_pairs
from ...method import assign_bins, bin_edges, connection_curve
from ...models import SimBins
from ...network import Multiplex
from ...progress import progress
from .. import synthetic
from .clock import in_turns, timed
from .inputs import TEST_SHARE, load_kernels, pairs_from_csv

WHOLE = "Fit and score"
# A short timing is noisier, and gets more turns.
FEW_LINKS = 200_000
MANY_LINKS = 3_000_000
EXTRA_TURNS = 4


def _binned(similarities: list[np.ndarray], bins: int, kind: str) -> list[np.ndarray]:
    return [assign_bins(values, bin_edges(values, bins, kind)) for values in similarities]


def stages(links: int, bins: int, seed: int, repeats: int) -> dict[str, float]:
    """Time each step of Algorithm 1 with RA, on a synthetic duplex."""
    load_kernels()
    net = synthetic.duplex(links, seed)
    graphs = [net.graph(layer) for layer in net.layers]
    seconds = {}
    seconds["Sampling U'"], sample = timed(lambda: training_pairs(graphs[0], seed), repeats)
    seconds["Similarities"], similarities = timed(
        lambda: [measured(graph, sample, "RA") for graph in graphs], repeats
    )
    seconds["Binning"], bins_of = timed(lambda: _binned(similarities, bins, "depth"), repeats)
    is_link = np.arange(len(sample)) < links
    seconds["Probabilities"], _ = timed(
        lambda: [connection_curve(bin_of, is_link, bins) for bin_of in bins_of], repeats
    )
    model = SimBins("RA", bins, seed).fit(net, "target")
    test_pairs = pairs_from_csv(net, "target", seed + 1, TEST_SHARE)
    seconds["Scoring"], _ = timed(lambda: model.score(test_pairs), repeats)
    return seconds


def stages_by_size(sizes: Iterable[int], bins: int, seed: int, repeats: int) -> pd.DataFrame:
    """Time each step of Algorithm 1 at several sizes."""
    rows = [
        (stage, links, seconds)
        for links in progress(list(sizes), "stages")
        for stage, seconds in stages(links, bins, seed, repeats).items()
    ]
    return pd.DataFrame(rows, columns=["stage", "links", "seconds"])


def binning(links: int, bins: int, seed: int, repeats: int) -> dict[str, float]:
    """Time both kinds of bins, on the training sample of a synthetic duplex with RA."""
    net = synthetic.duplex(links, seed)
    sample = training_pairs(net.graph("target"), seed)
    similarities = [measured(net.graph(layer), sample, "RA") for layer in net.layers]
    row: dict[str, float] = {"links": links}
    for kind in ("depth", "width"):
        row[kind], _ = timed(partial(_binned, similarities, bins, kind), repeats)
    return row


def fit_and_score(net: Multiplex, bins: int, seed: int, repeats: int) -> dict[str, float]:
    """Time SimBins with RA on the two largest layers, and the similarities that it needs.

    It is fitted, and scores a test set of 0.3m pairs. The similarities are those of U' and of the
    test pairs, in both layers, by node index; so sampling and finding labels count as overhead.
    """
    layers = net.summary().nlargest(2, "links")["layer"].tolist()
    target = net.graph(layers[0])
    test_pairs = pairs_from_csv(net, layers[0], seed + 1, TEST_SHARE)
    needed = [training_pairs(target, seed), net.indices(test_pairs)]

    def whole(copy: Multiplex) -> Any:
        return SimBins("RA", bins, seed).fit(copy, *layers).score(test_pairs)

    def similarities(copy: Multiplex) -> Any:
        return [measured(copy.graph(layer), pairs, "RA") for layer in layers for pairs in needed]

    def labels(copy: Multiplex) -> Any:
        return copy.indices(test_pairs)

    works = {"seconds": whole, "base_seconds": similarities, "label_seconds": labels}
    return {"links": target.size, **in_turns(works, net, _turns(target.size, repeats))}


def _turns(links: int, repeats: int) -> int:
    if links < FEW_LINKS:
        return EXTRA_TURNS * repeats
    return repeats if links < MANY_LINKS else 1


def exponent(sizes: pd.Series, costs: pd.Series) -> float:
    """The slope of cost against size on logarithmic axes.

    Examples
    --------
    >>> round(exponent(pd.Series([10, 100]), pd.Series([1, 100])), 9)
    2.0
    """
    slope, _ = np.polyfit(np.log(sizes), np.log(costs), 1)
    return float(slope)


def growth(
    tables: Mapping[str, pd.DataFrame],
) -> tuple[pd.DataFrame, pd.DataFrame, dict[str, float]]:
    """Gather how each step, and the whole, grows with the links: what `plots.scaling` draws."""
    whole = tables["scaling"]
    times = pd.concat([tables["stages"], whole.assign(stage=WHOLE)])
    exponents = {
        str(stage): exponent(rows["links"], rows["seconds"])
        for stage, rows in times.groupby("stage")
    }
    return times, whole, exponents
