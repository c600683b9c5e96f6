"""The timings of notebook 11: SimBinsPlus, the search for the best pairs, and `read`."""

import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from ....evaluation import TIMINGS, benchmark
from ....models import Predictor
from ....network import Multiplex, read
from ....studies import synthetic
from ....studies.timings import timed
from ....studies.timings.inputs import largest_layer
from ....studies.timings.ranking import ALWAYS_SEARCH, quiet_top

NEVER_SEARCH = sys.maxsize


def one_split(nets: Mapping[str, Multiplex], models: Mapping[str, Any], seed: int) -> pd.DataFrame:
    """Time each model's fit and scores on a split of each network's largest layer."""
    layers = [(name, largest_layer(net)) for name, net in nets.items()]
    rows = benchmark(nets, models, TIMINGS, targets=layers, iterations=2, seed=seed)
    rows["seconds"] = rows["fit_seconds"] + rows["score_seconds"]
    return rows.pivot_table("seconds", "dataset", "model", "min").reset_index()


def candidate_recall(net: Multiplex, model: Predictor, count: int) -> dict[str, float]:
    """The share of the largest layer's best pairs that a search among candidates finds."""
    target = largest_layer(net)
    model.fit(net, target)
    exact = quiet_top(model, count, NEVER_SEARCH)["score"]
    searched = quiet_top(model, count, ALWAYS_SEARCH)["score"]
    recovered = (searched >= exact.min()).sum()
    return {"pairs": net.graph(target).non_link_count, "recall": recovered / len(exact)}


def reading(rows: int, seed: int, repeats: int) -> dict[str, float]:
    """Time `read` on a synthetic edge list, against pandas reading it and numbering its labels."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "links.csv")
        _write_links(path, rows, seed)
        ours, _ = timed(lambda: read(path), repeats)
        theirs, _ = timed(lambda: _read_with_pandas(path), repeats)
    return {"rows": rows, "ours": ours, "pandas": theirs}


def _write_links(path: Path, rows: int, seed: int) -> None:
    links = synthetic.duplex(rows // 2, seed).to_frame().sample(frac=1, random_state=seed)
    links[["u", "v"]] = "n" + links[["u", "v"]].astype(str)
    links.to_csv(path, index=False)


def _read_with_pandas(path: Path) -> Any:
    table = pd.read_csv(path, dtype=str)
    ends = pd.concat([table["u"], table["v"]])
    return pd.factorize(ends), pd.factorize(table["layer"])
