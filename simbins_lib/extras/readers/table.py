"""A grid of cells that knows its line numbers, and what its source says about it."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Self

import pandas as pd

from ...errors import InputError
from .cells import trimmed

HEAD_ROWS = 200


@dataclass(frozen=True)
class Declaration:
    """The roles that a format, or a file beside the table, gives to its first columns."""

    roles: tuple[str, ...]
    reason: str


@dataclass(eq=False)
class Table:
    """What `formats` hands to `schema`: cells, with columns from 0 and an index of lines."""

    place: str
    cells: pd.DataFrame
    comments: list[list[str]] = field(default_factory=list)  # the cells of leading comment lines
    delimiter: str | None = None
    other_delimiters: str = ""  # that split most of its lines too, while the choice is open
    format: str = "table"
    header: list[str] = field(default_factory=list)  # if it stands apart from the cells
    unit: str = "line"  # of text or a sheet; "row" of a frame; "link" of a graph
    declared: Declaration | None = None
    # Whether the source calls its links directed: True, False or None, or an array of those.
    directed: Any = None
    is_list: bool = False  # of rows in memory, which are (u, v, layer, weight) by convention
    path: Path | None = None
    name: Any = ""  # of its layer, unless a column holds layers
    named: bool = False  # by the user
    is_one_of_several: bool = False  # tables that are read together
    in_config: bool = False  # of muxViz, whose third numbers are weights
    whole: Any = None  # the layer of which the file is a split, or a day's events
    nodes: list[Any] = field(default_factory=list)  # declared, and so kept without a link
    layers: list[Any] = field(default_factory=list)
    node_names: dict[str, str] = field(default_factory=dict)  # by id, from a file beside it
    layer_names: dict[str, str] = field(default_factory=dict)

    @property
    def is_text(self) -> bool:
        """Whether the cells are as typed in a file; otherwise they are any objects."""
        return self.unit == "line"

    def head(self, count: int = HEAD_ROWS) -> dict[int, list[str]]:
        """At least `count` of the first rows that are not blank, or all of them, by line."""
        rows: dict[int, list[str]] = {}
        start = 0
        while len(rows) < count and start < len(self.cells):
            stop = 2 * start + count
            part = self.cells.iloc[start:stop]
            for line, cells in zip(part.index, part.to_numpy(object).tolist(), strict=True):
                if row := trimmed(cells):
                    rows[line] = row
            start = stop
        return rows

    def column(self, position: int) -> pd.Series:
        """The cells of a column; empty ones if no row reaches it."""
        if position not in self.cells:
            return pd.Series("", self.cells.index, dtype=object)
        return self.cells[position]

    def starting_at(self, line: int) -> Self:
        """The table without what stands above a line."""
        return replace(self, cells=self.cells.loc[line:])

    def where(self, row: int) -> str:
        """The place of a row, which is given by its position."""
        return f"{self.place}, {self.unit} {self.cells.index[row]}"

    def error(self, line: int, expected: str) -> InputError:
        """The error for a line that is not what was expected."""
        found = trimmed(self.cells.loc[[line]].iloc[0])
        return InputError(
            f"{self.place}, {self.unit} {line}: found {found!s:.200}, expected {expected:.400}."
        )


def usual_width(rows: Iterable[list[str]]) -> int:
    """The commonest number of cells; the largest of equally common ones."""
    widths = Counter(map(len, rows))
    return max(widths, key=lambda width: (widths[width], width), default=0)
