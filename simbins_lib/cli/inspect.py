"""`simbins inspect`: what a user's file holds, and how it was read."""

from argparse import Namespace
from typing import Any

from ..doors import extra
from ..studies import layer_relations
from .source import add_source, open_source
from .terminal import aligned, show


def add_command(subparsers: Any) -> None:
    """Add `inspect` to the commands."""
    text = "say what a file holds, what was dropped, and with which options it was read"
    inspect = subparsers.add_parser("inspect", help=text, description=text)
    add_source(inspect)
    inspect.set_defaults(handler=_inspect)


def _inspect(arguments: Namespace) -> int:
    net = open_source(arguments)
    remarks = [*net.notes, *layer_relations.overlap_remarks(net)]
    paragraphs = [repr(net), aligned(net.summary()), "\n".join(remarks)]
    if net.schemas:
        paragraphs.append(extra("readers").describe_schemas(net.schemas))
    show("\n\n".join(filter(None, paragraphs)))
    return 0
