"""Reading a multiplex from the files that researchers have. docs/formats.md lists the rules."""

import glob
import os
import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..errors import InputError, counted
from ..links import Links
from . import markup, muxviz, table
from .edgelist import Findings, find_layout, read_links
from .matrix import read_matrix
from .mpx import is_mpx, read_mpx
from .text import as_utf8, file_bytes

File = str | os.PathLike[str]
Source = File | Iterable[File] | Mapping[Any, File]

REFUSED = {
    "an Infomap": r"(?im)^\s*\*(intra|inter|multilayer|multiplex|states|links|bipartite)\b[^,;]*$",
    "a Pajek": r"(?im)^\s*\*(vertices\s+\d|network\s|(arcs|edges)(list)?\s*(:.*|\d*)$|matrix\s*$)",
    "a UCINET DL": r"(?i)\A\s*dl[\s,]+(n[rcm]?\s*=|n\s+\d+[\s,]+(format|nm|labels|data)|format\b)",
    "a JSON": r'\A\s*(\[\s*[\[{]|\{\s*")',
}
COUNT_NOTES = {
    "zero": ("Dropped {} of weight zero.", "row"),
    "between": ("Dropped {} between layers.", "link"),
    "weighted": ("Ignored the weights of {}.", "link"),
    "attributes": ("Ignored the attributes, such as weights, of {}.", "link"),
    "directed": ("Ignored the direction of {}.", "link"),
}


