"""Whether the two ends of the links are two kinds of node."""

import re

import numpy as np

from ...errors import counted
from ...network.link_table import LinkTable
from .findings import Findings
from .schema.record import Schema
from .vocabulary import are_two_kinds, plain, usual_ends, words

MANY_LINKS = 20  # fewer may well have no label at both ends by chance
HINT = "If the ends are two kinds, such as users and items, say so with two_mode=True (--two-mode)."


def name_the_kinds(schema: Schema, findings: Findings) -> Schema:
    """Record what a header calls the ends. Ends that another file has reversed are turned round."""
    if "u" not in schema.roles or "v" not in schema.roles:
        return schema
    u, v = (schema.roles.index(role) for role in "uv")
    names = [schema.columns[i].name for i in (u, v)]
    both_ids = all(words(name)[1:] == ["id"] or re.fullmatch("[A-Z]+ID", name) for name in names)
    if are_two_kinds(*names):
        findings.two_kinds(f"the header names {names[0]!r} and {names[1]!r}")
    elif findings.two_mode is None and both_ids and not usual_ends(names):
        findings.notes.append(
            f"Warning: took {names[0]!r} and {names[1]!r} for one kind of node. {HINT}"
        )
    if not findings.kinds and all(names) and names[0] != names[1]:
        findings.kinds = tuple(names)
    earlier = [plain(kind) for kind in findings.kinds]
    own = [plain(name) for name in names]
    if own != earlier and own == earlier[::-1]:
        return schema.with_roles({u: "v", v: "u"})
    return schema


def with_sides(links: LinkTable, parts: int, findings: Findings) -> LinkTable:
    """Split the nodes in two kinds if the user says so, or each of the `parts` that were read."""
    if findings.two_mode is False:
        return links
    if findings.two_mode or len(findings.signs) >= parts:
        if not findings.two_mode:
            findings.notes.append(
                f"Read as two-mode, since {findings.signs[0]}; two_mode=False overrides."
            )
        split = links.two_sided(findings.kinds or ("u", "v"), findings.sides)
        if doubled := len(split.nodes) - len(links.nodes):
            labels = counted(doubled, "label")
            findings.notes.append(f"Made two nodes of {labels} found on both sides.")
        return split
    if findings.signs:
        findings.notes.append(f"Warning: {findings.signs[0]}, unlike other layers. {HINT}")
    elif _ends_never_meet(links):
        findings.notes.append(f"Warning: no label is at both ends of links. {HINT}")
    return links


def _ends_never_meet(links: LinkTable) -> bool:
    """Whether no label is at both ends, in a network too large and dense for that to be chance."""
    as_first = np.bincount(links.u, minlength=len(links.nodes))
    as_second = np.bincount(links.v, minlength=len(links.nodes))
    has_hubs = min(as_first.max(), as_second.max()) > len(links.layers)
    is_dense = has_hubs or len(links.u) > len(links.nodes)
    at_both_ends = (as_first > 0) & (as_second > 0)
    return len(links.u) >= MANY_LINKS and is_dense and not at_both_ends.any()
