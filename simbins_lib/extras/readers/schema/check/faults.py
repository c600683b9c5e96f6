"""The one check: whether what a reading gives is plausible, whichever rule proposed it.

Each test returns the fault in words, or ''. None looks at a column whose role the user or the
source has stated.
"""

import re
from collections import Counter
from itertools import combinations, product

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ...cells import all_numbers
from ...times import is_date
from ...vocabulary import paired_names
from ..header import nodes_recur
from ..lists import LINK_MARK
from ..partial import PartialSchema
from ..values import FEW_LAYERS, FEW_NUMBERS, LEAST_OVERLAP, Values, evident_ends, overlap
from .result import Result

NEARLY_ALL = 0.9
MANY_ROWS = 20  # fewer may look like anything by chance
SEVERAL_LAYERS = 8
MOST_IN_TINY_LAYERS = 0.4  # of the links; the long tail of a knowledge graph's relations has fewer
MOST_WITHOUT_LAYER = 0.1  # of the rows; a few are bad rows, which reading names
FAIR_OVERLAP = 0.3
WIDE_OVERLAP = 0.6  # where each node names one other at random, 1 - 1/e of them are named
MOST_PIECES = 6
COUNTED_ROWS = 500_000
THOUSANDS = r"\d{1,3}( \d{3})+"


def fault(reading: PartialSchema) -> str:
    """Why a reading is implausible; '' if it is not."""
    if not reading.roles:
        if reading.header.may_be_first_row:
            return _first_link_stands_apart(reading)
        return _hold_another_delimiter(reading) if reading.table.other_delimiters else ""
    if not reading.having("v") or reading.having("partners"):
        return ""
    result = Result(reading)
    tests = [_complete_beside_zeros]
    if reading.stated.isdisjoint(reading.having("u", "v")):
        tests += [_end_of_numbers, _wrong_end, _ends_hardly_recur, _ids_start_again]
    if result.layers and reading.stated.isdisjoint(reading.having("layer")):
        tests += [_layer_of_numbers, _tiny_layers, _rows_without_layer]
    return next(filter(None, (test(result) for test in tests)), "")


def _hold_another_delimiter(reading: PartialSchema) -> str:
    """Labels hold spaces and commas too, but the pieces are then no numbers, and no nodes."""
    table = reading.table
    rows = list(table.head().values())[1:]
    respaced = [" ".join(row).split() for row in rows]
    if table.delimiter == "\t" and len({*map(len, rows)}) > 1 == len({*map(len, respaced)}):
        return "some rows have spaces where others have tabs"
    ends = evident_ends(reading.values, reading.free) or ()
    for column, mark in product(set(reading.free).difference(ends), table.other_delimiters):
        pieces = _pieces(reading.values[column].filled, mark)
        numbers = sum(values.are_numbers for values in pieces) if mark == " " else 0
        others = [values for i, values in enumerate(reading.values) if i != column]
        pairs = [*combinations(pieces, 2), *product(pieces, others)] if not ends else []
        least = LEAST_OVERLAP if numbers == len(pieces) - 1 else 1 / 2
        if pieces and (numbers == len(pieces) or any(overlap(*x) >= least for x in pairs)):
            return f"{reading.spelt(column)} holds several, between {mark!r}"
    return ""


def _pieces(texts: list[str], mark: str) -> list[Values]:
    """The columns into which nearly all cells fall apart, like the first, which may be a name."""
    first, *rows = [text.split(mark) for text in texts if not re.fullmatch(THOUSANDS, text)] or [[]]
    rows = [row for row in rows if len(row) == len(first) > 1]
    are_most = len(rows) >= NEARLY_ALL * (len(texts) - 1)
    return [Values(column) for column in zip(*rows, strict=True)][:MOST_PIECES] if are_most else []


def _first_link_stands_apart(reading: PartialSchema) -> str:
    """A row of words that occur nowhere else is a header if the other rows are of another kind."""
    row, *below = reading.table.head().values()
    columns = [values.filled for values in reading.values if len(values.filled) > 1]
    has_numbers = any(all_numbers(x[1:]) or all(map(is_date, x[1:])) for x in columns)
    signs = [r"\d", " "] if len(below) >= FEW_NUMBERS else [r"\d"]  # as in n1, and in Ana Bo
    lacks_signs = all(any(_only_first_lacks(sign, x) for sign in signs) for x in columns)
    has_links = any(_only_first_lacks(LINK_MARK.pattern, x) for x in columns)
    if has_numbers or has_links or lacks_signs or (len(row) > 2 and nodes_recur(below)):
        return "its first link is unlike the others"
    return ""


def _only_first_lacks(pattern: str, texts: list[str]) -> bool:
    first, *others = (re.search(pattern, text) for text in texts)
    return not first and all(others)


def _end_of_numbers(result: Result) -> str:
    """Ids may be as long as Unix times, and the objects of triples may be measures."""
    for end, other in ((result.u, result.v), (result.v, result.u)):
        often_recur = 2 * len(end.distinct) <= len(end.filled)
        are_ids = often_recur or (result.has_own_words and result.has_few_layers)
        if end.are_stamps and not other.are_stamps and not are_ids:
            return f"one end would hold times, such as {end.first}"
        is_constant = len(end.distinct) == 1 < len(result.layer_labels) and end.are_numbers
        if is_constant and len(end.filled) >= MANY_ROWS and not result.reading.has_names:
            return f"one end would always be {end.first}"
        if end.have_fractions and not other.have_fractions and not result.has_own_words:
            return f"one end would hold measures, such as {end.first}"
    return ""