class Reader:
    """Reads one network, and keeps the list of the files that it opened."""

    def __init__(
        self,
        columns: str | Iterable[str] | None = None,
        layer: str | None = None,
        encoding: str | None = None,
    ) -> None:
        self.columns, self.layer, self.encoding = columns, layer, encoding
        self.found = Findings()
        self.opened: list[Path] = []

    def read(self, source: Source) -> Links:
        if isinstance(source, str | os.PathLike):
            path = Path(source).expanduser()
            if path.is_dir():
                source = sorted(x for x in path.iterdir() if x.is_file() and x.name[0] != ".")
            elif path.exists() or not (source := sorted(glob.glob(str(path)))):  # noqa: PTH207
                return self._reported(self._file(path, _stem(path)))
        if not isinstance(source, Iterable):
            raise InputError(f"Give a file name, or a list or dict of them, not {source!r}.")
        if not isinstance(source, Mapping):
            paths = [Path(file).expanduser() for file in source]
            if len(paths) == 1:
                return self.read(paths[0])
            source = dict(zip(_layer_names(paths), paths, strict=True))
        if not source:
            raise InputError("There are no files to read.")
        parts = [self._file(Path(x), str(name), one_layer=True) for name, x in source.items()]
        return self._reported(Links.stacked(parts))

    def read_numbered(self, edges: Path, layers: Path | None, nodes: Path | None) -> Links:
        """Read `layer u v [weight]` rows, with the files that name their ids."""
        cells = table.from_text(edges, self._text(edges), self.found.notes)
        layout = find_layout(cells, self.found, "layer,u,v,weight")
        links = read_links(cells, layout, "", self.found)
        return self._reported(self._named(links, layers, nodes))

    def _file(self, path: Path, name: str, *, one_layer: bool = False) -> Links:
        """Recognise a file by its content. `name` is its layer's if it names none itself."""
        raw = file_bytes(path)
        self.opened.append(path)
        if raw.startswith(b"PK\x03\x04"):
            return self._workbook(path, raw, name, one_layer)
        if raw.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError(f"{path} is an old Excel (.xls) file. Save it as .xlsx or CSV.")
        data = as_utf8(path, raw, self.encoding, self.found.notes)
        start = data[: 1 << 20].decode(errors="ignore")
        if not start.strip():
            raise InputError(f"{path} is empty: it holds no links.")
        if re.match(r"\s*<(\?xml|!--|!DOCTYPE|graphml|gexf|html)", start):
            if "<graphml" not in start:
                raise InputError(f"{path} is XML but not GraphML. Export it as GraphML or CSV.")
            parsed = markup.parse_graphml(path, data.decode())
        elif re.search(r"(?m)^\s*graph\s*\[", start):
            parsed = markup.parse_gml(path, data.decode())
        else:
            return self._rows(path, data, start, name, one_layer)
        return markup.to_links(path, parsed, self.layer, name, self.found)

    def _rows(self, path: Path, data: bytes, start: str, name: str, one_layer: bool) -> Links:
        for kind, pattern in REFUSED.items():
            if re.search(pattern, start):
                raise InputError(
                    f"{path} is {kind} file, which SimBins does not read. Export an edge list "
                    "(CSV with the columns source, target, layer), GraphML, or a matrix per layer."
                )
        if is_mpx(path, start):
            return read_mpx(path, data.decode(), self.found)
        if not one_layer and len(data) < 1 << 20 and (rows := muxviz.config_rows(path, start)):
            return self._config(path, rows)
        cells = table.from_text(path, data, self.found.notes)
        if one_layer:
            return self._table(cells, name, one_layer=True)
        layers, nodes = (muxviz.side_file(path, kind) for kind in ("layers", "nodes"))
        numbered = bool(layers) or ".edges" in path.suffixes
        if not (self.columns or layers) and (matrix := read_matrix(cells, name, self.found)):
            return matrix
        order = self.columns
        if layers and not order and {len(row) for row in cells.head().values()} <= {3, 4}:
            first = {row[0] for row in cells.head().values()}
            order = "layer,u,v,weight" if first <= self._names(layers).keys() else None
        layout = find_layout(cells, self.found, order, self.layer, edges_file=numbered)
        links = read_links(cells, layout, name, self.found)
        # An extended edge list gets its names from its config.
        return links if "layer2" in layout.roles else self._named(links, layers, nodes)

    def _table(self, cells: table.Table, name: str, one_layer: bool) -> Links:
        if not self.columns and (matrix := read_matrix(cells, name, self.found)):
            return matrix
        layout = find_layout(cells, self.found, self.columns, self.layer, one_layer=one_layer)
        links = read_links(cells, layout, name, self.found)
        return replace(links, layers=[name]) if one_layer and len(links.layers) == 1 else links

    def _workbook(self, path: Path, data: bytes, name: str, one_layer: bool) -> Links:
        sheets = table.from_workbook(path, data)
        aside = r"(?i)read ?me|notes?|about|info|nodes|vertices|actors|layers|meta ?data|codebook"
        for title, cells in list(sheets.items()):
            if len(sheets) > 1 and (re.fullmatch(aside, title) or cells.cells.shape[1] < 2):
                self.found.notes.append(f"Skipped the sheet {title!r}, which holds no links.")
                del sheets[title]
        if not sheets:
            raise InputError(f"{path} is empty: it holds no links.")
        if len(sheets) == 1:
            return self._table(sheets.popitem()[1], name, one_layer)
        return Links.stacked([self._table(x, title, True) for title, x in sheets.items()])

    def _config(self, path: Path, rows: list[list[str]]) -> Links:
        layouts = [muxviz.listed_file(path, row[2]) if row[2:] else None for row in rows]
        files = [muxviz.listed_file(path, row[0]) for row in rows]
        if len(rows) == 1 and "." in rows[0][1]:  # edges;layers;layout
            cells = table.from_text(files[0], self._text(files[0]), self.found.notes)
            layout = find_layout(cells, self.found, "u,layer,v,layer,weight")
            links = read_links(cells, layout, "", self.found)
            return self._named(links, muxviz.listed_file(path, rows[0][1]), layouts[0])
        return Links.stacked(
            [
                self._named(self._file(file, row[1], one_layer=True), None, layout)
                for row, file, layout in zip(rows, files, layouts, strict=True)
            ]
        )

    def _text(self, path: Path) -> bytes:
        self.opened.append(path)
        return as_utf8(path, file_bytes(path), self.encoding, self.found.notes)

    def _names(self, path: Path | None) -> dict[str, str]:
        return muxviz.parse_names(path, self._text(path).decode()) if path else {}

    def _named(self, links: Links, layers: Path | None, nodes: Path | None) -> Links:
        if not (layers or nodes):
            return links
        return muxviz.with_names(self._respelt(links), self._names(layers), self._names(nodes))

    def _respelt(self, links: Links) -> Links:
        nodes, layers = _usual_spelling(links.nodes), _usual_spelling(links.layers)
        if nodes == links.nodes and layers == links.layers:
            return links
        if merged := len(nodes) + len(layers) - len(set(nodes)) - len(set(layers)):
            self.found.notes.append(
                f"Merged {counted(merged, 'label')} spelt twice, as 12 and 12.0."
            )
        return links.renamed(nodes, layers)

    def _reported(self, links: Links) -> Links:
        links, counts = self._respelt(links), self.found.counts
        notes = [
            text.format(counted(counts[x], noun))
            for x, (text, noun) in COUNT_NOTES.items()
            if counts[x]
        ]
        return replace(links, notes=list(dict.fromkeys(self.found.notes + notes)))


def _usual_spelling(labels: list[str]) -> list[str]:
    """Compose accents, and undo a spreadsheet's 12.0 unless other labels have real decimals."""
    text = "\n".join(labels)
    if not text.isascii():
        labels = [unicodedata.normalize("NFC", label) for label in labels]
    if ("." in text or "," in text) and not re.search(r"(?m)^-?\d+[.,]\d*[1-9]\d*$", text):
        labels = [re.sub(r"^(-?\d+)[.,]00?$", r"\1", label) for label in labels]
    return labels


def _stem(path: Path) -> str:
    return Path(path.name.removesuffix(".gz")).stem


def _layer_names(paths: list[Path]) -> list[str]:
    """File names without what they all start with: net_work.csv and net_lunch.csv give two words."""
    stems = [_stem(path) for path in paths]
    if len(set(stems)) < len(stems):
        raise InputError("Two files have the same name. Give a dict of layer name to file.")
    start = re.sub(r"[^_-]*$", "", os.path.commonprefix(stems))
    short = [stem.removeprefix(start) for stem in stems]
    return short if all(name[:1].isalpha() for name in short) else stems
