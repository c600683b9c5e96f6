"""The orders that columns without names may have, ranked by what speaks for each."""

import re
from collections.abc import Callable
from numbers import Real

from ..check.choice import Ranks
from ..check.result import Result
from ..partial import PartialSchema
from ..values import LEAST_OVERLAP, Values, evident_ends, overlap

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


class Order(Result):
    """The free columns of a table in one order, and what may speak for it."""

    def __init__(self, partial: PartialSchema, order: str) -> None:
        self.start = partial
        self.order = order
        self.roles = dict(zip(partial.free, order.split(","), strict=False))
        self.table = partial.table
        super().__init__(partial.with_roles(self.roles, ""))

    def is_possible(self) -> bool:
        """Whether the weights are numbers, and the layers recur, at both ends alike."""
        if self.order == "u,layer,v,weight":
            are_ends = self.overlap >= LEAST_OVERLAP and self.has_few_layers
            if not (self.has_own_words and are_ends) and not self.has_predicates():
                return False
        if len(self.layers) == 2 and overlap(*self.layers) < 1 / 2:
            return False
        return all(x.are_weights for x in self.of("weight")) and all(x.recur for x in self.layers)

    def is_custom(self) -> bool:
        """Whether all is numbers, in the order that multiplex files usually have."""
        all_numbers = all(self.start.values[i].are_numbers for i in self.roles)
        return all_numbers and self.order == ORDERS[len(self.roles)][0]

    def suits_its_source(self) -> bool:
        """Whether the table's width, a file of layers, or the file's name suggests this order."""
        if self.order.startswith("layer,u,v") and self.table.layer_names:
            return self.layer_labels <= self.table.layer_names.keys()
        may_be_one_layer = self.table.is_one_of_several and len(self.roles) == 3
        if self.start.is_edges_file and self.is_custom() and not may_be_one_layer:
            return len(self.layer_labels) <= self.smaller_end or len(self.roles) > 3
        return self.order == "u,v"

    def suits_several_files(self) -> bool:
        """In one of several files, a third number is a weight, unless the first is a layer."""
        columns = [self.start.values[i] for i in self.roles]
        if not self.table.is_one_of_several or len(columns) != 3 or not columns[2].are_numbers:
            return False
        first, second, third = columns
        fewer, larger = sorted((len(second.distinct), len(third.distinct)))
        lead = overlap(second, third) - overlap(first, second)  # two kinds of node share no label
        are_alike = second.are_numbers and larger <= MOST_SIZE_RATIO * fewer
        come_last = are_alike and (lead > 0 or (lead == 0 and not self.start.one_layer))
        is_apart = first.distinct.isdisjoint(second.distinct | third.distinct)
        are_few = len(first.distinct) < fewer if is_apart else 2 * len(first.distinct) <= fewer
        is_layer_first = come_last and are_few and not self.table.in_config
        if is_layer_first and not third.have_fractions:
            return self.order == "layer,u,v"
        may_be_layers = self._has_few_weights(third) and not self.start.one_layer
        return self.order == "u,v,weight" or (self.order == "u,v,layer" and may_be_layers)

    def _has_few_weights(self, weights: Values) -> bool:
        nodes = len(self.u.distinct | self.v.distinct)
        are_few = len(weights.distinct - {"0"}) > 1 and 2 * len(weights.distinct) <= nodes
        return are_few and not (weights.have_fractions or self.table.in_config or self.table.named)

    def stands_apart(self) -> bool:
        """Whether the layers are of another kind than the nodes, or have words of their own."""
        if not self.layers or (self.order == "u,v,layer" and self.layers[0].distinct == {"1"}):
            return False
        layer = self.layers[0]
        is_pure = layer.are_numbers or not len(layer.numbers)
        is_other_kind = is_pure and self.u.are_words == self.v.are_words != layer.are_words
        return is_other_kind or (self.has_own_words and self.overlap > 0)

    def has_predicates(self) -> bool:
        """Whether the layers, and they alone, are spelt like the relations of a knowledge graph."""
        shares = [_predicate_share(values) for values in (*self.layers[:1], self.u, self.v)]
        return self.has_own_words and shares[0] >= 1 / 2 > max(shares[1:])

    def ends_in_weights(self) -> bool:
        """Fractions, signs, ones, and numbers that never recur beside words are no layers."""
        if self.order != "u,v,weight":
            return False
        (weights,) = self.of("weight")
        never_recur = self.u.are_words and not weights.recur
        are_ones = weights.distinct == {"1"}
        return weights.have_fractions or weights.have_negatives or are_ones or never_recur

    def is_usual(self) -> bool:
        """Whether it is the custom, with as many columns or as few layers as such files have."""
        is_spaced_like_one = len(self.roles) == 4 and self.table.delimiter == " "
        is_likely = is_spaced_like_one and len(self.layer_labels) <= self.smaller_end
        return self.is_custom() and (is_likely or len(self.roles) == 5 or self.has_few_layers)

    def has_a_short_column(self) -> bool:
        """Whether the layers are few. Three numbers between spaces are as often `u v weight`."""
        is_three_numbers = [self.start.values[i].are_numbers for i in self.roles] == [True] * 3
        return self.has_few_layers and not (is_three_numbers and self.table.delimiter == " ")

    def is_evident(self) -> bool:
        """Whether more than counts of values tell the order, so that it needs no note."""
        if not self.layers:
            is_layer = self.table.is_one_of_several
            weights = self.of("weight")
            return all(
                x.have_fractions or (is_layer and not self._has_few_weights(x)) for x in weights
            )
        leads = self.order.startswith("layer") and self.has_few_layers
        if self.stands_apart():
            return leads or not len(self.layers[0].numbers)
        return self.suits_its_source() and (leads or bool(self.table.layer_names))

    def rivals(self) -> list[str]:
        """The orders that are as plausible as this one, since a number may be many things."""
        has_time = bool(self.start.having("time"))
        if self.table.in_config or self.table.layer_names:
            return []
        if self.order == "u,v,layer" and self._may_be_ratings(has_time):
            return ["u,v,weight", "u,v,-" if has_time else "u,v,time"]
        if has_time:
            return []
        if self.layers and self.layers[0].run_like_a_clock and not self.suits_its_source():
            return [self.order.replace("layer", "time", 1)]
        if not any(map(self._may_be_times, self.of("weight"))):
            return []
        is_numbered = len(self.roles) == 4 and self.layers[0].are_numbers
        return [self.order.replace("weight", "time"), *["u,v,weight,time"] * is_numbered]

    def _may_be_ratings(self, has_time: bool) -> bool:
        """A pair has one rating, whereas the layers of a multiplex share pairs."""
        (layer,) = self.layers
        is_scale = layer.are_numbers and not (layer.have_fractions or layer.have_negatives)
        if not is_scale or layer.are_years or len(layer.distinct) < 2:
            return False
        if _are_layer_codes(layer) and not has_time:
            return False
        rows = self.table.cells[list(self.roles)].drop_duplicates()
        shared = rows.duplicated(self.reading.having("u", "v"), keep=False).mean()
        return bool(shared <= (LEAST_SHARED_ROWS if has_time else 0))

    def _may_be_times(self, weights: Values) -> bool:
        """Times may start at 0, which as a weight drops a row, and part a link's events."""
        if len(weights.numbers) < 3 or (weights.numbers.max() < SMALL_COUNT and not weights.ascend):
            return False
        columns = [values.texts for values in (self.u, self.v, *self.layers)]
        links = len(set(zip(*columns, strict=True)))
        events = len(set(zip(*columns, weights.texts, strict=True)))
        are_events = events * (1 - LEAST_SHARED_ROWS) > links and not weights.have_fractions
        start_at_zero = weights.numbers.min() == 0 and not self.suits_its_source()
        return start_at_zero or (are_events and (bool(self.layers) or not self.start.one_layer))


