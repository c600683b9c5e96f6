"""The column that holds the layer, or the columns that are layers, under a header."""

import math
import re

from ... import vocabulary
from ...cells import NUMBER, indicator
from ...vocabulary import LAYER_NAMES, WEIGHT_NAMES, is_named, plain
from ..check.choice import Ranks
from ..partial import USUAL_NAME, PartialSchema
from ..record import IGNORED
from ..values import FEW_LAYERS, Values

# The last word of a name that may be the layer's, as in 'Experimental System Type'.
LAYER_WORDS = (
    *("type", "layer", "rel", "relation", "kind", "category", "channel", "mode", "action"),
    *("behavior", "behaviour"),
)
NO_INDICATORS = (vocabulary.MEASURE, vocabulary.SUM, "key|year|month|week|day")
NO_LAYERS = (vocabulary.MEASURE, "combined.*", "statelabel", *WEIGHT_NAMES)
LEAST_ZERO_SHARE = 0.1  # of a column of counts; ages and distances are seldom zero


def assign_layers_of_ends(partial: PartialSchema) -> None:
    """Find the two columns of an extended edge list that hold the layer of each end."""
    columns = [i for i in partial.free if is_named(partial.names[i], vocabulary.LAYER_OF_END)]
    names = {plain(partial.names[i]) for i in columns}
    if len(columns) == 2 and names != {"layer", "layerid"} and not partial.has_layers:
        for column in columns:
            partial.assign(column, "layer", "the layer of one end")


def _assign_layer_beside_partners(partial: PartialSchema) -> None:
    """Beside one question, find a layer. A column 'type' may only describe the respondent."""
    partners = partial.having("partners", "v")
    asked = {re.sub(r"s?\d*$", "", plain(partial.names[i])) for i in partners}
    if partial.has_layers or len(asked) != 1:
        return
    is_edge_list = len(partners) == 1 or asked <= vocabulary.SECOND_END_NAMES
    for column in partial.named(LAYER_NAMES):
        if is_edge_list or not is_named(partial.names[column], "type|kind"):
            partial.assign(column, "layer", USUAL_NAME)
            return


def _twins(partial: PartialSchema) -> set[int]:
    """The columns that come in pairs, one for each end, as 'Organism A' and 'Organism B' do."""
    return {i for pair in vocabulary.paired_names(partial.names) for i in pair}


def _assign_indicators(partial: PartialSchema) -> None:
    """Find the indicator columns: one per layer, with a tick or a count for each link."""
    names = partial.names
    if partial.one_layer or partial.has_layers or partial.having("weight"):
        return
    # Beside 'is_directed', other flags are properties of the link too.
    has_flags = any(is_named(names[i], "(is)?directed") for i in partial.having("direction"))
    if has_flags or partial.named(LAYER_NAMES + WEIGHT_NAMES):
        return
    twins = _twins(partial)
    columns = [
        i for i in partial.free if _may_be_indicator(names[i], partial.values[i], i in twins)
    ]
    filled = [partial.values[i] for i in columns if partial.values[i].distinct]
    has_sum = any(is_named(names[i], "combined.*") for i in partial.free)
    if len(filled) > 1 and _are_indicators(filled, has_sum):
        for column in columns:
            partial.assign(column, "tick", "a layer, with a tick or a count for each link")
        listed = ", ".join(repr(names[i]) for i in columns)
        partial.notes.append(f"Took the columns {listed} for layers.")


def _may_be_indicator(name: str, values: Values, is_twin: bool) -> bool:
    if is_named(name, *NO_INDICATORS) or vocabulary.last_word(name) == "id":
        return False
    if is_named(name, ".+label") and values.are_binary:
        return False
    is_text = bool(values.distinct) and math.isnan(indicator(max(values.distinct)))
    return not (is_text and (is_twin or len(values.distinct) == 1))


def _are_indicators(columns: list[Values], has_sum: bool) -> bool:
    # One stray word among indicators is a bad cell, and reading will name its line.
    strays = [x for values in columns for x in values.distinct if not indicator(x) >= 0]
    if len(strays) > 1 or any(map(NUMBER.fullmatch, strays)):
        return False
    counts = [{x for x in values.indicators if x >= 0} for values in columns]
    if not all(counts):
        return False
    if all(column <= {0, 1} for column in counts):
        return True
    is_sparse = [values.zero_share >= LEAST_ZERO_SHARE for values in columns]
    sparse = [column for column, flag in zip(counts, is_sparse, strict=True) if flag]
    if 2 * len(sparse) > len(columns) or (sparse and has_sum):
        return True
    start_low = all(min(x) <= 1 or y.have_gaps for x, y in zip(counts, columns, strict=True))
    are_whole = all(x % 1 == 0 for column in counts for x in column)
    return start_low and are_whole and any(max(column) > 1 for column in sparse)


