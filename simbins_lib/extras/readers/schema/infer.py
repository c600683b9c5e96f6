"""From tables to their schemas.

A role comes from the user's options, or from what the source declares. For the others, rules
propose readings by the header's names and by the values, and `choice` takes the plausible one.
"""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace

from ....errors import InputError
from ..sources.file_names import is_part
from ..table import Table, usual_width
from ..vocabulary import plain, usual_ends
from .check.choice import choose, first_plausible
from .header import Header, headers, shared_header
from .partial import BY_COLUMNS, BY_LAYER, PartialSchema
from .record import IGNORED, Schema
from .rules.aside import set_aside
from .rules.by_names import BY_NAMES, names_a_respondent
from .rules.by_values import by_order
from .rules.cell_lists import find_lists, links_in_cells
from .rules.time_columns import settle_day_order
from .stated import COLUMNS_HINT, Stated, position
from .values import FEW_LAYERS, pooled_values, sample_values

POOLED_TABLES = 10


def infer_schemas(tables: list[Table], stated: Stated, two_mode: bool | None) -> list[Schema]:
    """The schema of each of the tables that are read together."""
    names = [] if stated.order else [name for _, name in stated.names]
    shared = [] if names else shared_header(tables)
    partials = [
        first_plausible(_below(header, table, two_mode) for header in headers(table, names, shared))
        for table in tables
    ]
    unfinished = [partial for partial in partials if not _assign_given(partial, stated)]
    for partial in unfinished:
        partial.stated = frozenset(partial.roles)
        if not partial.has_names:
            set_aside(partial)
    for group in _alike(unfinished):
        _assign_the_rest(group)
    for partial in partials:
        find_lists(partial)
    settle_day_order(partials)
    return [partial.schema() for partial in partials]


def _below(header: Header, table: Table, two_mode: bool | None) -> PartialSchema:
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
    if len(partial.values) < 2 and not (partial.has_names and links_in_cells(partial)):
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
    """The tables that are judged together: all with the same columns, unless each says enough."""
    groups: dict[Hashable, list[PartialSchema]] = defaultdict(list)
    for partial in partials:
        names = partial.names
        ends = usual_ends(names) or ()
        others = [name for i, name in enumerate(names) if i not in ends]
        is_plain_layer = ends and not any(map(names_a_respondent, others))
        alone = id(partial) if partial.one_layer and is_plain_layer else None
        are_numbers = [] if partial.has_names else [x.are_numbers for x in partial.values[2:]]
        groups[tuple(names), frozenset(partial.roles.items()), *are_numbers, alone].append(partial)
    return list(groups.values())


def _assign_the_rest(group: list[PartialSchema]) -> None:
    start = group[0].with_roles({}, "")
    if len(group) > 1:
        step = len(group) // POOLED_TABLES + 1
        start = replace(start, values=pooled_values(x.values for x in group[::step]))
        if not start.has_names:  # a short file says too little by itself
            set_aside(start)
    reading = choose(start, BY_NAMES if start.has_names else [by_order])
    order = [reading.role(i) for i in start.free]
    is_layers_file = order == ["u", "v"] and start.table.is_one_of_several
    may_have_weights = is_layers_file or order == ["layer", "u", "v"]
    for partial in group:
        partial.roles = dict(reading.roles)
        partial.reasons = dict(reading.reasons)
        partial.notes = list(reading.notes)
        if may_have_weights and not partial.has_names:
            _add_optional_weight(partial)


def _add_optional_weight(partial: PartialSchema) -> None:
    width = len(partial.values)
    if partial.table.is_text and partial.table.cells.shape[1] > width:
        partial.values = sample_values(partial.table, width + 1, partial.header.names)
        partial.assign(width, "weight", "only some rows have it")
