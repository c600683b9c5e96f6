"""From a graph, in a file or in memory, to a table with a column per attribute of its links."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree import ElementTree

import pandas as pd

from .....errors import InputError
from .....network.link_table import objects
from ...cells import cell_text
from ...diagnostics import Diagnostics
from ...table import Declaration, Table
from ...vocabulary import LAYER_NAMES, plain
from ..id_maps import labels_of

Attributes = dict[Any, Any]

NODE_LIMIT = 20_000_000  # that a header may declare
LEAST_DISTINCT_SHARE = 0.8  # of labels that stand in for ids
ENDS = Declaration(("u", "v"), "the format says so")


class Link(NamedTuple):
    """One link. `directed` is None where the format does not say."""

    u: Any
    v: Any
    attributes: Attributes
    directed: bool | None = None


@dataclass
class Parsed:
    """Nodes and links by id, with their attributes."""

    nodes: dict[Any, Attributes] = field(default_factory=dict)
    links: list[Link] = field(default_factory=list)
    labels: dict[Any, Any] = field(default_factory=dict)  # of every declared node
    layers: list[Any] = field(default_factory=list)
    sides: tuple[list[Any], list[Any]] | None = None  # if links lead from one kind to the other
    keeps_sides: bool = False  # whether, for two kinds of node, each link starts at the first
    name: str = ""
    notes: list[str] = field(default_factory=list)


def labelled_graph(nodes: dict[str, Attributes], links: list[Link]) -> Parsed:
    """A graph in which names stand in for ids that only count, if they tell most nodes apart."""
    ids = [node for node in nodes if node]
    if all(re.fullmatch(r"n?\d+(::n\d+)*", node) for node in ids):
        for key in ("name", "label", "Label"):
            names = {node: str(nodes[node][key]) for node in ids if nodes[node].get(key)}
            if len(set(names.values())) > LEAST_DISTINCT_SHARE * len(ids):
                return Parsed(nodes, links, labels_of(ids, names))
    return Parsed(nodes, links, {node: node for node in ids})


def gathered(values: dict[str, list[str]], kind: str) -> Attributes:
    """The last text of each key. A key that an edge repeats gives a list, spelt as in a cell."""
    return {key: str(x) if kind == "edge" and len(x) > 1 else x[-1] for key, x in values.items()}


def xml_root(path: Path, text: str) -> ElementTree.Element:
    """The outermost element of an XML text."""
    try:
        return ElementTree.fromstring(text.strip())
    except ElementTree.ParseError as error:
        raise InputError(f"{path} is not well-formed XML: {error}.") from None


def refused(path: Path, what: str, remedy: str) -> InputError:
    """The error for something that a format allows and a multiplex cannot hold."""
    return InputError(f"{path} has {what}, which SimBins does not read. {remedy}.")


def graph_table(
    place: str, graph: Parsed, name: Any, format: str, diagnostics: Diagnostics
) -> Table:
    """A row for each link of a graph."""
    diagnostics.notes += graph.notes
    links = _from_first_kind(place, graph, diagnostics)
    keys = list(dict.fromkeys(key for link in links for key in link.attributes))
    columns = [
        objects(graph.labels.get(link.u, link.u) for link in links),
        objects(graph.labels.get(link.v, link.v) for link in links),
    ]
    columns += [objects(link.attributes.get(key) for link in links) for key in keys]
    header = ["source", "target", *map(str, keys)]
    if "key" in keys and _keys_number_layers(links, header):
        diagnostics.notes.append("Took 'key' for the layer.")
        columns.append(columns[header.index("key")])
        header.append("layer")
    return Table(
        place,
        pd.DataFrame(dict(enumerate(columns)), index=range(1, len(links) + 1), dtype=object),
        format=format,
        header=header,
        unit="link",
        declared=ENDS,
        directed=objects(link.directed for link in links),
        name=name,
        nodes=list(graph.labels.values()),
        layers=graph.layers,
    )


def _keys_number_layers(links: list[Link], header: list[str]) -> bool:
    """Keys that count parallel links start at 0, and those that count all links never recur."""
    if any(plain(name) in LAYER_NAMES for name in header):
        return False
    keys = {cell_text(link.attributes.get("key")) for link in links}
    return 1 < len(keys) < len(links) and "0" not in keys and all(map(str.isdecimal, keys))


def _from_first_kind(place: str, graph: Parsed, diagnostics: Diagnostics) -> list[Link]:
    """The links, turned so that they start at the first kind of node, if there are two."""
    sign = f"{place} has two kinds of node"
    if graph.sides:
        diagnostics.two_kinds(sign, *graph.sides)
    if graph.sides or graph.keeps_sides or diagnostics.two_mode is False or not graph.links:
        return graph.links
    second = _stated_second_kind(graph, diagnostics.two_mode)
    if not second and diagnostics.two_mode:
        second = _second_colour(place, graph)
    if not second:
        return graph.links
    first_labels = [label for node, label in graph.labels.items() if node not in second]
    second_labels = [label for node, label in graph.labels.items() if node in second]
    diagnostics.two_kinds(sign, first_labels, second_labels)
    return [x._replace(u=x.v, v=x.u) if x.u in second else x for x in graph.links]


def _stated_second_kind(graph: Parsed, two_mode: bool | None) -> set[Any]:
    """The nodes that networkx's `bipartite` or igraph's `type` sets apart, if every link agrees."""
    for key in ("bipartite", "type"):
        kind = {node: cell_text(given.get(key)).lower() for node, given in graph.nodes.items()}
        kinds = sorted(set(kind.values()))
        if len(kinds) != 2 or not all(kinds):
            continue
        means_sides = kinds in (["0", "1"], ["false", "true"]) or key == "bipartite" or two_mode
        if means_sides and all(kind.get(link.u) != kind.get(link.v) for link in graph.links):
            return {node for node in kind if kind[node] == kinds[1]}
    return set()


def _second_colour(place: str, graph: Parsed) -> set[Any]:
    """A graph lists a link's ends in any order; each component starts with the first kind."""
    import networkx as nx

    try:
        colours = nx.bipartite.color(nx.Graph([(link.u, link.v) for link in graph.links]))
    except nx.NetworkXError:
        raise InputError(f"{place} is not two-mode: its links cannot all join two sides.") from None
    return {node for node, colour in colours.items() if not colour}
