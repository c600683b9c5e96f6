"""The columns that may hold a link's ends, under a header."""

from itertools import combinations

from .....errors import InputError
from ... import vocabulary
from ...cells import all_numbers
from ...vocabulary import FIRST_END_NAMES, SECOND_END_NAMES, Pair, bare, is_named, plain
from ..check.asking import SHOWN_READINGS
from ..check.choice import Ranks
from ..partial import USUAL_NAME, PartialSchema
from ..stated import COLUMNS_HINT
from ..values import FEW_NUMBERS, overlap
from .cell_lists import links_in_cells
from .survey import surveys

SUFFIX_LETTERS = 5
OTHER_ROLES = (
    *(vocabulary.MEASURE, vocabulary.SPLIT, *vocabulary.TIME_NAMES),
    *("label", "year", "month", "week", "day"),
)
NO_ENDS = (f"(?!name$)({vocabulary.ROW_ID})", vocabulary.REMARK, *OTHER_ROLES)


def ends(partial: PartialSchema) -> Ranks:
    """Propose the ends: by usual names, or else within one cell, as a survey's, or by values."""
    has_u = bool(partial.having("u"))
    has_v = bool(partial.having("v", "partners", "roster"))
    free_names = ["" if i in partial.roles else name for i, name in enumerate(partial.names)]
    if has_u and has_v:
        yield [partial]
    elif has_u or has_v:
        if has_v or not (readings := surveys(partial)):
            raise InputError(f"columns must name both u and v. {COLUMNS_HINT}")
        yield readings
    elif not partial.having("link") and (usual := vocabulary.usual_ends(free_names)):
        yield [_with_usual_ends(partial, usual)]
    else:
        yield links_in_cells(partial)
        yield surveys(partial)
        yield from _Candidates(partial).ranks()


def _with_usual_ends(partial: PartialSchema, pair: Pair) -> PartialSchema:
    """'target2' and 'target3' beside 'target' hold more partners."""
    reading = partial.with_roles(dict(zip(pair, "uv", strict=True)), USUAL_NAME)
    stem = plain(partial.names[pair[1]])
    for column in reading.free if stem in SECOND_END_NAMES else ():
        if is_named(partial.names[column], rf"{stem}\d+"):
            reading.assign(column, "partners", "a further target")
    return reading


class _Candidates:
    """The columns that may hold nodes, and the pairs of them that each rule speaks for."""

    def __init__(self, partial: PartialSchema) -> None:
        self.partial = partial
        self.names = partial.names
        self.values = partial.values
        self.roleless = [i for i in partial.free if not vocabulary.names_a_role([self.names[i]])]
        self.likely = [i for i in self.roleless if self._may_be_nodes(i, *NO_ENDS)]
        # Columns with two values between them are indicators, or say something of the nodes.
        self.pairs = [
            (i, j)
            for i, j in combinations(self.likely, 2)
            if len(self.values[i].distinct | self.values[j].distinct) > 2
        ]

    def ranks(self) -> Ranks:
        if pair := self._only_two():
            is_evident = self._lone_end(pair) is None or bool(self._shared(pair))
            yield [self._reading(pair, "the only two columns that can hold nodes", is_evident)]
            return
        paired = [x for x in vocabulary.paired_names(self.names) if tuple(sorted(x)) in self.pairs]
        kinds = [
            (i, j)
            for i, j in combinations(self.likely, 2)
            if vocabulary.are_two_kinds(self.names[i], self.names[j])
        ]
        leading = [x for x in kinds if list(x) == self.likely[:2]]
        words = [x for x in self.pairs if not all_numbers(self._shared(x))]
        numbers = [x for x in self.pairs if len(self._shared(x)) >= FEW_NUMBERS]
        endings = [plain(name)[-SUFFIX_LETTERS:] for name in self.names]
        rules = {
            "paired names": paired,
            "the first two kinds of node": leading or self.pairs[: bool(self.partial.two_mode)],
            "they share their labels": self._sharing_most(words),
            "the order of the columns": self._by_order(),
            "their names are two kinds of node": kinds,
            "they share their ids": self._sharing_most(numbers),
            "their names end alike": [(i, j) for i, j in self.pairs if endings[i] == endings[j]],
        }
        for reason, pairs in rules.items():
            yield [self._reading(pair, reason) for pair in pairs[:SHOWN_READINGS]]
        yield [self.partial.guessing({u: "u", v: "v"}) for u, v in self.pairs[:SHOWN_READINGS]]

    def _reading(self, pair: Pair, reason: str, is_evident: bool = False) -> PartialSchema:
        u, v = pair
        note = f"Took {self.names[u]!r} and {self.names[v]!r} for the ends of the links."
        if bare(self.names[u]) in SECOND_END_NAMES or bare(self.names[v]) in FIRST_END_NAMES:
            v, u = pair
        return self.partial.with_roles({u: "u", v: "v"}, reason, "" if is_evident else note)

    def _may_be_nodes(self, column: int, *excluded: str) -> bool:
        values = self.values[column]
        is_other = values.are_dates or values.are_clocks or values.are_splits
        return not is_other and not is_named(self.names[column], *excluded)

    def _shared(self, pair: Pair) -> set[str]:
        return set.intersection(*(self.values[i].distinct for i in pair))

    def _only_two(self) -> Pair | None:
        """The two columns that are left, unless the header names one end and lacks the other."""
        with_ids = [i for i in self.roleless if self._may_be_nodes(i, *OTHER_ROLES)]
        whole_table = self.roleless if len(self.names) == 2 else []
        for columns in (whole_table, with_ids, self.likely):
            if len(columns) == 2:
                pair = columns[0], columns[1]
                return None if self._lacks_an_end(pair) else pair
        return None

    def _lone_end(self, pair: Pair) -> int | None:
        """The one of two columns that has the usual name of an end, if the other has not."""
        named = [i for i in pair if bare(self.names[i]) in FIRST_END_NAMES | SECOND_END_NAMES]
        return named[0] if len(named) == 1 else None

    def _lacks_an_end(self, pair: Pair) -> bool:
        if (named := self._lone_end(pair)) is None:
            return False
        (other,) = set(pair) - {named}
        values = self.values[other]
        if values.have_fractions or not self._may_be_nodes(other, *OTHER_ROLES):
            return True
        if self._shared(pair) or vocabulary.KIND.fullmatch(plain(self.names[other])):
            return False
        is_other_kind = values.are_numbers and not self.values[named].are_numbers
        is_measure = is_other_kind and abs(other - named) > 1  # the ends mostly stand side by side
        return other not in self.likely or (is_measure and not is_named(self.names[other], ".*id"))

    def _by_order(self) -> list[Pair]:
        pair = [i for i, role in self.partial.by_values.items() if role in ("u", "v")]
        are_nodes = pair and all(self._may_be_nodes(i, *OTHER_ROLES) for i in pair)
        return [(pair[0], pair[1])] if are_nodes else []

    def _sharing_most(self, pairs: list[Pair]) -> list[Pair]:
        """Those that overlap more than half as much as the best."""
        shares = {(i, j): overlap(self.values[i], self.values[j]) for i, j in pairs}
        best = max(shares.values(), default=0)
        return [pair for pair, share in shares.items() if 2 * share > best]
