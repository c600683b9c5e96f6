"""Pajek's .net and .paj, and Infomap's lists. networkx knows no relations, lists or matrices."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from ...cells import NUMBER
from ...diagnostics import Diagnostics, found_at
from ...vocabulary import LAYER_NAMES, TIME_NAMES
from ..id_maps import labels_of
from .parsed import NODE_LIMIT, Attributes, Link, Parsed

SIGNATURE = re.compile(
    r"(?im)^[ \t]*\*(vertices[ \t]+\d|network\s|(vertices|(arcs|edges|matrix)(list)?|intra|inter"
    r"|multi(layer|plex)|links|bipartite)[ \t\d]*(:|\".*|#.*)?$|(arcs|edges|matrix)(list)?[ \t]*:)"
)
HEADING = re.compile(r"\s*\*\s*([A-Za-z]*)\s*(?::\s*(\d+))?(.*)")
INTERVALS = r"\[[-\d*,\s]+\]"
TOKEN = re.compile(rf'"([^"]*)"|({INTERVALS}|\S+)')
LINK_SECTIONS = r"(arcs|edges)(list)?|links|intra|inter|multi(layer|plex)"
NODE_SECTIONS = ("partition", "vector", "permutation", "cluster", "hierarchy")
DIRECTED = {"arcs": True, "arcslist": True, "edges": False, "edgeslist": False}
KEPT_ATTRIBUTES = (*LAYER_NAMES, *TIME_NAMES, "year")
NO_RELATION = "0"


@dataclass
class _Section:
    """A starred heading, such as `*Arcs :1 "work"`, and the rows below it by line."""

    line: int
    kind: str
    relation: str
    arguments: list[str]
    rows: list[tuple[int, list[str]]] = field(default_factory=list)

    @property
    def counts(self) -> list[int]:
        return [int(argument) for argument in self.arguments if argument.isdecimal()]


def parse(path: Path, text: str, diagnostics: Diagnostics) -> list[Parsed]:
    """Each network of a file."""
    networks: list[tuple[str, list[_Section]]] = [("", [])]
    skipped: list[str] = []
    is_skipping = False
    for section in _sections(text):
        if section.kind == "network":
            networks.append((" ".join(section.arguments), []))
            is_skipping = False
        elif section.kind in NODE_SECTIONS:
            skipped.append(f"*{section.kind.title()}")
            is_skipping = True
        elif not is_skipping:
            networks[-1][1].append(section)
    if skipped:
        diagnostics.notes.append(f"Ignored {', '.join(sorted(set(skipped)))}, about the nodes.")
    graphs = [
        _network(path, name, sections, diagnostics) for name, sections in networks if sections
    ]
    return graphs or [Parsed()]


def _sections(text: str) -> list[_Section]:
    sections: list[_Section] = []
    for number, line in enumerate(text.split("\n"), 1):
        if heading := HEADING.match(line):
            kind, relation, rest = heading.groups("")
            arguments = _cells(rest, label_at=0 if relation else None)
            sections.append(_Section(number, kind.lower(), relation, arguments))
        elif sections and not line.lstrip().startswith("%"):
            cells = _cells(line, label_at=1 if sections[-1].kind == "vertices" else None)
            if cells:
                sections[-1].rows.append((number, cells))
    return sections


def _cells(line: str, label_at: int | None) -> list[str]:
    """The cells before Infomap's comment. Where a label is due, '#a' is that label."""
    cells: list[str] = []
    for quoted, bare in TOKEN.findall(line):
        if bare == "#" or (bare.startswith("#") and len(cells) != label_at):
            break
        cells.append(quoted or bare)
    return cells


