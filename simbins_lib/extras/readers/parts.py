"""From a source to its parts: a table, or links, for each file, sheet or object."""

from collections.abc import Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from ...errors import InputError
from ...network.link_table import LinkTable
from ...network.read_options import ReadOptions
from .diagnostics import Diagnostics
from .formats import declarations, id_maps, memory, parquet, workbook
from .formats.delimited import read_table
from .formats.recognise import Part, read_text
from .schema.selection import without_links
from .sources import file_names, side_files
from .sources.files import Files, Source, is_archive
from .sources.text import as_utf8
from .table import Declaration, Table
from .vocabulary import LAYER_NAMES, plain

LOOSE_LAYER_NAMES = [name for name in LAYER_NAMES if not name.startswith("layer")]
LONGEST_CONFIG_BYTES = 1 << 18
EXTENDED = Declaration(("u", "layer", "v", "layer", "weight"), "muxViz's extended order")


def tables_among(parts: list[Part]) -> list[Table]:
    """The parts that still need a schema."""
    return [part for part in parts if isinstance(part, Table)]


class Opener:
    """Opens the sources of one network, and keeps track of its files."""

    def __init__(self, options: ReadOptions, diagnostics: Diagnostics) -> None:
        self.options = options
        self.diagnostics = diagnostics
        self.files = Files()
        self.in_memory = False  # whether some labels come from no file
        self.sheets: set[Table] = set()

    def parts(self, source: Source, name: Any) -> list[Part]:
        """The parts of a source. `name` is for the layer of one that has none of its own."""
        if memory.is_collection(source):
            source = list(source)
        if memory.is_data(source):
            self.in_memory = True
            return [memory.read_data(source, name, self.options.format, self.diagnostics)]
        if isinstance(source, Mapping):
            return [part for key, item in source.items() for part in self._layer(item, key)]
        if not isinstance(source, list):
            return self._from_files(self.files.listed(source, name))
        parts = []
        paths = []
        for count, item in enumerate(source, 1):
            if memory.is_data(item):
                parts += self.parts(item, str(count))
            else:
                paths += self.files.listed(item, str(count))
        return parts + self._from_files(paths)

    def _layer(self, source: Source, name: Any) -> list[Part]:
        """A source whose layer the user has named."""
        if isinstance(source, list | tuple | set) and not source:
            return [LinkTable.from_labels((), (), (), layers=[name])]
        if isinstance(source, str | PathLike):
            name = str(name)
        parts = self.parts(source, str(name))
        if len(parts) != 1:
            for table in tables_among(parts):
                table.whole = None if table.whole is None else name
            return parts
        (part,) = parts
        if isinstance(part, LinkTable):
            return [replace(part, layers=[name]) if len(part.layers) == 1 else part]
        is_simple_graph = memory.is_graph(source) and not source.is_multigraph()
        if is_simple_graph and self.options.layer is None and self.options.columns is None:
            # It is one layer, whatever `type` its links have.
            part.header = ["" if plain(x) in LOOSE_LAYER_NAMES else x for x in part.header]
        return [replace(part, name=name, named=True)]

    def _from_files(self, paths: list[Path]) -> list[Part]:
        """The parts that hold links. Layers are named after the files that remain."""
        paths = side_files.files_of_links(paths, self.files)
        first_names = dict(zip(paths, file_names.layer_names(paths), strict=True))
        kept = self._with_links({x: self._from_file(x, name) for x, name in first_names.items()})
        paths = list(kept)
        names = file_names.layer_names(paths)
        for path, name, whole in zip(paths, names, file_names.wholes(paths, names), strict=True):
            table, *others = kept[path]
            if others or not isinstance(table, Table):
                continue
            is_the_named_sheet = self.options.sheet and len(paths) == 1
            if table.name == first_names[path] or (table in self.sheets and not is_the_named_sheet):
                table.name = name
            table.whole = whole or table.whole
        return [part for parts in kept.values() for part in parts]

    def _with_links(self, opened: dict[Path, list[Part]]) -> dict[Path, list[Part]]:
        """Leave out, with a note, the tables that hold no links and that the user did not name."""
        reasons = without_links([x for parts in opened.values() for x in tables_among(parts)])
        for path, parts in opened.items():
            for table in filter(reasons.__contains__, tables_among(parts)):
                if table not in self.sheets:
                    self.files.skipped[table.path or path] = reasons[table]
                elif self.options.sheet:
                    continue
                else:
                    note = workbook.skipped_note(path, table.name, reasons[table])
                    self.diagnostics.notes.append(note)
                parts.remove(table)
        return {path: parts for path, parts in opened.items() if parts}

    def _from_file(self, path: Path, name: str) -> list[Part]:
        raw = self.files.content(path)
        if raw.startswith(workbook.OLD_SIGNATURE):
            raise InputError(f"{path} is an old (.xls) or locked workbook. Save it as .xlsx.")
        if workbook.is_workbook(raw):
            sheets = workbook.read_sheets(path, raw, self.diagnostics, self.options.sheet)
            self.sheets.update(sheets)
            return [*sheets]
        if raw.startswith(parquet.SIGNATURE):
            return [parquet.read_parquet(path, raw, name)]
        if is_archive(raw):
            return self._from_files(self.files.unpack(path, raw))
        data = as_utf8(path, raw, self.options.encoding, self.diagnostics.notes)
        short_text = data.decode() if len(data) < LONGEST_CONFIG_BYTES else ""
        if rows := side_files.config_rows(path, short_text, self.files):
            return self._from_config(path, rows)
        parts = read_text(path, data, name, self.options, self.diagnostics)
        return [self._with_id_maps(x) if isinstance(x, Table) else x for x in parts]

    def _with_id_maps(self, table: Table) -> Table:
        """Follow the maps that stand beside a knowledge graph's triples."""
        if table.path is None or table.declared:
            return table
        paths = [side_files.id_map(table.path, kind, self.files) for kind in ("nodes", "layers")]
        nodes, layers = (id_maps.parse_id_map(self._text(x).decode()) if x else {} for x in paths)
        return declarations.as_triples(table, table.path, nodes, layers)

    def _from_config(self, path: Path, rows: list[list[str]]) -> list[Part]:
        def listed(entry: str) -> Path | None:
            return side_files.listed_file(path, entry, self.files) if entry else None

        if len(rows) == 1 and "." in rows[0][1]:
            edges = side_files.listed_file(path, rows[0][0], self.files)
            return [self.numbered(edges, EXTENDED, listed(rows[0][1]), listed(rows[0][2]))]
        if self.files.opened.count(path) > 1:
            raise InputError(f"{path} is a config that lists itself.")
        layouts = dict.fromkeys(layout for _, _, layout in rows)
        names = {layout: self._names(listed(layout)) for layout in layouts}
        parts: list[Part] = []
        for entry, label, layout in rows:
            file = side_files.listed_file(path, entry, self.files)
            for part in self._layer(file, label or file_names.stem(file)):
                if isinstance(part, Table):
                    parts.append(replace(part, in_config=True, node_names=names[layout]))
                else:
                    parts.append(id_maps.with_names(part, {}, names[layout]))
        return parts

    def numbered(
        self, path: Path, declared: Declaration, layers: Path | None, nodes: Path | None
    ) -> Table:
        """An edge list of ids in a known order, with the files that name them."""
        table = read_table(path, self._text(path), self.diagnostics, self.options.delimiter)
        table.declared = declared
        table.layer_names = self._names(layers)
        table.node_names = self._names(nodes)
        return table

    def _text(self, path: Path) -> bytes:
        return as_utf8(
            path, self.files.content(path), self.options.encoding, self.diagnostics.notes
        )

    def _names(self, path: Path | None) -> dict[str, str]:
        return id_maps.parse_names(path, self._text(path).decode()) if path else {}

    def add_names(self, table: Table) -> None:
        """Give an edge list the names that `x_layers.txt` and `x_nodes.txt` beside it hold."""
        if table.path and not table.declared:
            table.layer_names = self._names(side_files.names_file(table.path, "layers", self.files))
            table.node_names = self._names(side_files.names_file(table.path, "nodes", self.files))
