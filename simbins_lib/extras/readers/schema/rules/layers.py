"""The column that holds the layer, or the columns that are layers, under a header."""

import math
import re

from ... import vocabulary
from ...cells import NUMBER, tick
from ...vocabulary import LAYER_NAMES, WEIGHT_NAMES, is_named, plain
from ..draft import USUAL_NAME, Draft
from ..record import IGNORED
from ..values import FEW_LAYERS, Values
from . import by_values

# The last word of a name that may be the layer's, as in 'Experimental System Type'.
LAYER_WORDS = (
    *("type", "layer", "rel", "relation", "kind", "category", "channel", "mode", "action"),
    *("behavior", "behaviour"),
)
NO_TICKS = (vocabulary.MEASURE, vocabulary.SUM, "key|year|month|week|day")
LEAST_ZERO_SHARE = 0.1  # of a column of counts; ages and distances are seldom zero


def assign_layers_of_ends(draft: Draft) -> None:
    """Find the two columns of an extended edge list that hold the layer of each end."""
    columns = [i for i in draft.free if is_named(draft.names[i], vocabulary.LAYER_OF_END)]
    names = {plain(draft.names[i]) for i in columns}
    if len(columns) == 2 and names != {"layer", "layerid"} and not draft.has_layers:
        for column in columns:
            draft.assign(column, "layer", "the layer of one end")


def assign_layer_beside_partners(draft: Draft) -> None:
    """Beside one question, find a layer. A column 'type' may only describe the respondent."""
    partners = draft.having("partners", "v")
    asked = {re.sub(r"s?\d*$", "", plain(draft.names[i])) for i in partners}
    if draft.has_layers or len(asked) != 1:
        return
    is_edge_list = len(partners) == 1 or asked <= vocabulary.SECOND_END_NAMES
    for column in draft.named(LAYER_NAMES):
        if is_edge_list or not is_named(draft.names[column], "type|kind"):
            draft.assign(column, "layer", USUAL_NAME)
            return


def _twins(draft: Draft) -> set[int]:
    """The columns that come in pairs, one for each end, as 'Organism A' and 'Organism B' do."""
    return {i for pair in vocabulary.paired_names(draft.names) for i in pair}


def assign_ticks(draft: Draft) -> None:
    """Find a column per layer, with a tick or a count for each link."""
    names = draft.names
    if draft.one_layer or draft.has_layers or draft.having("weight"):
        return
    # Beside 'is_directed', other flags are properties of the link too.
    has_flags = any(is_named(names[i], "(is)?directed") for i in draft.having("direction"))
    if has_flags or draft.named(LAYER_NAMES + WEIGHT_NAMES):
        return
    twins = _twins(draft)
    columns = [i for i in draft.free if _may_be_ticks(names[i], draft.values[i], i in twins)]
    filled = [draft.values[i] for i in columns if draft.values[i].distinct]
    has_sum = any(is_named(names[i], "combined.*") for i in draft.free)
    if len(filled) > 1 and _are_ticks_or_counts(filled, has_sum):
        for column in columns:
            draft.assign(column, "tick", "a layer, with a tick or a count for each link")
        listed = ", ".join(repr(names[i]) for i in columns)
        draft.notes.append(f"Took the columns {listed} for layers.")


def _may_be_ticks(name: str, values: Values, is_twin: bool) -> bool:
    if is_named(name, *NO_TICKS) or vocabulary.last_word(name) == "id":
        return False
    if is_named(name, ".+label") and values.are_binary:
        return False
    is_text = bool(values.distinct) and math.isnan(tick(max(values.distinct)))
    return not (is_text and (is_twin or len(values.distinct) == 1))


def _are_ticks_or_counts(columns: list[Values], has_sum: bool) -> bool:
    # One stray word among ticks is a bad cell, and reading will name its line.
    strays = [x for values in columns for x in values.distinct if not tick(x) >= 0]
    if len(strays) > 1 or any(map(NUMBER.fullmatch, strays)):
        return False
    counts = [{x for x in values.ticks if x >= 0} for values in columns]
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
    zeros = {"", *(text for text in values.distinct if tick(text) == 0)}
    return sum(text in zeros for text in values.texts) / len(values.texts)


