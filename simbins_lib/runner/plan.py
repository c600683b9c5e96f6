"""What to run: which notebooks, with which parameters, on which data."""

import ast
import json
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import nbformat

from .. import datasets, paths
from ..doors import EXTRAS, extra, has_extra
from ..errors import InputError, one_of, unknown
from ..studies.parameters import as_list, check, implied, registered_sets

# These say where and how fast a notebook runs. They change no result, and no output shows them.
OPTION_FOR = {"output_dir": "--out", "workers": "--jobs"}
INJECTED = "injected-parameters"  # the tag of the cell that papermill adds


@dataclass(frozen=True)
class Plan:
    """One notebook, and the parameters that are to differ from its own."""

    name: str
    text: str
    cells: list[dict[str, Any]]  # as they were written, without what saving or executing adds
    defaults: dict[str, Any]
    settings: dict[str, Any]  # "simbins" in the notebook's metadata
    overrides: dict[str, Any]

    @property
    def extras(self) -> list[str]:
        """The optional parts of the library that the notebook needs."""
        return [one_of("extra", name, EXTRAS) for name in as_list(self.settings.get("extras", []))]

    @property
    def parameters(self) -> dict[str, Any]:
        """The checked value of every parameter that can change a result."""
        merged = self.defaults | self.overrides
        return {name: check(name, x) for name, x in merged.items() if name not in OPTION_FOR}

    @property
    def data_sets(self) -> list[str]:
        """The registered sets that the notebook will load."""
        parameters = self.parameters
        names = registered_sets(parameters, self.settings.get("needs", []))
        if "source" in parameters and self.own_source is None:
            names.append(parameters["source"])
        return list(dict.fromkeys(names))

    @property
    def own_source(self) -> Any:
        """The `source` parameter, if it names the user's files and not a registered set."""
        source: Any = self.parameters.get("source")
        registered = isinstance(source, str) and source in datasets.registry()
        return None if registered and not Path(source).is_file() else source

    @property
    def main_table(self) -> str:
        """The file that a sweep gathers."""
        return (paths.RESULTS / f"{self.settings['sweep']['table']}.csv").as_posix()

    def given(self, values: Mapping[str, Any]) -> "Plan":
        """The plan with those of the values that its notebook has a parameter for."""
        values = {**values, **implied(values)}
        own = {name: check(name, x) for name, x in values.items() if name in self.defaults}
        return replace(self, overrides=self.overrides | own)


def notebook_names() -> list[str]:
    """The compendium's notebooks, in order."""
    folder = paths.ROOT / "notebooks"
    names = sorted(path.stem for path in folder.glob("[0-9][0-9]_*.ipynb"))
    if not names:
        raise InputError(f"There are no notebooks in {folder}.")
    return names


def select(only: Sequence[str], values: Mapping[str, Any], quick: bool = False) -> list[Plan]:
    """Plans for the notebooks named, as "04", "4" or "04_experiments".

    By default they are all those that this copy of the library has the extras for.
    """
    names = notebook_names()
    chosen = {_full_name(word, names) for word in as_list(",".join(only))}
    plans = [load(name) for name in sorted(chosen or names)]
    plans = [plan for plan in plans if _can_run(plan, is_asked_for=bool(chosen))]
    check_names(list(values), plans)
    if quick:
        plans = [plan.given(plan.settings.get("quick", {})) for plan in plans]
    return [plan.given(values) for plan in plans]


def _can_run(plan: Plan, is_asked_for: bool) -> bool:
    lacking = " and ".join(f"extras/{name}" for name in plan.extras if not has_extra(name))
    if not lacking:
        return True
    reason = f"it needs {lacking}, which this copy of SimBins lacks"
    if is_asked_for:
        raise InputError(f"Cannot run {plan.name}: {reason}. Install SimBins again to run it.")
    print(f"Leaving out {plan.name}: {reason}.", file=sys.stderr)
    return False


def check_names(names: Sequence[str], plans: Sequence[Plan]) -> None:
    """Refuse a parameter that no notebook has, of which papermill would only warn."""
    valid = sorted({name for plan in plans for name in plan.parameters})
    for name in names:
        if name in OPTION_FOR:
            raise InputError(f"Set {name} with the option {OPTION_FOR[name]}.")
        if name not in valid:
            raise unknown("parameter", name, valid)


def _full_name(word: str, names: list[str]) -> str:
    file = word.replace("\\", "/").rpartition("/")[2]
    stem = file.removesuffix(".ipynb").zfill(2)
    for name in names:
        number, _, title = name.partition("_")
        if stem in (name, number, title):
            return name
    raise unknown("notebook", word, names)


def load(name: str, folder: Path | None = None) -> Plan:
    """Read a notebook, without the parameters that an earlier run injected."""
    path = (folder or paths.ROOT / "notebooks") / f"{name}.ipynb"
    try:
        notebook = nbformat.reads(path.read_text(encoding="utf-8"), as_version=4)
        (cell,) = (cell for cell in notebook.cells if tagged(cell, "parameters"))
        lines: list[Any] = ast.parse(cell.source).body
        defaults = {line.targets[0].id: ast.literal_eval(line.value) for line in lines}
    except (ValueError, SyntaxError, AttributeError, nbformat.ValidationError):
        raise InputError(
            f"{path} must be a notebook with one cell tagged 'parameters', "
            "which holds only lines such as `bins = 10`."
        ) from None
    notebook.cells = [cell for cell in notebook.cells if not tagged(cell, INJECTED)]
    settings = notebook.metadata.get("simbins", {})
    text = nbformat.writes(notebook)
    written = ("cell_type", "source", "metadata", "attachments")
    cells = [{key: cell.get(key) for key in written} for cell in json.loads(text)["cells"]]
    return Plan(name, text, cells, defaults, settings, overrides={})


def tagged(cell: Any, tag: str) -> bool:
    """Whether a notebook's cell has this tag."""
    return tag in cell.metadata.get("tags", [])


def preflight(plans: Sequence[Plan]) -> None:
    """Fail now, and not after the earlier notebooks, if this machine cannot run one."""
    for plan in plans:
        if "plus" in plan.extras:
            extra("plus.preflight").check(plan.name, plan.parameters)
