"""Printing tables and users' labels safely."""

from typing import TextIO

import pandas as pd


def aligned(table: pd.DataFrame) -> str:
    """A table as columns of text."""
    if table.empty:
        return "No pair is unlinked."
    return table.to_string(index=False, float_format="{:.3f}".format)


def show(*lines: str, file: TextIO | None = None) -> None:
    """Print, with an escape for each character that would steer the terminal."""
    for line in lines:
        text = "".join(x if x.isprintable() or x == "\n" else ascii(x)[1:-1] for x in line)
        print(text, file=file)
