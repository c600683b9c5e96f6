"""From rows with several partners or layers, or with a link in one cell, to a row for each link."""

from collections.abc import Callable
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from ....errors import counted
from ....network.link_table import objects
from ..cells import cell_text, distinct_cells, indicator, parsed
from ..diagnostics import Diagnostics
from ..table import Table
from ..vocabulary import SECOND_END_NAMES, bare
from .lists import PartnerLists, first_separator, layers_in, split_links
from .questions import questions, roster_entry
from .record import IGNORED, LAYER_ROLES, Column, Schema

Items = tuple[np.ndarray, np.ndarray]  # the position of each item's row, and the item


def unfolded(table: Table, schema: Schema, diagnostics: Diagnostics) -> tuple[Table, Schema]:
    """The table with a row for each link and a column for each end, and the schema of that."""
    if "link" in schema.roles:
        table, schema = _column_per_end(table, schema)
    if {"partners", "roster"} & set(schema.roles):
        table, schema = _row_per_partner(table, schema, diagnostics)
    if "respondent" in schema.roles:
        table, schema = _ends_per_respondent(table, schema)
    if "layers" in schema.roles:
        cells = table.column(schema.roles.index("layers"))
        separator = first_separator(_texts(cells))
        rows, layers = split_cells(cells, lambda cell: layers_in(cell, separator) or [""])
        table, schema = _rebuilt(table, schema, rows, {"layer": layers}, ("layers",))
    return table, schema


def _column_per_end(table: Table, schema: Schema) -> tuple[Table, Schema]:
    column = schema.roles.index("link")
    cells = table.column(column).map(cell_text)
    layers = _texts(table.column(schema.roles.index("layer"))) if "layer" in schema.roles else ()
    links = split_links(set(cells), layers)
    rows = np.flatnonzero(~cells.isin(["", schema.columns[column].name]))
    if unread := [line for line, text in cells.iloc[rows].items() if text not in links]:
        expected = "a link such as 'A (pp) B' or 'A -> B', which splits in only one way"
        raise table.error(unread[0], expected)
    parts = [links[text] for text in cells.iloc[rows]]
    added = {"u": objects(x.u for x in parts), "v": objects(x.v for x in parts)}
    if set(LAYER_ROLES).isdisjoint(schema.roles):
        added["layer"] = objects(x.layer or table.name for x in parts)
    return _rebuilt(table, schema, rows, added, ("link",))


def _ends_per_respondent(table: Table, schema: Schema) -> tuple[Table, Schema]:
    """The id 2 of the respondent p1 becomes '2 (p1)'."""
    respondents = table.column(schema.roles.index("respondent")).map(cell_text)
    ends = {}
    for end in "uv":
        ids = table.column(schema.roles.index(end)).map(cell_text)
        ends[end] = objects(x and f"{x} ({y})" for x, y in zip(ids, respondents, strict=True))
    return _rebuilt(table, schema, np.arange(len(respondents)), ends, ("u", "v", "respondent"))


def _row_per_partner(
    table: Table, schema: Schema, diagnostics: Diagnostics
) -> tuple[Table, Schema]:
    names = [column.name for column in schema.columns]
    respondents = table.column(schema.roles.index("u"))
    labels = _texts(respondents) - {""}
    answers: dict[int, Items] = {}
    asked: dict[int, str] = {}
    listing = [i for i, role in enumerate(schema.roles) if role in ("partners", "v")]
    for column, question in zip(listing, questions([names[i] for i in listing]), strict=True):
        cells = table.column(column)
        answers[column] = split_cells(cells, PartnerLists(labels, _texts(cells)).partners)
        asked[column] = question
    for column, role in enumerate(schema.roles):
        if role == "roster":
            asked[column], person = roster_entry(names[column])
            answers[column] = _indicated(table, column, names[column], person)

    layer_of = _layers(table, asked)
    rows, partners = map(np.concatenate, zip(*answers.values(), strict=True))
    order = np.argsort(rows, kind="stable")
    added = {"v": partners[order]}
    if {"layer", "layers"}.isdisjoint(schema.roles):
        layers = objects(layer_of[i] for i, (positions, _) in answers.items() for _ in positions)
        added["layer"] = layers[order]
    long, long_schema = _rebuilt(table, schema, rows[order], added, ("v", "partners", "roster"))
    long.layers = list(dict.fromkeys(layer_of.values())) if "layer" in added else []
    is_answered = ~respondents.map(cell_text).isin(["", names[schema.roles.index("u")]])
    long.nodes = [_label(table, x) for x in respondents[is_answered.to_numpy(bool)].tolist()]
    if len(answers) > 1:
        _note_outsiders(partners, labels, diagnostics)
    return long, long_schema


def _label(table: Table, cell: Any) -> Any:
    return cell.strip() if table.is_text else cell


def _layers(table: Table, asked: dict[int, str]) -> dict[int, Any]:
    """A question names its layer, unless it is the only one and says no more than 'target'."""
    (first, *others) = dict.fromkeys(asked.values())
    says_nothing = bare(first).removesuffix("s") in {"", "v", *SECOND_END_NAMES}
    if not others and (says_nothing or table.named or table.is_one_of_several):
        return dict.fromkeys(asked, table.name)
    return {column: question or str(column + 1) for column, question in asked.items()}


def _texts(cells: pd.Series) -> set[str]:
    return {cell_text(cell) for cell in distinct_cells(cells)[1]}


def split_cells(cells: pd.Series, split: Callable[[Any], list[Any]]) -> Items:
    """Split each distinct cell once."""
    codes, distinct = distinct_cells(cells)
    lists = [*map(split, distinct.to_numpy(object)), split("")]
    lengths = np.array([len(items) for items in lists])
    rows = np.repeat(np.arange(len(cells)), lengths[codes])
    return rows, objects(chain.from_iterable(lists[code] for code in codes.tolist()))


def _indicated(table: Table, column: int, name: str, person: str) -> Items:
    indicators = parsed(table.column(column), lambda text: 1 if text == person else indicator(text))
    if np.isnan(indicators).any():
        line = table.cells.index[np.isnan(indicators).argmax()]
        raise table.error(line, f"a tick or a count under {name!r}")
    rows = np.flatnonzero(indicators)
    return rows, objects([person] * len(rows))


def _rebuilt(
    table: Table,
    schema: Schema,
    rows: np.ndarray,
    added: dict[str, np.ndarray],
    replaced: tuple[str, ...],
) -> tuple[Table, Schema]:
    """Some rows, each as often as it is given, with new columns in place of those of some roles."""
    kept = [i for i, role in enumerate(schema.roles) if role not in (IGNORED, *replaced)]
    items = [*(table.column(i).to_numpy(object)[rows] for i in kept), *added.values()]
    cells = pd.DataFrame(np.column_stack(items), table.cells.index[rows], dtype=object)
    columns = (*(schema.columns[i] for i in kept), *(Column("", role, "") for role in added))
    directed = table.directed[rows] if isinstance(table.directed, np.ndarray) else table.directed
    return replace(table, cells=cells, directed=directed), replace(schema, columns=columns)


def _note_outsiders(partners: np.ndarray, respondents: set[str], diagnostics: Diagnostics) -> None:
    """A misspelt name makes a node of its own."""
    named = {cell_text(partner).removesuffix(".0") for partner in partners}
    if outsiders := named - {label.removesuffix(".0") for label in respondents}:
        count = counted(len(outsiders), "named partner")
        diagnostics.notes.append(
            f"Kept {count} without a row of answers, such as {min(outsiders)!r}."
        )
