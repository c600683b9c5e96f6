"""The `simbins` command: arguments in, exit status out."""

from .parser import main

__all__ = ["main"]
