"""Lists of links with attributes: JSON, and the rows of networkx's `write_edgelist`."""

import json
import re
from pathlib import Path
from typing import Any

from .....errors import InputError
from ...cells import cell_text
from ...diagnostics import found_at
from ...vocabulary import usual_ends
from .parsed import Attributes, Link, Parsed, labelled_graph, refused

DICT_ROW = r"((?:[^#{\s]|#\w)[^{\n]*)[ ,;\t](\{(?:'.*)?\})[ \t]*"
DICT_SIGNATURE = rf"(?m)^(?!#){DICT_ROW}$|\A(?:{DICT_ROW}\n)+\s*\Z"
DICT_ITEM = re.compile(
    r"""'([^']*)': (?:(?:np\.\w+|Timestamp)\()?"""
    r"""(?:'([^']*)'|"([^"]*)"|(\[[^]]*\]|datetime\.\w+\([^)]*\)|[^,})]*))"""
)
GRAPHOLOGY_TYPES = {"directed": True, "mixed": True, "undirected": False}


def parse_json(path: Path, text: str) -> Parsed:
    """Lists of nodes and links, as networkx, D3 and Cytoscape write them, or only the links."""
    try:
        whole = json.loads(text)
        whole = {"links": whole} if isinstance(whole, list) else whole.get("elements", whole)
        has_hyperedges = bool(whole.get("hyperedges"))
        listed = [_flat(node) for node in whole.get("nodes", [])]
        ids = [str(node.get("id", node.get("key", i))) for i, node in enumerate(listed)]
        directed = _directed(whole)
        rows = whole["links" if "links" in whole else "edges"]
        links = [_link(_flat(row), directed) for row in rows]
    except json.JSONDecodeError as error:
        raise InputError(f"{path} is not well-formed JSON: {error}.") from None
    except (AttributeError, KeyError, TypeError, ValueError, RecursionError):
        raise InputError(
            f"{path} is JSON but no node-link graph: it needs a list 'links' or 'edges', each "
            "with a 'source' and a 'target'."
        ) from None
    if has_hyperedges:
        raise refused(path, "'hyperedges'", "List their pairs of nodes as edges")
    return labelled_graph(dict(zip(ids, listed, strict=True)), _by_id(links, ids))


def _flat(item: dict[str, Any]) -> Attributes:
    merged = item | item.get("data", {}) | item.get("attributes", {})
    return {key: cell_text(value) for key, value in merged.items() if not isinstance(value, dict)}


def _directed(whole: dict[str, Any]) -> bool | None:
    if isinstance(whole.get("directed"), bool):
        return whole["directed"]
    options = whole.get("options")
    return GRAPHOLOGY_TYPES.get(options.get("type", "")) if isinstance(options, dict) else None


def _link(attributes: Attributes, directed: bool | None) -> Link:
    keys = list(attributes)
    u, v = (attributes.pop(keys[i]) for i in usual_ends(keys) or ())
    if attributes.pop("undirected", None) == "True":
        directed = False
    return Link(u, v, attributes, directed)


def _by_id(links: list[Link], ids: list[str]) -> list[Link]:
    """D3's links may give their nodes' places in the list, and not their ids."""
    ends = {end for link in links for end in (link.u, link.v)}
    id_at = {str(i): key for i, key in enumerate(ids)}
    if ends.isdisjoint(ids) and ends <= id_at.keys():
        return [link._replace(u=id_at[link.u], v=id_at[link.v]) for link in links]
    return links


def parse_dicts(path: Path, text: str) -> Parsed:
    """Rows such as `a b {'layer': 'work'}`."""
    links = []
    for number, line in enumerate(text.split("\n"), 1):
        row = re.fullmatch(DICT_ROW, line)
        if not row and line.strip()[:1] in "#":
            continue
        ends = row[1].split(line[row.end(1)]) if row else []
        if not row or len(ends) != 2:
            raise found_at(path, number, repr(line), "two nodes and a dict")
        given = {key: _value("".join(texts)) for key, *texts in DICT_ITEM.findall(row[2])}
        links.append(Link(ends[0].strip(), ends[1].strip(), given))
    return Parsed(links=links)


def _value(text: str) -> str:
    """Spell `datetime.datetime(2021, 3, 1, 9, 5)` as a date."""
    if match := re.fullmatch(r"datetime\.date(?:time)?\(([\d, ]+)\)", text):
        numbers = [*map(int, re.findall(r"\d+", match[1])), 0, 0, 0, 0, 0]
        return "{}-{:02}-{:02} {:02}:{:02}:{:02}".format(*numbers)
    return text
