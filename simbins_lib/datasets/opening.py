"""A network from what a user has typed: a path, or the name of a registered set."""

import re
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..errors import InputError, InputWarning, no_such_file, unknown
from ..network import Multiplex, ReadOptions, read
from .downloads import registry
from .loading import load

PACKINGS = (".gz", ".bz2", ".xz", ".zip")


def open_source(source: Any, options: ReadOptions) -> Multiplex:
    """Read a user's files, or else load a registered set. The caller shows `net.notes`."""
    if isinstance(source, str) and not Path(source).expanduser().is_file():
        if source in registry():
            if options.two_mode:
                raise InputError(
                    f"{source} is a one-mode data set; two_mode is for your own files."
                )
            if options.sheet:
                raise InputError(f"{source} is a data set; sheet is for your own workbook.")
            return load(source, directed=options.directed)
        if re.fullmatch(r"[\w-]*", source) and not Path(source).is_dir():
            raise InputError(f"{no_such_file(source)} {unknown('data set', source, registry())}")
    with warnings.catch_warnings(action="ignore", category=InputWarning):
        return read(source, **vars(options))


def source_name(source: Any) -> str:
    """What to call the network in some files."""
    if isinstance(source, Mapping):
        source = list(source.values())
    if isinstance(source, list):
        return "+".join(map(source_name, source[:2])) + "+more" * (len(source) > 2)
    path = Path(source).expanduser()
    if path.is_dir():
        return path.resolve().name or "network"
    if set(path.name) & set("*?"):
        return source_name(path.parent)
    return Path(path.stem).stem if path.suffix.lower() in PACKINGS else path.stem
