"""The two columns that hold a link's ends, under a header in the user's own words."""

from collections.abc import Callable
from itertools import combinations

from ... import vocabulary
from ...cells import all_numbers
from ...vocabulary import FIRST_END_NAMES, SECOND_END_NAMES, Pair, bare, is_named, plain
from ..partial import PartialSchema
from ..stated import COLUMNS_HINT
from ..values import overlap

FEW_NUMBERS = 5  # any two columns of small numbers share fewer
SUFFIX_LETTERS = 5
SHOWN_PAIRS = 10
OTHER_ROLES = (
    *(vocabulary.MEASURE, vocabulary.SPLIT, *vocabulary.TIME_NAMES),
    *("label", "year", "month", "week", "day"),
)
NO_ENDS = (f"(?!name$)({vocabulary.ROW_ID})", vocabulary.REMARK, *OTHER_ROLES)


def assign_ends(partial: PartialSchema, by_values: Pair | None) -> None:
    """Try each rule in turn. `by_values` are the ends that the order of the columns suggests."""
    ends = _Candidates(partial)
    if pair := ends.only_two():
        _assign(partial, pair, "the only two columns that can hold nodes")
        if _lone_end(partial, pair) is not None and not ends.shared(pair):
            _note(partial, pair)
        return
    rules: dict[str, Callable[[], list[Pair]]] = {
        "paired names": ends.paired,
        "the first two columns name two kinds of node": ends.leading_kinds,
        "the first two columns, as two_mode=True": lambda: (
            ends.pairs[:1] if partial.two_mode else []
        ),
        "they share their labels": ends.sharing_words,
        "the order of the columns": lambda: ends.unless_other_roles(by_values),
        "their names are two kinds of node": ends.kinds,
        "they share their ids": ends.sharing_numbers,
        "their names end alike": ends.ending_alike,
    }
    for reason, rule in rules.items():
        pairs = rule()
        if len(pairs) == 1:
            _assign(partial, pairs[0], reason)
            _note(partial, pairs[0])
            return
        if pairs:
            choices = ", or ".join(_spelt(partial, pair) for pair in pairs[:SHOWN_PAIRS])
            problem = f"the ends could be {choices}"
            break
    else:
        pairs = ends.pairs
        header = partial.header.names
        problem = (
            f"found the header {header}, expected two columns of nodes such as source and target"
        )
    readings = [{u: "u", v: "v"} for u, v in pairs]
    raise partial.question(f"{partial.table.place}: {problem}. {COLUMNS_HINT}", readings)


class _Candidates:
    """The columns that may hold nodes, and the pairs of them that each rule speaks for."""

    def __init__(self, partial: PartialSchema) -> None:
        self.partial = partial
        self.names = partial.names
        self.unnamed_roles = [
            i for i in partial.free if not vocabulary.names_a_role([self.names[i]])
        ]
        self.likely = [i for i in self.unnamed_roles if self._may_be_nodes(i, *NO_ENDS)]
        # Columns with two values between them are indicators, or say something of the nodes.
        self.pairs = [pair for pair in combinations(self.likely, 2) if self._labels(pair) > 2]

    def _may_be_nodes(self, column: int, *excluded: str) -> bool:
        values = self.partial.values[column]
        is_other = values.are_dates or values.are_clocks or values.are_splits
        return not is_other and not is_named(self.names[column], *excluded)

    def _labels(self, pair: Pair) -> int:
        return len(set.union(*(self.partial.values[i].distinct for i in pair)))

    def shared(self, pair: Pair) -> set[str]:
        return set.intersection(*(self.partial.values[i].distinct for i in pair))

    def only_two(self) -> Pair | None:
        """The two columns that are left, unless the header names one end and lacks the other."""
        with_ids = [i for i in self.unnamed_roles if self._may_be_nodes(i, *OTHER_ROLES)]
        whole_table = self.unnamed_roles if len(self.names) == 2 else []
        for columns in (whole_table, with_ids, self.likely):
            if len(columns) == 2:
                pair = columns[0], columns[1]
                return None if self._lacks_an_end(pair) else pair
        return None

    def _lacks_an_end(self, pair: Pair) -> bool:
        named = _lone_end(self.partial, pair)
        if named is None:
            return False
        (other,) = set(pair) - {named}
        values = self.partial.values[other]
        if values.have_fractions or not self._may_be_nodes(other, *OTHER_ROLES):
            return True
        if self.shared(pair) or vocabulary.KIND.fullmatch(plain(self.names[other])):
            return False
        is_other_kind = values.are_numbers and not self.partial.values[named].are_numbers
        is_measure = is_other_kind and abs(other - named) > 1  # the ends mostly stand side by side
        return other not in self.likely or (is_measure and not is_named(self.names[other], ".*id"))

    def unless_other_roles(self, pair: Pair | None) -> list[Pair]:
        return [pair] if pair and all(self._may_be_nodes(i, *OTHER_ROLES) for i in pair) else []

    def paired(self) -> list[Pair]:
        return [x for x in vocabulary.paired_names(self.names) if (min(x), max(x)) in self.pairs]

    def kinds(self) -> list[Pair]:
        pairs = combinations(self.likely, 2)
        return [(i, j) for i, j in pairs if vocabulary.are_two_kinds(self.names[i], self.names[j])]

    def leading_kinds(self) -> list[Pair]:
        return [pair for pair in self.kinds() if list(pair) == self.likely[:2]]

    def sharing_words(self) -> list[Pair]:
        return self._sharing_most([x for x in self.pairs if not all_numbers(self.shared(x))])

    def sharing_numbers(self) -> list[Pair]:
        return self._sharing_most([x for x in self.pairs if len(self.shared(x)) >= FEW_NUMBERS])

    def _sharing_most(self, pairs: list[Pair]) -> list[Pair]:
        """Those that overlap more than half as much as the best."""
        shares = {(i, j): overlap(self.partial.values[i], self.partial.values[j]) for i, j in pairs}
        best = max(shares.values(), default=0)
        return [pair for pair, share in shares.items() if 2 * share > best]

    def ending_alike(self) -> list[Pair]:
        endings = [plain(name)[-SUFFIX_LETTERS:] for name in self.names]
        return [(i, j) for i, j in self.pairs if endings[i] == endings[j]]


def _lone_end(partial: PartialSchema, pair: Pair) -> int | None:
    """The one of two columns that has the usual name of an end, if the other has not."""
    named = [i for i in pair if bare(partial.names[i]) in FIRST_END_NAMES | SECOND_END_NAMES]
    return named[0] if len(named) == 1 else None


def _assign(partial: PartialSchema, pair: Pair, reason: str) -> None:
    u, v = pair
    if bare(partial.names[u]) in SECOND_END_NAMES or bare(partial.names[v]) in FIRST_END_NAMES:
        v, u = pair
    partial.assign(u, "u", reason)
    partial.assign(v, "v", reason)


def _spelt(partial: PartialSchema, pair: Pair) -> str:
    return " and ".join(repr(partial.names[i]) for i in pair)


def _note(partial: PartialSchema, pair: Pair) -> None:
    partial.notes.append(f"Took {_spelt(partial, pair)} for the ends of the links.")
