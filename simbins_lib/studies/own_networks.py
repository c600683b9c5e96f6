"""The items of a data parameter: a registered name, a path, or a source with its options."""

import sys
from collections.abc import Collection, Mapping
from dataclasses import fields
from typing import Any

from ..datasets import open_source, registry, source_name
from ..network import Multiplex, ReadOptions

KEYS = ("source", "name", *(field.name for field in fields(ReadOptions)))  # of a mapping


def source_of(item: Any) -> Any:
    """An item without its options."""
    return item["source"] if isinstance(item, Mapping) else item


def options_of(item: Any, directed: bool = False) -> ReadOptions:
    """An item's reading options. `directed` holds unless the item says otherwise."""
    stated = item if isinstance(item, Mapping) else {}
    return ReadOptions.among({"directed": directed, **stated})


def is_registered(item: Any) -> bool:
    """Whether an item is a registered set. A file of such a name is written as ./brain."""
    return isinstance(item, str) and item in registry()


def read_network(item: Any, directed: bool = False) -> Multiplex:
    """A user's network, after printing what was dropped, merged or assumed."""
    net = open_source(source_of(item), options_of(item, directed))
    if net.notes:
        print(f"{source_of(item)}:", *net.notes, file=sys.stderr)
    return net


def name_of(item: Any, taken: Collection[str] = ()) -> str:
    """A user's network by its `name` or its file, but never as a registered set or one `taken`.

    >>> name_of("data/my ties.csv.gz"), name_of("ties/*.csv"), name_of("brain.csv")
    ('my ties', 'ties', 'brain-2')
    """
    stated = item.get("name") if isinstance(item, Mapping) else None
    stem = stated or source_name(source_of(item))
    name = stem
    number = 1
    while name in taken or name in registry():
        number += 1
        name = f"{stem}-{number}"
    return name
