"""The notebooks' parameters, checked and converted from the text that a command line gives."""

import os
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

from ..datasets.downloads import registry
from ..errors import InputError, one_of, proper_fraction, whole_number, worker_count
from ..models import MOST_BINS
from ..network import check_measure

MODELS = ("simbins-plus", "simbins")
FLAGS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


def as_list(value: Any) -> list[Any]:
    """The items of a list, or of its text.

    >>> as_list("RA, CN") == as_list("['RA', 'CN']") == as_list("[RA CN]") == ["RA", "CN"]
    True
    """
    if isinstance(value, str):
        return re.findall(r"""[^\s,;'"\[\]()]+""", value)
    return list(value) if isinstance(value, Iterable) else [value]


def between_commas(text: str) -> list[str]:
    """The items of a list's text, where they may hold spaces.

    >>> between_commas("a b, c") == between_commas("['a b', 'c']") == ["a b", "c"]
    True
    """
    return [x.strip(" '\"") for x in text.strip("[]").split(",") if x.strip()]


def _number(value: Any) -> Any:
    if isinstance(value, str):
        for convert in (int, float):
            with suppress(ValueError):
                return convert(value)
    return value


def _whole(least: int, most: float = float("inf")) -> Callable[[str, Any], int]:
    return lambda name, value: whole_number(name, _number(value), least, most)


def _several(check: Callable[[str, Any], Any], least: int = 1) -> Callable[[str, Any], list[Any]]:
    def check_each(name: str, value: Any) -> list[Any]:
        items = list(dict.fromkeys(check(name, item) for item in as_list(value)))
        if len(items) < least:
            count = "one value" if least == 1 else f"{least} different values"
            raise InputError(f"{name} needs at least {count}, not {value!r}.")
        return items

    return check_each


def _flag(name: str, value: Any) -> bool:
    if str(value).lower() not in FLAGS:
        raise InputError(f"{name} must be true or false, not {value!r}.")
    return FLAGS[str(value).lower()]


def _dataset(name: str, value: Any) -> str:
    return one_of("data set", value, registry())


def _measure(name: str, value: Any) -> Any:
    return check_measure(str(value))


def _text(name: str, value: Any) -> str:
    return "" if value is None else str(value)


def _labels(name: str, value: Any) -> Any:
    """Labels may hold commas and spaces, so text is split only once the network is known."""
    return value if isinstance(value, list | tuple | dict) else _text(name, value)


def _source(name: str, value: Any) -> Any:
    """Text is a list of files if it is no file itself, and a name between its commas is."""
    value = _labels(name, value)
    if isinstance(value, str) and not os.path.exists(value):  # noqa: PTH110 (Path's may raise)
        files = between_commas(value)
        if len(files) > 1 and any(os.path.isfile(x) for x in files):  # noqa: PTH113
            return files
    return value


CHECKS: dict[str, Callable[[str, Any], Any]] = {
    "datasets": _several(_dataset),
    "other_datasets": _several(_dataset, least=0),
    "dated_datasets": _several(_dataset, least=0),
    "most_nodes": _whole(0),
    "dataset": _dataset,
    "measures": _several(_measure),
    "measure": _measure,
    "model": lambda name, value: one_of(name, value, MODELS),
    "bins": _whole(1, MOST_BINS),
    "train_ratio": lambda name, value: proper_fraction(name, _number(value)),
    "iterations": _whole(1),
    "other_iterations": _whole(1),
    "seed": _whole(0),
    "workers": lambda name, value: worker_count(_number(value)),
    "top": _whole(1),
    "sizes": _several(_whole(100), least=2),
    "repeats": _whole(1),
    "large": _flag,
    "two_mode": lambda name, value: None if value in ("", None) else _flag(name, value),
    "source": _source,
    "auxiliary": _labels,
    **dict.fromkeys(("directed", "future", "thorough"), _flag),
    **dict.fromkeys(("columns", "layer", "encoding", "format", "delimiter"), _text),
    **dict.fromkeys(("target", "output_dir"), _text),
}


def check(name: str, value: Any) -> Any:
    """A parameter's value in its proper type; one that has no check is returned as it is.

    >>> check("measures", "ra,CN"), check("bins", "20"), check("large", "false")
    (['RA', 'CN'], 20, False)
    """
    return CHECKS[name](name, value) if name in CHECKS else value
