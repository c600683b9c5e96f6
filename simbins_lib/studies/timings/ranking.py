"""What it costs to rank the unlinked pairs of a layer."""

import warnings
from typing import Any

import numpy as np
import pandas as pd

from ...errors import InputWarning
from ...fast import Pairs, measured
from ...models import Predictor, SimBins
from ...network import Multiplex
from .. import synthetic
from .clock import in_turns, timed
from .inputs import WARM_UP_LINKS, largest_layer

ALWAYS_SEARCH = 1  # as a limit on the pairs that a model may rank one by one


def quiet_top(model: Predictor, count: int, limit: int | None) -> pd.DataFrame:
    """A model's best pairs, if it may rank all pairs only up to `limit` of them."""
    model.exact_up_to = limit
    with warnings.catch_warnings(action="ignore", category=InputWarning):  # on the search
        return model.top(count)


def full_ranking(
    nodes: int, measure: str, bins: int, seed: int, repeats: int
) -> dict[str, float | str]:
    """Time SimBins on every pair of a synthetic duplex, and the similarities that it needs."""
    net = synthetic.duplex(synthetic.LINKS_PER_NODE * nodes, seed, nodes)
    pairs = Pairs(*np.triu_indices(nodes, 1))

    def whole(copy: Multiplex) -> Any:
        return SimBins(measure, bins, seed).fit(copy, "target").score_indices(pairs)

    def similarities(copy: Multiplex) -> Any:
        return [measured(copy.graph(layer), pairs, measure) for layer in net.layers]

    SimBins(measure).fit(synthetic.duplex(WARM_UP_LINKS, seed), "target")  # loads its code
    works = {"seconds": whole, "base_seconds": similarities}
    return {"measure": measure, "pairs": len(pairs), **in_turns(works, net, repeats)}


def best_pairs(
    net: Multiplex, count: int, seed: int, model: Any = None, kind: str = "undirected"
) -> dict[str, float]:
    """Time a model's fit to the largest layer, and its list of the best pairs."""
    model = model or SimBins(seed=seed)
    small = synthetic.duplex(WARM_UP_LINKS, seed=0)
    if kind != "undirected":
        net = synthetic.with_directions_or_dates(net, kind, seed)
        small = synthetic.with_directions_or_dates(small, kind, seed)
    target = largest_layer(net)
    # Ranking a tiny network loads the model's own code.
    quiet_top(model.fit(small, "target"), 10, ALWAYS_SEARCH)
    seconds, _ = timed(lambda: quiet_top(model.fit(net, target), count, None))
    return {"pairs": net.graph(target).non_link_count, "seconds": seconds}
