"""Whether the two ends of the links are two kinds of node."""

import re
from dataclasses import replace

from ...network.link_table import LinkTable
from ...network.sides import HINT, in_two_modes, two_mode_hint
from .diagnostics import Diagnostics
from .schema.record import Schema
from .vocabulary import are_two_kinds, plain, usual_ends, words


def name_the_kinds(schema: Schema, diagnostics: Diagnostics) -> Schema:
    """Record what a header calls the ends. Ends that another file has reversed are turned round."""
    if "u" not in schema.roles or "v" not in schema.roles:
        return schema
    u, v = (schema.roles.index(role) for role in "uv")
    names = [schema.columns[i].name for i in (u, v)]
    both_ids = all(words(name)[1:] == ["id"] or re.fullmatch("[A-Z]+ID", name) for name in names)
    if are_two_kinds(*names):
        diagnostics.two_kinds(f"the header names {names[0]!r} and {names[1]!r}")
    elif diagnostics.two_mode is None and both_ids and not usual_ends(names):
        diagnostics.notes.append(
            f"Warning: took {names[0]!r} and {names[1]!r} for one kind of node. {HINT}"
        )
    if not diagnostics.kinds and all(names) and names[0] != names[1]:
        diagnostics.kinds = tuple(names)
    earlier = [plain(kind) for kind in diagnostics.kinds]
    own = [plain(name) for name in names]
    if own != earlier and own == earlier[::-1]:
        return schema.with_roles({u: "v", v: "u"})
    return schema


def with_sides(links: LinkTable, parts: int, diagnostics: Diagnostics) -> LinkTable:
    """Split the nodes in two kinds if the user says so, or each of the `parts` that were read."""
    if diagnostics.two_mode is False:
        return links
    if diagnostics.two_mode or len(diagnostics.signs) >= parts:
        if not diagnostics.two_mode:
            diagnostics.notes.append(
                f"Read as two-mode, since {diagnostics.signs[0]}; two_mode=False overrides."
            )
        split = in_two_modes(
            replace(links, notes=[]), diagnostics.kinds or ("u", "v"), diagnostics.sides
        )
        diagnostics.notes += split.notes
        return split
    if diagnostics.signs:
        diagnostics.notes.append(f"Warning: {diagnostics.signs[0]}, unlike other layers. {HINT}")
    else:
        diagnostics.notes += two_mode_hint(links)
    return links
