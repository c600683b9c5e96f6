"""The columns without names that can only be times, splits or row numbers."""

import numpy as np

from ...cells import number
from ..partial import PartialSchema
from ..record import IGNORED
from ..values import FEW_LAYERS, evident_ends
from .time_columns import earliest

MOST_CHANCE_ROWS = 6  # so few numbers may ascend by chance
LONGEST_DURATION = 0.2  # of the whole span; two ids in ascending order lie further apart


def set_aside(partial: PartialSchema) -> None:
    """Give their roles to the columns that can only be times, splits or row numbers."""
    if partial.header.names[:1] == [""]:
        partial.assign(0, IGNORED, "the names of the rows")
    if len(partial.free) < 3:
        return
    _set_aside_dates(partial)
    for column in partial.free:
        if partial.values[column].are_splits and len(partial.free) > 2:
            partial.assign(column, IGNORED, "a split")
    if partial.table.is_list or partial.table.layer_names:
        return
    _set_aside_counters(partial)
    if partial.having("time") and len(partial.free) == 4 and _describe_the_ends(partial):
        for column in partial.free[2:]:
            partial.assign(column, IGNORED, "it describes one end")


def _set_aside_dates(partial: PartialSchema) -> None:
    values = partial.values
    dated = [i for i in partial.free if values[i].are_dates or values[i].are_stamps]
    if not dated:
        return
    others = [i for i in partial.free if i not in dated and not values[i].are_clocks]
    ends = evident_ends(values, partial.free)
    if partial.table.is_list:  # its first two items are the ends
        times = [i for i in dated if i > 1]
    elif evident_ends(values, others) and _are_times(partial, dated):
        times = dated
    else:  # ids may be as long as Unix times
        times = [i for i in dated if i not in (ends or ())]
        is_only_last = dated == partial.free[-1:]
        ends_are_dated = ends and set(ends) <= set(dated)
        times = [i for i in times if values[i].are_dates or is_only_last or ends_are_dated]
    if not times or len(partial.free) - len(times) < 2:
        return
    start = earliest(partial, times)
    for column in times:
        partial.assign(column, IGNORED, "a further time")
    partial.assign(start, "time", "holds dates" if values[start].are_dates else "holds timestamps")
    after = start + 1
    if after in partial.free and len(partial.free) > 2 and values[after].are_clocks:
        partial.assign(after, "time", "the time of day")


def _are_times(partial: PartialSchema, columns: list[int]) -> bool:
    """Two columns of long numbers are a start and an end only if one follows the other closely."""
    if len(columns) < 2 or any(partial.values[i].are_dates for i in columns):
        return True
    starts, ends = ([number(x, np.nan) for x in partial.values[i].texts] for i in columns[:2])
    durations = np.nan_to_num(np.subtract(ends, starts))
    span = np.ptp(partial.values[columns[0]].numbers)
    is_one_way = durations.min() >= 0 or durations.max() <= 0
    return bool(is_one_way and abs(np.median(durations)) <= LONGEST_DURATION * span)


def _set_aside_counters(partial: PartialSchema) -> None:
    """Beside evident ends, numbers that ascend are times, or count the rows."""
    values = partial.values
    ends = evident_ends(values, partial.free) if len(partial.free) > 2 else None
    if not ends or (partial.is_edges_file and ends != (0, 1)):
        return
    nodes = min(len(values[i].distinct) for i in ends)
    labels = set.union(*(values[i].distinct for i in ends))
    for column in partial.free:
        own = values[column]
        if column in ends:
            continue
        if column == 0 and own.count_the_rows and own.distinct.isdisjoint(labels):
            partial.assign(column, IGNORED, "it counts the rows")
        elif own.run_like_a_clock and not partial.having("time"):
            may_be_layers = len(own.distinct) <= min(nodes / 2, FEW_LAYERS)
            if not may_be_layers and len(own.filled) > MOST_CHANCE_ROWS:
                partial.assign(column, "time", "it ascends like a clock")
                partial.notes.append(
                    f"Took column {column + 1} for times; columns= (--columns) sets another order."
                )


def _describe_the_ends(partial: PartialSchema) -> bool:
    """Whether each node always has the same class beside it, as in SocioPatterns' t i j Ci Cj."""
    u, v, class_of_u, class_of_v = (partial.values[i].texts for i in partial.free)
    described = set(zip(u + v, class_of_u + class_of_v, strict=True))
    is_function = len(described) == len(set(u + v))
    return is_function and not set(u).isdisjoint(v) and len(set(class_of_u + class_of_v)) > 1
