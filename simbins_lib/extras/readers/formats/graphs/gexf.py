"""GEXF, whose links and attributes may come and go."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, tzinfo
from itertools import product
from pathlib import Path
from xml.etree.ElementTree import Element
from zoneinfo import ZoneInfo

from .....errors import InputError
from ...cells import NUMBER
from ...sources.file_names import stem
from ...vocabulary import LAYER_NAMES, plain
from .parsed import Attributes, Link, Parsed, labelled_graph, xml_root

OWN_ATTRIBUTES = ("label", "weight", "kind")
HIERARCHY = (".//{*}node[@pid]", ".//{*}parents", ".//{*}node/{*}nodes")


def parse(path: Path, text: str) -> Parsed:
    """The nodes, and a link for each time that an edge starts or one of its attributes changes."""
    root = xml_root(path, text)
    graph = root.find("{*}graph")
    if graph is None:
        return Parsed()
    of_nodes = _Declared(graph, "node")
    nodes = {node.get("id", ""): of_nodes.last(node) for node in graph.iterfind(".//{*}node")}
    of_edges = _Declared(graph, "edge")
    default_type = graph.get("defaultedgetype", "undirected")
    links = []
    for edge in graph.iterfind(".//{*}edge"):
        directed = edge.get("type", default_type).lower() == "directed"
        u, v = (edge.get(end, "") for end in ("source", "target"))
        states = of_edges.states(edge, graph.get("timestamp", ""))
        links += [Link(u, v, state, directed) for state in states]
    if zone := graph.get("timezone"):
        _localise(links, _zone(path, zone))
    parsed = labelled_graph(nodes, links)
    _complete_kinds(parsed, stem(path))
    if any(graph.find(pattern) is not None for pattern in HIERARCHY):
        parsed.notes.append(f"Ignored the hierarchy of the nodes of {path}.")
    return parsed


def _zone(path: Path, name: str) -> tzinfo | None:
    with suppress(ValueError):
        return datetime.fromisoformat(
            "2000-01-01T00:00" + re.sub("^(UTC|GMT)(?=.)", "", name)
        ).tzinfo
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        expected = "such as Europe/Paris or +02:00"
        raise InputError(f"{path}: found the timezone {name!r}, expected {expected}.") from None


def _localise(links: list[Link], zone: tzinfo | None) -> None:
    """Give the graph's zone to the dates that have none of their own."""
    for link in links:
        if not NUMBER.fullmatch(start := link.attributes.get("start", "")):
            with suppress(ValueError):
                date = datetime.fromisoformat(start)
                link.attributes["start"] = date.replace(tzinfo=date.tzinfo or zone).isoformat()


def _complete_kinds(graph: Parsed, name: str) -> None:
    """Only parallel edges need a kind. The others are a layer, unless an attribute names theirs."""
    kindless = [link.attributes for link in graph.links if not link.attributes.get("kind")]
    if len(kindless) in (0, len(graph.links)):
        return
    if all(any(plain(key) in LAYER_NAMES for key in given) for given in kindless):
        for link in graph.links:
            link.attributes.pop("kind", None)
        return
    graph.notes.append(f"The edges without a kind are the layer {name!r}.")
    for given in kindless:
        given["kind"] = name


class _Declared:
    """The attributes that a file declares for its nodes, or for its edges."""

    def __init__(self, graph: Element, kind: str) -> None:
        self.titles: dict[str | None, str] = {}
        self.defaults: Attributes = {}
        for attribute in graph.iterfind(f".//{{*}}attributes[@class='{kind}']/*"):
            title = attribute.get("title") or attribute.get("id", "")
            title = "weight" if title == "Weight" else title.replace("networkx_", "")
            self.titles[attribute.get("id")] = title
            if default := attribute.findtext("{*}default"):
                self.defaults[title] = default

    def _constant(self, element: Element) -> Attributes:
        own = {key: value for key, value in element.items() if key in OWN_ATTRIBUTES}
        return self.defaults | own

    def _values(self, element: Element) -> Iterator[tuple[str, str, Element]]:
        for item in element.iterfind("{*}attvalues/*"):
            key = item.get("for") or item.get("id", "")
            if value := item.get("value"):
                yield self.titles.get(key, key), value, item

    def last(self, node: Element) -> Attributes:
        """A node's attributes, each with its last value."""
        return self._constant(node) | {title: value for title, value, _ in self._values(node)}

    def states(self, edge: Element, slice_time: str) -> Iterator[Attributes]:
        """An edge's attributes at each of its times, which is given as 'start'."""
        spells = [*edge.iterfind("{*}spells/*"), *edge.iterfind("{*}slices/*")]
        starts = [time for spell in spells for time in _starts(spell)] or _starts(edge)
        changes: dict[str, dict[str, list[str]]] = {time: defaultdict(list) for time in starts}
        values = list(self._values(edge))
        value_starts = [time for *_, item in values for time in _starts(item)]
        is_open = any(not _starts(item) and "end" in item.attrib for *_, item in values)
        earliest = starts or ([] if is_open else value_starts)
        first_time = min(earliest, key=_chronological, default=slice_time)
        for title, value, item in values:
            for time in _starts(item) or [first_time]:
                changes.setdefault(time, defaultdict(list))[title].append(value)
        # Before an attribute's first value, the edge has that value too.
        state = self._constant(edge) | {title: value for title, value, _ in reversed(values)}
        for time in sorted(changes, key=_chronological) or [first_time]:
            changed = changes.get(time, {})
            for combination in product(*changed.values()):
                state = state | dict(zip(changed, combination, strict=True))
                yield state | {"start": time} if time else state


def _starts(element: Element) -> list[str]:
    """The times at which an edge, a spell or a value begins."""
    if single := element.get("start") or element.get("startopen") or element.get("timestamp"):
        return [single]
    if intervals := element.get("intervals"):
        return re.findall(r"[\[(]\s*([^,\s]+)", intervals)
    return re.findall(r"[^<>\[\],;\s]+", element.get("timestamps", ""))


def _chronological(time: str) -> tuple[float, str]:
    """Numbers by their value; ISO dates sort as text."""
    return float(time.replace(",", ".")) if NUMBER.fullmatch(time) else -math.inf, time
