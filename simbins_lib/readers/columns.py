"""Which column of an edge list holds what: from its header, or else from its values."""

import re
from collections.abc import Iterable
from typing import Any

from ..errors import InputError, one_of, unknown

Roles = dict[str, int]

END_NAMES = [
    *(("source", "target"), ("from", "to"), ("u", "v"), ("src", "dst"), ("src", "tgt")),
    *(("src", "trg"), ("source", "destination"), ("src", "dest"), ("sender", "receiver")),
    *(("sender", "recipient"), ("ego", "alter"), ("head", "tail"), ("i", "j")),
]
NUMBERED_END = r"(?:node|actor|vertex|id|person|user|gene|protein|name|n|v)(?:([1aiu])|([2bjv]))"
# In order of preference: Gephi's "type" only says whether a link is directed.
LAYER_NAMES = (
    *("layer", "layername", "layerlabel", "layerid", "relation", "relationship", "relationtype"),
    *("edgetype", "linktype", "tietype", "interaction", "network", "tie", "kind", "type"),
)
WEIGHT_NAMES = ("weight", "weights", "edgeweight", "w", "value", "strength", "count")
LAYER_OF_END = (
    r"layer(?:([1aiu]|from|source)|([2bjv]|to|target))|(?:(source|from)|(target|to))layer"
)
NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?")
COLUMNS_HINT = "Say what each column holds with columns= (--columns), such as 'u,v,layer'."


def _plain(name: str) -> str:
    return re.sub(r"[\W_]+", "", re.sub(r"\(.*\)|\[.*\]", "", name.casefold()))


def _end_columns(header: list[str]) -> Roles:
    names = [_plain(name) for name in header]
    bare = [re.sub(r"^(node|actor)(?=..)|(?<=.)(node)?(id|name|label|node)$", "", x) for x in names]
    for spelling in (names, bare):
        for first, second in END_NAMES:
            if first in spelling and second in spelling:
                return {"u": spelling.index(first), "v": spelling.index(second)}
    found = {i: re.fullmatch(NUMBERED_END, name) for i, name in reversed(list(enumerate(names)))}
    return {"u" if match[1] else "v": i for i, match in found.items() if match}


def is_header(row: list[str]) -> bool:
    """Whether a row names both ends of a link, and is no link that happens to look so."""
    ends = _end_columns(row)
    if len(ends) < 2 or any(NUMBER.fullmatch(cell) for cell in row):
        return False
    # 'n1, n2, work' and 'i, j, work' are links; their headers name a layer or a weight too.
    could_be_labels = re.fullmatch(r"[a-z]+\d|[uvij]", row[ends["u"]].casefold())
    plainly_names = _plain(row[ends["u"]]) in ("node1", "actor1", "vertex1", "u")
    named = any(_plain(cell) in LAYER_NAMES + WEIGHT_NAMES for cell in row)
    return named or not could_be_labels or (plainly_names and len(row) == 2)


def names_a_column(row: list[str]) -> bool:
    return any(_plain(cell) in ("layer", "relation", "type", "weight") for cell in row)


def weight_column(header: list[str]) -> int | None:
    return next((i for i, name in enumerate(header) if _plain(name) in WEIGHT_NAMES), None)


def layer_column(place: str, values: dict[str, set[Any]], named: str | None) -> str | None:
    """Among columns or attributes with their distinct values, the one that holds the layer."""
    if named is not None:
        for name in sorted(values, key=lambda name: name != named):
            if _plain(name) == _plain(named):
                return name
        raise InputError(f"{place}: {unknown('layer column or attribute', named, values)}")
    texts = {name: {str(x).strip().casefold() for x in xs} - {""} for name, xs in values.items()}
    texts = {name: xs for name, xs in texts.items() if not xs <= {"directed", "undirected"}}
    usual = [name for known in LAYER_NAMES for name in texts if _plain(name) == known]
    varied = [name for name in texts if len(texts[name]) > 1 and not all_numbers(texts[name])]
    varied = [name for name in varied if _plain(name) not in ("id", "edgeid", "date", "time")]
    if usual and (_plain(usual[0]).startswith("layer") or len(set(usual) & set(varied)) < 2):
        return usual[0]
    if len(varied) > 1:
        raise InputError(
            f"{place}: the layer could be any of {', '.join(map(repr, varied))}. "
            "Name it with layer= (--layer)."
        )
    return varied[0] if varied else None


