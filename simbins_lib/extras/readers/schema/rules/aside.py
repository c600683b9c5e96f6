"""The columns without names that can only be times, splits or row numbers."""

import numpy as np

from ...cells import number
from ..draft import Draft
from ..record import IGNORED
from ..values import FEW_LAYERS, evident_ends

MOST_CHANCE_ROWS = 6  # so few numbers may ascend by chance
LONGEST_DURATION = 0.2  # of the whole span; two ids in ascending order lie further apart


def set_aside(draft: Draft) -> None:
    """Give their roles to the columns that can only be times, splits or row numbers."""
    if draft.header.names[:1] == [""]:
        draft.assign(0, IGNORED, "the names of the rows")
    if len(draft.free) < 3:
        return
    _set_aside_dates(draft)
    for column in draft.free:
        if len(draft.free) > 2 and draft.values[column].are_splits:
            draft.assign(column, IGNORED, "a split")
    if draft.table.is_list or draft.is_edges_file or draft.table.layer_names:
        return
    _set_aside_counters(draft)
    if draft.having("time") and len(draft.free) == 4 and _describe_the_ends(draft):
        for column in draft.free[2:]:
            draft.assign(column, IGNORED, "it describes one end")


def _set_aside_dates(draft: Draft) -> None:
    values = draft.values
    dated = [i for i in draft.free if values[i].are_dates or values[i].are_stamps]
    if not dated:
        return
    others = [i for i in draft.free if i not in dated and not values[i].are_clocks]
    ends = evident_ends(values, draft.free)
    if draft.table.is_list:  # its first two items are the ends
        times = [i for i in dated if i > 1]
    elif evident_ends(values, others) and _are_times(draft, dated):
        times = dated
    else:  # ids may be as long as Unix times
        times = [i for i in dated if i not in (ends or ())]
        is_only_last = dated == draft.free[-1:]
        ends_are_dated = ends and set(ends) <= set(dated)
        times = [i for i in times if values[i].are_dates or is_only_last or ends_are_dated]
    if not times or len(draft.free) - len(times) < 2:
        return
    for column in times[1:]:
        draft.assign(column, IGNORED, "a further time")
    draft.assign(
        times[0], "time", "holds dates" if values[times[0]].are_dates else "holds timestamps"
    )
    after = times[0] + 1
    if after in draft.free and len(draft.free) > 2 and values[after].are_clocks:
        draft.assign(after, "time", "the time of day")


def _are_times(draft: Draft, columns: list[int]) -> bool:
    """Two columns of long numbers are a start and an end only if the second follows closely."""
    if len(columns) < 2 or any(draft.values[i].are_dates for i in columns):
        return True
    starts, ends = ([number(x, np.nan) for x in draft.values[i].texts] for i in columns[:2])
    durations = np.nan_to_num(np.subtract(ends, starts))
    span = np.ptp(draft.values[columns[0]].numbers)
    return bool(durations.min() >= 0 and np.median(durations) <= LONGEST_DURATION * span)


def _set_aside_counters(draft: Draft) -> None:
    """Beside evident ends, numbers that ascend are times, or count the rows."""
    values = draft.values
    ends = evident_ends(values, draft.free) if len(draft.free) > 2 else None
    if not ends:
        return
    nodes = min(len(values[i].distinct) for i in ends)
    labels = set.union(*(values[i].distinct for i in ends))
    for column in draft.free:
        own = values[column]
        if column in ends:
            continue
        if column == 0 and own.count_the_rows and own.distinct.isdisjoint(labels):
            draft.assign(column, IGNORED, "it counts the rows")
        elif own.run_like_a_clock and not draft.having("time"):
            may_be_layers = len(own.distinct) <= min(nodes / 2, FEW_LAYERS)
            if not may_be_layers and len(own.filled) > MOST_CHANCE_ROWS:
                draft.assign(column, "time", "it ascends like a clock")
                draft.notes.append(
                    f"Took column {column + 1} for times; columns= (--columns) sets another order."
                )


def _describe_the_ends(draft: Draft) -> bool:
    """Whether each node always has the same class beside it, as in SocioPatterns' t i j Ci Cj."""
    u, v, class_of_u, class_of_v = (draft.values[i].texts for i in draft.free)
    described = set(zip(u + v, class_of_u + class_of_v, strict=True))
    is_function = len(described) == len(set(u + v))
    return is_function and not set(u).isdisjoint(v) and len(set(class_of_u + class_of_v)) > 1
