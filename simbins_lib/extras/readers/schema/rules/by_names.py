"""The roles that the columns under a header may have: by their names, and then by their values."""

from ... import vocabulary
from ...vocabulary import MEASURE, TIME_NAMES, WEIGHT_NAMES, is_named
from ..check.choice import Ranks, Rule, plausible
from ..directions import is_direction
from ..partial import USUAL_NAME, PartialSchema
from ..record import IGNORED
from . import layers
from .aside import set_aside
from .by_values import by_order
from .ends import ends
from .time_columns import assign_time

RESPONDENT_WORDS = {"ego", "respondent", "participant", "informant", "interview", "case"}


def names_a_respondent(name: str) -> bool:
    """Whether a column may say in whose personal network a link lies."""
    return not RESPONDENT_WORDS.isdisjoint(vocabulary.words(name))


def _ignoring_the_names(partial: PartialSchema) -> Ranks:
    """Record what the values alone say. They alone tell a layer for each end in unknown words."""
    names = partial.names
    partial = partial.with_roles({}, "")
    if not (partial.roles or vocabulary.usual_ends(names) or vocabulary.names_a_role(names)):
        partial.by_values = _roles_by_values(partial)
    has_two_pairs = len(vocabulary.paired_names(names)) > 1
    is_extended = list(partial.by_values.values()).count("layer") == 2
    if is_extended and (has_two_pairs or not vocabulary.ends_in_own_words(names)):
        yield [partial.in_order(partial.by_values)]
    layers.assign_layers_of_ends(partial)
    yield [partial]


def _roles_by_values(partial: PartialSchema) -> dict[int, str]:
    """The roles on which all plausible orders of the columns agree."""
    trial = partial.without_names()
    for column in trial.free if len(trial.free) > 2 else ():
        is_id = is_named(partial.names[column], vocabulary.ROW_ID)
        if is_id and trial.values[column].count_the_rows:
            trial.assign(column, IGNORED, "it counts the rows")
    set_aside(trial)
    found = [x for x in plausible(trial, [by_order], []) if not x.is_guess]
    agreed = {i: found[0].role(i) for i in trial.free if len({x.role(i) for x in found}) == 1}
    return agreed if {"u", "v"} <= set(agreed.values()) else {}


def _respondents(partial: PartialSchema) -> Ranks:
    """Ids may start again for each respondent, all the more if each has a file."""
    note = "Kept the ids of each {} apart, since they start again."
    are_counted = all(partial.values[i].are_numbers for i in partial.having("u", "v"))
    is_open = are_counted and partial.having("v") and not partial.having("respondent")
    columns = [i for i in partial.free if is_open and names_a_respondent(partial.names[i])]
    apart = [
        partial.with_roles({i: "respondent"}, "ids start again", note.format(partial.spelt(i)))
        for i in columns[:1]
        if len(partial.values[i].distinct) > 1
    ]
    has_own_files = apart and partial.table.column(columns[0]).astype(str).nunique() == 1
    yield [partial, *apart] if has_own_files else [partial]
    yield apart


def _evident_roles(partial: PartialSchema) -> Ranks:
    """Directions, times and labels, and the columns that can be no layer."""
    partial = partial.with_roles({}, "")
    for column in partial.free:
        name = partial.names[column]
        if not partial.having("direction") and is_direction(name, partial.values[column]):
            partial.assign(column, "direction", "says whether a link is directed")
    assign_time(partial)
    _assign_label(partial)
    for column in partial.free:
        if reason := _why_no_layer(partial, column):
            partial.assign(column, IGNORED, reason)
    yield [partial]


def _assign_label(partial: PartialSchema) -> None:
    """Words under 'label' are Gephi's, and may be layers."""
    for column in partial.named(("label",))[:1] if not partial.having("label") else ():
        values = partial.values[column]
        holds_classes = values.are_numbers and partial.by_values.get(column) != "layer"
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


def _weight(partial: PartialSchema) -> Ranks:
    """The column with a usual name; else none; else one that may say which pairs are links."""
    if partial.having("weight", "tick", "partners", "roster"):
        yield [partial]
    elif named := partial.named(WEIGHT_NAMES):
        yield [partial.with_roles({named[0]: "weight"}, USUAL_NAME)]
    else:
        columns = [i for i in partial.free if partial.may_mark_non_links(i)]
        yield [partial.with_roles({}, "", _note_on_zeros(partial, columns))]
        role = "weight" if partial.has_layers or partial.one_layer else "tick"
        yield [partial.with_roles({i: role}, "it says which pairs are links") for i in columns]


def _note_on_zeros(partial: PartialSchema, columns: list[int]) -> str:
    labels = [i for i in partial.having("label") if i not in partial.stated]
    columns = [i for i in columns + labels if 0 in partial.values[i].indicators]
    if not columns:
        return ""
    names = ", ".join(map(partial.spelt, columns))
    noun, pronoun = ("columns", "they are") if len(columns) > 1 else ("column", "it is")
    return (
        f"Warning: ignored the {noun} {names:.300}, so rows where {pronoun} 0 or false are "
        "links too. With columns= (--columns), the role 'weight' drops such rows, and 'tick' "
        "makes a layer of the others."
    )


def _the_rest(partial: PartialSchema) -> Ranks:
    partial = partial.with_roles({}, "")
    for column in partial.free if not partial.having("partners", "roster") else ():
        if partial.values[column].are_words and partial.holds_nodes(column):
            partial.notes.append(
                f"Warning: ignored the column {partial.spelt(column)}, which holds nodes. With "
                "columns= (--columns), the role 'partners' links them too."
            )
        elif is_named(partial.names[column], MEASURE, vocabulary.SUM):
            partial.assign(column, IGNORED, "a rating, a measure or a sum")
    yield [partial]


BY_NAMES: list[Rule] = [
    _ignoring_the_names,
    ends,
    _respondents,
    _evident_roles,
    layers.layers,
    _weight,
    _the_rest,
]
