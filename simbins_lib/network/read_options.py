"""What a user can state about a source, and handing both to the reader."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, Self

from ..doors import extra
from ..errors import InputError
from .link_table import LinkTable

TABLE_FORMATS = ("table", "edgelist", "headerless", "matrix", "konect")
FORMATS = (
    *TABLE_FORMATS,
    *("sif", "adjlist", "mpx", "pajek", "ucinet", "matrixmarket"),
    *("graphml", "gexf", "gml", "json", "networkx"),
)


@dataclass(frozen=True)
class ReadOptions:
    """The options of `read`, as one record."""

    columns: Any = None
    layer: str | None = None
    encoding: str | None = None
    two_mode: bool | None = None
    format: str | None = None
    delimiter: str | None = None
    directed: bool = False
    sheet: Any = None

    def __post_init__(self) -> None:
        if self.two_mode not in (None, True, False):
            raise InputError(f"two_mode must be True, False or None, not {self.two_mode!r}.")
        if self.directed not in (None, True, False):
            raise InputError(f"directed must be True or False, not {self.directed!r}.")

    @classmethod
    def among(cls, values: Mapping[str, Any]) -> Self:
        """Pick the options out of a notebook's parameters or a command's arguments."""
        names = [field.name for field in fields(cls)]
        return cls(**{name: values[name] for name in names if values.get(name) not in (None, "")})


def links_of(source: Any, options: ReadOptions) -> LinkTable:
    """The links of a file, a folder, a table or a graph."""
    return extra("readers").Reader.of(options).read(source)
