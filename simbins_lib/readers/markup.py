"""GraphML and GML: one graph whose links carry their layer as an attribute."""

import html
import re
from collections import defaultdict
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from ..errors import InputError
from ..links import Links
from .columns import layer_column, weight_column
from .edgelist import Findings, number

Attributes = dict[str, str]
Parsed = tuple[dict[str, Attributes], list[tuple[str, str, Attributes]], bool]


def parse_graphml(path: Path, text: str) -> Parsed:
    """Nodes, links and whether they are directed. networkx would merge links with equal ids."""
    try:
        root = ElementTree.fromstring(text.strip())
    except ElementTree.ParseError as error:
        raise InputError(f"{path} is not well-formed GraphML: {error}.") from None
    keys = root.findall("{*}key")
    names = {key.get("id"): key.get("attr.name") or key.get("id", "") for key in keys}
    defaults = {
        kind: {
            names[key.get("id")]: default.strip()
            for key in keys
            if key.get("for", "all") in (kind, "all") and (default := key.findtext("{*}default"))
        }
        for kind in ("node", "edge")
    }

    def attributes(element: ElementTree.Element, kind: str) -> Attributes:
        given = ((data.get("key", ""), data.text or "") for data in element.findall("{*}data"))
        return defaults[kind] | {names.get(key, key): value.strip() for key, value in given}

    nodes = {x.get("id", ""): attributes(x, "node") for x in root.iterfind(".//{*}node")}
    links = [
        (x.get("source", ""), x.get("target", ""), attributes(x, "edge"))
        for x in root.iterfind(".//{*}edge")
    ]
    directed = any(x.get("edgedefault") == "directed" for x in root.iterfind("{*}graph"))
    return nodes, links, directed


def parse_gml(path: Path, text: str) -> Parsed:
    import networkx as nx

    def attributes(given: dict[str, Any]) -> Attributes:
        plain = {key: x for key, x in given.items() if not isinstance(x, dict | list)}
        return {key: html.unescape(str(value)).strip() for key, value in plain.items()}

    # Most writers do not declare a multigraph, and networkx reads only ASCII.
    text = re.sub(r"(?m)^\s*multigraph\s+\d", "", text)
    text = re.sub(r"\bgraph\s*\[", "graph [ multigraph 1 ", text, count=1)
    try:
        graph = nx.parse_gml(text.encode("ascii", "xmlcharrefreplace").decode(), label=None)
    except nx.NetworkXError as error:
        raise InputError(f"{path} is not well-formed GML: {error}.") from None
    nodes = {str(node): attributes(given) for node, given in graph.nodes(data=True)}
    links = [(str(u), str(v), attributes(given)) for u, v, given in graph.edges(data=True)]
    return nodes, links, graph.is_directed()


def to_links(path: Path, parsed: Parsed, named: str | None, default: str, found: Findings) -> Links:
    nodes, links, directed = parsed
    if not links:
        raise InputError(f"{path} holds no links.")
    values = defaultdict(set)
    for _, _, attributes in links:
        for key, value in attributes.items():
            values[key].add(value)
    position = weight_column(list(values))
    weight = "" if position is None else list(values)[position]
    layer = layer_column(str(path), values, named)
    label = _node_labels(nodes)
    rows = []
    for count, (u, v, attributes) in enumerate(links, 1):
        if not (u and v) or (layer and not attributes.get(layer)):
            raise InputError(
                f"{path}, link {count} ({u!r} to {v!r}): expected a source, a target and "
                f"the attribute {layer!r}, but found {attributes}."
            )
        strength = 1 if weight == layer else number(attributes.get(weight, ""), missing=1)
        found.counts["zero" if strength == 0 else "weighted"] += strength != 1
        if strength != 0:
            rows.append((label.get(u, u), label.get(v, v), attributes[layer] if layer else default))
    found.counts["directed"] += directed * len(rows)
    if layer and not named and layer.casefold() != "layer":
        found.notes.append(f"Took the attribute {layer!r} for the layer.")
    first, second, layers = zip(*rows, strict=True) if rows else ((), (), ())
    return Links.from_labels(first, second, layers, label.values())


def _node_labels(nodes: dict[str, Attributes]) -> dict[str, str]:
    """The nodes' labels or names if every node has its own, and otherwise their ids."""
    for key in ("label", "Label", "name"):
        labels = {node: attributes.get(key, "") for node, attributes in nodes.items()}
        if len(set(labels.values()) - {""}) == len(nodes):
            return labels
    return {node: node for node in nodes}
