"""A user's models, each named by its file and class, as in mine.py:Mine."""

import runpy
import sys
import traceback
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from .. import models
from ..doors import extra, has_extra
from ..errors import InputError, no_such_file
from ..evaluation import benchmark
from ..fast import MEASURES
from ..network import Multiplex

# A user's model shares the result tables with these methods and columns.
IN_TABLES = (
    *("simbins", "sum", "target", "auxiliary"),
    *("dataset", "measure", "method", "model", "split", "auc", "published"),
)


def file_and_class(item: str) -> tuple[str, str]:
    """The two parts of "mine.py:Mine"."""
    file, _, name = item.rpartition(":")
    if not (file.endswith(".py") and name.isidentifier()):
        raise InputError(f"own_models takes a file and a class, as in mine.py:Mine, not {item!r}.")
    return file, name


def load_models(items: Iterable[str]) -> dict[str, Any]:
    """An instance of each class, by the class's name."""
    loaded: dict[str, Any] = {}
    for item in items:
        file, name = file_and_class(item)
        if name in loaded:
            raise InputError(f"own_models has two classes named {name}. Rename one.")
        loaded[name] = _instance(file, name)
        if name.casefold() in _our_names():
            raise InputError(f"{item}: SimBins' tables use the name {name}. Rename your class.")
    return loaded


def try_models(items: Iterable[str], nets: Mapping[str, Multiplex], **protocol: Any) -> None:
    """Run each model on one split, and name the line of the user's file at which one fails."""
    for item in items:
        file, name = file_and_class(item)
        model = _instance(file, name)
        try:
            benchmark(nets, {name: model}, iterations=1, **protocol)
        except Exception as error:
            reason = _reason(error, Path(file).expanduser().absolute())
            raise InputError(f"{name} fails on its first split: {reason}") from None


def _our_names() -> set[str]:
    names = [*IN_TABLES, *MEASURES, *models.__all__]
    if has_extra("plus"):
        labels = extra("plus.studies").METHOD_NAMES
        names += [*extra("plus").__all__, *labels, *labels.values()]
    return {name.casefold() for name in names}


def _instance(file: str, name: str) -> Any:
    path = Path(file).expanduser().absolute()
    if not path.is_file():
        raise no_such_file(file)
    defined = _run_file(path)
    model_class = defined.get(name)
    if not isinstance(model_class, type):
        others = [key for key, x in defined.items() if isinstance(x, type) and hasattr(x, "fit")]
        advice = f" It has {', '.join(others)}." if others else ""
        raise InputError(f"{file} has no class {name}.{advice}")
    lacking = [x for x in ("fit", "score") if not callable(getattr(model_class, x, None))]
    if lacking:
        raise InputError(
            f"{name} in {file} has no {' and no '.join(lacking)}. "
            "A model needs the methods fit(net, target, auxiliary) and score(pairs)."
        )
    try:
        return model_class()
    except Exception as error:
        reason = _reason(error, path)
        raise InputError(f"{name}() must work without arguments, but: {reason}") from None


def _run_file(path: Path) -> dict[str, Any]:
    """What a file defines. It stays unimported, so joblib sends its classes to workers by value."""
    if str(path.parent) not in sys.path:
        sys.path.append(str(path.parent))  # for the modules beside it
    try:
        return runpy.run_path(str(path), run_name="own_models_file")
    except (Exception, SystemExit) as error:
        raise InputError(f"{path.name} cannot be loaded: {_reason(error, path)}") from None


def _reason(error: BaseException, path: Path) -> str:
    """An error in one line, with the last line of the user's file that it passed."""
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == str(path)]
    place = f" ({path.name}, line {lines[-1]})" if lines else ""
    return f"{type(error).__name__}: {error}{place}"
