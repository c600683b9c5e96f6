"""The ways in which a cut in time may fail to keep the future out."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..errors import counted
from .events import Events

NAMED = 10  # layers, or groups of them, in one message


def of_undated_rows(undated: Mapping[Any, Events]) -> list[str]:
    """A warning if there are rows without a date."""
    if not undated:
        return []
    counts = [f"{counted(len(rows), 'row')} of {layer!r}" for layer, rows in undated.items()]
    return [
        f"Rows without a date cannot be cut in time, and count as always there: {_listed(counts)}. "
        "If their links formed later, they give the future away, and tests and probabilities come "
        "out too good. Date them, or leave them out; auxiliary (--auxiliary) chooses the layers."
    ]


def of_separate_ranges(events: Mapping[Any, Events]) -> list[str]:
    """A warning if the layers fall into groups that share no stretch of time."""
    groups: list[list[Any]] = []
    latest = None
    for layer in sorted(events, key=lambda layer: events[layer].time.min()):
        times = events[layer].time
        if latest is None or times.min() > latest:
            groups.append([])
            latest = times.max()
        groups[-1].append(layer)
        latest = max(latest, times.max())
    if len(groups) < 2:
        return []
    ranges = [_range_text({layer: events[layer] for layer in group}) for group in groups]
    return [
        f"The layers' ranges of time do not overlap: {_listed(ranges, '; ')}. If their units "
        "differ, as seconds and milliseconds do, a cut in time keeps the earlier layer whole, "
        "which gives the future away. Put all times in one unit."
    ]


def _range_text(events: Mapping[Any, Events]) -> str:
    times = np.concatenate([rows.time for rows in events.values()])
    names = _listed([repr(layer) for layer in events])
    return f"{names} from {_time_text(times.min())} to {_time_text(times.max())}"


def _time_text(time: Any) -> str:
    if isinstance(time, np.datetime64):
        return str(np.datetime_as_string(time, unit="auto"))
    return np.format_float_positional(float(time), trim="-")


def _listed(items: list[str], separator: str = ", ") -> str:
    more = f" and {len(items) - NAMED:,} more" if len(items) > NAMED else ""
    return separator.join(items[:NAMED]) + more
