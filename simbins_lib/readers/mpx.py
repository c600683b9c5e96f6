"""multinet's .mpx format: comma-separated rows under headings such as #ACTORS and #EDGES."""

import re
from collections import defaultdict
from pathlib import Path

from ..errors import InputError
from ..links import Links
from .edgelist import Findings
from .table import split, trimmed

HEADING = re.compile(
    r"[ \t]*#[ \t]*(VERSION|TYPE|LAYERS|ACTORS|VERTICES|NODES|(?:INT(?:RA|ER)LAYER[ _])?EDGES"
    r"|(?:ACTOR|VERTEX|NODE|EDGE)[ _]ATTRIBUTES)[ \t]*(multiplex|multilayer|[\d.]+)?[ \t,]*"
    r"(--.*)?$",
    re.IGNORECASE | re.MULTILINE,
)


def is_mpx(path: Path, start: str) -> bool:
    """Told by its headings. A comment such as '# edges' above a plain edge list is not one."""
    first = next((x for x in start.split("\n") if x.strip() and not x.startswith("--")), "")
    headings = [match for line in start.split("\n") if (match := HEADING.match(line))]
    strict = bool(HEADING.match(first)) and first.strip().startswith(f"#{headings[0][1].upper()}")
    several = len({match[1].upper() for match in headings if not match[2]}) > 1
    return several or (strict and not headings[0][2]) or (".mpx" in path.suffixes and "," in start)


def read_mpx(path: Path, text: str, found: Findings) -> Links:
    sections: dict[str, list[tuple[int, list[str]]]] = defaultdict(list)
    section = "EDGES"  # a file with no headings is all edges
    for number, line in enumerate(text.split("\n"), 1):
        if heading := HEADING.match(line):
            section = heading[1].upper().replace("_", " ")
            sections[section] += [(number, [heading[2]])] if heading[2] else []
        elif not re.match(r"\s*(--|#\s|#$)", line) and (row := trimmed(split(line, ","))):
            sections[section].append((number, row))

    multilayer = any(row[0].lower() == "multilayer" for _, row in sections["TYPE"])
    links = []
    for section in ("EDGES", "INTRALAYER EDGES", "INTERLAYER EDGES"):
        both = section == "INTERLAYER EDGES" or (multilayer and section == "EDGES")
        shape = ["actor", "layer", "actor", "layer"] if both else ["actor", "actor", "layer"]
        for number, row in sections[section]:
            if len(row) < len(shape) or not all(row[: len(shape)]):
                raise InputError(f"{path}, line {number}: found {row}, expected {','.join(shape)}.")
            if both and row[1] != row[3]:
                found.counts["between"] += 1
            else:
                links.append((row[0], row[2], row[1]) if both else (row[0], row[1], row[2]))
                found.counts["attributes"] += len(row) > len(shape)
    if not links:
        raise InputError(f"{path} holds no links within a layer: its #EDGES section is empty.")
    nodes = [row[0] for name in ("ACTORS", "VERTICES", "NODES") for _, row in sections[name]]
    layers = [row[0] for _, row in sections["LAYERS"]]
    directed = {row[0] for _, row in sections["LAYERS"] if "DIRECTED" in map(str.upper, row[1:])}
    found.counts["directed"] += sum(layer in directed for _, _, layer in links)
    u, v, layer = zip(*links, strict=True)
    return Links.from_labels(u, v, layer, nodes, layers)
