"""Links whose two ends are two kinds of node, and what the user is told of them."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..errors import counted
from .link_table import LinkTable

MANY_LINKS = 20  # fewer may well have no label at both ends by chance
HINT = "If the ends are two kinds, such as users and items, say so with two_mode=True (--two-mode)."


def in_two_modes(
    links: LinkTable, kinds: Sequence[str] = ("u", "v"), declared: Sequence[Collection[Any]] = ()
) -> LinkTable:
    """`LinkTable.two_sided`, with a note on the labels that become two nodes."""
    split = links.two_sided(kinds, declared)
    if doubled := len(split.nodes) - len(links.nodes):
        note = f"Made two nodes of {counted(doubled, 'label')} found on both sides."
        return replace(split, notes=[*split.notes, note])
    return split


def two_mode_hint(links: LinkTable) -> list[str]:
    """A warning if no label is at both ends, in a network too large and dense for chance."""
    as_first = np.bincount(links.u, minlength=len(links.nodes))
    as_second = np.bincount(links.v, minlength=len(links.nodes))
    has_hubs = min(as_first.max(), as_second.max()) > len(links.layers)
    is_dense = has_hubs or len(links.u) > len(links.nodes)
    at_both_ends = (as_first > 0) & (as_second > 0)
    if len(links.u) < MANY_LINKS or not is_dense or at_both_ends.any():
        return []
    return [f"Warning: no label is at both ends of links. {HINT}"]
