"""Compiling a loop with numba on first use."""

import hashlib
import inspect
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache

from ..paths import cache_folder, probe

settings: Any = numba.config


class _ForgivingCache(FunctionCache):
    """numba's cache, but a file that a full disk or a kill has damaged only costs a compilation."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # a damaged pickle can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):
            super().save_overload(sig, data)


def _source_key(function: Callable[..., Any]) -> str:
    """A checksum of the function's whole file, since the loops that it calls are compiled into it.

    numba renews its index before it writes the code. If that write fails, the new index names the
    old code, unless each version of the source has a folder of its own.
    """
    source = Path(inspect.getfile(function)).read_bytes()
    return hashlib.sha256(source + numba.__version__.encode()).hexdigest()[:12]


def compiled(function: Callable[..., Any]) -> Any:
    """Compile on first use, and cache in the user's folder: a package may be read-only."""
    kernel: Any = numba.njit(nogil=True, error_model="numpy")(function)
    users_folder = settings.CACHE_DIR
    users_locators = settings.CACHE_LOCATOR_CLASSES
    home = Path(users_folder or cache_folder() / "kernels")
    settings.CACHE_LOCATOR_CLASSES = "UserProvidedCacheLocator"  # the next is the package's folder
    try:
        with suppress(OSError, RuntimeError):  # the cache cannot be written to
            settings.CACHE_DIR = str(home / _source_key(function))
            probe(Path(settings.CACHE_DIR))  # numba's own test can hang on Windows
            kernel._cache = _ForgivingCache(function)  # noqa: SLF001 (as `cache=True` sets it)
    finally:
        settings.CACHE_DIR = users_folder
        settings.CACHE_LOCATOR_CLASSES = users_locators
    return kernel
