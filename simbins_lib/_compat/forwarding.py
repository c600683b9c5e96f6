"""Forwards the names that `names.toml` lists, and stands in for the modules that are gone."""

import sys
import tomllib
from collections.abc import Callable
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any

LIBRARY = __name__.partition(".")[0]
LISTED = tomllib.loads(Path(__file__).with_name("names.toml").read_text(encoding="utf-8"))
OLD_NAMES = {f"{LIBRARY}.{module}": names for module, names in LISTED.items()}


def _find(module: ModuleType, otherwise: Callable[[str], Any] | None, name: str) -> Any:
    """What a module once had under this name: an object, or one of its modules."""
    lost = OLD_NAMES.get(module.__name__, {})
    if name in lost:
        home, _, new_name = lost[name].partition(":")
        return getattr(import_module(f"{LIBRARY}.{home}"), new_name or name)
    if f"{module.__name__}.{name}" in OLD_NAMES:
        return import_module(f"{module.__name__}.{name}")
    if name == "__all__":
        return [*(x for x in vars(module) if not x.startswith("_")), *lost]
    if otherwise:
        return otherwise(name)
    raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")


class _Exports(list[str]):
    """A package's `__all__`. It lists today's names, yet `import *` gets the old ones too.

    That statement asks for one position after another, until there is none.
    """

    def __init__(self, todays: list[str], old: list[str]) -> None:
        super().__init__(todays)
        self.offered = [*todays, *old]

    def __getitem__(self, position: Any) -> Any:
        return self.offered[position]


def _forward(module: ModuleType) -> None:
    names = vars(module)
    names["__getattr__"] = partial(_find, module, names.get("__getattr__"))
    if "__all__" in names and module.__name__ in OLD_NAMES:
        kept = [name for name in names if not name.startswith("_")]
        names["__all__"] = _Exports(names["__all__"], [*kept, *OLD_NAMES[module.__name__]])


class _PresentModule(SourceFileLoader):
    """Loads a module that still exists, but has lost names."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _forward(module)


class _Finder:
    """Answers for the modules that have lost names, and stands in for those that are gone."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if name not in OLD_NAMES:
            return None
        spec = PathFinder.find_spec(name, path)
        # A folder that an upgrade left behind, with only its bytecode, has no origin.
        if spec is None or spec.origin is None:
            return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]
        spec.loader = _PresentModule(name, spec.origin)
        return spec

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        _forward(module)


def install() -> None:
    """Forward from now on, also in the modules that are loaded already."""
    sys.meta_path.insert(0, _Finder())
    for name in [LIBRARY, *OLD_NAMES]:
        if name in sys.modules:
            _forward(sys.modules[name])
    # Importing the old module `similarity` later would replace the function of that name.
    library = vars(sys.modules[LIBRARY])
    function = library["similarity"]
    import_module(f"{LIBRARY}.similarity")
    library["similarity"] = function
