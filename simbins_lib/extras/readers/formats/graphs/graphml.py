"""GraphML. networkx would merge links with equal ids, and read only the first graph."""

import re
from pathlib import Path
from xml.etree.ElementTree import Element

from .parsed import Attributes, Link, Parsed, gathered, labelled_graph, refused, xml_root

REFUSED_ELEMENTS = {
    "hyperedge": "List its pairs of nodes as <edge> elements, or make it a node of a second kind",
    "locator": "Put the graph that it points to in the file",
}
DIRECTED = dict.fromkeys(("directed", "true", "1"), True)
DIRECTED |= dict.fromkeys(("undirected", "false", "0"), False)


def parse(path: Path, text: str) -> Parsed:
    """The nodes and links of all the graphs in a file, and of those nested in them."""
    root = xml_root(path, text)
    for tag, remedy in REFUSED_ELEMENTS.items():
        if root.find(f".//{{*}}{tag}") is not None:
            raise refused(path, f"a <{tag}>", remedy)
    keys = _Keys(root)
    nodes = {x.get("id", ""): keys.attributes(x, "node") for x in root.iterfind(".//{*}node")}
    graphs = root.findall("{*}graph")
    links = []
    for count, outer in enumerate(graphs, 1):
        own = {"graph": outer.get("id", str(count))} if len(graphs) > 1 else {}
        for graph in [outer, *outer.iterfind(".//{*}graph")]:
            default = graph.get("edgedefault") or outer.get("edgedefault", "")
            for edge in graph.iterfind("{*}edge"):
                given = {"id": edge.get("id", "")} | own | keys.attributes(edge, "edge")
                directed = DIRECTED.get(edge.get("directed", default).lower())
                links.append(Link(edge.get("source", ""), edge.get("target", ""), given, directed))
    if _ids_are_keys([link.attributes["id"] for link in links], len(graphs)):
        for link in links:
            link.attributes.setdefault("key", link.attributes["id"])
    return labelled_graph(nodes, links)


def _ids_are_keys(ids: list[str], graphs: int) -> bool:
    """Whether the ids are the links' keys, as networkx writes them, and do not only count."""
    if "0" in ids or any(re.fullmatch(r"|e\d+", key) for key in ids):
        return False
    recur = len(set(ids)) < len(ids) and graphs == 1
    return recur or not re.search(r"\d", "".join(ids))


class _Keys:
    """The names and defaults of the attributes that a file declares."""

    def __init__(self, root: Element) -> None:
        self.names: dict[str, str] = {}
        self.defaults: dict[str, Attributes] = {"node": {}, "edge": {}}
        for key in root.iterfind("{*}key"):
            name = key.get("attr.name") or key.get("id", "")
            if "graphics" in key.get("yfiles.type", ""):  # yEd keeps the label there
                name = "label"
            self.names[key.get("id", "")] = name
            for kind, defaults in self.defaults.items():
                if key.get("for", "all") in (kind, "all") and (text := key.findtext("{*}default")):
                    defaults[name] = text.strip()

    def attributes(self, element: Element, kind: str) -> Attributes:
        """The data of a node or an edge."""
        values: dict[str, list[str]] = {}
        for data in element.iterfind("{*}data"):
            values.setdefault(data.get("key", ""), []).append("".join(data.itertext()).strip())
        given = {self.names.get(key, key): text for key, text in gathered(values, kind).items()}
        return self.defaults[kind] | given
