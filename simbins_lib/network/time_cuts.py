"""Cutting a dated multiplex into its past, and the links that one layer gains afterwards."""

from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError
from ..fast import Pairs
from .events import Events
from .multiplex import Multiplex

THREE_TIMES = (
    "A test of a model of the future needs links that form at three times: two to learn from, and "
    "one to test on."
)


class TimeCut(NamedTuple):
    """All layers before a moment, and the target's new links between the nodes known by then."""

    past: Multiplex
    new_links: Pairs  # by the node indices of `past`
    growth: float  # all new links, also those of new nodes, over the target's links in the past


def formation(net: Multiplex, target: Any) -> Events:
    """The first event of each of the target's dated links."""
    net.require_dates()
    formed = net.formation(target)
    if formed is None:
        raise InputError(f"The layer {target!r} has no dates, though other layers have.")
    return formed


def possible_cuts(net: Multiplex, target: Any) -> tuple[np.ndarray, np.ndarray]:
    """The times at which the target has links and gains more, and how many it has before each."""
    formed = formation(net, target)
    moments, new_links = np.unique(formed.time, return_counts=True)
    undated_links = net.graph(target).size - len(formed)
    earlier_links = undated_links + np.cumsum(new_links) - new_links
    has_past = earlier_links > 0
    return moments[has_past], earlier_links[has_past]


def moment_at(net: Multiplex, target: Any, share: float) -> Any:
    """The time before which the target has as near to this share of its links as dates allow."""
    moments, earlier_links = possible_cuts(net, target)
    if not len(moments) and net.is_past:
        raise InputError(
            f"Before the cut, all links of {target!r} form at the same time. {THREE_TIMES} If "
            "there are three, cut later, as with a higher train_ratio."
        )
    if not len(moments):
        raise InputError(
            f"All links of {target!r} form at the same time, so there is no earlier and later to "
            "learn or test from. Predict its missing links instead."
        )
    return moments[np.abs(earlier_links - share * net.graph(target).size).argmin()]


def cut_at(net: Multiplex, target: Any, moment: Any, end: Any = None) -> TimeCut:
    """Cut all layers at one moment. The new links are those from then until just before `end`."""
    formed = formation(net, target)
    is_new = formed.time >= moment
    if end is not None:
        is_new &= formed.time < end
    past = net.past(moment)
    new_links = formed.pairs[is_new]
    return TimeCut(past, net.pairs_in(past, new_links), len(new_links) / past.graph(target).size)
