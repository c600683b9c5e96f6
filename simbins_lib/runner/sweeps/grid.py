"""A sweep's grid, from the command line or a YAML file."""

import itertools
import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import yaml

from ...errors import InputError
from ...studies.parameters import check

MOST_POINTS = 10_000


def parse(entries: Sequence[str | Mapping[str, Any]]) -> dict[str, list[Any]]:
    """The checked values of each parameter, from dicts, NAME=A,B,C and names of YAML files.

    >>> parse(["bins=5,10,05", "measures=RA CN,ACT"])
    {'bins': [5, 10], 'measures': [['RA', 'CN'], ['ACT']]}
    """
    grid: dict[str, list[Any]] = {}
    for entry in entries:
        axes = _axes(entry) if isinstance(entry, str) else entry
        for name, values in axes.items():
            if name in grid:
                raise InputError(f"The grid names {name} twice. Give all its values at once.")
            grid[name] = _distinct(name, values if isinstance(values, list) else [values])
    if not grid:
        raise InputError("The grid names no parameter.")
    size = math.prod(len(values) for values in grid.values())
    if size > MOST_POINTS:
        raise InputError(f"The grid has {size:,} points; the most is {MOST_POINTS:,}.")
    return grid


def combinations(grid: dict[str, list[Any]]) -> list[dict[str, Any]]:
    """Each point of a grid, as its values by name; the last parameter changes fastest."""
    return [dict(zip(grid, values, strict=True)) for values in itertools.product(*grid.values())]


def _distinct(name: str, values: list[Any]) -> list[Any]:
    if not values:
        raise InputError(f"The grid has no values for {name}.")
    checked = [check(name, value) for value in values]
    by_text = {repr(value): value for value in checked}  # a list cannot be a key itself
    return list(by_text.values())


def _axes(entry: str) -> dict[str, Any]:
    name, equals, text = entry.partition("=")
    if equals and not entry.lower().endswith((".yml", ".yaml")):
        return {name.strip(): [x.strip() for x in text.split(",")]}
    return _read(entry)


def _read(file: str) -> dict[str, Any]:
    try:
        # This loader leaves every value text: the others read 007 as 7 and `no` as false.
        axes = yaml.load(Path(file).expanduser().read_bytes(), yaml.BaseLoader)
    except OSError as error:
        raise InputError(
            f"--grid takes NAME=A,B,C or a YAML file. {file}: {error.strerror}."
        ) from None
    except yaml.YAMLError as error:
        raise InputError(f"{file} is not valid YAML: {error}") from None
    if not (axes and isinstance(axes, dict)):
        raise InputError(f"{file} must hold lines such as `bins: [5, 10, 20]`.")
    return axes
