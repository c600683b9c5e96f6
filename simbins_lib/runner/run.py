"""A run: the notebooks, with their outputs published only when all have succeeded."""

import json
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from threading import Event

import joblib

from .. import paths
from ..errors import InputError, counted
from . import NotebookFailed, destination, manifest, scratch
from .execute import ONE_THREAD, Files, Outcome, execute, side_by_side
from .jobs import Job, prepare, report_missing
from .plan import Plan, load, notebook_names, preflight, select
from .report import executed_in, make_documents
from .store import Store, until_published


def run(
    only: Sequence[str],
    values: Mapping[str, str],
    *,
    quick: bool = False,
    out: Path | None = None,
    jobs: int | None = None,
    require_all: bool = False,
    resume: bool = False,
) -> Path:
    """Execute the notebooks, and return the folder that holds their outputs.

    The arguments are the options of `simbins run`; `values` are those of -p.
    """
    started = time.monotonic()
    plans = select(only, values, quick)
    preflight(plans)
    job_list, missing = prepare(plans, require_all=require_all)

    has_every_notebook = len(plans) == len(notebook_names())
    is_full = paths.IN_CHECKOUT and has_every_notebook and not (only or values or quick or missing)
    if out is None and quick and not (only or values):
        out = paths.runs_folder() / "quick"
    replaces_committed = is_full and (out is None or out.resolve() == paths.ROOT)
    home = out if out and not replaces_committed else paths.runs_folder()
    paths.prepare_output(home)
    scratch.clear_abandoned()

    with _resumable_store(home, job_list) as store:
        written = _recover(store, job_list) if resume else {}
        left = [job for job in job_list if job.id not in written]
        written |= execute_all(store, left, jobs, share_cores=quick and len(left) > 1)
        if replaces_committed:
            out = _checkout_unless_edited(plans)
        out = out or destination.dated_folder(home)
        files, failed = _gather(job_list, written, out, keep_others=not has_every_notebook)
        outdated = destination.outdated(files, out) if has_every_notebook else []
        destination.deliver(files, out)
        destination.set_aside(failed, out)

    print(f"Finished in {time.monotonic() - started:.0f} s. Wrote to {out}:")
    destination.list_files(files)
    destination.report_outdated(outdated)
    report_missing(missing)
    return out


def execute_all(
    store: Store, jobs: Sequence[Job], cores: int | None, *, share_cores: bool = False
) -> dict[str, Files]:
    """Execute jobs in the working directory, and return their files by id. A failure raises.

    Each has all the cores to itself, as some measure time; with `share_cores`, each has one.
    """
    at_once = joblib.effective_n_jobs(cores or -1) if share_cores else 1
    workers = 1 if share_cores else cores
    hidden = {"workers": workers} if workers else {}
    env = ONE_THREAD if share_cores else {}
    written = {}

    def work(job: Job, stop: Event) -> tuple[Job, Outcome]:
        _say(f"Running {job.plan.name}")
        outcome = execute(job.plan, hidden, env=env, progress=at_once == 1, stop=stop)
        outcome.is_reusable = job.is_current()
        return job, outcome

    def report(job: Job, outcome: Outcome) -> None:
        if outcome.error:
            raise InputError(outcome.error) if outcome.bad_input else NotebookFailed(outcome.error)
        written[job.id] = outcome.with_notebook(job.plan.name)
        _say(f"  {job.plan.name} done in {outcome.seconds:.0f} s")

    store.collect(side_by_side(work, jobs, at_once), report)
    return written


def store_in(folder: Path, home: Path) -> Store:
    """A store whose failed notebooks go to `home`/failed, under their names."""
    return Store(folder, failure_path=lambda job: home / "failed" / f"{job.plan.name}.ipynb")


@contextmanager
def _resumable_store(home: Path, jobs: Sequence[Job]) -> Iterator[Store]:
    """The store of one run. Whatever stops the run gets a note on how to go on."""
    with until_published(home / "unfinished", jobs) as folder:
        store = store_in(folder, home)
        try:
            yield store
        except BaseException as error:
            if store.kept or len(jobs) > 1:
                kept = f"{len(store.kept)} of {counted(len(jobs), 'notebook')} finished"
                advice = "Add --resume to the command to run the rest."
                error.add_note(f"Stopped, with {kept}. {advice}")
            raise


def _recover(store: Store, jobs: Sequence[Job]) -> dict[str, Files]:
    """Take and name the notebooks that other runs have finished in just this way."""
    other_runs = sorted(store.folder.parent.iterdir())
    written = {}
    for job in jobs:
        if files := store.recover(job, other_runs):
            written[job.id] = files
            _say(f"Keeping {job.plan.name}")
    if not written:
        _say("Nothing to resume: no notebook is kept with this code, parameters and data.")
    return written


def _gather(
    jobs: Sequence[Job], written: Mapping[str, Files], out: Path, keep_others: bool
) -> tuple[Files, list[str]]:
    """The jobs' files, the documents and lastly the manifest; and the documents that failed.

    With `keep_others`, the documents and the manifest also have the other notebooks in `out`.
    """
    files = {name: content for job in jobs for name, content in written[job.id].items()}
    records = {job.plan.name: manifest.record(job.inputs, written[job.id]) for job in jobs}
    record = manifest.as_file(records, manifest.environment())[manifest.NAME]
    others = {}
    if keep_others:
        others = executed_in(out, but=records)
        record = manifest.with_earlier(record, out)
    in_clone = out == paths.ROOT
    documents, failed = make_documents(others | files, json.loads(record), in_clone)
    return files | documents | {manifest.NAME: record}, failed


def _say(line: str) -> None:
    print(f"{line}\n", end="", flush=True)  # in one piece, since other threads print too


def _checkout_unless_edited(plans: Sequence[Plan]) -> Path | None:
    if any(load(plan.name).text != plan.text for plan in plans):
        print("A notebook was edited during the run, so none is replaced.", file=sys.stderr)
        return None
    return paths.ROOT
