"""The notebooks' parameters, checked and converted from the text that a command line gives."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any, TypeAlias

from ..datasets.downloads import registry
from ..doors import extra, has_extra
from ..errors import InputError, one_of, proper_fraction, whole_number, worker_count
from ..models import MOST_BINS
from ..network import check_measure

FLAGS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
# Given a parameter's name and value, it returns the value in its proper type or raises InputError.
Check: TypeAlias = Callable[[str, Any], Any]


def as_list(value: Any) -> list[Any]:
    """The items of a list, or of its text.

    >>> as_list("RA, CN") == as_list("['RA', 'CN']") == as_list("[RA CN]") == ["RA", "CN"]
    True
    """
    if isinstance(value, str):
        return re.findall(r"""[^\s,;'"\[\]()]+""", value)
    return list(value) if isinstance(value, Iterable) else [value]


def _number(value: Any) -> Any:
    if isinstance(value, str):
        for convert in (int, float):
            with suppress(ValueError):
                return convert(value)
    return value


def whole(least: int, most: float = float("inf")) -> Check:
    """The check of a whole number."""
    return lambda name, value: whole_number(name, _number(value), least, most)


def several(check: Check, least: int = 1) -> Check:
    """The check of a list, given that of an item. Repeated items are dropped."""

    def check_each(name: str, value: Any) -> list[Any]:
        items = list(dict.fromkeys(check(name, item) for item in as_list(value)))
        if len(items) < least:
            count = "one value" if least == 1 else f"{least} different values"
            raise InputError(f"{name} needs at least {count}, not {value!r}.")
        return items

    return check_each


def as_flag(name: str, value: Any) -> bool:
    """True or false, however it is spelt."""
    if str(value).lower() not in FLAGS:
        raise InputError(f"{name} must be true or false, not {value!r}.")
    return FLAGS[str(value).lower()]


def as_dataset(name: str, value: Any) -> str:
    """The key of a registered data set."""
    return one_of("data set", value, registry())


def _as_measure(name: str, value: Any) -> Any:
    return check_measure(str(value))


def as_text(name: str, value: Any) -> str:
    """Text, which is empty for None."""
    return "" if value is None else str(value)


def as_labels(name: str, value: Any) -> Any:
    """Labels may hold commas and spaces, so text is split only once the network is known."""
    return value if isinstance(value, list | tuple | dict) else as_text(name, value)


CHECKS: dict[str, Check] = {
    "dataset": as_dataset,
    "datasets": several(as_dataset),
    "other_datasets": several(as_dataset, least=0),
    "target": as_text,
    "auxiliary": as_labels,
    "measure": _as_measure,
    "measures": several(_as_measure),
    "bins": whole(1, MOST_BINS),
    "train_ratio": lambda name, value: proper_fraction(name, _number(value)),
    "iterations": whole(1),
    "other_iterations": whole(1),
    "sizes": several(whole(100), least=2),
    "repeats": whole(1),
    "large": as_flag,
    "thorough": as_flag,
    "seed": whole(0),
    "workers": lambda name, value: worker_count(_number(value)),
    "output_dir": as_text,
}


def all_checks() -> dict[str, Check]:
    """`CHECKS`, and those of the extension's notebooks if this copy of the library has it."""
    if has_extra("plus"):
        return extra("plus.studies.parameters").CHECKS | CHECKS
    return CHECKS


def check(name: str, value: Any) -> Any:
    """A parameter's value in its proper type; one that has no check is returned as it is.

    >>> check("measures", "ra,CN"), check("bins", "20"), check("large", "false")
    (['RA', 'CN'], 20, False)
    """
    checks = CHECKS if name in CHECKS else all_checks()  # so the paper's notebooks load no extra
    return checks[name](name, value) if name in checks else value
