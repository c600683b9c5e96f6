"""The error that asks the user how to read a table."""

from collections.abc import Mapping

from .....errors import InputError, counted
from ..partial import PartialSchema
from ..record import TIME_ROLES
from ..stated import COLUMNS_HINT, SIF_HINT

SHOWN_ROWS = 4
SHOWN_READINGS = 8
SHOWN_LETTERS = 160


def question(start: PartialSchema, answers: Mapping[str, PartialSchema]) -> InputError:
    """Show the first rows, and each reading with the option that selects it."""
    head = list(start.table.head().values())
    shown = filter(None, [start.header.names, *head[:SHOWN_ROWS]])
    lines = [f"{start.table.place} {_problem(start, list(answers.values()))} {COLUMNS_HINT}"]
    lines.append("The first rows are:")
    lines += ["    " + " | ".join(row).replace("\n", " ")[:SHOWN_LETTERS] for row in shown]
    if answers:
        lines.append("The readings are:")
    lines += [f"    {option}  # {_meaning(reading)}" for option, reading in answers.items()]
    if not start.has_names and len({*map(len, head)}) > 2:
        lines.append(SIF_HINT)
    return InputError("\n".join(lines))


def _problem(start: PartialSchema, readings: list[PartialSchema]) -> str:
    if not start.has_names:
        return "has no known header, and the order of its columns is ambiguous."
    if all(reading.is_guess for reading in readings):
        header = start.header.names
        return f"has the header {header!s:.600}; expected two columns of nodes."
    contested = [i for i in start.free if len({x.role(i) for x in readings}) > 1]
    problem = f"is ambiguous in what it has under {', '.join(map(start.spelt, contested)):.600}."
    has_layer = any(reading.role(i) == "layer" for reading in readings for i in contested)
    return f"{problem} layer= (--layer) names the layer." if has_layer else problem


def _meaning(reading: PartialSchema) -> str:
    """What a reading makes of the first row."""

    def first(*roles: str) -> list[str]:
        columns = [reading.values[i] for i in reading.having(*roles)]
        return [f"{values.filled[0]!r:.30}" for values in columns if values.filled]

    meaning = f"{''.join(first('u'))} links to {' and '.join(first('v', 'partners'))}"
    for column, layer in zip(reading.having("layer")[:1], first("layer"), strict=False):
        meaning += f" in {layer}, one of {counted(len(reading.values[column].distinct), 'layer')}"
    meaning += "".join(f", among the nodes of {x} alone" for x in first("respondent"))
    meaning += "".join(f", at the time {time}" for time in first(*TIME_ROLES)[:1])
    meaning += "".join(f", with the weight {x} (0 is no link)" for x in first("weight"))
    meaning += "".join(f", if {reading.spelt(i)} is not 0" for i in reading.having("tick")[:1])
    return f"{meaning}; but {reading.fault}" if reading.fault else meaning
