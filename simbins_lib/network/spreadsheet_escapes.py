"""Labels that a spreadsheet would run as formulas, and their escaping."""

import re
from typing import Any

# What a spreadsheet would run, after any apostrophes. Those count, so that `escaped` can be undone.
FORMULA = re.compile(r"'*(\s*(?![-+]\d+(\.\d+)?(e[-+]?\d+)?$)[-+=@]|[\t\r])")


def escaped(cell: Any) -> Any:
    """A cell for a CSV file: an apostrophe stops a spreadsheet from running it as a formula."""
    return f"'{cell}" if isinstance(cell, str) and FORMULA.match(cell) else cell
