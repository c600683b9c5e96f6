"""Cells that list several layers, several partners, or the parts of a link."""

import ast
import re
from collections import Counter
from collections.abc import Collection, Iterable
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from ..cells import NO_NUMBER, NUMBER, cell_text

STRONG_SEPARATORS = "|;"  # labels seldom hold these, but they do hold the others
SEPARATORS = f"{STRONG_SEPARATORS},+/&"
CONJUNCTION = r",? +(?:and|&) +|,"
NOBODY = (*NO_NUMBER, "nobody", "no one", "no-one", "noone", ".", "--")
MISSING_CODE = r"0|-\d+|9{2,}"  # what surveys write for no answer
# What stands between the ends of a link: Cytoscape's ' (pp) ', or an arrow.
LINK_MARK = re.compile(r" (?:\(((?:[^()]|\([^()]*\))*)\)|->|--)(?= )")


class CellLink(NamedTuple):
    """The parts of 'A (pp) B'. The layer of 'A -> B' is ''."""

    u: str
    layer: str
    v: str


def split_links(texts: Iterable[str], layers: Iterable[str] = ()) -> dict[str, CellLink]:
    """The texts that spell one link. Where labels have brackets too, known layers decide."""
    ways = {text: list(LINK_MARK.finditer(text)) for text in texts}
    known = {*layers, *(marks[0][1] for marks in ways.values() if len(marks) == 1)}
    links = {}
    for text, marks in ways.items():
        marks = [x for x in marks if x[1] in known] or marks
        # Of two marks in a row, as in 'IL2 (human) (pp) B', the first belongs to the label.
        marks = [x for x in marks if not LINK_MARK.match(text, x.end())] or marks
        if len(marks) == 1:
            (mark,) = marks
            u, v = text[: mark.start()], text[mark.end() :]
            links[text] = CellLink(u.strip(), mark[1] or "", v.strip())
    return links


def listed_items(cell: Any) -> list[Any] | None:
    """The items of a list in memory, or of one spelt in brackets; None for another cell."""
    if isinstance(cell, list | np.ndarray):
        return list(cell)
    if isinstance(cell, set | frozenset):
        return sorted(cell, key=str)
    if not isinstance(cell, str) or not re.fullmatch(r"(?s)\[.*\]|\{.*\}", cell.strip()):
        return None
    with suppress(ValueError, SyntaxError, TypeError, MemoryError, RecursionError):
        return sorted(map(cell_text, ast.literal_eval(cell.strip())))
    return split_at(cell.strip()[1:-1], ",")


def split_at(text: str, separators: str) -> list[str]:
    """The pieces between separators that stand outside round brackets."""
    pattern = rf"[{re.escape(separators)}](?![^()]*\))"
    pieces = re.split(pattern, text) if separators else [text]
    return [piece.strip() for piece in pieces if piece.strip()]


def first_separator(texts: Iterable[str]) -> str:
    """The separator of a column of lists: the first of `SEPARATORS` that occurs, or ''."""
    joined = "".join(texts)
    return next((mark for mark in SEPARATORS if mark in joined), "")


def are_bracketed_lists(texts: Collection[str]) -> bool:
    """Whether all values are spelt as lists, and some has several items; or some is Python's."""
    if any(text.startswith("['") and text.endswith("']") for text in texts):
        return True
    lists = [listed_items(text) for text in texts]
    return all(items is not None for items in lists) and any(len(x or ()) > 1 for x in lists)


def recurring_share(texts: Collection[str], alone: Collection[str]) -> float:
    """The share of the pieces of a column's lists that also occur elsewhere; 0 without lists.

    A piece occurs elsewhere if it is among the labels that stand `alone`. Behind a strong
    separator, a second list will do.
    """
    separator = first_separator(texts)
    lists = [split_at(text, separator) for text in texts if not NUMBER.fullmatch(text)]
    uses = Counter(piece for pieces in lists if len(pieces) > 1 for piece in set(pieces))
    is_strong = separator in STRONG_SEPARATORS
    recurring = [piece for piece in uses if piece in alone or (is_strong and uses[piece] > 1)]
    return len(recurring) / max(len(uses), 1)


def layers_in(cell: Any, separator: str) -> list[Any]:
    """The layers that a cell lists."""
    items = listed_items(cell)
    if items is None:
        items = split_at(cell, separator) if isinstance(cell, str) else [cell]
    return list(dict.fromkeys(items))


class PartnerLists:
    """Splits the answers in one column. The respondents' labels show what a name may hold."""

    def __init__(self, respondents: set[str], answers: Iterable[str]) -> None:
        self.respondents = respondents
        in_names = "".join(respondents)
        in_answers = "".join(answers)
        self.strong = "".join(
            x for x in f"{STRONG_SEPARATORS}\n" if x in in_answers and x not in in_names
        )
        self.commas_split = not self.strong and "," not in in_names
        self.ids_are_numbers = in_names.isdecimal()

    def partners(self, cell: Any) -> list[Any]:
        """The partners that a cell names."""
        if isinstance(cell, str) and cell.strip() in self.respondents:
            return [cell]
        items = listed_items(cell)
        if items is None and isinstance(cell, str):
            items = [name for piece in split_at(cell, self.strong) for name in self._names(piece)]
        elif items is None:
            items = [int(cell) if isinstance(cell, float) and cell.is_integer() else cell]
        return [item for item in items if not self._is_nobody(cell_text(item))]

    def _names(self, piece: str) -> list[str]:
        if piece in self.respondents:
            return [piece]
        listed = [name.strip() for name in re.split(CONJUNCTION, piece) if name.strip()]
        # Names that hold a comma themselves, in a list joined by commas.
        in_twos = [", ".join(listed[i : i + 2]) for i in range(0, len(listed), 2)]
        for names in (listed, in_twos, piece.split()):
            if self.respondents.issuperset(names):
                return names
        if re.fullmatch(r"\d+( +\d+)+", piece) and self.ids_are_numbers:
            return piece.split()
        return split_at(piece, ",") if self.commas_split else [piece]

    def _is_nobody(self, text: str) -> bool:
        if text.removesuffix(".0") in self.respondents:
            return False
        return text.lower() in NOBODY or re.fullmatch(rf"({MISSING_CODE})(\.0)?", text) is not None
