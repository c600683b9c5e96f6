"""Labels that a spreadsheet would run as formulas: escaping them, and reading them back."""

import re
from typing import Any

# What a spreadsheet would run, after any apostrophes. Those count, so that `escaped` can be undone.
FORMULA = re.compile(r"'*(\s*(?![-+]\d+(\.\d+)?(e[-+]?\d+)?$)[-+=@]|[\t\r])")


def escaped(cell: Any) -> Any:
    """A cell for a CSV file: an apostrophe stops a spreadsheet from running it as a formula."""
    return f"'{cell}" if isinstance(cell, str) and FORMULA.match(cell) else cell


def unescaped(labels: list[str]) -> list[str]:
    """Undo `escaped`, unless the labels show that their apostrophes have another origin."""
    if "'" not in "".join(labels):
        return labels
    formulas = set(filter(FORMULA.match, labels))
    has_bare_formula = any(not label.startswith("'") for label in formulas)
    are_quoted = all(label[0] == label[-1] == "'" for label in labels if label)
    if has_bare_formula or (are_quoted and not formulas.issuperset(labels)):
        return labels
    return [label[1:] if label in formulas else label for label in labels]