def all_numbers(values: Iterable[str]) -> bool:
    return all(NUMBER.fullmatch(value) for value in values)


def from_header(header: list[str]) -> Roles:
    """The ends, their layers and the weight. The one layer column is `layer_column`'s to find."""
    roles = _end_columns(header)
    for i, name in enumerate(header):
        if match := re.fullmatch(LAYER_OF_END, _plain(name)):
            roles["layer" if match[1] or match[3] else "layer2"] = i
    if (weight := weight_column(header)) is not None:
        roles["weight"] = weight
    return roles


def from_option(columns: str | Iterable[str]) -> tuple[Roles, int]:
    """The roles that the user gave, and the number of columns."""
    names = re.split(r"[,;\s]+", columns.strip()) if isinstance(columns, str) else list(columns)
    aliases = {"source": "u", "from": "u", "target": "v", "to": "v", "_": "-"}
    roles: Roles = {}
    for i, name in enumerate(aliases.get(name.lower(), name.lower()) for name in names):
        role = one_of("column role", name, ("u", "v", "layer", "weight", "-"))
        role = "layer2" if role == "layer" and role in roles else role
        if role in roles:
            raise InputError(f"columns names {role!r} twice. {COLUMNS_HINT}")
        roles |= {} if role == "-" else {role: i}
    if not {"u", "v"} <= roles.keys():
        raise InputError(f"columns must name both u and v. {COLUMNS_HINT}")
    return roles, len(names)


def from_values(place: str, values: list[set[str]], spaced: bool, edges_file: bool) -> str:
    """The order of the columns of a file with no header, from each column's distinct values."""
    width, numeric = len(values), [all_numbers(column - {""}) for column in values]
    if width == 2:
        return "u,v"
    orders = {
        3: ["layer,u,v", "u,v,layer", "u,layer,v"],
        4: ["layer,u,v,weight", "u,v,layer,weight", "u,v,weight,layer", "u,layer,v,layer"],
        5: ["u,layer,v,layer,weight"],
    }.get(width, [])
    orders = [x for x in orders if "weight" not in x or numeric[x.split(",").index("weight")]]
    roles = {order: from_option(order)[0] for order in orders}

    def column(order: str, role: str) -> set[str]:
        return values[roles[order].get(role, roles[order]["layer"])]

    def apart(order: str) -> bool:
        """Layers are of another kind than nodes, or never occur as nodes."""
        layers, u, v = (column(order, role) for role in ("layer", "u", "v"))
        if "layer2" in roles[order] and not layers & column(order, "layer2"):
            return False
        if all_numbers(u) != all_numbers(v) or layers & (u | v):
            return False
        return not all_numbers(layers) and (bool(u & v) or all_numbers(u))

    def few(order: str) -> bool:
        """Layers have far fewer values than either end."""
        layers = column(order, "layer") | column(order, "layer2")
        twins = column(order, "layer") & column(order, "layer2")
        return bool(twins) and 2 * len(layers) <= min(len(column(order, end)) for end in "uv")

    fitting = [x for x in orders if apart(x)] or [x for x in orders if few(x)]
    if all(numeric) and orders:
        whole = [
            x for x in orders if all(re.fullmatch(r"\d+([.,]0+)?", y) for y in column(x, "layer"))
        ]
        fitting = [order for order in fitting if order in whole]
        if width == 3 and spaced:  # three numbers between spaces are as often 'u v weight'
            fitting = [order for order in fitting if order == orders[0]]
        first_is_fewest = len(values[0]) <= min(map(len, values[1:3]))
        usual = width == 5 or (first_is_fewest and (edges_file or (width == 4 and spaced)))
        if orders[0] in whole and (orders[0] in fitting or usual):
            return orders[0]
    if len(fitting) == 1 or width == 5 and orders:
        return (fitting or orders)[0]
    if width == 3 and numeric[2] and not all(x.lstrip("-").isdigit() for x in values[2]):
        return "u,v,weight"
    options = ", ".join(map(repr, [*orders, "u,v,weight"] if width == 3 else orders))
    doubt = f"its column order is ambiguous ({options})" if options else f"has {width} columns"
    raise InputError(f"{place} has no known header, and {doubt}. {COLUMNS_HINT}")
