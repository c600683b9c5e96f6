"""GML. networkx refuses accents, parallel links and keys such as graph-tool's _pos."""

import html
import re
from collections import defaultdict
from pathlib import Path

from .....errors import InputError
from ...diagnostics import found_at
from .parsed import Attributes, Link, Parsed, gathered, labelled_graph, refused

TOKEN = re.compile(r'#.*|(\])|([^\s\[\]"]+)\s*(\[|"[^"]*"|(?<=\s)[^\s\[\]"]+)|(\S)')
LIST_START = '"_networkx_list_start"'  # networkx's mark of a list with one item
SHOWN_LETTERS = 40


def parse(path: Path, text: str) -> Parsed:
    """The nodes and links of a file's graph."""
    closed: dict[str, list[Attributes]] = defaultdict(list)  # by path, such as 'graph/node'
    blocks: list[tuple[str, dict[str, list[str]]]] = [("", {})]
    for token in TOKEN.finditer(text):
        closing, key, value, stray = token.groups()
        if stray or (closing and len(blocks) == 1):
            line = text.count("\n", 0, token.start()) + 1
            found = text[token.start() : token.start() + SHOWN_LETTERS].split("\n")[0]
            raise found_at(path, line, repr(found), "a GML key and value")
        if value == "[":
            blocks.append((key, {}))
        elif key and value != LIST_START:
            blocks[-1][1].setdefault(key, []).append(html.unescape(value.strip('"')).strip())
        elif closing:
            kind, values = blocks.pop()
            closed[f"{blocks[-1][0]}/{kind}"].append(gathered(values, kind))
    if len(blocks) > 1:
        raise InputError(f"{path} is cut off: the GML block {blocks[-1][0]!r} is never closed.")
    if len(closed["/graph"]) > 1:
        raise refused(path, "several GML graphs", "Save each in a file of its own")
    directed = any(graph.get("directed") == "1" for graph in closed["/graph"])
    nodes = {node.get("id", ""): node for node in closed["graph/node"]}
    links = [
        Link(edge.pop("source", ""), edge.pop("target", ""), edge, directed)
        for edge in closed["graph/edge"]
    ]
    return labelled_graph(nodes, links)