def layers(partial: PartialSchema) -> Ranks:
    """Propose the column of layers, from the strongest evidence to the weakest, and then none."""
    partial = partial.with_roles({}, "")
    if partial.having("partners", "roster"):
        _assign_layer_beside_partners(partial)
    elif partial.having("v"):
        _assign_indicators(partial)
    if partial.has_layers or partial.having("partners", "roster", "link"):
        yield [partial]
        return
    candidates = _Candidates(partial)
    if own_name := [i for i in candidates.usual[:1] if is_named(partial.names[i], "layer.*")]:
        yield candidates.readings(own_name, USUAL_NAME)
        return
    yield candidates.readings([i for i in candidates.usual if i in candidates.varied], USUAL_NAME)
    if not partial.one_layer:  # where the file's name is the layer's, only a usual name wins
        yield candidates.readings(candidates.hinted, "its name ends like a layer's")
        yield candidates.readings(candidates.constant(), "a usual name, above one value")
        for columns in (candidates.few_words, candidates.categories):
            yield candidates.readings(columns, "the only column of categories")
    yield _by_values(partial)
    hint = candidates.hint(candidates.hinted if partial.one_layer else candidates.varied)
    yield [partial.with_roles({}, "", hint)]


class _Candidates:
    """The columns that may hold the layer, and those that the user has declined."""

    def __init__(self, partial: PartialSchema) -> None:
        self.partial = partial
        self.declined = partial.stated.intersection(partial.having(IGNORED))
        twins = _twins(partial)
        columns = sorted({*partial.free, *self.declined} - twins)
        self.usual = partial.named(LAYER_NAMES)
        self.varied = [i for i in columns if self._is_varied(i)]
        self.categories = [i for i in self.varied if self._holds_categories(i)]
        few = [i for i in self.varied if len(partial.values[i].distinct) <= FEW_LAYERS]
        worded = [i for i in few if not max(partial.values[i].distinct)[0].isdigit()]
        self.few_words = [i for i in self.categories if i in worded]
        self.hinted = [i for i in few if vocabulary.last_word(partial.names[i]) in LAYER_WORDS]

    def readings(self, columns: list[int], reason: str) -> list[PartialSchema]:
        """One for each column. Where several compete, none of them may be the layer."""
        readings = [self._with_layer(i, reason) for i in columns if i not in self.declined]
        if len(columns) > 1 and len(readings) != 1:
            readings.append(self.partial.with_roles({}, ""))
            readings[-1].is_guess = len(readings) > 1
        return readings

    def _with_layer(self, column: int, reason: str) -> PartialSchema:
        partial = self.partial
        obvious = "layer.*" if partial.one_layer else "layer.*|relation|type"
        is_obvious = is_named(partial.names[column], obvious)
        note = "" if is_obvious else f"Took {partial.spelt(column)} for the layer."
        reading = partial.with_roles({column: "layer"}, reason, note)
        others = self.hinted if partial.one_layer else self.categories
        if len(partial.values[column].distinct) < 2 and (hint := self.hint(others)):
            reading.notes.append(hint)
        return reading

    def hint(self, columns: list[int]) -> str:
        """The note that points out a column which may hold the layer after all."""
        partial = self.partial
        columns = [i for i in columns if partial.values[i].recur and i not in self.declined]
        if not partial.one_layer:
            labels = partial.having("label")
            classes = [i for i in labels if not partial.values[i].indicators <= {-1, 0, 1}]
            years = [i for i in partial.having("time") if is_named(partial.names[i], "year")]
            columns = classes + columns + years
        if not columns or partial.may_mark_non_links(columns[0]):
            return ""
        name = partial.spelt(columns[0])
        return f"Found no layer; if {name} holds it, say so with layer= (--layer)."

    def constant(self) -> list[int]:
        """A usual name above one value gives way to a single column of words."""
        values = self.partial.values
        constant = [i for i in self.usual[:1] if i not in self.varied and not values[i].are_binary]
        return [] if len(self.few_words) == 1 else constant

    def _is_varied(self, column: int) -> bool:
        values = self.partial.values[column]
        if is_named(self.partial.names[column], *NO_LAYERS):
            return False
        is_flag = values.are_binary and {x.lower() for x in values.distinct} <= {"true", "false"}
        return len(values.distinct) > 1 and not is_flag

    def _holds_categories(self, column: int) -> bool:
        values = self.partial.values[column]
        return values.recur and not values.are_weights and not self.partial.holds_nodes(column)


def _by_values(partial: PartialSchema) -> list[PartialSchema]:
    """A numbered layer, or a weight, from the order of the columns."""
    ends = partial.having("u", "v")
    agree = all(partial.by_values.get(i) in ("u", "v") for i in ends)
    if not agree or vocabulary.are_two_kinds(*(partial.names[i] for i in ends)):
        return []
    open_columns = [i for i in partial.free if not is_named(partial.names[i], vocabulary.MEASURE)]
    roles = {i: role for i, role in partial.by_values.items() if i in open_columns}
    return [partial.in_order(roles)] if roles else []