RULES: dict[str, Callable[[Order], bool]] = {
    "the usual order of such a source": Order.suits_its_source,
    "the order of files that are read together": Order.suits_several_files,
    "one column is spelt like relations": Order.has_predicates,
    "one column's labels stand apart, as layers do": Order.stands_apart,
    "the last number can only be a weight": Order.ends_in_weights,
    "the usual order of numbered multiplexes": Order.is_usual,
    "one column has few values, as layers do": Order.has_a_short_column,
}


def by_order(partial: PartialSchema) -> Ranks:
    """Propose orders for the free columns: those that a rule speaks for, and then any."""
    if partial.table.is_list:
        yield [_convention(partial)]
        return
    orders = [Order(partial, order) for order in ORDERS.get(len(partial.free), [])]
    orders = [order for order in orders if order.is_possible()]
    for reason, speaks_for in RULES.items():
        chosen = [order for order in orders if speaks_for(order)]
        if speaks_for is Order.stands_apart:
            chosen = [order for order in chosen if order.has_few_layers] or chosen
        yield [reading for order in chosen for reading in _with_rivals(order, reason)]
    if len(partial.free) != 2:
        yield [partial.guessing(roles) for roles in [*_simple(partial), *(x.roles for x in orders)]]


def _with_rivals(order: Order, reason: str) -> list[PartialSchema]:
    start = order.start
    propose = start.with_roles if order.is_evident() else start.in_order
    rivals = [start.in_order(Order(start, rival).roles, reason) for rival in order.rivals()]
    reading = propose(order.roles, reason)
    if order.table.layer_names and order.suits_its_source():  # the file of layers declares it
        reading.stated = frozenset(reading.roles)
    return [reading, *rivals]


