"""The links of a user's source."""

from typing import Any

from ..doors import extra
from .link_table import LinkTable
from .read_options import ReadOptions


def links_of(source: Any, options: ReadOptions) -> LinkTable:
    """The links of a file, a folder, a table or a graph."""
    return extra("readers").Reader.of(options).read(source)
