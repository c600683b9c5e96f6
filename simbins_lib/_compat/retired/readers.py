"""`simbins_lib.readers` of release 1.0, whose steps are done by today's, and the old `Reader`."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from ...extras.readers import reader
from ...extras.readers.diagnostics import Diagnostics
from ...extras.readers.formats import workbook
from ...extras.readers.formats.graphs import mpx
from ...extras.readers.formats.graphs.parsed import graph_table
from ...extras.readers.schema.apply import apply_schema
from ...extras.readers.schema.infer import infer_schemas
from ...extras.readers.schema.matrix import apply_matrix, find_matrix
from ...extras.readers.schema.record import IGNORED, Schema
from ...extras.readers.schema.selection import without_links
from ...extras.readers.schema.stated import Stated, parse_columns
from ...extras.readers.table import Declaration, Table
from ...network.link_table import LinkTable as Links

NUMBERED = Declaration(("layer", "u", "v", "weight"), "De Domenico's order")


class Reader(reader.Reader):
    """Today's reader, with what it has lost since release 1.2."""

    @property
    def found(self) -> Diagnostics:
        """The old name of `diagnostics`."""
        return self.diagnostics

    def read_numbered(self, edges: Path, layers: Path | None, nodes: Path | None) -> Links:
        """Read rows of `layer u v [weight]`."""
        return self._finished(self._links([self._opener.numbered(edges, NUMBERED, layers, nodes)]))


@dataclass
class _Layout:
    first_line: int
    header: list[str]
    roles: dict[str, int]
    width: int
    ticked: list[int]
    schema: Schema


def find_layout(
    table: Table,
    notes: list[str],
    order: str | Iterable[str] | None = None,
    layer: str | None = None,
    *,
    one_layer: bool = False,
    edges_file: bool = False,
    layer_ids: Collection[str] = (),
) -> _Layout:
    """Where the links of a table start, and what each column holds."""
    table = replace(
        table,
        path=Path("x.edges") if edges_file else None,
        is_one_of_several=one_layer,
        layer_names={key: key for key in layer_ids},
    )
    (schema,) = infer_schemas([table], parse_columns(order, layer), None)
    notes += schema.notes
    roles: dict[str, int] = {}
    for column, role in enumerate(schema.roles):
        if role not in (IGNORED, "tick"):
            roles[f"{role}2" if role in roles else role] = column
    names = [column.name for column in schema.columns]
    ticked = [column for column, role in enumerate(schema.roles) if role == "tick"]
    header = names if any(names) else []
    return _Layout(schema.first_line, header, roles, len(names), ticked, replace(schema, notes=()))


def read_links(table: Table, layout: _Layout, default_layer: str, found: Diagnostics) -> Links:
    """The links of a table."""
    return apply_schema(replace(table, name=default_layer), layout.schema, found)


def read_matrix(table: Table, layer: str, found: Diagnostics) -> Links | None:
    """The links of a matrix; None if the table is not one."""
    margins = find_matrix(replace(table, name=layer), None)
    return apply_matrix(margins, found) if margins else None


def read_mpx(path: Path, text: str, found: Diagnostics) -> Links:
    """The links of a multinet file."""
    table = graph_table(str(path), mpx.parse(path, text, found), "", "mpx", found)
    (schema,) = infer_schemas([table], Stated(), None)
    return apply_schema(table, schema, found)


def read_sheets(path: Path, data: bytes, found: Diagnostics) -> dict[str, Table]:
    """The sheets of links, by name."""
    sheets = workbook.read_sheets(path, data, found)
    reasons = without_links(sheets)
    found.notes += [workbook.skipped_note(path, x.name, reason) for x, reason in reasons.items()]
    return {sheet.name: sheet for sheet in sheets if sheet not in reasons}
