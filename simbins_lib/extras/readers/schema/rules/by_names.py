"""The roles of the columns under a header: by their names first, and then by their values."""

from ... import vocabulary
from ...vocabulary import MEASURE, PERIOD_NAMES, TIME_NAMES, WEIGHT_NAMES, is_named, plain
from ..directions import is_direction
from ..draft import USUAL_NAME, Ambiguous, Draft
from ..record import IGNORED, TIME_ROLES
from ..stated import COLUMNS_HINT
from ..values import Values
from . import by_values, layers
from .aside import set_aside
from .ends import assign_ends
from .survey import assign_survey


def assign_by_names(draft: Draft) -> None:
    """Give a role to each column that has none yet."""
    reading = _reading_by_values(draft)
    if reading and _is_extended(draft, reading):
        set_aside(draft)
        by_values.adopt(draft, reading)
        return
    layers.assign_layers_of_ends(draft)
    _assign_ends(draft, reading)
    _assign_direction(draft)
    _assign_time(draft)
    _assign_label(draft, reading)
    for column in draft.free:
        if reason := _why_no_layer(draft, column):
            draft.assign(column, IGNORED, reason)
    if draft.having("partners", "roster"):
        layers.assign_layer_beside_partners(draft)
        return
    layers.assign_ticks(draft)
    layers.assign_layer(draft, reading)
    _assign_weight(draft)
    _note_further_nodes(draft)
    for column in draft.free:
        if is_named(draft.names[column], MEASURE, vocabulary.SUM):
            draft.assign(column, IGNORED, "a rating, a measure or a sum")


def _reading_by_values(draft: Draft) -> by_values.Reading | None:
    """What the values alone say, under a header with no usual name."""
    names = draft.names
    if draft.roles or vocabulary.usual_ends(names) or vocabulary.names_a_role(names):
        return None
    trial = draft.judged_by(draft.values)
    for column in trial.free if len(names) > 2 else ():
        if is_named(names[column], vocabulary.ROW_ID) and draft.values[column].count_the_rows:
            trial.assign(column, IGNORED, "it counts the rows")
    try:
        return by_values.read_by_values(trial)
    except Ambiguous:
        return None


def _is_extended(draft: Draft, reading: by_values.Reading) -> bool:
    """Whether the values give each end a layer, and the header names no single pair of ends."""
    has_two_pairs = len(vocabulary.paired_names(draft.names)) > 1
    names_no_ends = not vocabulary.ends_in_own_words(draft.names)
    return len(reading.layers) == 2 and (has_two_pairs or names_no_ends)


def _assign_ends(draft: Draft, reading: by_values.Reading | None) -> None:
    has_u = bool(draft.having("u"))
    has_v = bool(draft.having("v", "partners", "roster"))
    if has_u and has_v:
        return
    if has_u or has_v:
        if has_v or not assign_survey(draft):
            raise draft.question(f"columns must name both u and v. {COLUMNS_HINT}")
        return
    free_names = [name if i not in draft.roles else "" for i, name in enumerate(draft.names)]
    if usual := vocabulary.usual_ends(free_names):
        u, v = usual
        draft.assign(u, "u", USUAL_NAME)
        draft.assign(v, "v", USUAL_NAME)
        _assign_further_targets(draft, v)
    elif not assign_survey(draft):
        assign_ends(draft, reading.ends if reading else None)


def _assign_further_targets(draft: Draft, v: int) -> None:
    """'target2' and 'target3' beside 'target' hold more partners."""
    stem = plain(draft.names[v])
    for column in draft.free if stem in vocabulary.SECOND_END_NAMES else ():
        if is_named(draft.names[column], rf"{stem}\d+"):
            draft.assign(column, "partners", "a further target")


def _assign_direction(draft: Draft) -> None:
    for column in draft.free:
        name = draft.names[column]
        if not draft.having("direction") and is_direction(name, draft.values[column]):
            draft.assign(column, "direction", "says whether a link is directed")


