"""From tables to their schemas.

A role comes from the first of these that gives one: the user's options, what the source declares,
the header's names, and the values.
"""

import re
from collections import defaultdict
from collections.abc import Hashable
from contextlib import suppress

import pandas as pd

from ....errors import InputError
from ..sources.file_names import is_part
from ..table import Table, usual_width
from ..times import DAY_AND_MONTH, starts_with_day
from ..vocabulary import plain, usual_ends
from .draft import BY_COLUMNS, BY_LAYER, Ambiguous, Draft
from .header import find_header, shared_header
from .record import IGNORED, TIME_ROLES, Schema
from .rules import by_values
from .rules.aside import set_aside
from .rules.by_names import assign_by_names
from .rules.cell_lists import find_lists
from .stated import COLUMNS_HINT, Stated, position
from .values import FEW_LAYERS, Values, pooled_values, sample_values

POOLED_TABLES = 10


def infer_schemas(tables: list[Table], stated: Stated, two_mode: bool | None) -> list[Schema]:
    """The schema of each of the tables that are read together."""
    names = [] if stated.order else [name for _, name in stated.names]
    shared = [] if names else shared_header(tables)
    drafts = [_draft(table, names, shared, two_mode) for table in tables]
    unfinished = [draft for draft in drafts if not _assign_given(draft, stated)]
    for group in _alike([draft for draft in unfinished if draft.has_names]):
        _assign_with_names(group)
    for group in _alike([draft for draft in unfinished if not draft.has_names]):
        _assign_without_names(group)
    for draft in drafts:
        find_lists(draft)
    _settle_day_order(drafts)
    return [draft.schema() for draft in drafts]


def _draft(table: Table, names: list[str], shared: list[str], two_mode: bool | None) -> Draft:
    header = find_header(table, names, shared)
    rows = table.starting_at(header.first_line)
    if header.names:
        width = len(header.names)
    else:
        width = usual_width(rows.head().values()) if table.is_text else table.cells.shape[1]
    one_layer = table.is_one_of_several and (table.named or not is_part(str(table.name)))
    return Draft(rows, header, sample_values(rows, width, header.names), one_layer, two_mode)


def _assign_given(draft: Draft, stated: Stated) -> bool:
    """Follow the user, and then the source. True if that leaves nothing open."""
    table = draft.table
    is_by_name = not stated.order or _names_a_layer(draft, stated)
    if not is_by_name and table.unit != "link":
        _assign_in_order(draft, stated.order, BY_COLUMNS)
        return True
    if len(draft.values) < 2:
        line = next(iter(table.head(1)), table.cells.index[0])
        hint = "; delimiter= (--delimiter) says what stands between them" if table.delimiter else ""
        raise table.error(line, f"a link: two nodes, and perhaps a layer and a weight{hint}")
    names = [(role, name, BY_COLUMNS) for role, name in stated.names if is_by_name]
    if stated.layer is not None and not any(role.startswith("layer") for role, _, _ in names):
        names.append(("layer", stated.layer, BY_LAYER))
    if names and not draft.header.names:
        raise InputError(f"{table.place} has no header to find {names[0][1]!r} in. {COLUMNS_HINT}")
    for role, name, reason in names:
        column = position(table.place, name, draft.names, draft.roles)
        if column in draft.roles:
            raise InputError(
                f"columns must name no column twice, as it does {name!r}. {COLUMNS_HINT}"
            )
        draft.assign(column, role, reason)
    if table.declared and not draft.having("u", "v"):
        _assign_in_order(draft, table.declared.roles, table.declared.reason, rest=False)
        return table.unit != "link"
    return False


def _names_a_layer(draft: Draft, stated: Stated) -> bool:
    """Whether 'source,target,label' gives the names of u, v and the layer, and not three roles."""
    header = [plain(name) for name in draft.names]
    if not stated.names or not all(plain(name) in header for _, name in stated.names):
        return False
    third = draft.values[header.index(plain(stated.names[2][1]))]
    is_time = third.are_dates or third.are_stamps or not third.recur
    return len(third.distinct) <= FEW_LAYERS and not is_time and not third.are_binary


