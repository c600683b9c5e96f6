"""What the notebooks of a run have written, and its gathering into one set of outputs."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from .. import datasets
from ..report import supplement
from . import manifest, scratch
from .plan import Plan
from .unfinished import UnfinishedRun

Files = dict[str, bytes]


class Results:
    """What the notebooks of a run have written so far, and what each was given."""

    def __init__(
        self,
        plans: Sequence[Plan],
        missing: Mapping[str, str],
        own: Mapping[str, Mapping[Path, str]],
        unfinished: UnfinishedRun,
    ) -> None:
        self.plans = plans
        self.own = own  # as `own_checksums` gives them
        self.unfinished = unfinished
        self.inputs = {plan.name: manifest.inputs(plan, missing, own[plan.name]) for plan in plans}
        self.library = manifest.library_checksum()
        self.written: dict[str, Files] = {}

    @property
    def left(self) -> list[Plan]:
        """The notebooks that have not finished."""
        return [plan for plan in self.plans if plan.name not in self.written]

    def add(self, plan: Plan, files: Files) -> None:
        """Take a finished notebook, and keep it on disk unless it is in doubt what it ran on."""
        self.written[plan.name] = files
        own = self.own[plan.name]
        if manifest.library_checksum() == self.library and _checksums(list(own)) == own:
            self.unfinished.keep(plan, self.inputs[plan.name], files)

    def resume(self) -> None:
        """Take the notebooks that a stopped run has finished, and name them."""
        for plan in self.plans:
            if files := self.unfinished.find(plan, self.inputs[plan.name]):
                self.add(plan, files)
                print(f"Keeping {plan.name}", flush=True)
        if not self.written:
            print("Nothing to resume: no notebook is kept with this code, parameters and data.")

    def gathered(self, plans: Sequence[Plan], *, with_supplement: bool = False) -> Files:
        """The files of these notebooks, with their manifest last."""
        files: Files = {}
        records: dict[str, Any] = {}
        for plan in plans:
            written = self.written[plan.name]
            files |= written
            records[plan.name] = self.inputs[plan.name] | manifest.outputs(written)
        made_in = manifest.environment()
        if with_supplement:
            with scratch.temporary_files_in_scratch():
                files |= supplement.documents(files, made_in | {"notebooks": records})
        files[manifest.NAME] = manifest.build(records, made_in)
        return files


def own_checksums(plans: Sequence[Plan]) -> dict[str, dict[Path, str]]:
    """For each notebook, the checksum of each of the user's files that it reads."""
    own_files = manifest.file_finder()
    return {plan.name: _checksums(own_files(plan)) for plan in plans}


def _checksums(files: Sequence[Path]) -> dict[Path, str]:
    return {path: datasets.checksum(path) for path in files if path.is_file()}
