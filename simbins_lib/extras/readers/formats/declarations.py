"""Edge lists that say what they hold: in a comment line, or by the maps of ids beside them."""

import re
from dataclasses import replace
from pathlib import Path

from ..cells import all_numbers
from ..diagnostics import Diagnostics
from ..sources.file_names import stem
from ..sources.side_files import holds_ids
from ..table import Declaration, Table, usual_width
from ..times import is_date

KONECT = r"\A\s*%[ \t]*(sym|asym|bip)\b[ \t,;]*(\w*)[ \t,;]*(?=\n|\Z)"
SNAP_UNDIRECTED = r"(?i)\A\s*# *undirected graph"
KONECT_RATINGS = ("weighted", "multiweighted")  # on their scales, 0 is a rating like any other
TRIPLE_WIDTHS = (3, 4, 5)  # temporal knowledge graphs add a time, and some its end
TRUTH_VALUES = {"1", "-1"}


def with_comment_line(table: Table, start: str, format: str, diagnostics: Diagnostics) -> Table:
    """Follow the first line of a file from KONECT or SNAP."""
    if format != "konect":
        return replace(table, directed=False) if re.match(SNAP_UNDIRECTED, start) else table
    first_line = re.match(KONECT, start)
    structure, weights = first_line.groups() if first_line else ("", "")
    if structure == "bip":
        diagnostics.two_kinds(f"{table.place} starts with '% bip'")
    if weights == "dynamic":
        diagnostics.notes.append(
            f"Warning: the rows of weight -1 in {table.place} remove links, but are read as links."
        )
    roles = ("u", "v", "-" if weights in KONECT_RATINGS else "weight", "time")
    declared = Declaration(roles[: max(table.cells.shape[1], 2)], "KONECT's order")
    directed = {"sym": False, "asym": True}.get(structure)
    return replace(table, format="konect", declared=declared, directed=directed)


def as_triples(
    table: Table, path: Path, entities: dict[str, str], relations: dict[str, str]
) -> Table:
    """Declare the order of a knowledge graph's triples, and the names of their ids."""
    if not relations and not holds_ids(path):
        return table
    head = table.head()
    if len(head) > 1 and re.fullmatch(r"\d+", " ".join(head[min(head)])):  # OpenKE's count
        del head[min(head)]
    width = usual_width(head.values())
    if width not in TRIPLE_WIDTHS:
        return table
    columns = [{row[i] for row in head.values() if row[i:]} for i in range(width)]
    names = set(relations.values())
    by_name = [i for i in (1, 2) if columns[i] <= names]
    by_id = [i for i in (1, 2) if columns[i] <= relations.keys()]
    if holds_ids(path) and all_numbers(set.union(*columns)):
        relation = 2 if stem(path).endswith("2id") else 1
        reason = "OpenKE's order" if relation == 2 else "LibKGE's order"
    elif by_name or by_id:
        relation = (by_name or by_id)[0]
        reason = "triples, by the map of relations beside them"
    else:
        return table
    if holds_ids(path) or not by_name:
        table = replace(table, node_names=entities, layer_names=relations)
    roles = ["u", "v"]
    roles.insert(relation, "layer")
    roles += [_fourth_role(column) for column in columns[3:4]] + ["-"] * len(columns[4:])
    declared = Declaration(tuple(roles), reason)
    return replace(table.starting_at(min(head)), format="headerless", declared=declared)


def _fourth_role(values: set[str]) -> str:
    if values <= TRUTH_VALUES:
        return "label"
    return "time" if all_numbers(values) or any(map(is_date, values)) else "-"
