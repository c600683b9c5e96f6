"""Timing one piece of work."""

import pickle
import time
from collections.abc import Callable, Mapping
from typing import Any

from ...network import Multiplex

ENOUGH_SECONDS = 2  # what has taken so long is not repeated


def timed(work: Callable[[], Any], repeats: int = 1) -> tuple[float, Any]:
    """Time some work. Noise only ever adds, so the least of several times counts."""
    times: list[float] = []
    while len(times) < repeats and sum(times) < ENOUGH_SECONDS:
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def timed_on_copy(
    work: Callable[[Multiplex], Any], net: Multiplex, repeats: int = 1
) -> tuple[float, Any]:
    """As `timed`, with each call given a copy of the network that has answered no question yet."""
    stored = pickle.dumps(net)
    copies = [pickle.loads(stored) for _ in range(repeats)]
    unused = iter(copies)  # the list keeps them, so that freeing one is not timed
    return timed(lambda: work(next(unused)), repeats)


def in_turns(
    works: Mapping[str, Callable[[Multiplex], Any]], net: Multiplex, turns: int
) -> dict[str, float]:
    """The least time of each work on a copy. They take turns, so that a slow spell meets all."""
    least = dict.fromkeys(works, float("inf"))
    for _ in range(turns):
        for name, work in works.items():
            seconds, _ = timed_on_copy(work, net)
            least[name] = min(least[name], seconds)
    return least