def _network(path: Path, name: str, sections: list[_Section], diagnostics: Diagnostics) -> Parsed:
    relations = {x.relation: " ".join(x.arguments) for x in sections if x.relation and x.arguments}
    graph = Parsed(name=name, layers=list(dict.fromkeys(relations.values())))
    names: dict[str, str] = {}
    size = first_kind = 0
    for section in sections:
        if section.kind == "vertices":
            size, first_kind = [*section.counts, 0, 0][:2]
            names = _vertices(path, section, size)
            continue
        if section.kind == "bipartite":  # Infomap names the first id of the second kind
            first_kind = [*section.counts, 1][0] - 1
        elif section.kind == "matrix":
            section.rows = _matrix_rows(path, section, size, first_kind)
        elif not re.fullmatch(LINK_SECTIONS, section.kind):
            expected = "a section of links: Pajek's, *Intra or *Multilayer"
            raise found_at(path, section.line, f"*{section.kind}", expected)
        graph.links += _links(path, section, names, size, diagnostics)
    if any(section.relation for section in sections):
        graph.links = [_in_relation(link, relations) for link in graph.links]
    ids = list(dict.fromkeys([*names, *(end for x in graph.links for end in (x.u, x.v))]))
    graph.labels = labels_of(ids, names)
    if first_kind:
        graph.nodes = {x: {"bipartite": x.isdecimal() and int(x) > first_kind} for x in ids}
    return graph


def _in_relation(link: Link, names: dict[str, str]) -> Link:
    relation = link.attributes.get("layer", NO_RELATION)
    return link._replace(attributes=link.attributes | {"layer": names.get(relation, relation)})


def _vertices(path: Path, section: _Section, size: int) -> dict[str, str]:
    if size > NODE_LIMIT:
        raise found_at(path, section.line, section.arguments, f"at most {NODE_LIMIT:,} vertices")
    names = {cells[0]: "".join(cells[1:2]) or cells[0] for _, cells in section.rows}
    if len(names) < size and "0" not in names:
        names = {str(i + 1): str(i + 1) for i in range(size)} | names
    return names


def _matrix_rows(
    path: Path, section: _Section, size: int, first_kind: int
) -> list[tuple[int, list[str]]]:
    """The filled cells of a matrix, as rows of `u v weight`."""
    weights = [cell for _, cells in section.rows for cell in cells]
    height = first_kind or size
    width = size - first_kind
    if len(weights) != height * width:
        raise found_at(path, section.line, f"{len(weights)} cells", f"{height} by {width}")
    rows = []
    for position, weight in enumerate(weights):
        if weight.strip("0."):
            row, column = divmod(position, width)
            rows.append((section.line, [str(row + 1), str(first_kind + column + 1), weight]))
    return rows


def _links(
    path: Path, section: _Section, names: dict[str, str], size: int, diagnostics: Diagnostics
) -> list[Link]:
    kind = section.kind
    ids = {label: key for key, label in names.items()} | {key: key for key in names}
    least_ends = 1 if kind.endswith("list") else 2
    links = []
    for number, row in section.rows:
        if kind == "inter" or (kind.startswith("multi") and len(row) > 3 and row[0] != row[2]):
            diagnostics.counts["between"] += 1
            continue
        ends, given = _ends_and_attributes(kind, section.relation, row)
        if len(ends) < least_ends or (size and not all(end in ids for end in ends)):
            raise found_at(path, number, row, "a link between two of the vertices")
        u, *partners = (ids.get(end, end) for end in ends)
        spells = [given | {"start": start} for start in _starts(row)] or [given]
        links += [Link(u, v, spell, DIRECTED.get(kind)) for v in partners for spell in spells]
    return links


def _ends_and_attributes(kind: str, layer: str, row: list[str]) -> tuple[list[str], Attributes]:
    """The node of a row and its neighbours, and the attributes of these links."""
    if kind == "intra" or row[0].endswith(":"):
        layer = row[0].rstrip(":")
        row = row[1:]
    elif kind.startswith("multi"):
        layer = row[0]
        row = row[1:2] + row[3:]
    given = {"layer": layer} if layer else {}
    if kind.endswith("list"):
        return [cell.lstrip("-") for cell in row], given
    rest = [cell for cell in row[2:] if not re.fullmatch(INTERVALS, cell)]
    if rest and NUMBER.fullmatch(rest[0]):
        given["weight"] = rest.pop(0)
    # Pairs of name and value follow: Pajek's for drawing, or the attributes that networkx writes.
    pairs = zip(rest[::2], rest[1::2], strict=False)
    return row[:2], {key: value for key, value in pairs if key in KEPT_ATTRIBUTES} | given


def _starts(row: list[str]) -> list[str]:
    """When a link begins, by intervals such as [5-10,12-*]."""
    intervals = [cell for cell in row[2:] if re.fullmatch(INTERVALS, cell)]
    return re.findall(r"[\[,]\s*(\d+)", "".join(intervals))
