"""What a user waits for: reading a file, testing a model, and the paper's whole Table 2."""

import tempfile
from pathlib import Path
from typing import Any

import pandas as pd

from ... import datasets
from ...datasets import load
from ...network import read
from .. import synthetic
from ..duplex_accuracy import on_duplexes, printed_duplexes, table2_models
from .clock import timed

PAPER_TRAIN_RATIO = 0.9
PAPER_SPLITS = 100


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


def table2(bins: int, seed: int) -> dict[str, float]:
    """Time two workers on the paper's Table 2, with those of its data sets that are at hand."""
    absent = datasets.missing(datasets.PAPER_SETS)
    nets = {name: load(name) for name in datasets.PAPER_SETS if name not in absent}
    duplexes = printed_duplexes(nets)
    models = table2_models(["RA", "CN", "ACT"], bins, seed)
    seconds, _ = timed(
        lambda: on_duplexes(nets, duplexes, models, PAPER_SPLITS, seed, PAPER_TRAIN_RATIO, 2)
    )
    return {"duplexes": len(duplexes), "seconds": seconds}
