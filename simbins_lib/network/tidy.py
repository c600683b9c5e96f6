"""The links of a tidy table: the columns u, v, layer and perhaps time, with nothing to interpret.

Each function gives None for what is not that plain. Its caller then asks the reader, which makes
the same of a tidy table.
"""

import datetime
import re
import unicodedata
from typing import Any

import numpy as np
import pandas as pd

from .link_table import NODE_LAYER_LIMIT, LinkTable
from .sides import in_two_modes, two_mode_hint

TIDY_COLUMNS = (["layer", "u", "v"], ["layer", "time", "u", "v"])
# pandas 2 gives a time without a zone the offset of the one before it.
INHERITS_OFFSETS = pd.__version__.startswith("2.")
ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
UNTIDY_LABEL = re.compile(
    r"""
    ^-?$ | ^\#             # a gap, or a spreadsheet's error
    | ^\s | \s$            # padded, and so perhaps another label's second spelling
    | ^-?\d+(\.\d|e\+)     # the same, as 12.0 is of 12
    | [,;|] | ^[\[{]       # perhaps a list
    """,
    re.VERBOSE,
)


def tidy_links(frame: pd.DataFrame, two_mode: bool | None) -> LinkTable | None:
    """The links of a tidy table."""
    if sorted(frame.columns, key=str) not in TIDY_COLUMNS:
        return None
    ends = np.concatenate([frame[end].to_numpy(object) for end in "uv"])
    if not (_is_of_one_type(ends) and _is_of_one_type(frame["layer"].to_numpy(object))):
        return None
    links = LinkTable.from_labels(frame["u"], frame["v"], frame["layer"])
    is_too_large = len(links.nodes) * len(links.layers) > NODE_LAYER_LIMIT
    if is_too_large or not all(map(_is_tidy, [*links.nodes, *links.layers])):
        return None
    if "time" in frame and frame["time"].notna().any():
        links.time = tidy_times(frame["time"])
        if links.time is None:
            return None
    # `Multiplex.schemas` makes a record of this, if it is asked for one.
    links.schemas = ((tuple(frame.columns), two_mode),)
    if two_mode is None:
        links.notes += two_mode_hint(links)
    return in_two_modes(links) if two_mode else links


def tidy_times(cells: pd.Series) -> np.ndarray | None:
    """Finite numbers as floats; dates, also in ISO's spelling, as datetime64 in UTC."""
    if cells.dtype.kind in "iuf":
        numbers = cells.to_numpy(float, na_value=np.nan)
        return None if np.isinf(numbers).any() else numbers
    if cells.dtype.kind != "M" and not all(map(_is_date, cells.dropna())):
        return None
    try:
        dates = utc_dates(cells).tz_localize(None).as_unit("ns").to_numpy()
    except ValueError:
        return None
    return None if cells[np.isnat(dates)].notna().any() else dates


def utc_dates(cells: pd.Series | np.ndarray) -> pd.DatetimeIndex:
    """Dates, also in ISO's spelling, and NaT for what is none. One without a zone is in UTC."""

    def parsed(some: pd.Series | np.ndarray) -> pd.DatetimeIndex:
        return pd.DatetimeIndex(pd.to_datetime(some, format="ISO8601", errors="coerce", utc=True))

    if not INHERITS_OFFSETS or cells.dtype.kind == "M":
        return parsed(cells)
    cells = np.asarray(cells, dtype=object)
    has_offset = np.array([isinstance(x, str) and ("+" in x or x.count("-") > 2) for x in cells])
    if not has_offset.any():
        return parsed(cells)
    with_offset = parsed(np.where(has_offset, cells, ""))
    return with_offset.where(has_offset, parsed(np.where(has_offset, "", cells)))


def _is_of_one_type(labels: np.ndarray) -> bool:
    return pd.api.types.infer_dtype(labels, skipna=False) in ("string", "integer")


def _is_tidy(label: Any) -> bool:
    if not isinstance(label, str):
        return True
    is_as_it_looks = label.isprintable() and unicodedata.is_normalized("NFC", label)
    return is_as_it_looks and not UNTIDY_LABEL.search(label)


def _is_date(cell: Any) -> bool:
    if isinstance(cell, str):
        return ISO_DATE.match(cell) is not None
    return isinstance(cell, datetime.date | np.datetime64)
