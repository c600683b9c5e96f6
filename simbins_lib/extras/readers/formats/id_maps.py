"""Maps from ids to names, such as `x_layers.txt` and `entities.dict`, and their use."""

import re
from pathlib import Path

from ....errors import InputError
from ....network.link_table import LinkTable, distinct_labels
from ..cells import without_decimals
from ..sources.side_files import NETZSCHLEUDER
from .lines import split

ID_HEADING = r"(node|layer)?[ _]?(id|label|name)?"


def parse_names(path: Path, text: str) -> dict[str, str]:
    """Id to label, from rows such as `1 Tube` under the header `layerID layerLabel`."""
    text, is_netzschleuder = re.subn(NETZSCHLEUDER, "id", text)
    numbered = enumerate(text.split("\n"), 1)
    lines = {number: line for number, line in numbered if line.strip(" \t,;")[:1] not in "#"}
    first = next(iter(lines.values()), "").strip()
    delimiter = next((mark for mark in "\t;," if mark in first.split(" ")[0]), " ")
    header = [name.lower() for name in split(first, delimiter)]
    if header and re.fullmatch(ID_HEADING, header[0]):
        del lines[min(lines)]
    else:
        header = ["id", "label"]
    column = next((i for i, name in enumerate(header) if name.endswith(("label", "name"))), None)
    if column is None and len(header) == 2 and not is_netzschleuder:
        column = 1
    rows = [split(line, delimiter) or [""] for line in lines.values()]
    ids = without_decimals([row[0] for row in rows])
    names = {}
    for number, key, row in zip(lines, ids, rows, strict=True):
        if key in names:
            raise InputError(f"{path}, line {number}: found the id {key!r} a second time.")
        # A label may hold spaces: it is whatever the other columns leave.
        surplus = max(len(row) - len(header), 0)
        cells = [] if column is None else row[column : column + 1 + surplus]
        names[key] = delimiter.join(cells) or key
    return names


def parse_id_map(text: str) -> dict[str, str]:
    """Id to name, from a knowledge graph's rows of `id name` or `name id`."""
    id_first = re.findall(r"(?m)^(\d+)[ \t]+([^\t\n]*[^\s])", text)
    name_first = re.findall(r"(?m)^([^\t\n]*?[^\s])[ \t]+(\d+)(?:\t.*| *)$", text)
    maps = [dict(id_first), {key: name for name, key in name_first}]
    # Where the names are numbers too, the ids are those that count from 0.
    return max(maps, key=lambda names: sum(str(i) in names for i in range(len(names) + 1)))


def with_names(links: LinkTable, layers: dict[str, str], nodes: dict[str, str]) -> LinkTable:
    """Replace ids by labels, unless the links are listed by their labels already."""
    return links.with_names(_fitted(layers, links.layers), _fitted(nodes, links.nodes))


def labels_of(ids: list[str], names: dict[str, str]) -> dict[str, str]:
    """A distinct label for each id, unless those are labels already."""
    return distinct_labels(ids, _fitted(names, ids))


def _fitted(names: dict[str, str], ids: list[str]) -> dict[str, str]:
    are_labels = names.keys().isdisjoint(ids) and set(ids) <= set(names.values())
    return {label: label for label in names.values()} if are_labels else names
