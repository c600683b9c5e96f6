"""A job: one execution of a notebook, named after all that goes into it.

A run has a job for each notebook, and a sweep one for each point of its grid.
"""

import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .. import datasets, paths
from ..errors import InputError
from . import manifest, own_files
from .plan import Plan

ID_LENGTH = 16  # hexadecimal digits
TABLE2_NOTEBOOK = "04_experiments"


@dataclass(frozen=True)
class Job:
    """A plan, with the checksums of the code and the files that it is to run on."""

    id: str
    plan: Plan
    library: str
    own_files: dict[str, str]  # the user's
    inputs: dict[str, Any]  # as the manifest lists them

    def is_current(self) -> bool:
        """Whether the library and the user's files are still those that the id stands for."""
        present = own_files.checksums_of([Path(name) for name in self.own_files])
        return present == self.own_files and library_checksum() == self.library


def prepare(
    plans: Sequence[Plan], *, require_all: bool = False, only_numbers: bool = False
) -> tuple[list[Job], dict[str, str]]:
    """Fetch the plans' data. Return their jobs, and why each missing data set cannot be had.

    With `only_numbers`, a job keeps its id if nothing changes but how its notebook reads.
    """
    own_checksums = own_files.checksums(plans)
    missing = _fetch(plans, require_all)
    if table2 := next((plan for plan in plans if plan.name == TABLE2_NOTEBOOK), None):
        own_files.check_models(table2, missing)
    library = library_checksum()
    software = [library, manifest.environment()]
    jobs = []
    for plan, own in zip(plans, own_checksums, strict=True):
        inputs = _inputs(plan, missing, own)
        ingredients = [plan.name, _notebook(plan, only_numbers), software, inputs]
        identity = manifest.sha256(manifest.as_json(ingredients))[:ID_LENGTH]
        jobs.append(Job(identity, plan, library, own, inputs))
    return jobs, missing


def library_checksum() -> str:
    """One checksum of the library's code and of the tables that come with it."""
    data = paths.ROOT / "data"
    tables = [*data.glob("published/*.csv"), *data.glob("benchmarks/*.csv")]
    files = [*paths.PACKAGE.rglob("*.py"), *data.glob("*.json"), *tables]
    sums = [manifest.sha256(path.read_bytes()) for path in files]
    return manifest.sha256(manifest.as_json(sorted(sums)))


def report_missing(missing: Mapping[str, str]) -> None:
    """Name the data sets that could not be had, each with how to supply it."""
    if missing:
        heading = f"This run leaves out {', '.join(missing)}:"
        print(heading, *missing.values(), sep="\n  ", file=sys.stderr)


def _notebook(plan: Plan, only_numbers: bool) -> list[Any]:
    if only_numbers:
        return [cell["source"] for cell in plan.cells if cell["cell_type"] == "code"]
    # The executed notebook is an output, so its prose counts, and which parameters were injected.
    return [plan.cells, plan.settings, plan.overrides]


def _inputs(plan: Plan, missing: Mapping[str, str], own: Mapping[str, str]) -> dict[str, Any]:
    data = {}
    for name in plan.data_sets:
        if name not in missing:
            for file in datasets.registry()[name]["files"]:
                data[f"{name}/{file['name']}"] = file["sha256"]  # which fetching has verified
    return {
        "parameters": plan.parameters,
        "data": data | dict(own),
        "missing": [name for name in plan.data_sets if name in missing],
    }


def _fetch(plans: Sequence[Plan], require_all: bool) -> dict[str, str]:
    needed = dict.fromkeys(name for plan in plans for name in plan.data_sets)
    missing = datasets.missing(needed)
    if missing and require_all:
        raise InputError("\n  ".join(["Every data set is required, but:", *missing.values()]))
    report_missing(missing)
    return missing
