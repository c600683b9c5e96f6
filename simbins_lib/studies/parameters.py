"""The notebooks' parameters, checked and converted from the text that a command line gives."""

import os
import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from typing import Any, TypeAlias

import yaml

from ..datasets.downloads import registry
from ..doors import extra, has_extra
from ..errors import InputError, one_of, proper_fraction, unknown, whole_number, worker_count
from ..models import MOST_BINS
from ..network import check_measure
from . import own_networks
from .own_models import file_and_class

FLAGS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
DATA = ("datasets", "other_datasets", "dated_datasets", "dataset")
MAIN_DATA = ("datasets", "dated_datasets", "dataset")  # what a notebook is about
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


def _paths_as_list(value: Any) -> list[Any]:
    """`as_list` for items that may be mappings, or paths with spaces.

    >>> _paths_as_list("my ties.csv, brain london")
    ['my ties.csv', 'brain', 'london']
    """
    if isinstance(value, Mapping):
        return [value]
    if not isinstance(value, str):
        return as_list(value)
    if _exists(value):
        return [value]
    if "{" in value:
        return _from_yaml(value if value.lstrip().startswith("[") else f"[{value}]")
    items: list[Any] = []
    for piece in re.split("[,;]", value):
        words = as_list(piece)
        are_items = all(x in registry() or _exists(x) for x in words)
        is_path = _exists(piece.strip(" '\"[]")) or not are_items
        items += [piece.strip(" '\"[]")] if is_path else words
    return items


def _exists(item: str) -> bool:
    """Whether a path is there, or the file of "mine.py:Mine"."""
    file = re.sub(r"(?<=\.py):\w+$", "", item)
    return os.path.exists(os.path.expanduser(file))  # noqa: PTH110, PTH111 (Path's may raise)


def _from_yaml(text: str) -> Any:
    try:
        return yaml.load(text, yaml.BaseLoader)  # which leaves every value text
    except yaml.YAMLError:
        example = '{source: ties.txt, delimiter: ";", columns: "u,v,layer"}'
        raise InputError(f"Cannot read {text}. Write a mapping as {example}.") from None


def _number(value: Any) -> Any:
    if isinstance(value, str):
        for convert in (int, float):
            with suppress(ValueError):
                return convert(value)
    return value


def whole(least: int, most: float = float("inf")) -> Check:
    """The check of a whole number."""
    return lambda name, value: whole_number(name, _number(value), least, most)


def several(check: Check, least: int = 1, split: Callable[[Any], list[Any]] = as_list) -> Check:
    """The check of a list, given that of an item. Repeated items are dropped."""

    def check_each(name: str, value: Any) -> list[Any]:
        checked = [check(name, item) for item in split(value)]
        items = [item for place, item in enumerate(checked) if item not in checked[:place]]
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


def as_dataset(name: str, value: Any) -> Any:
    """The key of a registered data set, a path, or a mapping of a source and its options."""
    if isinstance(value, str) and value.lstrip().startswith("{"):
        value = _from_yaml(value)
    if isinstance(value, Mapping):
        return _with_options(name, value)
    text = os.fspath(value) if isinstance(value, os.PathLike) else str(value)
    if re.fullmatch(r"[\w -]*", text) and not (text in registry() or _exists(text)):
        raise InputError(f"{unknown('data set', text, registry())} Nor is there such a file.")
    return text


def _with_options(name: str, item: Mapping[str, Any]) -> Any:
    checked = {one_of(f"key of {name}", key, own_networks.KEYS): x for key, x in item.items()}
    if not checked.get("source"):
        raise InputError(f"A mapping in {name} needs a source, as in {{source: ties.csv}}.")
    if own_networks.is_registered(checked["source"]):
        raise InputError(f"{checked['source']} is a data set; options are for your own files.")
    for key, value in checked.items():
        if key in ("directed", "two_mode") and value not in ("", None):
            checked[key] = as_flag(key, value)
        elif key == "name" or isinstance(value, os.PathLike):
            checked[key] = str(value)
    return checked


def _as_model(name: str, value: Any) -> str:
    return ":".join(file_and_class(str(value)))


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
    "datasets": several(as_dataset, split=_paths_as_list),
    "other_datasets": several(as_dataset, least=0, split=_paths_as_list),
    "dated_datasets": several(as_dataset, least=0, split=_paths_as_list),
    "own_models": several(_as_model, least=0, split=_paths_as_list),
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


def data_items(values: Mapping[str, Any], names: Iterable[str] = DATA) -> list[Any]:
    """The checked items of the data parameters among these values."""
    items: list[Any] = []
    for name in names:
        if name in values:
            checked = check(name, values[name])
            items += [checked] if name == "dataset" else checked
    return items


def implied(asked: Mapping[str, Any]) -> dict[str, Any]:
    """The other data parameters, if one asks for a user's network: they then add no other set.

    >>> implied({"datasets": "ties.csv"})
    {'dataset': 'ties.csv', 'dated_datasets': [], 'other_datasets': []}
    """
    own = [item for item in data_items(asked, MAIN_DATA) if not own_networks.is_registered(item)]
    if not own:
        return {}
    values = {"dataset": own[0], "datasets": own, "dated_datasets": [], "other_datasets": []}
    return {name: value for name, value in values.items() if name not in asked}


def registered_sets(values: Mapping[str, Any], needs: Any) -> list[str]:
    """The sets that these parameters name, and those a notebook `needs` for the paper's data."""
    names = list(filter(own_networks.is_registered, data_items(values)))
    if all(map(own_networks.is_registered, data_items(values, MAIN_DATA))):
        names += as_list(needs)
    return list(dict.fromkeys(names))
