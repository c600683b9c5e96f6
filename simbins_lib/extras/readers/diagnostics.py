"""What reading left out or assumed in all the files of a network, and the error for a bad line."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...errors import InputError, counted

COUNT_NOTES = {
    "zero": ("Dropped {} of weight zero.", "row"),
    "between": ("Dropped {} between layers.", "link"),
    "weighted": ("Ignored the weights of {}.", "link"),
    "attributes": ("Ignored the attributes, such as weights, of {}.", "link"),
    "directed": ("Ignored the direction of {}; directed=True (--directed) keeps it.", "link"),
    "respelt": ("Merged {} spelt in two ways, such as 12 and 12.0.", "label"),
    "remarks": ("Skipped {} at the end of a row.", "comment"),
}


@dataclass
class Diagnostics:
    """Notes for the user, counts that become notes, and the signs of two kinds of node."""

    two_mode: bool | None = None  # what the user said
    notes: list[str] = field(default_factory=list)
    counts: Counter[str] = field(default_factory=Counter)
    signs: list[str] = field(default_factory=list)  # one for each part that says it is two-mode
    kinds: tuple[str, ...] = ()  # what the two ends are called
    sides: tuple[set[Any], set[Any]] = field(default_factory=lambda: (set(), set()))

    def count(self, kind: str, rows: np.ndarray) -> None:
        """Add the rows of a mask to one of the `COUNT_NOTES`."""
        self.counts[kind] += int(np.count_nonzero(rows))

    def two_kinds(self, sign: str, first: Iterable[Any] = (), second: Iterable[Any] = ()) -> None:
        """Record a part's sign of two modes, and the nodes of each kind that it declares."""
        self.signs.append(sign)
        self.sides[0].update(first)
        self.sides[1].update(second)

    def report(self) -> list[str]:
        """Each note once, and then the counts."""
        totals = [
            text.format(counted(self.counts[kind], noun))
            for kind, (text, noun) in COUNT_NOTES.items()
            if self.counts[kind]
        ]
        return list(dict.fromkeys(self.notes + totals))


def found_at(place: Any, line: int, found: Any, expected: str) -> InputError:
    """The error for a line of a file that is not what its format asks for."""
    return InputError(f"{place}, line {line}: found {found!s:.200}, expected {expected:.200}.")
