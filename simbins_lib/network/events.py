"""The dated rows of one layer."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..doors import extra
from ..errors import InputError
from ..fast import Graph, Pairs, linked, read_only
from .tidy import tidy_times

UNIX_SECONDS = (1e8, 1e10)  # from 1973 to 2286


@dataclass(frozen=True)
class Events:
    """Who contacted whom, and when. A pair may recur.

    `time` holds floats or datetimes. `mutual` marks the events that the source calls undirected.
    A layer's rows without a date are kept in the same form, and their `time` is missing.
    """

    pairs: Pairs
    time: np.ndarray
    mutual: np.ndarray

    def __post_init__(self) -> None:
        object.__setattr__(self, "time", read_only(self.time))
        object.__setattr__(self, "mutual", read_only(self.mutual))

    def __reduce__(self) -> tuple[Any, ...]:
        return Events, (self.pairs, self.time, self.mutual)

    def __len__(self) -> int:
        return len(self.time)

    def __getitem__(self, rows: Any) -> "Events":
        return Events(self.pairs[rows], self.time[rows], self.mutual[rows])

    def on_links(self, graph: Graph) -> "Events":
        """An event for each link of `graph`'s kind that these stand for, sorted by link and time.

        So self-loops go, and in a directed graph a mutual event counts in both directions.
        """
        pairs = self.pairs
        time = self.time
        if graph.directed:
            pairs = Pairs.joined([pairs, pairs[self.mutual].reversed])
            time = np.append(time, time[self.mutual])
        can_be_link = graph.space.admits(pairs)
        keys = graph.space.keys(pairs[can_be_link])
        time = time[can_be_link]
        order = np.lexsort([time, keys])
        links = Pairs.from_keys(keys[order], graph.nodes)
        return Events(links, time[order], np.zeros(len(links), dtype=bool))

    def first_per_link(self, graph: Graph) -> "Events":
        """The earliest event of each link of `graph` that has one."""
        events = self.on_links(graph)
        keys = graph.space.keys(events.pairs)
        return events[np.diff(keys, prepend=-1) != 0]

    def within(self, graph: Graph) -> "Events":
        """Only the events of the links that `graph` has."""
        # A mutual event would give away a link that is gone.
        events = self.on_links(graph) if graph.directed else self
        return events[linked(graph, events.pairs)]


def comparable_time(moment: Any, times: np.ndarray) -> Any:
    """A user's moment as a number or a date, whichever the `times` are."""
    parsed = _parsed(moment)
    is_date = isinstance(parsed, np.datetime64)
    has_dates = times.dtype.kind == "M"
    if is_date == has_dates:
        return parsed
    earliest, latest = UNIX_SECONDS
    if isinstance(parsed, np.datetime64) and earliest <= times.min() and times.max() <= latest:
        return (parsed - np.datetime64(0, "s")) / np.timedelta64(1, "s")
    kind = "dates" if has_dates else "numbers"
    raise InputError(
        f"This network's times are {kind}, from {times.min()} to {times.max()}, so it cannot be "
        f"cut at {moment!r}. Give one of those {kind}."
    )


def _parsed(moment: Any) -> Any:
    times = tidy_times(pd.Series([moment]))
    if times is None or pd.isna(times[0]):
        return extra("readers").parse_time(moment)
    return times[0]
