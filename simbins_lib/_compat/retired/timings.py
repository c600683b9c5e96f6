"""What notebook 05 of releases 1.0 and 1.1 calls. That of 1.1 set timings beside targets.

The tables of one run are passed as a dict, by the name that follows "timings_" in their files.
"""

from collections.abc import Mapping

import pandas as pd

from ...studies.timings import first_use, growth
from ...studies.timings.scaling import WHOLE

Tables = Mapping[str, pd.DataFrame]
MOST, LEAST = "at most", "at least"
# What is measured, from which table and how, and its target.
TARGETS = [
    ("Exponent of time", "span", "exponent", MOST, 1.2),
    ("Overhead", "overhead", "seconds / base_seconds", MOST, 1.5),
    ("Peak memory, GB", "span", "peak_gb", MOST, 4),
    ("RA, times as fast as networkx", "peers", "networkx / ours", LEAST, 30),
    ("The same without pyarrow", "peers", "networkx / ours_without_pyarrow", LEAST, 30),
    ("The same from a list of tuples", "peers", "networkx / ours_from_tuples", LEAST, 30),
    ("RA, times as fast as NetworKit", "peers", "networkit / ours", LEAST, 3),
    ("RA, times as fast as GraphBLAS", "peers", "graphblas / ours", LEAST, 4),
    ("Best 1,000, seconds", "top", "seconds", MOST, 60),
    ("Best 1,000, GB", "top", "peak_gb", MOST, 2),
    ("Reading, over pandas", "reading", "ours / pandas", MOST, 2),
    ("SimBinsPlus over the forest", "plus", "`simbins-plus` / forest", MOST, 1),
    ("Table 2, seconds", "table2", "seconds", MOST, 30),
]
# How a row of each table is named.
CASES = {
    "span": "synthetic, up to {links:,.0f} links",
    "overhead": "{network}, {links:,} links",
    "peers": "{network}, {labels}",
    "top": "{network}",
    "reading": "synthetic, {rows:,} rows",
    "plus": "{dataset}",
    "table2": "{duplexes} duplexes, 2 workers",
}


def against_targets(tables: Tables) -> pd.DataFrame:
    """A row for each measurement that the run made, with its target and whether that is met."""
    span = tables["scaling"].max().to_frame().T.assign(exponent=growth(tables)[2][WHOLE])
    tables = {**tables, "span": span}
    rows = [
        (work, CASES[name].format(**case), x, f"{side} {bound}", _meets(x, side, bound))
        for work, name, formula, side, bound in TARGETS
        if name in tables
        for case, x in zip(tables[name].to_dict("records"), tables[name].eval(formula), strict=True)
        if pd.notna(x)
    ]
    return pd.DataFrame(rows, columns=["work", "network", "measured", "target", "met"])


def _meets(value: float, side: str, bound: float) -> bool:
    return value <= bound if side == MOST else value >= bound


def compile_seconds() -> float:
    """The seconds that the very first use takes to compile the loops."""
    return first_use()["compile_seconds"]
