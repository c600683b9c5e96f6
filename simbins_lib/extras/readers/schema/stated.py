"""The roles that the user states with `columns=` and `layer=`."""

import ast
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ....errors import InputError, unknown
from ..vocabulary import plain
from .record import IGNORED, TIME_PARTS, TIME_ROLES

Columns = str | Iterable[str] | Mapping[str, Any] | None

# What header names stand for, if they are given without roles.
USUAL_ORDER = ("u", "v", "layer", "weight")
ROLES = (
    *(*USUAL_ORDER, *TIME_ROLES, "label", "direction", "respondent"),
    *("layers", "tick", "partners", "roster", "link", IGNORED),
)
END_ROLES = {"u", "v", "partners", "roster"}
ALIASES = {
    **{"source": "u", "from": "u", "target": "v", "to": "v"},
    **dict.fromkeys(("-", "_", "ignore"), IGNORED),
}
# How many columns may have a role. Two layers are those of the ends; two times, date and clock.
MOST_COLUMNS = {"u": 1, "v": 1, "layer": 2, "layers": 1, "weight": 1, "label": 1, "direction": 1}
MOST_COLUMNS |= {f"time:{part}": 1 for part in TIME_PARTS}
MOST_TIME_COLUMNS = 2
COLUMNS_HINT = (
    "Say what each column holds with columns= (--columns), such as 'u,v,layer', or by its name, "
    "such as 'u=giver,v=taker,layer=gift'."
)
SIF_HINT = "If a row has several targets, give format='sif' or format='adjlist' (--format)."


@dataclass(frozen=True)
class Stated:
    """Roles for all columns in their order, or for some by name.

    'source,target,label' may be either, and then has both.
    """

    order: tuple[str, ...] = ()
    names: tuple[tuple[str, str], ...] = ()  # role and name
    layer: str | None = None  # the name that `layer=` gives


def parse_columns(columns: Columns, layer: str | None) -> Stated:
    """Understand `columns=` in any of its forms."""
    if not isinstance(columns, Iterable | None):
        raise InputError(f"columns must be text, a list or a dict, not {columns!r}.")
    if columns is None or (isinstance(columns, str) and not columns.strip()):
        return Stated(layer=layer)
    if isinstance(columns, str) and columns.startswith(("{", "[")):  # typed in the command
        with suppress(ValueError, SyntaxError, TypeError):
            columns = ast.literal_eval(columns)
    if isinstance(columns, Mapping):
        pairs = [(role, name) for role, names in columns.items() for name in _listed(names)]
    elif isinstance(columns, str) and re.search(r"=|^\{", columns):
        pairs = _typed_pairs(columns)
    else:
        return _from_list(columns, layer)
    roles = _roles([role for role, _ in pairs])
    names = [str(name).strip() for _, name in pairs]
    return Stated(names=tuple(zip(roles, names, strict=True)), layer=layer)


def _listed(names: Any) -> list[Any]:
    return list(names) if isinstance(names, list | tuple | set) else [names]


def _typed_pairs(text: str) -> list[tuple[str, str]]:
    if text.startswith("{"):  # a dict whose quotes the shell has taken
        text = re.sub(r"""["']?(\w+)["']?\s*:""", r"\1=", text.strip("{}"))
    items = re.split(r"[,;\s]+(?=(?:[\w:]+|-)\s*=)", text.strip(" ,;"))
    parts = [item.partition("=") for item in items]
    return [(role, name.strip(" \"'")) for role, _, name in parts]


def _from_list(columns: Any, layer: str | None) -> Stated:
    """A list is of roles, unless it has two to four items and some are no roles."""
    is_text = isinstance(columns, str)
    items = [str(item).strip(" \"'") for item in (columns.split(",") if is_text else columns)]
    spelt = re.split(r"[,;\s]+", columns.strip().lower()) if is_text else [x.lower() for x in items]
    may_be_names = 2 <= len(items) <= len(USUAL_ORDER) and {"u", "v", "-", "_"}.isdisjoint(spelt)
    names = tuple(zip(USUAL_ORDER, items, strict=False)) if may_be_names else ()
    is_link_a_name = "link" in spelt and any(ALIASES.get(x) in END_ROLES for x in spelt)
    if names and (is_link_a_name or not set(spelt) <= {*ROLES, *ALIASES, ""}):
        return Stated(names=names, layer=layer)
    order = _roles(spelt)
    if "link" not in order and ("u" not in order or END_ROLES.isdisjoint(set(order) - {"u"})):
        raise InputError(f"columns must name both u and v. {COLUMNS_HINT}")
    third_may_be_layer = order[2:3] in (("time",), ("label",), ("direction",))
    return Stated(order, names if third_may_be_layer else (), layer)


def _roles(names: list[Any]) -> tuple[str, ...]:
    spelt = [str(name).strip().lower() for name in names]
    roles = tuple(ALIASES.get(name, name) for name in spelt)
    counts = Counter(roles)
    for role in roles:
        if role not in ROLES:
            raise InputError(f"{unknown('column role', role, ROLES)} {COLUMNS_HINT}")
        if counts[role] > MOST_COLUMNS.get(role, len(roles)):
            raise InputError(f"columns names {role!r} too often. {COLUMNS_HINT}")
    if sum(counts[role] for role in TIME_ROLES if role not in MOST_COLUMNS) > MOST_TIME_COLUMNS:
        raise InputError(
            "columns names 'time' too often. A date in several columns has the roles "
            f"'time:year', 'time:month' and 'time:day'. {COLUMNS_HINT}"
        )
    if counts["link"] and counts["link"] + sum(counts[role] for role in END_ROLES) > 1:
        raise InputError(f"columns names more ends beside 'link', which holds both. {COLUMNS_HINT}")
    return roles


def position(place: str, name: str, header: list[str], taken: Iterable[int] = ()) -> int:
    """Where a name that the user gave stands in a header; case and punctuation may differ."""
    for spelling in (str, plain):
        matches = [i for i, other in enumerate(header) if spelling(other) == spelling(name)]
        if matches:
            return next((i for i in matches if i not in taken), matches[0])
    raise InputError(f"{place}: {unknown('column or attribute', name, header)}")
