"""A network from what a user has typed: a path, or the name of a registered set."""

import re
import warnings
from pathlib import Path
from typing import Any

from ..errors import InputError, InputWarning, unknown
from ..network import Multiplex, ReadOptions, read
from .downloads import registry
from .loading import load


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
            raise InputError(f"{source}: no such file. {unknown('data set', source, registry())}")
    with warnings.catch_warnings(action="ignore", category=InputWarning):
        return read(source, **vars(options))