def _assign_time(draft: Draft) -> None:
    """Dates come before numbers, and usual names before others."""
    if draft.having(*TIME_ROLES):
        return
    values = draft.values
    named = [i for i in draft.named(TIME_NAMES) if values[i].distinct]
    periods = draft.named(PERIOD_NAMES)
    others = [i for i in draft.free if _may_be_time(draft, i)]
    candidates = [i for i in named + periods + others if values[i].are_dates]
    candidates += [i for i in named if not values[i].are_clocks]
    candidates += [i for i in periods + others if values[i].are_stamps]
    candidates += [i for i in periods if _holds_periods(draft, i)]
    candidates += named
    if not candidates:
        return
    time = candidates[0]
    draft.assign(time, "time", USUAL_NAME if time in named + periods else "holds dates")
    clocks = [i for i in draft.named(("time", "timeofday", "hour", "")) if values[i].are_clocks]
    holds_days = values[time].are_dates and ":" not in values[time].filled[0]
    if holds_days and clocks and clocks[0] > time:
        draft.assign(clocks[0], "time", "the time of day")


def _may_be_time(draft: Draft, column: int) -> bool:
    name = draft.names[column]
    if is_named(name, "layer.*|.*id|.*birth.*|born|dob", MEASURE, *WEIGHT_NAMES):
        return False
    return not _describes_an_end(draft, column)


def _holds_periods(draft: Draft, column: int) -> bool:
    """In a table, 0 and 1 under such a name are more likely ticks."""
    values = draft.values[column]
    return not values.are_words and (draft.table.unit == "link" or not values.are_binary)


def _assign_label(draft: Draft, reading: by_values.Reading | None) -> None:
    """Words under 'label' are Gephi's, and may be layers."""
    for column in draft.named(("label",))[:1] if not draft.having("label") else ():
        values = draft.values[column]
        may_number_layers = reading is not None and reading.roles.get(column) == "layer"
        holds_classes = values.are_numbers and not may_number_layers
        if values.distinct and (values.are_binary or holds_classes):
            draft.assign(column, "label", USUAL_NAME)


def _why_no_layer(draft: Draft, column: int) -> str | None:
    """The reason to ignore a column that is about the rows, or about one end."""
    name = draft.names[column]
    values = draft.values[column]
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
    return "it describes one end" if _describes_an_end(draft, column) else None


def _describes_an_end(draft: Draft, column: int) -> bool:
    """Whether a column says something of one node, as 'source_type' does beside 'source'."""
    name = draft.names[column]
    own_words = set(vocabulary.words(name))
    for end in draft.having("u", "v"):
        stem = set(vocabulary.words(draft.names[end])) - {"id", "name"}
        if stem and stem < own_words:
            return not vocabulary.names_a_role([name])
    return False


def _note_further_nodes(draft: Draft) -> None:
    for column in draft.free:
        if draft.values[column].are_words and draft.holds_nodes(column):
            draft.notes.append(
                f"Warning: ignored the column {draft.names[column]!r}, which holds nodes. With "
                "columns= (--columns), the role 'partners' links them too."
            )


def _assign_weight(draft: Draft) -> None:
    if draft.having("weight", "tick"):
        return
    if named := draft.named(WEIGHT_NAMES):
        draft.assign(named[0], "weight", USUAL_NAME)
        return
    unread = [i for i in draft.free if _may_mark_non_links(draft.names[i], draft.values[i])]
    if unread:
        names = ", ".join(repr(draft.names[i]) for i in unread)
        columns, pronoun = ("columns", "they are") if len(unread) > 1 else ("column", "it is")
        draft.notes.append(
            f"Warning: ignored the {columns} {names:.300}, so rows where {pronoun} 0 or false are "
            "links too. With columns= (--columns), the role 'weight' drops such rows, and 'tick' "
            "makes a layer of the others."
        )
    for column in draft.having("label"):
        if draft.reasons[column] == USUAL_NAME and 0 in draft.values[column].ticks:
            draft.notes.append(
                f"Ignored the column {draft.names[column]!r}, so rows where it is 0 are links too. "
                "With columns= (--columns), the role 'weight' drops them."
            )


def _may_mark_non_links(name: str, values: Values) -> bool:
    are_words = values.are_words and not values.are_binary
    if are_words or is_named(name, "key|.+label|.*features"):
        return False
    return 0 in values.ticks and all(x >= 0 for x in values.ticks)
