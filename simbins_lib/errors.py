"""The one error and the one warning about input, and the checks that raise them."""

import difflib
import numbers
from collections.abc import Iterable
from pathlib import Path
from typing import Any


class InputError(ValueError):
    """A file, label or setting cannot be used. The message says what, where and how to mend it."""

    def _render_traceback_(self) -> list[str]:
        """What IPython shows in place of a traceback, which would bury the message."""
        return [f"{type(self).__name__}: {self}"]


class InputWarning(UserWarning):
    """Input was read, but part of it was dropped, merged or assumed."""


def unknown(kind: str, name: Any, valid: Iterable[Any]) -> InputError:
    """The error for a name that is not among the valid ones, naming the closest."""
    names = [str(item) for item in valid]
    folded = {item.casefold(): item for item in names}
    few = len(names) <= 16
    close = difflib.get_close_matches(str(name).casefold(), folded, cutoff=0.5 if few else 0.0)
    message = f"Unknown {kind} {str(name)!r}."
    if close:
        message += f" Closest: {', '.join(repr(folded[item]) for item in close)}."
    if few:
        message += f" Choose from: {', '.join(names)}."
    return InputError(message)


def no_such_file(path: str | Path) -> InputError:
    """The error for a file that is not there, naming the folder in which it was looked for."""
    start = "" if Path(path).is_absolute() else f" Paths start in {Path.cwd()}."
    return InputError(f"{path}: no such file.{start}")


def one_of(kind: str, name: Any, valid: Iterable[str]) -> str:
    """Return `name` if it is valid."""
    names = list(valid)
    if name not in names:
        raise unknown(kind, name, names)
    return name


def whole_number(name: str, value: Any, least: int, most: float = float("inf")) -> int:
    """Return `value` as an int if it is a whole number in range."""
    is_number = isinstance(value, numbers.Real) and not isinstance(value, bool)
    if not (is_number and least <= value <= most and value % 1 == 0):
        span = f"of at least {least}" if most == float("inf") else f"from {least} to {most}"
        raise InputError(f"{name} must be a whole number {span}, not {value!r}.")
    return int(value)


def proper_fraction(name: str, value: Any) -> float:
    """Return `value` if it lies strictly between 0 and 1."""
    if not (isinstance(value, numbers.Real) and 0 < float(value) < 1):
        raise InputError(f"{name} must be a number between 0 and 1, such as 0.9, not {value!r}.")
    return float(value)


def worker_count(value: Any) -> int:
    """Return a valid number of workers; -1 stands for every core."""
    return -1 if value == -1 else whole_number("workers (-1 for every core)", value, 1)


def counted(count: int, noun: str) -> str:
    """A count with its noun: '1 link', '2,000 links'."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
