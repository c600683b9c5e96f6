"""The one path from any source to links. docs/formats.md lists the rules."""

import re
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any, Self

from ...errors import InputError
from ...network.link_table import NODE_LAYER_LIMIT, LinkTable
from ...network.read_options import ReadOptions
from .cells import SPREADSHEET_ERRORS, plain_text, usual_spelling, without_decimals
from .diagnostics import Diagnostics
from .formats import id_maps
from .formats.recognise import Part
from .options import checked
from .parts import Opener, tables_among
from .schema.apply import apply_schema
from .schema.infer import infer_schemas
from .schema.matrix import apply_matrix, find_matrix
from .schema.record import LAYER_ROLES, TIME_ROLES, Schema
from .schema.stated import parse_columns
from .sides import name_the_kinds, with_sides
from .sources.file_names import is_part, without_respondents
from .sources.files import Source
from .table import Table

UNNAMED = "links"  # the layer of a source that has no name


class Reader:
    """Reads one network: its sources become parts, mostly tables, and the parts become links."""

    def __init__(self, *options: Any, **named: Any) -> None:
        self.options = checked(ReadOptions(*options, **named))
        self.diagnostics = Diagnostics(self.options.two_mode)
        self._stated = parse_columns(self.options.columns, self.options.layer)
        self._opener = Opener(self.options, self.diagnostics)

    @classmethod
    def of(cls, options: ReadOptions) -> Self:
        """Make a reader from a record of options."""
        return cls(**vars(options))

    @property
    def opened(self) -> list[Path]:
        """The files on disk that were read."""
        return [path for path in self._opener.files.opened if path not in self._opener.files.held]

    def read(self, source: Source) -> LinkTable:
        """Read a source."""
        if not (parts := self._opener.parts(source, UNNAMED)):
            raise InputError(f"There are no files to read in {source!s:.200}.")
        if self.options.sheet and not self._opener.sheets:
            raise InputError("sheet= (--sheet) is for an .xlsx workbook, and the source has none.")
        return self._finished(self._links(parts))

    def _links(self, parts: list[Part]) -> list[LinkTable]:
        """Infer each table's schema, and apply it."""
        several = len(parts) > 1 or any(table.named for table in tables_among(parts))
        for table in tables_among(parts):
            table.is_one_of_several = several
            if not several:
                self._opener.add_names(table)
        parts = [self._unless_matrix(x) if isinstance(x, Table) else x for x in parts]
        tables = tables_among(parts)
        inferred = infer_schemas(tables, self._stated, self.options.two_mode)
        schemas = dict(zip(tables, inferred, strict=True))
        self._join_pieces(schemas)
        return [self._applied(x, schemas[x]) if isinstance(x, Table) else x for x in parts]

    def _unless_matrix(self, table: Table) -> Part:
        """The links of a matrix or of an empty table; any other table as it is."""
        if not len(table.cells):
            return LinkTable.from_labels((), (), (), table.nodes, table.layers or [table.name])
        if table.is_text and (self.options.format, table.format) == ("headerless", "table"):
            return replace(table, format="headerless")
        is_stated = self.options.format == "matrix"
        has_roles = self._stated.order or self._stated.names or table.declared or table.layer_names
        is_open = self.options.format in (None, "table") and not has_roles
        if (is_stated or is_open) and (
            margins := find_matrix(table, self.options.two_mode, is_stated)
        ):
            return self._named(apply_matrix(margins, self.diagnostics), {}, table.node_names)
        return table

    def _join_pieces(self, schemas: dict[Table, Schema]) -> None:
        """Splits, and the files of a day's events each, are pieces of one layer."""
        names = Counter(table.name for table in schemas)
        self.diagnostics.notes += [
            f"Merged {count} sheets or files named {name!r}."
            for name, count in names.items()
            if count > 1
        ]
        _name_without_respondents(schemas)
        pieces: Counter[Any] = Counter()
        for table, schema in schemas.items():
            has_layers = any(role in LAYER_ROLES for role in schema.roles)
            has_times = any(role in TIME_ROLES for role in schema.roles)
            is_piece = has_times or is_part(str(table.name))
            if table.whole is not None and is_piece and not has_layers:
                table.name = table.whole
                pieces[table.whole] += 1
        self.diagnostics.notes += [
            f"Read {count} files as pieces of the layer {name!r}; a dict of layer name to file "
            "keeps them apart."
            for name, count in pieces.items()
        ]

    def _applied(self, table: Table, schema: Schema) -> LinkTable:
        links = apply_schema(table, name_the_kinds(schema, self.diagnostics), self.diagnostics)
        if table.unit == "link" and not self._opener.in_memory:  # character references hide accents
            links = links.renamed([*map(plain_text, links.nodes)], [*map(plain_text, links.layers)])
        if table.named and len(links.layers) == 1:
            return self._named(replace(links, layers=[table.name]), {}, table.node_names)
        if schema.roles.count("layer") > 1 and not table.declared:  # its config has the names
            return links
        return self._named(links, table.layer_names, table.node_names)

    def _named(self, links: LinkTable, layers: dict[str, str], nodes: dict[str, str]) -> LinkTable:
        return id_maps.with_names(self._respelt(links), layers, nodes) if layers or nodes else links

    def _respelt(self, links: LinkTable) -> LinkTable:
        spelt = usual_spelling if self._opener.in_memory else without_decimals
        nodes = spelt(links.nodes)
        layers = spelt(links.layers)
        if nodes == links.nodes and layers == links.layers:
            return links
        links = links.renamed(nodes, layers)
        self.diagnostics.counts["respelt"] += len(nodes + layers) - len(links.nodes + links.layers)
        return links

    def _finished(self, parts: list[LinkTable]) -> LinkTable:
        links = self._respelt(LinkTable.stacked(parts) if len(parts) > 1 else parts[0])
        place = next(iter(self._opener.files.opened), "The network")
        self.diagnostics.notes += self._opener.files.notes() + _spreadsheet_notes(links.nodes)
        if not len(links.u):
            raise InputError(" ".join([f"{place} holds no links.", *self.diagnostics.report()]))
        if len(links.layers) * len(links.nodes) > NODE_LAYER_LIMIT:
            raise InputError(
                f"{place} is too large: {len(links.layers):,} layers of "
                f"{len(links.nodes):,} nodes, where the limit of their product is "
                f"{NODE_LAYER_LIMIT:,}. If the wrong column was taken for the layer, "
                "name the right one with layer= (--layer) or columns= (--columns)."
            )
        links = with_sides(links, sum(1 for part in parts if len(part.u)), self.diagnostics)
        if self.options.directed or links.sides is not None:
            del self.diagnostics.counts["directed"]
        stated = {name: getattr(self.options, name) for name in ("encoding", "two_mode", "sheet")}
        schemas = tuple(replace(schema, **stated) for schema in links.schemas)
        return replace(links, notes=self.diagnostics.report(), schemas=schemas)


def _name_without_respondents(schemas: dict[Table, Schema]) -> None:
    """Where each respondent has a file per layer, the files of all respondents make that layer."""
    owners = {
        table: str(table.column(schema.roles.index("respondent")).iloc[-1])
        for table, schema in schemas.items()
        if "respondent" in schema.roles and not table.named
    }
    if len(set(owners.values())) > 1:
        names = without_respondents([str(table.name) for table in owners], list(owners.values()))
        for table, name in zip(owners, names, strict=True):
            table.name = name


def _spreadsheet_notes(nodes: list[Any]) -> list[str]:
    """Warn of labels that a spreadsheet has damaged."""
    notes = []
    texts = "\n".join(node for node in nodes if isinstance(node, str))
    if rounded := re.search(r"\.\d+E\+\d\d", texts):
        notes.append(
            f"Warning: some ids end like {rounded[0]}; a spreadsheet may have rounded and so "
            "merged them."
        )
    if failed := sorted(SPREADSHEET_ERRORS.intersection(nodes)):
        notes.append(f"Warning: {failed[0]} became a node, but looks like a formula that failed.")
    return notes
