"""The roles of the columns under a header: by their names first, and then by their values."""

from ... import vocabulary
from ...vocabulary import MEASURE, TIME_NAMES, WEIGHT_NAMES, is_named, plain
from ..directions import is_direction
from ..partial import USUAL_NAME, Ambiguous, PartialSchema
from ..record import IGNORED
from ..stated import COLUMNS_HINT
from ..values import Values
from . import by_values, layers
from .aside import set_aside
from .cell_lists import links_in_cells
from .ends import assign_ends
from .survey import surveys
from .time_columns import assign_time


def assign_by_names(partial: PartialSchema) -> None:
    """Give a role to each column that has none yet."""
    reading = _reading_by_values(partial)
    if reading and _is_extended(partial, reading):
        set_aside(partial)
        by_values.adopt(partial, reading)
        return
    layers.assign_layers_of_ends(partial)
    _assign_ends(partial, reading)
    _assign_direction(partial)
    assign_time(partial)
    _assign_label(partial, reading)
    for column in partial.free:
        if reason := _why_no_layer(partial, column):
            partial.assign(column, IGNORED, reason)
    if partial.having("partners", "roster"):
        layers.assign_layer_beside_partners(partial)
        return
    if not partial.having("link"):
        layers.assign_indicators(partial)
        layers.assign_layer(partial, reading)
    _assign_weight(partial)
    _note_further_nodes(partial)
    for column in partial.free:
        if is_named(partial.names[column], MEASURE, vocabulary.SUM):
            partial.assign(column, IGNORED, "a rating, a measure or a sum")


def _reading_by_values(partial: PartialSchema) -> by_values.Reading | None:
    """What the values alone say, under a header with no usual name."""
    names = partial.names
    if partial.roles or vocabulary.usual_ends(names) or vocabulary.names_a_role(names):
        return None
    trial = partial.judged_by(partial.values)
    for column in trial.free if len(names) > 2 else ():
        if is_named(names[column], vocabulary.ROW_ID) and partial.values[column].count_the_rows:
            trial.assign(column, IGNORED, "it counts the rows")
    try:
        return by_values.read_by_values(trial)
    except Ambiguous:
        return None


def _is_extended(partial: PartialSchema, reading: by_values.Reading) -> bool:
    """Whether the values give each end a layer, and the header names no single pair of ends."""
    has_two_pairs = len(vocabulary.paired_names(partial.names)) > 1
    names_no_ends = not vocabulary.ends_in_own_words(partial.names)
    return len(reading.layers) == 2 and (has_two_pairs or names_no_ends)


def _assign_ends(partial: PartialSchema, reading: by_values.Reading | None) -> None:
    has_u = bool(partial.having("u"))
    has_v = bool(partial.having("v", "partners", "roster"))
    if has_u and has_v:
        return
    if has_u or has_v:
        if has_v or not _follow_survey(partial):
            raise partial.question(f"columns must name both u and v. {COLUMNS_HINT}")
        return
    free_names = [name if i not in partial.roles else "" for i, name in enumerate(partial.names)]
    if not partial.having("link") and (usual := vocabulary.usual_ends(free_names)):
        u, v = usual
        partial.assign(u, "u", USUAL_NAME)
        partial.assign(v, "v", USUAL_NAME)
        _assign_further_targets(partial, v)
    elif linked := links_in_cells(partial):
        partial.follow(linked[0])
    elif not _follow_survey(partial):
        assign_ends(partial, reading.ends if reading else None)


def _follow_survey(partial: PartialSchema) -> bool:
    readings = surveys(partial)
    if len(readings) > 1:
        raise partial.question(
            f"{partial.table.place} may be a survey or an edge list. Choose a reading with "
            "columns= (--columns).",
            [{i: x.roles[i] for i in partial.free if i in x.roles} for x in readings],
        )
    if readings:
        partial.follow(readings[0])
    return bool(readings)


def _assign_further_targets(partial: PartialSchema, v: int) -> None:
    """'target2' and 'target3' beside 'target' hold more partners."""
    stem = plain(partial.names[v])
    for column in partial.free if stem in vocabulary.SECOND_END_NAMES else ():
        if is_named(partial.names[column], rf"{stem}\d+"):
            partial.assign(column, "partners", "a further target")


def _assign_direction(partial: PartialSchema) -> None:
    for column in partial.free:
        name = partial.names[column]
        if not partial.having("direction") and is_direction(name, partial.values[column]):
            partial.assign(column, "direction", "says whether a link is directed")


def _assign_label(partial: PartialSchema, reading: by_values.Reading | None) -> None:
    """Words under 'label' are Gephi's, and may be layers."""
    for column in partial.named(("label",))[:1] if not partial.having("label") else ():
        values = partial.values[column]
        may_number_layers = reading is not None and reading.roles.get(column) == "layer"
        holds_classes = values.are_numbers and not may_number_layers
        if values.distinct and (values.are_binary or holds_classes):
            partial.assign(column, "label", USUAL_NAME)


def _why_no_layer(partial: PartialSchema, column: int) -> str | None:
    """The reason to ignore a column that is about the rows, or about one end."""
    name = partial.names[column]
    values = partial.values[column]
    if is_named(name, "layer.*"):
        return None
    if values.are_splits or is_named(name, vocabulary.SPLIT):
        return "a split"
    if is_named(name, vocabulary.ROW_ID):
        return "a row's number or id" if name else "it has no name"
    if is_named(name, *TIME_NAMES) or values.are_dates or values.are_clocks:
        return "a further time" if values.distinct else "empty"
    holds_counts = values.distinct and (values.are_weights or values.are_binary)
    if is_named(name, vocabulary.REMARK) and not holds_counts:
        return "a remark"
    return "it describes one end" if partial.describes_an_end(column) else None


def _note_further_nodes(partial: PartialSchema) -> None:
    for column in partial.free:
        if partial.values[column].are_words and partial.holds_nodes(column):
            partial.notes.append(
                f"Warning: ignored the column {partial.names[column]!r}, which holds nodes. With "
                "columns= (--columns), the role 'partners' links them too."
            )


def _assign_weight(partial: PartialSchema) -> None:
    if partial.having("weight", "tick"):
        return
    if named := partial.named(WEIGHT_NAMES):
        partial.assign(named[0], "weight", USUAL_NAME)
        return
    unread = [i for i in partial.free if _may_mark_non_links(partial.names[i], partial.values[i])]
    if unread:
        names = ", ".join(repr(partial.names[i]) for i in unread)
        columns, pronoun = ("columns", "they are") if len(unread) > 1 else ("column", "it is")
        partial.notes.append(
            f"Warning: ignored the {columns} {names:.300}, so rows where {pronoun} 0 or false are "
            "links too. With columns= (--columns), the role 'weight' drops such rows, and 'tick' "
            "makes a layer of the others."
        )
    for column in partial.having("label"):
        if partial.reasons[column] == USUAL_NAME and 0 in partial.values[column].indicators:
            partial.notes.append(
                f"Ignored the column {partial.names[column]!r}, so rows where it is 0 are links "
                "too. With columns= (--columns), the role 'weight' drops them."
            )


def _may_mark_non_links(name: str, values: Values) -> bool:
    are_words = values.are_words and not values.are_binary
    if are_words or is_named(name, "key|.+label|.*features"):
        return False
    return 0 in values.indicators and all(x >= 0 for x in values.indicators)
