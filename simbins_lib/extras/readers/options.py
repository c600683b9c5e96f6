"""Checking what a user states about a source."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from ...errors import InputError, one_of
from ...network.read_options import FORMATS, ReadOptions

FORMAT_ALIASES = {
    **dict.fromkeys(("csv", "tsv", "txt", "xlsx", "parquet"), "table"),
    **dict.fromkeys(("net", "paj", "infomap"), "pajek"),
    **{"edges": "edgelist", "survey": "edgelist", "dl": "ucinet", "mtx": "matrixmarket"},
}
DELIMITER_NAMES = {"tab": "\t", "space": " ", "comma": ",", "semicolon": ";", "pipe": "|"}
DELIMITER_ALIASES = {r"\t": "\t", r"\s+": " ", "whitespace": " "}


def checked(options: ReadOptions) -> ReadOptions:
    """The options in one spelling each, or an error that says which cannot be used."""
    return replace(
        options,
        layer=None if options.layer is None else str(options.layer),
        two_mode=None if options.two_mode is None else bool(options.two_mode),
        format=_format(options.format),
        delimiter=_delimiter(options.delimiter),
        directed=bool(options.directed),
        sheet=_sheets(options.sheet),
    )


def _sheets(names: Any) -> tuple[str, ...] | None:
    if isinstance(names, str) or not isinstance(names, Iterable):
        names = [] if names in (None, "") else [names]
    return tuple(map(str, names)) or None


def _format(name: Any) -> str | None:
    if name in (None, ""):
        return None
    name = "".join(filter(str.isalnum, str(name).lower()))
    return one_of("format", FORMAT_ALIASES.get(name, name), FORMATS)


def _delimiter(text: Any) -> str | None:
    if text in (None, ""):
        return None
    if isinstance(text, str):
        mark = (DELIMITER_NAMES | DELIMITER_ALIASES).get(text.lower(), text)
        if len(set(mark)) == 1 and not {*mark} & {*'"\n\r\0'}:
            return mark
    raise InputError(f"delimiter must be a character such as ';', 'tab' or 'space', not {text!r}.")
