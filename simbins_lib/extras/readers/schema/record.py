"""The record of how a table is read, and its description for the user."""

import json
import shlex
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import pandas as pd

from ....errors import counted
from ....network.read_options import TABLE_FORMATS
from ..options import DELIMITER_NAMES
from ..times import ORDERS, UNKNOWN_ORDER

IGNORED = "ignored"
LAYER_ROLES = ("layer", "layers", "tick")
TIME_PARTS = ("year", "month", "day", "hour", "minute")
TIME_KINDS = (*ORDERS, UNKNOWN_ORDER, "number", "each", *TIME_PARTS)
TIME_ROLES = ("time", *(f"time:{kind}" for kind in TIME_KINDS))
DELIMITER_WORDS = {mark: name for name, mark in DELIMITER_NAMES.items()}
SHOWN_COLUMNS = 60


@dataclass(frozen=True)
class Column:
    """One column: its name in the header (or ''), its role, and the reason for that."""

    name: str
    role: str
    reason: str


@dataclass(frozen=True)
class Schema:
    r"""How one file, sheet or table was read.

    Examples
    --------
    >>> import io, simbins_lib as sb
    >>> (schema,) = sb.read(io.StringIO("from;to;kind;layer\na;b;x;work")).schemas
    >>> schema.options()
    {'format': 'edgelist', 'delimiter': ';', 'columns': 'u,v,-,layer'}
    """

    source: str
    format: str
    delimiter: str | None = None
    header_line: int | None = None
    first_line: int = 0
    columns: tuple[Column, ...] = ()
    notes: tuple[str, ...] = ()
    by_name: bool = False
    encoding: str | None = None
    two_mode: bool | None = None
    sheet: tuple[str, ...] | None = None

    @property
    def roles(self) -> list[str]:
        """The role of each column."""
        return [column.role for column in self.columns]

    def with_roles(self, roles: Mapping[int, str]) -> Self:
        """Give some columns other roles."""
        columns = (replace(x, role=roles.get(i, x.role)) for i, x in enumerate(self.columns))
        return replace(self, columns=tuple(columns))

    def to_frame(self) -> pd.DataFrame:
        """List the columns."""
        rows = [(x.name or str(i), x.role, x.reason) for i, x in enumerate(self.columns, 1)]
        return pd.DataFrame(rows, columns=["column", "role", "reason"])

    def options(self) -> dict[str, Any]:
        """State this reading, so that it can be pasted and changed."""
        options = {
            "format": self.format,
            "delimiter": self.delimiter,
            "columns": None if self.format == "matrix" else self._columns_option() or None,
            "encoding": self.encoding,
            "two_mode": self.two_mode,
            "sheet": self.sheet and (list(self.sheet) if self.sheet[1:] else self.sheet[0]),
        }
        return {name: value for name, value in options.items() if value is not None}

    def _columns_option(self) -> str | dict[str, Any]:
        if not self.by_name:
            return ",".join("-" if role == IGNORED else role for role in self.roles)
        header = [column.name for column in self.columns]
        names = defaultdict(list)
        has_own_ends = self.format not in TABLE_FORMATS and self.roles[:2] == ["u", "v"]
        for i, column in enumerate(self.columns):
            if column.name and header.index(column.name) == i and not (has_own_ends and i < 2):
                names[column.role].append(column.name)
        return {role: listed if len(listed) > 1 else listed[0] for role, listed in names.items()}


def tidy_schema(header: Iterable[str], two_mode: bool | None) -> Schema:
    """The schema of a table in memory whose columns are named by their roles."""
    columns = tuple(Column(name, name, "a usual name") for name in header)
    return Schema("the table", "edgelist", columns=columns, two_mode=two_mode)


def columns_option(schema: Schema) -> str:
    """The `columns=` of a reading, as it is typed in Python."""
    return _in_python({"columns": schema.options()["columns"]})


def describe_schemas(schemas: Iterable[Schema]) -> str:
    """Say how the tables of a source were read, and with which options to change that."""
    alike = defaultdict(list)
    for schema in schemas:
        names = tuple(column.name for column in schema.columns)
        alike[repr(schema.options()), schema.header_line, names].append(schema)
    return "\n\n".join(_described(group) for group in alike.values())


def _described(schemas: list[Schema]) -> str:
    schema = schemas[0]
    title = schema.source
    if len(schemas) > 1:
        title += f" and {counted(len(schemas) - 1, 'more table')}"
    facts = [f"format {schema.format}"]
    if schema.delimiter:
        facts.append(f"delimiter {DELIMITER_WORDS.get(schema.delimiter, repr(schema.delimiter))}")
    if schema.header_line is not None:
        facts.append(f"header on line {schema.header_line}")
    elif not any(column.name for column in schema.columns):
        facts.append("no header")
    elif schema.delimiter:
        facts.append("header in a comment")
    lines = [f"{title}: {', '.join(facts)}", *_column_lines(schema)]
    lines.append(f"  In Python:      {_in_python(schema.options())}")
    lines.append(f"  In the command: {_in_the_command(schema.options())}")
    return "\n".join(lines)


def _column_lines(schema: Schema) -> list[str]:
    if not schema.columns:
        return []
    table = schema.to_frame()
    rows = [list(table.columns), *table.to_numpy().tolist()[:SHOWN_COLUMNS]]
    rows = [[" ".join(cell.split()) for cell in row] for row in rows]
    name_width, role_width = (max(len(row[i]) for row in rows) for i in (0, 1))
    lines = [f"  {name:{name_width}}  {role:{role_width}}  {reason}" for name, role, reason in rows]
    if len(table) > SHOWN_COLUMNS:
        lines.append(f"  and {counted(len(table) - SHOWN_COLUMNS, 'more column')}")
    return lines


def _in_python(options: dict[str, Any]) -> str:
    def literal(value: Any) -> str:
        return repr(value) if isinstance(value, bool) else json.dumps(value, ensure_ascii=False)

    return ", ".join(f"{name}={literal(value)}" for name, value in options.items())


def _in_the_command(options: dict[str, Any]) -> str:
    flags = []
    for name, value in options.items():
        if name == "two_mode":
            flags.append("--two-mode" if value else "--no-two-mode")
            continue
        if name == "delimiter":
            value = DELIMITER_WORDS.get(value, value)
        elif isinstance(value, dict):
            value = json.dumps(value, ensure_ascii=False)
        # Only behind an equals sign may a value start with a dash.
        for text in value if isinstance(value, list) else [value]:
            flags.append(f"--{name}{'=' if text.startswith('-') else ' '}{shlex.quote(text)}")
    return " ".join(flags)