def assign_layer(draft: Draft, reading: by_values.Reading | None) -> None:
    """Follow the first rule that finds a layer. `reading` is what the values alone say."""
    if draft.has_layers:
        return
    candidates = _Candidates(draft)
    rules = {USUAL_NAME: candidates.usually_named()}
    if not draft.one_layer:  # where the file's name is the layer's, only a usual name wins
        rules["its name ends like a layer's"] = candidates.hinted
        rules["a usual name, above one value"] = candidates.constant()
        rules["the only column of categories"] = candidates.few_words or candidates.categories
    for reason, columns in rules.items():
        if columns:
            column = _only(draft, columns)
            _take(draft, column, reason)
            if len(draft.values[column].distinct) < 2:
                _point_out(draft, candidates.hinted if draft.one_layer else candidates.categories)
            return
    if not (reading and _adopt_the_rest(draft, reading)):
        _point_out(draft, candidates.hinted if draft.one_layer else candidates.varied)


class _Candidates:
    """The free columns that may hold the layer, from the weakest evidence to the strongest."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.usual = draft.named(LAYER_NAMES)
        twins = _twins(draft)
        self.varied = [i for i in draft.free if i not in twins and self._is_varied(i)]
        self.categories = [i for i in self.varied if self._holds_categories(i)]
        few = [i for i in self.varied if len(draft.values[i].distinct) <= FEW_LAYERS]
        worded = [i for i in few if not max(draft.values[i].distinct)[0].isdigit()]
        self.few_words = [i for i in self.categories if i in worded]
        self.hinted = [i for i in few if vocabulary.last_word(draft.names[i]) in LAYER_WORDS]

    def usually_named(self) -> list[int]:
        """A column called 'layer' wins even if it has one value."""
        if self.usual and is_named(self.draft.names[self.usual[0]], "layer.*"):
            return self.usual[:1]
        return [i for i in self.usual if i in self.varied]

    def constant(self) -> list[int]:
        """A usual name above one value gives way to a single column of words."""
        if len(self.few_words) == 1:
            return []
        return [i for i in self.usual[:1] if not self.draft.values[i].are_binary]

    def _is_varied(self, column: int) -> bool:
        values = self.draft.values[column]
        if is_named(
            self.draft.names[column], vocabulary.MEASURE, "combined.*", "statelabel", *WEIGHT_NAMES
        ):
            return False
        is_flag = values.are_binary and {x.lower() for x in values.distinct} <= {"true", "false"}
        return len(values.distinct) > 1 and not is_flag

    def _holds_categories(self, column: int) -> bool:
        """Words that recur, and are no nodes. Ids and free text seldom recur."""
        values = self.draft.values[column]
        are_many = len(values.distinct) > max(FEW_LAYERS, len(values.filled) / 2)
        if values.are_weights or are_many or not values.recur:
            return False
        return not self.draft.holds_nodes(column)


def _only(draft: Draft, columns: list[int]) -> int:
    if len(columns) > 1:
        choices = ", ".join(repr(draft.names[i]) for i in columns)
        raise draft.question(
            f"{draft.table.place}: the layer could be any of {choices}. Name it with layer= "
            "(--layer), or choose a reading with columns= (--columns).",
            [*({i: "layer"} for i in columns), dict.fromkeys(columns, IGNORED)],
        )
    return columns[0]


def _take(draft: Draft, column: int, reason: str) -> None:
    draft.assign(column, "layer", reason)
    obvious = "layer.*" if draft.one_layer else "layer.*|relation|type"
    if not is_named(draft.names[column], obvious):
        draft.notes.append(f"Took {draft.names[column]!r} for the layer.")


def _adopt_the_rest(draft: Draft, reading: by_values.Reading) -> bool:
    """Take a numbered layer, or a weight, from the order of the columns."""
    ends = draft.having("u", "v")
    if sorted(reading.ends) != ends or vocabulary.are_two_kinds(*(draft.names[i] for i in ends)):
        return False
    added = {
        i: role
        for i, role in reading.roles.items()
        if i in draft.free and role != "-" and not is_named(draft.names[i], vocabulary.MEASURE)
    }
    for column, role in added.items():
        draft.assign(column, role, reading.reason)
    if added and not reading.is_certain:
        by_values.note_order(draft)
    return bool(added)


def _point_out(draft: Draft, columns: list[int]) -> None:
    columns = [i for i in columns if draft.values[i].recur]
    years = [i for i in draft.having("time") if is_named(draft.names[i], "year")]
    classes = [i for i in draft.having("label") if not draft.values[i].ticks <= {-1, 0, 1}]
    for column in (columns if draft.one_layer else classes + columns + years)[:1]:
        name = draft.names[column]
        draft.notes.append(f"Found no layer; if {name!r} holds it, say so with layer= (--layer).")
