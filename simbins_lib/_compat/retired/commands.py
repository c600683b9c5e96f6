"""`simbins_lib.commands` of release 1.0."""

from typing import Any

from ...cli import inspect, predict


def add_commands(subparsers: Any) -> None:
    """Add `inspect` and `predict` to a parser."""
    inspect.add_command(subparsers)
    predict.add_command(subparsers)
