"""The roles of columns that have no names, where their values leave one plausible reading.

Times and row numbers are set aside first. Each order of the other columns is then a `Reading`.
Those that do not fit the values are struck out, the first of `RULES` that speaks for any chooses,
and a choice that `_alternatives` contests is put to the user.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from numbers import Real

from ..partial import Ambiguous, PartialSchema
from ..record import IGNORED
from ..stated import COLUMNS_HINT, SIF_HINT
from ..values import LEAST_OVERLAP, Values, evident_ends, overlap
from .aside import set_aside

# The first of each width is the custom of De Domenico's files and muxViz.
ORDERS = {
    2: ["u,v"],
    3: ["layer,u,v", "u,v,layer", "u,layer,v", "u,v,weight"],
    4: [
        *("layer,u,v,weight", "u,v,layer,weight", "u,v,weight,layer"),
        *("u,layer,v,layer", "u,layer,v,weight"),
    ],
    5: ["u,layer,v,layer,weight", "layer,u,layer,v,weight"],
}
# The relations of knowledge graphs: capital_of, isLocatedIn, hasChild, _hypernym, /film/genre.
PREDICATE = re.compile(
    r"_.+|/(?![mg]/).+|(is|has|was)[A-Z_ ].*"
    r"|.+[_ ](of|in|by|to|with|at|for|on|from)|.*[a-z](Of|In|By|To|With|At|For|On|From)"
)
FEW_NUMBERED_LAYERS = 3  # more numbers than these, behind the ends, may be a scale of ratings
LEAST_SHARED_ROWS = 0.2  # ratings that have times are revised, but not so often
SMALL_COUNT = 20  # a column that stays below it, out of order, holds no times
MOST_SIZE_RATIO = 3  # between the numbers of labels at the two ends


@dataclass
class Reading:
    """One way to read the columns that are not set aside."""

    order: str
    columns: list[int]
    values: list[Values]  # of the whole table
    reason: str = ""
    is_certain: bool = False

    def __post_init__(self) -> None:
        self.roles = dict(zip(self.columns, self.order.split(","), strict=False))
        self.u, self.v = (self.of(role)[0] for role in "uv")
        self.layers = self.of("layer")

    def of(self, role: str) -> list[Values]:
        """The values of the columns that have a role."""
        return [self.values[i] for i, own in self.roles.items() if own == role]

    @property
    def ends(self) -> tuple[int, int]:
        """The columns of u and v."""
        u, v = (i for i, role in self.roles.items() if role in ("u", "v"))
        return u, v

    @property
    def layer_labels(self) -> set[str]:
        """The layers that this reading gives."""
        return {label for values in self.layers for label in values.distinct}

    @property
    def is_custom(self) -> bool:
        """Whether all is numbers, in the order that multiplex files usually have."""
        all_numbers = all(self.values[i].are_numbers for i in self.columns)
        return all_numbers and self.order == ORDERS[len(self.columns)][0]

    def fits(self) -> bool:
        """Whether each column can hold what its role asks for."""
        if not all(values.are_weights for values in self.of("weight")):
            return False
        if self.u.have_fractions != self.v.have_fractions and not self.has_own_words():
            return False
        if self.u.are_stamps != self.v.are_stamps and not self._has_long_ids():
            return False
        if self.order == "u,layer,v,weight" and not self._are_triples():
            return False
        for layer in self.layers:
            is_signed = layer.have_negatives and self.order.startswith("u,v")
            if layer.have_fractions or layer.are_stamps or is_signed or not layer.recur:
                return False
        return len(self.layers) < 2 or overlap(*self.layers) >= 1 / 2

    def _has_long_ids(self) -> bool:
        """Whether the one end that looks like Unix times holds nodes all the same."""
        stamps = self.u if self.u.are_stamps else self.v
        often_recur = 2 * len(stamps.distinct) <= len(stamps.filled)
        return often_recur or (self.has_own_words() and self.has_few_layers())

    def _are_triples(self) -> bool:
        are_ends = overlap(self.u, self.v) >= LEAST_OVERLAP and self.has_few_layers()
        return self.has_own_words() and (are_ends or self.has_predicates())

    def has_own_words(self) -> bool:
        """Whether the layers are words that are never nodes."""
        if not self.layers or not self.layers[0].are_words:
            return False
        agree = self.layers[0].distinct == self.layers[-1].distinct
        return agree and self.layer_labels.isdisjoint(self.u.distinct | self.v.distinct)

    def ends_share_labels(self) -> bool:
        """Whether some label is at both ends."""
        return not self.u.distinct.isdisjoint(self.v.distinct)

    def stands_apart(self) -> bool:
        """Whether the layers are of another kind than the nodes, or have words of their own."""
        if not self.layers:
            return False
        layer = self.layers[0]
        is_pure = layer.are_numbers or not len(layer.numbers)
        is_other_kind = is_pure and self.u.are_words == self.v.are_words != layer.are_words
        return is_other_kind or (self.has_own_words() and self.ends_share_labels())

    def has_few_layers(self) -> bool:
        """Whether there are several layers, but at most half as many as labels at either end."""
        nodes = min(len(self.u.distinct), len(self.v.distinct))
        return 2 <= len(self.layer_labels) <= nodes / 2

    def has_fewest_layers(self) -> bool:
        """Whether neither end has fewer labels than there are layers."""
        return len(self.layers[0].distinct) <= min(len(self.u.distinct), len(self.v.distinct))

    def has_predicates(self) -> bool:
        """Whether the layers, and they alone, are spelt like the relations of a knowledge graph."""
        shares = [_predicate_share(values) for values in (*self.layers[:1], self.u, self.v)]
        return self.has_own_words() and shares[0] >= 1 / 2 > max(shares[1:])


def _predicate_share(values: Values) -> float:
    return sum(bool(PREDICATE.fullmatch(x)) for x in values.distinct) / max(len(values.distinct), 1)


def _certain(readings: list[Reading], is_certain: bool = True) -> list[Reading]:
    return [replace(reading, is_certain=is_certain) for reading in readings]


def _with_order(readings: list[Reading], *orders: str) -> list[Reading]:
    return [reading for reading in readings if reading.order in orders]


def _only_two(partial: PartialSchema, readings: list[Reading]) -> list[Reading]:
    return _certain(_with_order(readings, "u,v"))


def _files_of_one_layer(partial: PartialSchema, readings: list[Reading]) -> list[Reading]:
    """In one of several files, a third number is a weight, unless the first column is a layer."""
    weighted = _with_order(readings, "u,v,weight")
    if not partial.alike or not weighted or not weighted[0].of("weight")[0].are_numbers:
        return []
    first, second, third = (partial.values[i] for i in weighted[0].columns)
    is_lone_layer = partial.table.named and partial.alike == 1
    if partial.table.in_config or is_lone_layer or len(third.distinct) < 2 or third.have_fractions:
        return _certain(weighted)
    fewer, more = sorted((len(second.distinct), len(third.distinct)))
    lead = overlap(second, third) - overlap(first, second)  # two kinds of node share no label
    is_tied = lead == 0 and not partial.one_layer and first.are_numbers
    ends_come_last = second.are_numbers and (lead > 0 or is_tied)
    are_few = 2 * len(first.distinct) <= fewer
    are_own = len(first.distinct) < fewer and first.distinct.isdisjoint(
        second.distinct | third.distinct
    )
    layer_first = _with_order(readings, "layer,u,v")
    if layer_first and ends_come_last and (are_few or are_own) and more <= MOST_SIZE_RATIO * fewer:
        return layer_first
    if partial.table.named:
        return _certain(weighted)
    if ends_come_last and are_few:
        return layer_first + weighted
    nodes = len(first.distinct | second.distinct)
    may_be_layers = len(third.distinct - {"0"}) > 1 and 2 * len(third.distinct) <= nodes
    if may_be_layers and not partial.one_layer:
        return _with_order(readings, "u,v,layer") + weighted
    return _certain(weighted, not may_be_layers)


def _edges_file(partial: PartialSchema, readings: list[Reading]) -> list[Reading]:
    custom = [reading for reading in readings if reading.is_custom]
    if not custom or not partial.is_edges_file:
        return []
    has_no_alternative = len(custom[0].columns) > 3 and not any(
        x.has_few_layers() for x in readings
    )
    if custom[0].has_few_layers() or has_no_alternative:
        return _certain(custom)
    return custom if custom[0].has_fewest_layers() else []


def _layer_apart(partial: PartialSchema, readings: list[Reading]) -> list[Reading]:
    apart = [reading for reading in readings if reading.stands_apart()]
    chosen = [reading for reading in apart if reading.has_few_layers()] or apart
    if len(chosen) != 1:
        return [reading for reading in chosen if reading.has_predicates()] or chosen
    is_worded = not len(chosen[0].layers[0].numbers)
    return _certain(chosen, is_worded or (chosen[0].order[0] == "l" and chosen[0].has_few_layers()))


def _predicates(partial: PartialSchema, readings: list[Reading]) -> list[Reading]:
    return [reading for reading in readings if reading.layers and reading.has_predicates()]


def _weights(partial: PartialSchema, readings: list[Reading]) -> list[Reading]:
    """Fractions, signs, and numbers that never recur are no layers."""
    for reading in _with_order(readings, "u,v,weight"):
        (weights,) = reading.of("weight")
        if weights.have_fractions:
            return _certain([reading])
        if weights.have_negatives or (reading.u.are_words and not weights.recur):
            return [reading]
    return []


def _custom(partial: PartialSchema, readings: list[Reading]) -> list[Reading]:
    for reading in readings:
        width = len(reading.columns)
        if reading.is_custom:
            is_spaced_like_one = width == 4 and partial.table.delimiter == " "
            is_likely = width == 5 or (is_spaced_like_one and reading.has_fewest_layers())
            if is_likely or reading.has_few_layers():
                return [reading]
    return []


def _few_layers(partial: PartialSchema, readings: list[Reading]) -> list[Reading]:
    is_three_numbers = [partial.values[i].are_numbers for i in partial.free] == [True] * 3
    if is_three_numbers and partial.table.delimiter == " ":  # as often 'u v weight'
        return []
    return [reading for reading in readings if reading.has_few_layers()]


RULES: dict[str, Callable[[PartialSchema, list[Reading]], list[Reading]]] = {
    "the only two columns that can hold nodes": _only_two,
    "the order of files that are read together": _files_of_one_layer,
    "the order of a .edges file": _edges_file,
    "one column's labels stand apart, as layers do": _layer_apart,
    "one column is spelt like relations": _predicates,
    "the last number can only be a weight": _weights,
    "the usual order of numbered multiplexes": _custom,
    "one column has few values, as layers do": _few_layers,
}


def read_by_values(partial: PartialSchema) -> Reading:
    """What the values alone say, for a table that has a header too."""
    set_aside(partial)
    reading = _by_the_rules(partial)
    if _alternatives(partial, reading):  # the ends are agreed, and the names may tell the rest
        return replace(reading, order=re.sub("layer|weight", "-", reading.order))
    return reading


def adopt(partial: PartialSchema, reading: Reading) -> None:
    """Give the columns the roles of a reading."""
    for column, role in reading.roles.items():
        if column in partial.free:
            partial.assign(column, role, reading.reason)
    if not reading.is_certain:
        note_order(partial)


def note_order(partial: PartialSchema) -> None:
    """Tell the user which order was assumed."""
    order = ",".join(partial.schema().roles).replace(IGNORED, "-")
    note = f"Read the columns as {order}; columns= (--columns) sets another order."
    partial.notes.append(note)


def choose(partial: PartialSchema) -> Reading:
    """The one plausible reading of the free columns, or an error that shows the others."""
    if partial.table.is_list:
        return _convention(partial)
    reading = _by_the_rules(partial)
    if alternatives := _alternatives(partial, reading):
        raise _question(partial, [reading, *alternatives])
    return reading


def _by_the_rules(partial: PartialSchema) -> Reading:
    free = partial.free
    orders = ORDERS.get(len(free), [])
    readings = [Reading(order, free, partial.values) for order in orders]
    if listed := _with_listed_layers(partial, readings):
        return listed
    fitting = [reading for reading in readings if len(free) == 2 or reading.fits()]
    for reason, rule in RULES.items():
        chosen = rule(partial, fitting)
        if len(chosen) == 1:
            return replace(chosen[0], reason=reason)
        if chosen:
            raise _question(partial, chosen)
    raise _question(partial, fitting)


def _with_listed_layers(partial: PartialSchema, readings: list[Reading]) -> Reading | None:
    for reading in _with_order(readings, "layer,u,v", "layer,u,v,weight"):
        if partial.table.layer_names and reading.layer_labels <= partial.table.layer_names.keys():
            reason = "the first column holds the ids in the file of layers"
            return replace(reading, reason=reason, is_certain=True)
    return None


def _convention(partial: PartialSchema) -> Reading:
    """Rows in memory are (u, v, layer, weight), unless they are evidently triples."""
    free = partial.free
    order = "u,v,layer,weight"
    if len(free) > 2:
        triples = Reading("u,layer,v,weight", free, partial.values)
        middle, third = (partial.values[i] for i in free[1:3])
        is_apart = triples.has_own_words() and len(middle.distinct) <= len(third.distinct)
        recur = len(middle.distinct) < len(middle.filled)
        is_evident = triples.ends_share_labels() or triples.has_few_layers()
        is_convention = Reading(order, free, partial.values).ends_share_labels()
        if not is_convention and (triples.has_predicates() or (is_apart and recur and is_evident)):
            return replace(triples, reason="the middle item is never a node, as in triples")
        has_numbers = any(isinstance(cell, Real) for cell in third.cells)
        if len(free) == 3 and has_numbers and (partial.table.named or third.have_fractions):
            order = "u,v,weight"
    return Reading(order, free, partial.values, "the order of rows in memory", is_certain=True)


def _alternatives(partial: PartialSchema, reading: Reading) -> list[Reading]:
    """The readings that are as plausible as the chosen one, since a number may be many things."""
    if partial.is_edges_file or partial.table.in_config or partial.table.layer_names:
        return []
    orders = []
    has_time = bool(partial.having("time"))
    for layer in reading.layers[:1]:
        if not has_time and layer.run_like_a_clock:
            orders.append(reading.order.replace("layer", "time"))
        elif reading.order == "u,v,layer" and _may_be_ratings(partial, reading):
            orders += ["u,v,weight", "u,v,-" if has_time else "u,v,time"]
    for weights in reading.of("weight"):
        if not has_time and _may_be_times_from_zero(weights):
            orders.append(reading.order.replace("weight", "time"))
    return [replace(reading, order=order) for order in orders]


def _may_be_ratings(partial: PartialSchema, reading: Reading) -> bool:
    """A pair has one rating, whereas the layers of a multiplex share pairs."""
    (layer,) = reading.layers
    if not layer.are_numbers or layer.are_years or len(layer.distinct) < 2:
        return False
    has_time = bool(partial.having("time"))
    if _are_layer_codes(layer) and not has_time:
        return False
    rows = partial.table.cells[reading.columns].drop_duplicates()
    shared = rows.duplicated(list(reading.ends), keep=False).mean()
    return bool(shared <= (LEAST_SHARED_ROWS if has_time else 0))


def _are_layer_codes(values: Values) -> bool:
    """Whether a column has only a few numbers that count: 0, 1, 2 or 10, 20, 30."""
    codes = sorted(values.numbers)
    are_multiples = codes == [codes[0] * (i + 1) for i in range(len(codes))]
    return len(codes) <= FEW_NUMBERED_LAYERS and (are_multiples or codes[-1] <= FEW_NUMBERED_LAYERS)


def _may_be_times_from_zero(weights: Values) -> bool:
    """Only where a row of weight 0 would be dropped does the difference change the links."""
    if len(weights.numbers) < 3 or weights.numbers.min() != 0:
        return False
    return weights.ascend or bool(weights.numbers.max() >= SMALL_COUNT)


def _question(partial: PartialSchema, readings: list[Reading]) -> Ambiguous:
    choices = [reading.roles for reading in readings]
    if ends := evident_ends(partial.values, partial.free):
        u, v = ends
        others = [i for i in partial.free if i not in ends]
        layers = [i for i in others if partial.values[i].are_words and partial.values[i].recur]
        times = [i for i in others if partial.values[i].ascend and not partial.having("time")]
        simple = {u: "u", v: "v"} | dict.fromkeys(layers[:1], "layer")
        choices += [simple | {time: "time"} for time in times[:1]] + [simple]
    if len(partial.free) == 3 and partial.values[partial.free[0]].count_the_rows:
        choices.insert(0, dict(zip(partial.free[1:], "uv", strict=True)))
    stamps = [i for i in partial.free if partial.values[i].are_stamps]
    if len(stamps) == 1 and len(partial.free) == 3:
        u, v = (i for i in partial.free if i not in stamps)
        choices.insert(0, {u: "u", v: "v", stamps[0]: "time"})
    doubt = "its column order is ambiguous" if readings else f"{len(partial.values)} columns"
    problem = f"{partial.table.place} has no known header, and {doubt}. {COLUMNS_HINT}"
    is_ragged = len({len(row) for row in partial.table.head().values()}) > 2
    return partial.question(problem, choices, SIF_HINT if is_ragged else "")