def _wrong_end(result: Result) -> str:
    """A time or a count shares few labels with the nodes, and the true end many."""
    reading = result.reading
    for end, other in ((result.u, result.v), (result.v, result.u)):
        counts_upwards = end.ascend and not end.recur
        if not end.are_numbers or (reading.has_names and not counts_upwards):
            continue
        hardly_recurs = len(end.distinct) > max(NEARLY_ALL * len(end.filled), MANY_ROWS)
        least_shared = 2 if hardly_recurs else FEW_NUMBERS
        for column, values in enumerate(reading.values):
            is_rival = values not in (end, other) and column not in reading.stated
            is_close = overlap(values, other) > max(2 * result.overlap, FAIR_OVERLAP)
            if is_rival and is_close and len(values.distinct & other.distinct) >= least_shared:
                return f"{reading.spelt(column)} shares more nodes with one end than the other does"
    return ""


def _ends_hardly_recur(result: Result) -> str:
    """In `u v count` with few senders, what seems a layer never has two links of one node."""
    reading = result.reading
    if not result.layers or reading.having("layer")[0] > reading.having("u")[0]:
        return ""
    layer = result.layers[0]
    starts = list(zip(layer.texts, result.u.texts, strict=True))
    are_counted = not reading.has_names and layer.are_numbers and result.v.are_numbers
    never_recur = len(set(starts)) == len(starts) >= MANY_ROWS
    if are_counted and never_recur and result.overlap < WIDE_OVERLAP:
        return "no node would start two links in a layer"
    return ""


def _ids_start_again(result: Result) -> str:
    """Two further columns that identify the ends show that one number stands for several nodes."""
    reading = result.reading
    if reading.having("respondent") or not result.u.are_numbers:
        return ""
    labels = result.u.texts + result.v.texts
    for first, second in paired_names(reading.names):
        ids = reading.values[first].texts + reading.values[second].texts
        identify = len(set(zip(ids, labels, strict=True))) == len(set(ids))
        if identify and 2 * len(set(ids)) >= 3 * len(set(labels)):
            columns = f"{reading.spelt(first)} and {reading.spelt(second)}"
            return f"{len(set(labels))} ids would stand for the {len(set(ids))} nodes of {columns}"
    return ""


def _layer_of_numbers(result: Result) -> str:
    reading = result.reading
    follows_ends = reading.having("layer")[0] > reading.having("v")[0]
    for layer in result.layers:
        is_signed = layer.have_negatives and follows_ends and not reading.has_names
        if layer.have_fractions or layer.are_stamps or is_signed:
            return f"the layers would be weights or times, such as {layer.first}"
    return ""


def _tiny_layers(result: Result) -> str:
    """Free text, ids and times seldom recur. A short list may have a few rare layers."""
    sizes = Counter(result.layers[0].filled)
    are_phrases = 2 * sum(" " in label for label in sizes) > len(sizes)
    in_tiny_layers = sum(size for size in sizes.values() if size <= 2)
    are_many = len(sizes) > (SEVERAL_LAYERS if are_phrases else FEW_LAYERS)
    if are_many and in_tiny_layers >= MOST_IN_TINY_LAYERS * sizes.total():
        return f"{sizes.total():,} rows would make {len(sizes):,} layers"
    return ""


def _rows_without_layer(result: Result) -> str:
    rows = zip(result.u.texts, result.v.texts, result.layers[0].texts, strict=True)
    layers = [layer for u, v, layer in rows if u and v]
    if layers.count("") > max(MOST_WITHOUT_LAYER * len(layers), 1):
        return f"{layers.count(''):,} of {len(layers):,} rows would have no layer"
    return ""


def _complete_beside_zeros(result: Result) -> str:
    """A table that lists every pair says in some column which of them are links."""
    reading = result.reading
    two_layers = [i for i in reading.having("layer") if reading.values[i].are_binary]
    unread = [i for i in reading.free + two_layers if reading.may_mark_non_links(i)]
    if not unread or reading.having("weight", "tick"):
        return ""
    ends = [reading.table.column(i).iloc[:COUNTED_ROWS] for i in reading.having("u", "v")]
    if _list_every_pair(*ends):
        return f"every pair would be linked, even where {reading.spelt(unread[0])} is 0"
    return ""


def _list_every_pair(first: pd.Series, second: pd.Series) -> bool:
    """Whether all pairs within each connected group occur, and equally often, as no events do."""
    codes, nodes = pd.factorize(pd.concat([first, second]).astype(str), use_na_sentinel=False)
    ends = codes.reshape(2, -1)
    u, v = ends[:, (np.bincount(codes)[ends] > 1).all(axis=0)]  # without a stray cell's row
    pairs = np.minimum(u, v) * len(nodes) + np.maximum(u, v)
    _, repeats = np.unique(pairs[u != v], return_counts=True)
    links = sparse.coo_array((np.ones(len(u)), (u, v)), shape=(len(nodes), len(nodes)))
    groups, group = connected_components(links, directed=False)
    sizes = np.bincount(group)
    firsts, seconds = (np.bincount(group[np.unique(end)], minlength=groups) for end in (u, v))
    possible = np.minimum(sizes * (sizes - 1) // 2, firsts * seconds).sum()
    narrower_ends = np.minimum(firsts, seconds)[sizes > 1]
    are_stars = 2 * len(u) < len(first) or np.median(narrower_ends if len(repeats) else 0) < 3
    return not are_stars and np.bincount(repeats).max(initial=0) >= NEARLY_ALL * possible
