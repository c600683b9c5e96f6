"""The column that holds the layer, or the columns that are layers, under a header."""

import math
import re

from ... import vocabulary
from ...cells import NUMBER, indicator
from ...vocabulary import LAYER_NAMES, WEIGHT_NAMES, is_named, plain
from ..partial import USUAL_NAME, PartialSchema
from ..record import IGNORED
from ..values import FEW_LAYERS, Values
from . import by_values

# The last word of a name that may be the layer's, as in 'Experimental System Type'.
LAYER_WORDS = (
    *("type", "layer", "rel", "relation", "kind", "category", "channel", "mode", "action"),
    *("behavior", "behaviour"),
)
NO_INDICATORS = (vocabulary.MEASURE, vocabulary.SUM, "key|year|month|week|day")
LEAST_ZERO_SHARE = 0.1  # of a column of counts; ages and distances are seldom zero


def assign_layers_of_ends(partial: PartialSchema) -> None:
    """Find the two columns of an extended edge list that hold the layer of each end."""
    columns = [i for i in partial.free if is_named(partial.names[i], vocabulary.LAYER_OF_END)]
    names = {plain(partial.names[i]) for i in columns}
    if len(columns) == 2 and names != {"layer", "layerid"} and not partial.has_layers:
        for column in columns:
            partial.assign(column, "layer", "the layer of one end")


def assign_layer_beside_partners(partial: PartialSchema) -> None:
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


def assign_indicators(partial: PartialSchema) -> None:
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
    is_sparse = [_zero_share(values) >= LEAST_ZERO_SHARE for values in columns]
    sparse = [column for column, flag in zip(counts, is_sparse, strict=True) if flag]
    if 2 * len(sparse) > len(columns) or (sparse and has_sum):
        return True
    start_low = all(min(x) <= 1 or y.have_gaps for x, y in zip(counts, columns, strict=True))
    are_whole = all(x % 1 == 0 for column in counts for x in column)
    return start_low and are_whole and any(max(column) > 1 for column in sparse)


def _zero_share(values: Values) -> float:
    zeros = {"", *(text for text in values.distinct if indicator(text) == 0)}
    return sum(text in zeros for text in values.texts) / len(values.texts)


def assign_layer(partial: PartialSchema, reading: by_values.Reading | None) -> None:
    """Follow the first rule that finds a layer. `reading` is what the values alone say."""
    if partial.has_layers:
        return
    candidates = _Candidates(partial)
    rules = {USUAL_NAME: candidates.usually_named()}
    if not partial.one_layer:  # where the file's name is the layer's, only a usual name wins
        rules["its name ends like a layer's"] = candidates.hinted
        rules["a usual name, above one value"] = candidates.constant()
        rules["the only column of categories"] = candidates.few_words or candidates.categories
    for reason, columns in rules.items():
        if columns:
            column = _only(partial, columns)
            _take(partial, column, reason)
            if len(partial.values[column].distinct) < 2:
                _point_out(
                    partial, candidates.hinted if partial.one_layer else candidates.categories
                )
            return
    if not (reading and _adopt_the_rest(partial, reading)):
        _point_out(partial, candidates.hinted if partial.one_layer else candidates.varied)


class _Candidates:
    """The free columns that may hold the layer, from the weakest evidence to the strongest."""

    def __init__(self, partial: PartialSchema) -> None:
        self.partial = partial
        self.usual = partial.named(LAYER_NAMES)
        twins = _twins(partial)
        self.varied = [i for i in partial.free if i not in twins and self._is_varied(i)]
        self.categories = [i for i in self.varied if self._holds_categories(i)]
        few = [i for i in self.varied if len(partial.values[i].distinct) <= FEW_LAYERS]
        worded = [i for i in few if not max(partial.values[i].distinct)[0].isdigit()]
        self.few_words = [i for i in self.categories if i in worded]
        self.hinted = [i for i in few if vocabulary.last_word(partial.names[i]) in LAYER_WORDS]

    def usually_named(self) -> list[int]:
        """A column called 'layer' wins even if it has one value."""
        if self.usual and is_named(self.partial.names[self.usual[0]], "layer.*"):
            return self.usual[:1]
        return [i for i in self.usual if i in self.varied]

    def constant(self) -> list[int]:
        """A usual name above one value gives way to a single column of words."""
        if len(self.few_words) == 1:
            return []
        return [i for i in self.usual[:1] if not self.partial.values[i].are_binary]

    def _is_varied(self, column: int) -> bool:
        values = self.partial.values[column]
        if is_named(
            self.partial.names[column],
            vocabulary.MEASURE,
            "combined.*",
            "statelabel",
            *WEIGHT_NAMES,
        ):
            return False
        is_flag = values.are_binary and {x.lower() for x in values.distinct} <= {"true", "false"}
        return len(values.distinct) > 1 and not is_flag

    def _holds_categories(self, column: int) -> bool:
        """Words that recur, and are no nodes. Ids and free text seldom recur."""
        values = self.partial.values[column]
        are_many = len(values.distinct) > max(FEW_LAYERS, len(values.filled) / 2)
        if values.are_weights or are_many or not values.recur:
            return False
        return not self.partial.holds_nodes(column)


def _only(partial: PartialSchema, columns: list[int]) -> int:
    if len(columns) > 1:
        choices = ", ".join(repr(partial.names[i]) for i in columns)
        raise partial.question(
            f"{partial.table.place}: the layer could be any of {choices}. Name it with layer= "
            "(--layer), or choose a reading with columns= (--columns).",
            [*({i: "layer"} for i in columns), dict.fromkeys(columns, IGNORED)],
        )
    return columns[0]


def _take(partial: PartialSchema, column: int, reason: str) -> None:
    partial.assign(column, "layer", reason)
    obvious = "layer.*" if partial.one_layer else "layer.*|relation|type"
    if not is_named(partial.names[column], obvious):
        partial.notes.append(f"Took {partial.names[column]!r} for the layer.")


def _adopt_the_rest(partial: PartialSchema, reading: by_values.Reading) -> bool:
    """Take a numbered layer, or a weight, from the order of the columns."""
    ends = partial.having("u", "v")
    if sorted(reading.ends) != ends or vocabulary.are_two_kinds(*(partial.names[i] for i in ends)):
        return False
    added = {
        i: role
        for i, role in reading.roles.items()
        if i in partial.free and role != "-" and not is_named(partial.names[i], vocabulary.MEASURE)
    }
    for column, role in added.items():
        partial.assign(column, role, reading.reason)
    if added and not reading.is_certain:
        by_values.note_order(partial)
    return bool(added)


def _point_out(partial: PartialSchema, columns: list[int]) -> None:
    columns = [i for i in columns if partial.values[i].recur]
    years = [i for i in partial.having("time") if is_named(partial.names[i], "year")]
    classes = [i for i in partial.having("label") if not partial.values[i].indicators <= {-1, 0, 1}]
    for column in (columns if partial.one_layer else classes + columns + years)[:1]:
        name = partial.names[column]
        partial.notes.append(f"Found no layer; if {name!r} holds it, say so with layer= (--layer).")
