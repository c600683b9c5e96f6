"""Which columns give the time of a link, and in which order a date is written."""

import re

import pandas as pd

from ...times import DAY_AND_MONTH, starts_with_day
from ...vocabulary import MEASURE, PERIOD_NAMES, TIME_NAMES, WEIGHT_NAMES, is_named
from ..partial import USUAL_NAME, PartialSchema
from ..record import TIME_ROLES


def assign_time(partial: PartialSchema) -> None:
    """Dates come before numbers, and usual names before others."""
    if partial.having(*TIME_ROLES):
        return
    values = partial.values
    named = [i for i in partial.named(TIME_NAMES) if values[i].distinct]
    periods = partial.named(PERIOD_NAMES)
    others = [i for i in partial.free if _may_be_time(partial, i)]
    candidates = [i for i in named + periods + others if values[i].are_dates]
    candidates += [i for i in named if not values[i].are_clocks]
    candidates += [i for i in periods + others if values[i].are_stamps]
    candidates += [i for i in periods if _holds_periods(partial, i)]
    candidates += named
    if not candidates:
        return
    time = candidates[0]
    partial.assign(time, "time", USUAL_NAME if time in named + periods else "holds dates")
    clocks = [i for i in partial.named(("time", "timeofday", "hour", "")) if values[i].are_clocks]
    holds_days = values[time].are_dates and ":" not in values[time].filled[0]
    if holds_days and clocks and clocks[0] > time:
        partial.assign(clocks[0], "time", "the time of day")


def _may_be_time(partial: PartialSchema, column: int) -> bool:
    name = partial.names[column]
    if is_named(name, "layer.*|.*id|.*birth.*|born|dob", MEASURE, *WEIGHT_NAMES):
        return False
    return not partial.describes_an_end(column)


def _holds_periods(partial: PartialSchema, column: int) -> bool:
    """In a table, 0 and 1 under such a name are more likely indicators."""
    values = partial.values[column]
    return not values.are_words and (partial.table.unit == "link" or not values.are_binary)


def settle_day_order(partials: list[PartialSchema]) -> None:
    """A number over 12 says whether 01/02/2021 starts with the day; also for the other files."""
    day_first = {}
    for count, partial in enumerate(partials):
        for column in partial.having("time")[:1]:
            values = partial.values[column]
            if re.match(DAY_AND_MONTH, values.first):
                day_first[count, column] = starts_with_day(pd.Series(values.filled, dtype=object))
    settled = set(day_first.values()) - {None}
    role_of = {order: role for role, order in TIME_ROLES.items()}
    for (count, column), order in day_first.items():
        if order is None and len(settled) == 1:
            (order,) = settled
        if order is not None:
            partial = partials[count]
            reason = f"{partial.reasons[column]}; a day over 12 tells the order"
            partial.assign(column, role_of[order], reason)
