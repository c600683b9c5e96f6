"""From tables to their schemas.

A role comes from the first of these that gives one: the user's options, what the source declares,
the header's names, and the values.
"""

from collections import defaultdict
from collections.abc import Hashable
from contextlib import suppress

from ....errors import InputError
from ..sources.file_names import is_part
from ..table import Table, usual_width
from ..vocabulary import plain, usual_ends
from .header import find_header, shared_header
from .partial import BY_COLUMNS, BY_LAYER, Ambiguous, PartialSchema
from .record import IGNORED, Schema
from .rules import by_values
from .rules.aside import set_aside
from .rules.by_names import assign_by_names
from .rules.cell_lists import find_lists
from .rules.time_columns import settle_day_order
from .stated import COLUMNS_HINT, Stated, position
from .values import FEW_LAYERS, Values, pooled_values, sample_values

POOLED_TABLES = 10


def infer_schemas(tables: list[Table], stated: Stated, two_mode: bool | None) -> list[Schema]:
    """The schema of each of the tables that are read together."""
    names = [] if stated.order else [name for _, name in stated.names]
    shared = [] if names else shared_header(tables)
    partials = [_started(table, names, shared, two_mode) for table in tables]
    unfinished = [partial for partial in partials if not _assign_given(partial, stated)]
    for group in _alike([partial for partial in unfinished if partial.has_names]):
        _assign_with_names(group)
    for group in _alike([partial for partial in unfinished if not partial.has_names]):
        _assign_without_names(group)
    for partial in partials:
        find_lists(partial)
    settle_day_order(partials)
    return [partial.schema() for partial in partials]


def _started(
    table: Table, names: list[str], shared: list[str], two_mode: bool | None
) -> PartialSchema:
    header = find_header(table, names, shared)
    rows = table.starting_at(header.first_line)
    if header.names:
        width = len(header.names)
    else:
        width = usual_width(rows.head().values()) if table.is_text else table.cells.shape[1]
    one_layer = table.is_one_of_several and (table.named or not is_part(str(table.name)))
    return PartialSchema(
        rows, header, sample_values(rows, width, header.names), one_layer, two_mode
    )


def _assign_given(partial: PartialSchema, stated: Stated) -> bool:
    """Follow the user, and then the source. True if that leaves nothing open."""
    table = partial.table
    is_by_name = not stated.order or _names_a_layer(partial, stated)
    if not is_by_name and table.unit != "link":
        _assign_in_order(partial, stated.order, BY_COLUMNS)
        return True
    if len(partial.values) < 2:
        line = next(iter(table.head(1)), table.cells.index[0])
        hint = "; delimiter= (--delimiter) says what stands between them" if table.delimiter else ""
        raise table.error(line, f"a link: two nodes, and perhaps a layer and a weight{hint}")
    names = [(role, name, BY_COLUMNS) for role, name in stated.names if is_by_name]
    if stated.layer is not None and not any(role.startswith("layer") for role, _, _ in names):
        names.append(("layer", stated.layer, BY_LAYER))
    if names and not partial.header.names:
        raise InputError(f"{table.place} has no header to find {names[0][1]!r} in. {COLUMNS_HINT}")
    for role, name, reason in names:
        column = position(table.place, name, partial.names, partial.roles)
        if column in partial.roles:
            raise InputError(
                f"columns must name no column twice, as it does {name!r}. {COLUMNS_HINT}"
            )
        partial.assign(column, role, reason)
    if table.declared and not partial.having("u", "v"):
        _assign_in_order(partial, table.declared.roles, table.declared.reason, rest=False)
        return table.unit != "link"
    return False


def _names_a_layer(partial: PartialSchema, stated: Stated) -> bool:
    """Whether 'source,target,label' gives the names of u, v and the layer, and not three roles."""
    header = [plain(name) for name in partial.names]
    if not stated.names or not all(plain(name) in header for _, name in stated.names):
        return False
    third = partial.values[header.index(plain(stated.names[2][1]))]
    is_time = third.are_dates or third.are_stamps or not third.recur
    return len(third.distinct) <= FEW_LAYERS and not is_time and not third.are_binary


def _assign_in_order(
    partial: PartialSchema, roles: tuple[str, ...], reason: str, rest: bool = True
) -> None:
    """A row with more cells than there are roles, or names in the header, will be an error."""
    if not partial.header.names or len(roles) > len(partial.values):
        width = len(roles) if partial.table.is_text else max(len(roles), len(partial.values))
        if width != len(partial.values):
            partial.values = sample_values(partial.table, width, partial.header.names)
    for column in partial.free:
        if column < len(roles):
            partial.assign(column, roles[column], reason)
        elif rest:
            partial.assign(column, IGNORED, reason)


def _alike(partials: list[PartialSchema]) -> list[list[PartialSchema]]:
    """Group the partial schemas that have the same columns, and the same roles so far."""
    groups: dict[Hashable, list[PartialSchema]] = defaultdict(list)
    for partial in partials:
        is_nameless = bool(partial.free) and not partial.has_names
        ends_in_number = is_nameless and partial.values[partial.free[-1]].are_numbers
        shape = tuple(partial.names), frozenset(partial.roles.items()), ends_in_number
        groups[shape].append(partial)
    return list(groups.values())


def _pooled(group: list[PartialSchema]) -> list[Values]:
    if len(group) == 1:
        return group[0].values
    return pooled_values(partial.values for partial in group[:POOLED_TABLES])


def _assign_with_names(group: list[PartialSchema]) -> None:
    """Parts such as train and test are judged together, and so are files with unusual names."""
    pooled = _pooled(group)
    for partial in group:
        partial.alike = len(group) if partial.table.is_one_of_several else 0
        stands_alone = partial.one_layer and usual_ends(partial.names)
        trial = partial.judged_by(partial.values if stands_alone else pooled)
        assign_by_names(trial)
        partial.follow(trial)


def _assign_without_names(group: list[PartialSchema]) -> None:
    """A file that says too little by itself is read like the others."""
    pooled = _pooled(group)
    for partial in group:
        set_aside(partial)
        if len(group) > 1 and not partial.having("time"):
            trial = partial.judged_by(pooled)
            set_aside(trial)
            partial.follow(trial)
    for subgroup in _alike(group):
        pooled = _pooled(subgroup)
        for partial in subgroup:
            several = partial.table.is_one_of_several
            partial.alike = len(subgroup) if several else 0
            reading = _choose(partial, pooled)
            by_values.adopt(partial, reading)
            if reading.order == "layer,u,v" or (several and reading.order == "u,v"):
                _add_optional_weight(partial)


def _choose(partial: PartialSchema, pooled: list[Values]) -> by_values.Reading:
    if pooled is partial.values:
        return by_values.choose(partial)
    together = partial.judged_by(pooled)
    if len(partial.free) == 3 and partial.values[partial.free[-1]].are_numbers:
        return by_values.choose(together)
    try:
        return by_values.choose(partial)
    except Ambiguous:
        with suppress(Ambiguous):
            reading = by_values.choose(together)
            if reading.is_certain or not partial.one_layer:
                return reading
        raise


def _add_optional_weight(partial: PartialSchema) -> None:
    width = len(partial.values)
    if partial.table.is_text and partial.table.cells.shape[1] > width:
        partial.values = sample_values(partial.table, width + 1, partial.header.names)
        partial.assign(width, "weight", "only some rows have it")
