"""What the text of one cell means: a label's usual spelling, or a number."""

import math
import re
import unicodedata
from collections.abc import Callable, Collection, Iterable
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from ...network.spreadsheet_escapes import FORMULA

NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?", re.ASCII)
NO_NUMBER = ("", "na", "n/a", "#n/a", "nan", "null", "none", "-")
SPREADSHEET_ERRORS = frozenset(("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!"))
WORDED_NUMBERS = {"true": 1.0, "yes": 1.0, "false": 0.0, "no": 0.0, "inf": math.inf}
INVISIBLE = {"\ufeff": "", "\u200b": "", "\xa0": " ", "\u202f": " "}
# 12.0 from a spreadsheet, 1.200000000000000000e+01 from numpy, 1e+05 from R. 12.000 may be 12,000.
WHOLE = re.compile(r"(?m)^(?:(-?\d+)[.,](?:00?|0{4,})|\d(?:\.\d{18})?e\+(?:0\d|1[0-4]))$")
FRACTION = re.compile(r"(?m)^-?\d+[.,]0*[1-9]\d*$")
INT64_NUMERAL = re.compile(r"0|[1-9][0-9]{0,17}")


def cell_text(value: Any) -> str:
    """A value in memory as a file would spell it."""
    if isinstance(value, str):
        return value.strip()
    return "" if pd.isna(value) is True else str(value).removesuffix(".0")


def plain_text(text: str) -> str:
    """Text without the differences that cannot be seen: split accents and special spaces."""
    if text.isascii():
        return text
    for special, plain in INVISIBLE.items():
        text = text.replace(special, plain)
    return unicodedata.normalize("NFC", text)


def without_decimals(labels: list[str]) -> list[str]:
    """Turn 12.0 back into 12, unless other labels have real decimals."""
    text = "\n".join(labels)
    has_whole = any(sign in text for sign in ".,+") and WHOLE.search(text)
    if not has_whole or FRACTION.search(text):
        return labels
    return [WHOLE.sub(lambda x: x[1] or f"{float(x[0]):.15g}", label) for label in labels]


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


def usual_spelling(labels: list[Any]) -> list[Any]:
    """Labels in memory stay as they are, unless a file would spell two alike: 7 and '7' are 7."""
    if not any(isinstance(label, str) for label in labels):
        return labels
    simple = [label for label in labels if isinstance(label, str | Real)]
    texts = [plain_text(cell_text(label)) for label in simple]
    text_of = dict(zip(simple, without_decimals(texts), strict=True))

    def preference(label: Any) -> tuple[bool, bool, str]:
        return isinstance(label, str), label != text_of[label], str(label)

    chosen: dict[str, Any] = {}
    for label in sorted(simple, key=preference):
        chosen.setdefault(text_of[label], label)
    strings = [label for label in simple if isinstance(label, str)]
    if any(isinstance(chosen[text_of[label]], Real) for label in strings):  # then all numerals are
        chosen |= {text: int(text) for text in chosen if INT64_NUMERAL.fullmatch(text)}
    return [chosen[text_of[label]] if label in text_of else label for label in labels]


def trimmed(cells: Iterable[Any]) -> list[str]:
    """Cells without the spaces round them, and without the empty ones at the end."""
    row = list(map(cell_text, cells))
    while row and not row[-1]:
        row.pop()
    return row


def all_numbers(values: Collection[str]) -> bool:
    """Whether each text is a plain number."""
    return all(map(NUMBER.fullmatch, values))


def number(text: str, missing: float) -> float:
    """A number as people write one: 0,5 or 1.234,5 or 12%. NaN if it is none."""
    pointed = text.replace(",", ".", 1)
    if pointed.replace(".", "", 1).isdecimal():  # most are plain, and what follows is slow
        return float(pointed)
    text = re.sub(r"[\s'’%$€£]", "", text).replace("−", "-").lower()
    if text in NO_NUMBER or text in WORDED_NUMBERS:
        return WORDED_NUMBERS.get(text, missing)
    text = re.sub(r"[.,](?=\d{3}[.,])", "", text).replace(",", ".")
    return float(text) if NUMBER.fullmatch(text) else math.nan


def indicator(text: str) -> float:
    """A cell that says whether there is a link: 0 if it is blank, 1 for an x, or its number."""
    return 1 if text.strip() in ("x", "X") else number(text, missing=0)


def as_floats(cells: pd.Series) -> np.ndarray:
    """The cells as numbers, quickly; a ValueError or TypeError unless all are plain ones."""
    if isinstance(cells.dtype, pd.ArrowDtype):  # Arrow's own cast makes no Python objects
        cells = cells.astype("float64[pyarrow]")
    return cells.to_numpy(float)


def distinct_cells(cells: pd.Series) -> tuple[np.ndarray, Any]:
    """Each cell's position among the distinct ones, and those. A missing cell gets -1."""
    try:
        return cells.array.factorize()
    except TypeError:  # such as a list in a cell
        return np.arange(len(cells)), cells.array


def parsed(cells: pd.Series, parse: Callable[[str], float]) -> np.ndarray:
    """A number for each cell, from parsing each distinct text once."""
    codes, distinct = distinct_cells(cells)
    texts = [*map(cell_text, distinct.to_numpy(object)), ""]
    return np.array([parse(text) for text in texts], dtype=float)[codes]
