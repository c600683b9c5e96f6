"""A schema in the making, which each rule adds to, and the error that asks the user."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from ....errors import InputError, counted
from ..table import Table
from ..vocabulary import names_a_role, plain, words
from .header import Header
from .record import IGNORED, LAYER_ROLES, TIME_ROLES, Column, Schema, columns_option
from .values import Values

Roles = Mapping[int, str]

SHOWN_ROWS = 4
SHOWN_READINGS = 6
SHOWN_LETTERS = 160
USUAL_NAME = "a usual name"
BY_COLUMNS = "stated with columns="
BY_LAYER = "stated with layer="
NO_ROLE = "no rule gives it a role"


class Ambiguous(InputError):
    """A table can be read in several ways, or in no plausible one."""


@dataclass
class PartialSchema:
    """A table's rows of links, a sample of its columns, and the roles that they have so far."""

    table: Table
    header: Header
    values: list[Values]
    one_layer: bool = False  # whether the table is one of several, each likely a layer
    two_mode: bool | None = None
    alike: int = 0  # among several tables, how many have its columns
    roles: dict[int, str] = field(default_factory=dict)
    reasons: dict[int, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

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
            roles=self.roles | dict(roles),
            reasons=self.reasons | dict.fromkeys(roles, reason),
            notes=[*self.notes, note] if note else list(self.notes),
        )

    def judged_by(self, values: list[Values]) -> Self:
        """A copy with other values, on which rules can be tried."""
        return replace(
            self,
            values=values,
            roles=dict(self.roles),
            reasons=dict(self.reasons),
            notes=list(self.notes),
        )

    def follow(self, trial: Self) -> None:
        """Take over the roles that a copy was given."""
        self.roles = trial.roles
        self.reasons = trial.reasons
        self.notes = trial.notes

    def schema(self) -> Schema:
        """The finished record. A column without a role is ignored."""
        columns = [
            Column(name, self.roles.get(i, IGNORED), self.reasons.get(i, NO_ROLE))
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

    def question(self, problem: str, readings: Iterable[Roles] = (), last: str = "") -> Ambiguous:
        """The error that shows the first rows, and each reading with the option that selects it."""
        rows = list(self.table.head(SHOWN_ROWS).values())[:SHOWN_ROWS]
        shown = [self.header.names, *rows] if self.header.names else rows
        lines = [problem, "The first rows are:"]
        lines += ["    " + " | ".join(row).replace("\n", " ")[:SHOWN_LETTERS] for row in shown]
        options = {
            self._choice(roles): self._meaning(self.roles | dict(roles)) for roles in readings
        }
        if options:
            lines.append("The readings are:")
        for option, meaning in list(options.items())[:SHOWN_READINGS]:
            lines.append(f"    {option}  # {meaning}")
        return Ambiguous("\n".join([*lines, last] if last else lines))

    def _choice(self, roles: Roles) -> str:
        """Under a header, name only the columns in question, and leave the rest to the rules."""
        stated = {
            i: role for i, role in self.roles.items() if self.reasons[i] in (BY_COLUMNS, BY_LAYER)
        }
        chosen = stated | dict(roles)
        names = self.names
        if not self.has_names or any(not names[i] or names.count(names[i]) > 1 for i in chosen):
            return self.option(roles)
        columns = tuple(Column(names[i], role, "") for i, role in chosen.items())
        return columns_option(Schema(self.table.place, "edgelist", columns=columns, by_name=True))

    def _meaning(self, roles: dict[int, str]) -> str:
        """What a reading makes of the first row."""

        def first(*wanted: str) -> list[str]:
            columns = [self.values[i] for i in sorted(roles) if roles[i] in wanted]
            return [f"{values.filled[0]!r:.30}" for values in columns if values.filled]

        meaning = f"{''.join(first('u'))} links to {' and '.join(first('v', 'partners'))}"
        layers = [self.values[i] for i in sorted(roles) if roles[i] == "layer"]
        if layers and layers[0].filled:
            meaning += (
                f" in {first('layer')[0]}, one of {counted(len(layers[0].distinct), 'layer')}"
            )
        meaning += "".join(f", at the time {time}" for time in first(*TIME_ROLES)[:1])
        return meaning + "".join(f", with the weight {x} (0 is no link)" for x in first("weight"))