def _assign_in_order(draft: Draft, roles: tuple[str, ...], reason: str, rest: bool = True) -> None:
    """A row with more cells than there are roles, or names in the header, will be an error."""
    if not draft.header.names or len(roles) > len(draft.values):
        width = len(roles) if draft.table.is_text else max(len(roles), len(draft.values))
        if width != len(draft.values):
            draft.values = sample_values(draft.table, width, draft.header.names)
    for column in draft.free:
        if column < len(roles):
            draft.assign(column, roles[column], reason)
        elif rest:
            draft.assign(column, IGNORED, reason)


def _alike(drafts: list[Draft]) -> list[list[Draft]]:
    """Group the drafts that have the same columns, and the same roles so far."""
    groups: dict[Hashable, list[Draft]] = defaultdict(list)
    for draft in drafts:
        is_nameless = bool(draft.free) and not draft.has_names
        ends_in_number = is_nameless and draft.values[draft.free[-1]].are_numbers
        shape = tuple(draft.names), frozenset(draft.roles.items()), ends_in_number
        groups[shape].append(draft)
    return list(groups.values())


def _pooled(group: list[Draft]) -> list[Values]:
    if len(group) == 1:
        return group[0].values
    return pooled_values(draft.values for draft in group[:POOLED_TABLES])


def _assign_with_names(group: list[Draft]) -> None:
    """Parts such as train and test are judged together, and so are files with unusual names."""
    pooled = _pooled(group)
    for draft in group:
        draft.alike = len(group) if draft.table.is_one_of_several else 0
        stands_alone = draft.one_layer and usual_ends(draft.names)
        trial = draft.judged_by(draft.values if stands_alone else pooled)
        assign_by_names(trial)
        draft.follow(trial)


def _assign_without_names(group: list[Draft]) -> None:
    """A file that says too little by itself is read like the others."""
    pooled = _pooled(group)
    for draft in group:
        set_aside(draft)
        if len(group) > 1 and not draft.having("time"):
            trial = draft.judged_by(pooled)
            set_aside(trial)
            draft.follow(trial)
    for subgroup in _alike(group):
        pooled = _pooled(subgroup)
        for draft in subgroup:
            several = draft.table.is_one_of_several
            draft.alike = len(subgroup) if several else 0
            reading = _choose(draft, pooled)
            by_values.adopt(draft, reading)
            if reading.order == "layer,u,v" or (several and reading.order == "u,v"):
                _add_optional_weight(draft)


def _choose(draft: Draft, pooled: list[Values]) -> by_values.Reading:
    if pooled is draft.values:
        return by_values.choose(draft)
    together = draft.judged_by(pooled)
    if len(draft.free) == 3 and draft.values[draft.free[-1]].are_numbers:
        return by_values.choose(together)
    try:
        return by_values.choose(draft)
    except Ambiguous:
        with suppress(Ambiguous):
            reading = by_values.choose(together)
            if reading.is_certain or not draft.one_layer:
                return reading
        raise


def _add_optional_weight(draft: Draft) -> None:
    width = len(draft.values)
    if draft.table.is_text and draft.table.cells.shape[1] > width:
        draft.values = sample_values(draft.table, width + 1, draft.header.names)
        draft.assign(width, "weight", "only some rows have it")


def _settle_day_order(drafts: list[Draft]) -> None:
    """A number over 12 says whether 01/02/2021 starts with the day; also for the other files."""
    day_first = {}
    for count, draft in enumerate(drafts):
        for column in draft.having("time")[:1]:
            values = draft.values[column]
            if re.match(DAY_AND_MONTH, values.first):
                day_first[count, column] = starts_with_day(pd.Series(values.filled, dtype=object))
    settled = set(day_first.values()) - {None}
    role_of = {order: role for role, order in TIME_ROLES.items()}
    for (count, column), order in day_first.items():
        if order is None and len(settled) == 1:
            (order,) = settled
        if order is not None:
            draft = drafts[count]
            reason = f"{draft.reasons[column]}; a day over 12 tells the order"
            draft.assign(column, role_of[order], reason)
