"""Keeping finished jobs, so that a run or a sweep that resumes need not execute them again."""

import shutil
import sys
import uuid
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .. import paths
from . import manifest, scratch
from .execute import Files, Outcome
from .jobs import Job

Finishing = Generator[tuple[Job, Outcome], None, None]  # closing it ends the jobs that are running


@dataclass
class Store:
    """A folder with each finished job under its id, laid out as a run of that one notebook."""

    folder: Path
    failure_path: Callable[[Job], Path]  # where a job's notebook goes if it fails
    kept: set[str] = field(default_factory=set)  # the ids of the jobs recovered or collected

    def recover(self, job: Job, stores: Iterable[Path]) -> Files:
        """Take a job from the first of these stores that has it whole, and return its files."""
        for store in stores:
            if files := load(store / job.id, job.plan.name):
                if store != self.folder:
                    self._write(job, files, manifest.environment())
                self.kept.add(job.id)
                return files
        return {}

    def collect(self, finishing: Finishing, report: Callable[[Job, Outcome], None]) -> None:
        """Keep and `report` each job as it finishes. If `report` raises, the others are ended."""
        with closing(finishing):
            for job, outcome in finishing:
                sys.stderr.write(outcome.stderr)
                if outcome.error:
                    self._keep_failure(job, outcome)
                else:
                    self._keep_success(job, outcome)
                report(job, outcome)

    def _keep_failure(self, job: Job, outcome: Outcome) -> None:
        if outcome.notebook:
            path = self.failure_path(job)
            paths.write_atomically(path, outcome.notebook)
            outcome.error += f"\nThe notebook as far as it ran: {path}"

    def _keep_success(self, job: Job, outcome: Outcome) -> None:
        if outcome.is_reusable:
            self._write(job, outcome.with_notebook(job.plan.name), outcome.made_in)
            self.kept.add(job.id)
        earlier_failure = self.failure_path(job)
        with suppress(OSError):  # there is none, or its folder holds others
            earlier_failure.unlink()
            earlier_failure.parent.rmdir()

    def _write(self, job: Job, files: Files, made_in: Mapping[str, Any]) -> None:
        """The manifest comes last, and so marks the job as finished."""
        records = {job.plan.name: manifest.record(job.inputs, files)}
        paths.publish(self.folder / job.id, files | manifest.as_file(records, made_in))


def load(folder: Path, notebook: str) -> Files:
    """The files of a stored job; none if it is absent, unfinished or damaged."""
    recorded = manifest.recorded(folder, "outputs").get(notebook, {})
    try:
        files = {name: (folder / name).read_bytes() for name in recorded}
    except OSError:
        return {}
    is_whole = all(manifest.sha256(files[name]) == recorded[name] for name in files)
    return files if is_whole else {}


@contextmanager
def until_published(parent: Path, jobs: Sequence[Job]) -> Iterator[Path]:
    """A new folder for a run's store, which stays only if the run stops with something in it."""
    folder = parent / uuid.uuid4().hex[:8]
    folder.mkdir(parents=True)
    is_published = False
    try:
        with scratch.in_use(folder):
            yield folder
            _clear_superseded(parent, jobs)
        is_published = True
    finally:
        if is_published or not _held(folder):
            shutil.rmtree(folder, ignore_errors=True)
            with suppress(OSError):  # other runs are in it
                parent.rmdir()


def _clear_superseded(parent: Path, jobs: Sequence[Job]) -> None:
    """Remove the stores of stopped runs that hold only these notebooks, with these parameters."""
    published = {manifest.as_json([job.plan.name, job.plan.parameters]) for job in jobs}
    for store in list(parent.iterdir()):
        with suppress(OSError):  # another run may be removing it too
            if scratch.is_abandoned(store) and _held(store) <= published:
                shutil.rmtree(store)


def _held(store: Path) -> set[bytes]:
    """The notebook and the parameters of each finished job in a store, as JSON."""
    return {
        manifest.as_json([notebook, parameters])
        for folder in store.glob("**/")
        for notebook, parameters in manifest.recorded(folder, "parameters").items()
    }
