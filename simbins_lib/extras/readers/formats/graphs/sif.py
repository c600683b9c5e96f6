"""Rows of a node and its partners: Cytoscape's SIF, with a layer between, and adjacency lists."""

import re
from pathlib import Path

from ...diagnostics import found_at
from ...vocabulary import ends_in_own_words, is_header
from ..comments import PLAIN_COMMENT
from ..lines import find_delimiter, split
from .parsed import Link, Parsed

SAMPLE_LINES = 200
NETWORKX_PREAMBLE = r"\A#.*\n# GMT .*\n"  # the command line that wrote the file, and when


def format_by_extension(path: Path, start: str) -> str | None:
    """'sif' or 'adjlist', if the file is named so. With a header it is an edge list."""
    suffixes = [suffix.lower() for suffix in path.suffixes]
    if ".adjlist" in suffixes:
        return "adjlist"
    if ".sif" not in suffixes:
        return None
    lines = list(_lines(start).values())
    first = split(lines[0], _delimiter(lines)) if lines else []
    is_all_names = len(first) > 2 and not any(name in "".join(lines[1:]) for name in first[:3])
    has_header = is_all_names and (is_header(first) or ends_in_own_words(first))
    return None if has_header else "sif"


def parse(path: Path, text: str, has_layer: bool, delimiter: str | None) -> Parsed:
    """A link from the first node of each row to each of the others."""
    lines = _lines(text)
    delimiter = delimiter or _delimiter(list(lines.values()))
    graph = Parsed(keeps_sides=True)
    for number, line in lines.items():
        cells = split(line, delimiter) if len(delimiter) == 1 else line.split(delimiter)
        node, *partners = [cell for cell in cells if cell] or [""]
        given = {"layer": partners.pop(0)} if has_layer and partners else {}
        if not cells[0] or (given and not partners):
            raise found_at(path, number, cells, "a node, a type of link, and its targets")
        graph.labels[node] = node
        graph.links += [Link(node, partner, given) for partner in partners]
    return graph


def _lines(text: str) -> dict[int, str]:
    text = re.sub(NETWORKX_PREAMBLE, "\n\n", text)
    numbered = enumerate(text.split("\n"), 1)
    return {
        number: line.strip()
        for number, line in numbered
        if line.strip(" \t,;") and not re.match(PLAIN_COMMENT, line)
    }


def _delimiter(lines: list[str]) -> str:
    """By SIF's rule, one tab makes spaces part of the names. A spreadsheet may have saved it."""
    if any("\t" in line for line in lines):
        return "\t"
    sample = lines[:SAMPLE_LINES]
    mark = find_delimiter(sample, ";,")
    split_rows = [line for line in sample if line.count(mark) >= 2]
    return mark if 2 * len(split_rows) > len(sample) else " "