def _simple(partial: PartialSchema) -> list[dict[int, str]]:
    """The likeliest ends, with the words beside them as the layer, and any number as the time."""
    values = partial.values
    labels = [i for i in partial.free if not (values[i].are_stamps or values[i].count_the_rows)]
    ends = labels if len(labels) == 2 else evident_ends(values, labels)
    if not ends:
        return []
    others = [i for i in partial.free if i not in ends]
    layers = [i for i in others if values[i].are_words and values[i].recur]
    times = [i for i in others if values[i].are_numbers and not partial.having("time")]
    roles = dict(zip(ends, "uv", strict=True)) | dict.fromkeys(layers[:1], "layer")
    latest = sorted(times, key=lambda i: len(values[i].distinct))[-1:]
    return [*(roles | {time: "time"} for time in latest), roles]


def _convention(partial: PartialSchema) -> PartialSchema:
    """Rows in memory are (u, v, layer, weight), unless they are evidently triples."""
    order = Order(partial, "u,v,layer,weight")
    if len(partial.free) > 2:
        triples = Order(partial, "u,layer,v,weight")
        middle, third = order.v, triples.v
        is_apart = triples.has_own_words and len(middle.distinct) <= len(third.distinct)
        recur = len(middle.distinct) < len(middle.filled)
        is_evident = is_apart and recur and (triples.overlap > 0 or triples.has_few_layers)
        if not order.overlap and (triples.has_predicates() or is_evident):
            note = "Read the rows as (head, relation, tail); columns= sets another order."
            return partial.with_roles(triples.roles, "the middle item is never a node", note)
        has_numbers = any(isinstance(cell, Real) for cell in third.cells)
        if len(partial.free) == 3 and has_numbers and (partial.table.named or third.have_fractions):
            order = Order(partial, "u,v,weight")
    return partial.with_roles(order.roles, "the order of rows in memory")


def _predicate_share(values: Values) -> float:
    return sum(bool(PREDICATE.fullmatch(x)) for x in values.distinct) / max(len(values.distinct), 1)


def _are_layer_codes(values: Values) -> bool:
    """Whether a column has only a few numbers that count: 0, 1, 2 or 10, 20, 30."""
    codes = sorted(values.numbers)
    are_multiples = codes == [codes[0] * (i + 1) for i in range(len(codes))]
    return len(codes) <= FEW_NUMBERED_LAYERS and (are_multiples or codes[-1] <= FEW_NUMBERED_LAYERS)
