"""multinet's .mpx format: comma-separated rows under headings such as #ACTORS and #EDGES."""

import re
from collections import defaultdict
from pathlib import Path

from .....errors import InputError
from ...diagnostics import Diagnostics, found_at
from ...table import HEAD_ROWS
from ...vocabulary import PERIOD_NAMES, TIME_NAMES, is_header, names_a_role, plain
from ..lines import find_delimiter, split
from .parsed import Link, Parsed

HEADING = re.compile(
    r"^[ \t]*#[ \t]*(TYPE(?:[ \t]+multi\w+)?|VERSION(?:[ \t]+[\d.]+)?|LAYERS|ACTORS|NODES"
    r"|(?:INT(?:RA|ER)LAYER[ _])?(?:EDGES|VERTICES|VERTEXES)"
    r"|(?:ACTOR|VERTEX|NODE|EDGE)[ _]ATTRIBUTES)[ \t,;]*(--.*)?$",
    re.IGNORECASE | re.MULTILINE,
)
COMMENT = r"\s*(--|```|#\s|#$|[\s,;]*$)"
DIRECTED = {"DIRECTED": True, "UNDIRECTED": False}


def is_mpx(path: Path, start: str) -> bool:
    """Tell the format by its headings. A comment such as '# edges' above an edge list is none."""
    headings = {match[0].strip() for match in HEADING.finditer(start)} if "#" in start else set()
    in_capitals = any(re.match("#[A-Z]{4}", heading) for heading in headings)
    is_marked = len(headings) > 1 or in_capitals or ".mpx" in path.name.lower()
    return is_marked and re.search("[,;\t]", start) is not None


class _Sections:
    """The rows under each heading, by line."""

    def __init__(self, text: str, delimiter: str | None) -> None:
        self.lines: dict[str, dict[int, str]] = defaultdict(dict)
        self.is_multilayer = False
        section = "EDGES"  # a file with no headings is all edges
        for number, line in enumerate(text.split("\n"), 1):
            if heading := HEADING.match(line):
                section = heading[1].upper().replace("_", " ")
            elif not re.match(COMMENT, line):
                self.lines[section][number] = line
            if section.startswith("TYPE") and "multilayer" in line.split("--")[0].lower():
                self.is_multilayer = True
        every_line = [line for part in self.lines.values() for line in part.values()]
        self.delimiter = (delimiter or find_delimiter(every_line[-HEAD_ROWS:], ",;\t"))[0]

    def rows(self, headings: str) -> dict[int, list[str]]:
        rows: dict[int, list[str]] = {}
        for heading, lines in self.lines.items():
            if re.fullmatch(headings, heading):
                rows |= {i: split(line, self.delimiter) or [""] for i, line in lines.items()}
        return rows


def parse(path: Path, text: str, diagnostics: Diagnostics, delimiter: str | None = None) -> Parsed:
    """The actors, and the links within layers."""
    sections = _Sections(text, delimiter)
    directed = _layers(list(sections.rows("LAYERS").values()))
    if not (links := _links(path, sections, directed, diagnostics)):
        raise InputError(f"{path} holds no links within a layer: its #EDGES section is empty.")
    undeclared = {link.attributes["layer"] for link in links} - directed.keys()
    if directed and undeclared:
        diagnostics.notes.append(f"Warning: #LAYERS leaves out layers such as {min(undeclared)!r}.")
    actors = [row[0] for row in sections.rows("ACTORS|NODES|.*VERT(IC|EX)ES").values() if row[0]]
    labels = {actor: actor for actor in actors}
    return Parsed(links=links, labels=labels, layers=list(directed), keeps_sides=True)


def _links(
    path: Path, sections: _Sections, directed: dict[str, bool | None], diagnostics: Diagnostics
) -> list[Link]:
    time_at = _time_positions(list(sections.rows("EDGE ATTRIBUTES").values()))
    extended = sections.rows(
        "(INTERLAYER )?EDGES" if sections.is_multilayer else "INTERLAYER EDGES"
    )
    links = []
    for count, (number, row) in enumerate(sections.rows(".*EDGES").items()):
        if count == 0 and is_header(row) and names_a_role(row[2:3]):
            continue
        # Without a #TYPE, the declared layers tell 'a,work,b,work' from 'a,b,work,weight'.
        is_extended = number in extended or (
            len(row) > 3 and row[1] in directed and row[2] not in directed
        )
        shape = ["actor", "layer", "actor", "layer"] if is_extended else ["actor", "actor", "layer"]
        labels, values = row[: len(shape)], row[len(shape) :]
        if len(labels) < len(shape) or not all(labels):
            raise found_at(path, number, row, ",".join(shape))
        if is_extended and labels.pop(1) != labels[-1]:
            diagnostics.counts["between"] += 1
            continue
        u, v, layer = labels
        given = {"layer": layer}
        position = time_at.get(layer, time_at.get(None))
        if position is not None and position < len(values):
            given["time"] = values.pop(position)
        if values:
            diagnostics.counts["attributes"] += 1
        links.append(Link(u, v, given, directed.get(layer)))
    return links


def _layers(rows: list[list[str]]) -> dict[str, bool | None]:
    """Whether each declared layer is directed. A multilayer file names the layer twice."""
    directed: dict[str, bool | None] = {}
    for layer, *settings in rows:
        if settings[:1] == [layer]:
            del settings[0]
        if directed.get(layer) is None:
            directed[layer] = DIRECTED.get("".join(settings[:1]).upper())
    return directed


def _time_positions(rows: list[list[str]]) -> dict[str | None, int]:
    """Which of a layer's edge attributes is the time. Those of every layer are under None."""
    attributes: dict[str | None, list[list[str]]] = defaultdict(list)
    for row in rows:
        if len(row) > 1:
            attributes[row[0] if len(row) > 2 else None].append(row[-2:])
    if None in attributes and len(attributes) > 1:  # the order of the two sorts is not declared
        return {}
    positions: dict[str | None, int] = {}
    for layer, declared in attributes.items():
        for i, (name, kind) in enumerate(declared):
            if kind.upper() == "TIME" or plain(name) in TIME_NAMES + PERIOD_NAMES:
                positions.setdefault(layer, i)
    return positions
