"""A schema in the making, which each rule adds to. A finished one is a reading."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from ..table import Table
from ..vocabulary import is_named, names_a_role, plain, words
from .header import Header
from .record import IGNORED, LAYER_ROLES, Column, Schema, columns_option
from .values import Values

Roles = Mapping[int, str]

USUAL_NAME = "a usual name"
BY_COLUMNS = "stated with columns="
BY_LAYER = "stated with layer="
NO_ROLE = "no rule gives it a role"


@dataclass
class PartialSchema:
    """A table's rows of links, a sample of its columns, and the roles that they have so far."""

    table: Table
    header: Header
    values: list[Values]
    one_layer: bool = False  # whether the table is one of several, each likely a layer
    two_mode: bool | None = None
    roles: dict[int, str] = field(default_factory=dict)
    reasons: dict[int, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    stated: frozenset[int] = frozenset()  # the columns whose roles the user or the source gave
    by_values: dict[int, str] = field(default_factory=dict)  # the roles, if it had no header
    is_guess: bool = False  # no rule speaks for it, so it is only ever offered
    fault: str = ""  # what the check has found

    @property
    def names(self) -> list[str]:
        """Each column's name, or ''."""
        return self.header.names + [""] * (len(self.values) - len(self.header.names))

    @property
    def free(self) -> list[int]:
        """The columns that have no role yet."""
        return [i for i in range(len(self.values)) if i not in self.roles]

    @property
    def is_edges_file(self) -> bool:
        """Whether the file is named as De Domenico's and muxViz's are."""
        return self.table.path is not None and ".edges" in self.table.path.name.lower()

    @property
    def has_names(self) -> bool:
        """Whether the header says something. R's V1, V2, V3 and pandas' 0, 1, 2 only count."""
        only_counts = "V3" in self.names or all(re.fullmatch(r"\d*", name) for name in self.names)
        return not only_counts or not {BY_COLUMNS, BY_LAYER}.isdisjoint(self.reasons.values())

    @property
    def has_layers(self) -> bool:
        """Whether some column gives the layers."""
        return bool(self.having(*LAYER_ROLES))

    def named(self, usual: tuple[str, ...]) -> list[int]:
        """The free columns that have one of some plain names, in the order of those."""
        names = {i: plain(self.names[i]) for i in self.free}
        return [i for name in usual for i in names if names[i] == name]

    def holds_nodes(self, column: int) -> bool:
        """Whether most of the labels in a column of a table stand at the ends of links too."""
        if self.table.unit == "link":
            return False
        nodes = {label for i in self.having("u", "v") for label in self.values[i].distinct}
        labels = self.values[column].distinct
        return 2 * len(labels & nodes) > len(labels)

    def describes_an_end(self, column: int) -> bool:
        """Whether a column says something of one node, as 'source_type' does beside 'source'."""
        name = self.names[column]
        own_words = set(words(name))
        for end in self.having("u", "v"):
            stem = set(words(self.names[end])) - {"id", "name"}
            if stem and stem < own_words:
                return not names_a_role([name])
        return False

    def may_mark_non_links(self, column: int) -> bool:
        """Whether a column has counts or ticks, and in some rows none."""
        values = self.values[column]
        if column in self.stated or is_named(self.names[column], "key|.+label|.*features"):
            return False
        are_counts = values.are_binary or not values.are_words
        return are_counts and all(x >= 0 for x in values.indicators) and 0 < values.zero_share < 1

    def spelt(self, column: int) -> str:
        """A column as a message names it."""
        return repr(self.names[column]) if self.names[column] else f"column {column + 1}"

    def role(self, column: int) -> str:
        """A column without a role is ignored."""
        return self.roles.get(column, IGNORED)

    def having(self, *roles: str) -> list[int]:
        """The columns that have one of some roles."""
        return [i for i in sorted(self.roles) if self.roles[i] in roles]

    def assign(self, column: int, role: str, reason: str) -> None:
        """Give a column its role."""
        self.roles[column] = IGNORED if role == "-" else role
        self.reasons[column] = reason

    def with_roles(self, roles: Roles, reason: str, note: str = "") -> Self:
        """A copy in which some more columns have their roles."""
        return replace(
            self,
            roles=self.roles | {i: IGNORED if x == "-" else x for i, x in roles.items()},
            reasons=self.reasons | dict.fromkeys(roles, reason),
            notes=[*self.notes, note] if note else list(self.notes),
        )

    def in_order(self, roles: Roles, reason: str = "the order of the columns") -> Self:
        """A copy with roles that rest on the values alone, and so with a note."""
        reading = self.with_roles(roles, reason)
        order = ",".join(reading.schema().roles).replace(IGNORED, "-")
        reading.notes.append(
            f"Read the columns as {order}; columns= (--columns) sets another order."
        )
        return reading

    def guessing(self, roles: Roles) -> Self:
        """A copy with roles that no rule speaks for."""
        return replace(self.with_roles(roles, NO_ROLE), is_guess=True)

    def without_names(self) -> Self:
        """A copy whose header says nothing."""
        names = [name and str(i) for i, name in enumerate(self.header.names)]
        return replace(self.with_roles({}, ""), header=replace(self.header, names=names))

    def schema(self) -> Schema:
        """The finished record."""
        columns = [
            Column(name, self.role(i), self.reasons.get(i, NO_ROLE))
            for i, name in enumerate(self.names)
        ]
        format = self.table.format
        if format == "table":
            format = "edgelist" if self.header.names else "headerless"
        return Schema(
            source=self.table.place,
            format=format,
            delimiter=self.table.delimiter,
            header_line=self.header.line,
            first_line=self.header.first_line,
            columns=tuple(columns),
            notes=(*self.header.notes, *self.notes),
            by_name=self.header.is_stated or self.table.unit == "link",
        )

    def option(self, roles: Roles) -> str:
        """The `columns=` that states the roles so far, and some more."""
        return columns_option(self.schema().with_roles(roles))

    def option_by_name(self) -> str:
        """The `columns=` that gives the user's roles by name; '' if the names cannot."""
        names = self.names
        chosen = [i for i, reason in self.reasons.items() if reason in (BY_COLUMNS, BY_LAYER)]
        if not chosen or any(not names[i] or names.count(names[i]) > 1 for i in chosen):
            return ""
        columns = tuple(Column(names[i], self.roles[i], "") for i in chosen)
        return columns_option(Schema(self.table.place, "edgelist", columns=columns, by_name=True))
