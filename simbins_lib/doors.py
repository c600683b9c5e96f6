"""The core's only way into the optional extras, which are imported on first use."""

from importlib import import_module
from pathlib import Path
from types import ModuleType

from .errors import InputError

EXTRAS = {
    "readers": "the reader of users' files",
    "plus": "SimBinsPlus, or the search for the best pairs of a large layer",
}


def has_extra(name: str) -> bool:
    """Whether this copy of the library has the extra "readers" or "plus"."""
    return (Path(__file__).with_name("extras") / name / "__init__.py").is_file()


def require_extra(name: str) -> None:
    """Raise an `InputError` unless this copy of the library has the extra."""
    if not has_extra(name):
        raise InputError(
            f"This needs {EXTRAS[name]}, but this copy of SimBins has no folder extras/{name}. "
            "Install SimBins again to have it."
        )


def extra(module: str) -> ModuleType:
    """A module of an extra, such as "readers" or "plus.search"."""
    require_extra(module.partition(".")[0])
    return import_module(f"{__package__}.extras.{module}")
