"""From what the rules propose to one reading, or to a question.

A rule takes a partial schema and yields ranks of ways to go on from it, the best supported first.
The first rank that leads to a reading without a fault decides.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence

from .....errors import InputError
from ..partial import BY_COLUMNS, PartialSchema
from ..record import IGNORED
from .asking import SHOWN_READINGS, question
from .faults import fault

Ranks = Iterator[list[PartialSchema]]
Rule = Callable[[PartialSchema], Ranks]


def first_plausible(layouts: Iterable[PartialSchema]) -> PartialSchema:
    """The first of some ways to cut a text into columns and rows that has no fault, if any."""
    first, *others = layouts
    return next((x for x in (first, *others) if not (others and fault(x))), first)


def plausible(
    start: PartialSchema, rules: Sequence[Rule], doubted: list[PartialSchema]
) -> list[PartialSchema]:
    """The best supported readings that pass the check. Those that fail are added to `doubted`."""
    if not rules:
        start.fault = fault(start)
        if start.fault:
            doubted.append(start)
        return [] if start.fault else [start]
    for rank in rules[0](start):
        if found := [x for way in rank for x in plausible(way, rules[1:], doubted)]:
            return found
    return []


def choose(start: PartialSchema, rules: Sequence[Rule]) -> PartialSchema:
    """The one plausible reading. An implausible one is taken only if no other is proposed."""
    doubted: list[PartialSchema] = []
    found = plausible(start, rules, doubted)
    if len(found) == 1 and not found[0].is_guess:
        if doubted and start.has_names:
            option = doubted[0].option({})
            found[0].notes.append(f"Did not read it with {option}, since {doubted[0].fault}.")
        return found[0]
    if not found and doubted and not any(x.is_guess for x in doubted):
        doubted[0].notes.append(
            f"Warning: as {start.table.place} was read, {doubted[0].fault}. If that is wrong, "
            "say what its columns hold with columns= (--columns)."
        )
        return doubted[0]
    offered = (found + [x for x in doubted if x.is_guess])[:SHOWN_READINGS]
    raise question(start, {_answer(start, rules, x, offered): x for x in offered})


def _answer(
    start: PartialSchema, rules: Sequence[Rule], reading: PartialSchema, rivals: list[PartialSchema]
) -> str:
    """The option for a reading. It names as few columns as give that reading in a trial."""
    roles = reading.schema().roles
    contested = [i for i, role in enumerate(roles) if any(x.role(i) != role for x in rivals)]
    ends = {i: roles[i] for i in contested if roles[i] in ("u", "v", "partners")}
    telling = {i: roles[i] for i in contested if roles[i] != IGNORED}
    for stated in (ends, telling, {i: roles[i] for i in contested}):
        trial = start.with_roles(stated, BY_COLUMNS)
        trial.stated = start.stated | set(stated)
        option = trial.option_by_name()
        if start.has_names and option and _gives(trial, rules, roles):
            return option
    return reading.option({})


def _gives(start: PartialSchema, rules: Sequence[Rule], roles: list[str]) -> bool:
    try:
        found = plausible(start, rules, [])
    except InputError:  # such as for one end without the other
        return False
    return [x.schema().roles for x in found] == [roles] and not found[0].is_guess
