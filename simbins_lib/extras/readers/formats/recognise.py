"""Which format a file has, and the reader for each."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from ....errors import InputError
from ....network.link_table import LinkTable
from ....network.read_options import TABLE_FORMATS, ReadOptions
from ..diagnostics import Diagnostics
from ..table import Table
from . import declarations
from .delimited import read_table
from .graphs import gexf, gml, graphml, mpx, node_link, pajek, sif, ucinet
from .graphs.parsed import Parsed, graph_table
from .matrix import read_matrix_market

Part = Table | LinkTable

START_BYTES = 1 << 20
SIGNATURE_LETTERS = 100_000
XML = r"\A\s*<(\?xml|!--|!DOCTYPE|graphml|gexf|html)"
# How each format gives itself away, in the order in which they are tried.
SIGNATURES = {
    "graphml": rf"{XML}(?<=graphml)|{XML}(?s:.*?)<graphml",
    "gexf": rf"{XML}(?<=gexf)|{XML}(?s:.*?)<gexf",
    "json": r'\A(\s*+(#|//|```).*+)*+\s*(\[\s*[\[{]|\{\s*")',
    "gml": r"""(?m)(^|"|Version \S+)[ \t]*graph\s*\[""",
    "ucinet": ucinet.SIGNATURE,
    "networkx": node_link.DICT_SIGNATURE,
    "matrixmarket": r"(?i)\A\s*%+MatrixMarket",
    "konect": declarations.KONECT,
}
REFUSED = {
    "an Infomap state": r"\n[ \t]*\*states\b[^,;\n]*\n",
    "a UCINET VNA": r"\n[ \t]*\*(node|tie) (data|properties)",
    "a GDF": r"\A\s*nodedef>",
    "a Graphviz": r"\n[ \t]*(strict +)?(di)?graph\b[^\n,;{]*\s*\{\s",
    "a Turtle": r"\n@prefix +\w*: *<",
}
GRAPH_PARSERS: dict[str, Callable[[Path, str], Parsed]] = {
    "graphml": graphml.parse,
    "gexf": gexf.parse,
    "gml": gml.parse,
    "json": node_link.parse_json,
    "networkx": node_link.parse_dicts,
    "ucinet": ucinet.parse,
}


def read_text(
    path: Path, data: bytes, name: str, options: ReadOptions, diagnostics: Diagnostics
) -> list[Part]:
    """The parts of a text file. `name` is for the layer of a file that names none."""
    start = data[:START_BYTES].decode(errors="ignore")
    if not start.strip(" \t\n,;"):
        raise InputError(f"{path} is empty: it holds no links.")
    format = options.format or _recognised(path, start, options)
    if format in TABLE_FORMATS:
        table = replace(read_table(path, data, diagnostics, options.delimiter), name=name)
        return [declarations.with_comment_line(table, start, format, diagnostics)]
    if format == "matrixmarket":
        return [read_matrix_market(path, data, name, diagnostics)]
    text = data.decode()
    if format == "pajek":
        graphs = pajek.parse(path, text, diagnostics)
    elif format == "mpx":
        graphs = [mpx.parse(path, text, diagnostics, options.delimiter)]
    elif format in ("sif", "adjlist"):
        graphs = [sif.parse(path, text, format == "sif", options.delimiter)]
    else:
        graphs = [GRAPH_PARSERS[format](path, text)]
    names = [graph.name or name for graph in graphs] if len(graphs) > 1 else [name]
    return [
        graph_table(str(path), graph, own_name, format, diagnostics)
        for graph, own_name in zip(graphs, names, strict=True)
    ]


def _recognised(path: Path, start: str, options: ReadOptions) -> str:
    for format, signature in SIGNATURES.items():
        if re.search(signature, start[:SIGNATURE_LETTERS]):
            return format
    if re.match(XML, start):
        raise InputError(f"{path} is XML but not GraphML or GEXF. Export it as one, or as CSV.")
    for kind, signature in REFUSED.items():
        if re.search(signature, f"\n{start}\n", re.IGNORECASE):
            raise InputError(
                f"{path} is {kind} file, which SimBins does not read. Export an edge list "
                "(CSV with the columns source, target, layer), GraphML, or a matrix per layer."
            )
    if pajek.SIGNATURE.search(start):
        return "pajek"
    if mpx.is_mpx(path, start):
        return "mpx"
    has_roles = options.columns is not None or options.layer is not None
    return "table" if has_roles else sif.format_by_extension(path, start) or "table"
