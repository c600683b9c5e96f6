"""A run: the notebooks, with their outputs published only when all have succeeded."""

import sys
import time
from collections.abc import Generator, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from threading import Event

import joblib

from .. import paths
from ..errors import InputError, counted
from ..report import supplement
from . import NotebookFailed, destination, forecast, scratch
from .execute import Outcome, execute, explain
from .plan import Plan, fetch, load, notebook_names, report_missing, require_lightgbm, select
from .results import Results, own_checksums
from .side_by_side import ONE_THREAD, side_by_side
from .unfinished import UnfinishedRun, unfinished_run

PAPER_NOTEBOOKS = ("01", "02", "03", "04")
COMMITTED_PDF = f"docs/{supplement.PDF}"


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
    require_lightgbm(plans)
    own = own_checksums(plans)
    missing = fetch(plans, require_all)

    is_full = paths.IN_CHECKOUT and not (only or values or quick or missing)
    if out is None and quick and not (only or values):
        out = paths.runs_folder() / "quick"
    replaces_committed = is_full and (out is None or out.resolve() == paths.ROOT)
    home = out if out and not replaces_committed else paths.runs_folder()
    paths.prepare_output(home)
    scratch.clear_abandoned()

    with unfinished_run(home) as unfinished, _offering_to_resume(unfinished, plans):
        results = Results(plans, missing, own, unfinished)
        if resume:
            results.resume()
        _execute_the_rest(results, quick, jobs, home / "failed")
        has_every_notebook = len(plans) == len(notebook_names())
        files = results.gathered(plans, with_supplement=has_every_notebook)
        if replaces_committed:
            out = _checkout_unless_edited(plans)
            if out and supplement.PDF in files:
                files = {COMMITTED_PDF: files[supplement.PDF]} | files
        out = out or destination.dated_folder(home)
        outdated = destination.outdated(files, out) if has_every_notebook else []
        destination.deliver(files, out)
        if has_every_notebook:
            documents = [supplement.NAME, supplement.PDF]
            if replaces_committed:
                documents.append(COMMITTED_PDF)
            destination.set_aside([name for name in documents if name not in files], out)
        unfinished.clear_superseded(plans)
    _clear_failures(plans, home / "failed")

    print(f"Finished in {time.monotonic() - started:.0f} s. Wrote to {out}:")
    destination.list_files(files)
    destination.report_outdated(outdated)
    report_missing(missing)
    return out


def _execute_the_rest(results: Results, quick: bool, jobs: int | None, failed: Path) -> None:
    """Execute the notebooks that are left, and tell the user what is ready and what is to come."""
    seconds: dict[str, float] = {}
    # In any other run each notebook has the machine to itself, as notebook 05 measures time.
    share_cores = quick and len(results.left) > 1
    if not quick:
        _report_progress(results, seconds)
    with closing(_executed(results.left, jobs, share_cores)) as executed:
        for plan, outcome in executed:
            _conclude(plan, outcome, failed)
            results.add(plan, outcome.with_notebook(plan.name))
            seconds[plan.name] = outcome.seconds
            if not quick:
                _report_progress(results, seconds)


def _executed(
    plans: Sequence[Plan], jobs: int | None, share_cores: bool
) -> Generator[tuple[Plan, Outcome], None, None]:
    """Yield notebooks as they finish: one by one on `jobs` cores, or side by side on one each."""
    at_once = joblib.effective_n_jobs(jobs or -1) if share_cores else 1
    workers = 1 if share_cores else jobs
    hidden = {"workers": workers} if workers else {}
    env = ONE_THREAD if share_cores else {}

    def work(plan: Plan, stop: Event) -> tuple[Plan, Outcome]:
        _say(f"Running {plan.name}")
        return plan, execute(plan, hidden, env=env, progress=at_once == 1, stop=stop)

    return side_by_side(work, plans, at_once)


def run_one(plan: Plan, jobs: int | None, failed: Path) -> Outcome:
    """Execute a notebook and show progress. If it fails, keep it in `failed` and raise."""
    ((_, outcome),) = _executed([plan], jobs, share_cores=False)
    _conclude(plan, outcome, failed)
    return outcome


def _conclude(plan: Plan, outcome: Outcome, failed: Path) -> None:
    sys.stderr.write(outcome.stderr)
    if outcome.error:
        message = explain(outcome, failed / f"{plan.name}.ipynb")
        raise InputError(message) if outcome.bad_input else NotebookFailed(message)
    _say(f"  {plan.name} done in {outcome.seconds:.0f} s")


def _say(line: str) -> None:
    print(f"{line}\n", end="", flush=True)  # in one piece, since other threads print too


def _report_progress(results: Results, seconds: Mapping[str, float]) -> None:
    """Once the paper's notebooks are done, say where their outputs are and what time is left."""
    paper = [plan for plan in results.plans if plan.name.startswith(PAPER_NOTEBOOKS)]
    ready = [plan for plan in paper if plan.name in results.written]
    if len(ready) < len(PAPER_NOTEBOOKS) or not results.left:
        return
    folder = results.unfinished.paper
    if not folder.exists():
        paths.publish(folder, results.gathered(paper))
        _say(f"The paper's tables and figures are ready. Until the run ends they are in {folder}")
    to_go = f"{counted(len(results.left), 'notebook')} to go"
    if seconds_left := forecast.seconds_left(results.plans, seconds, results.left):
        to_go += f", in {forecast.in_words(seconds_left)}"
    _say(f"{to_go}.")


@contextmanager
def _offering_to_resume(unfinished: UnfinishedRun, plans: Sequence[Plan]) -> Iterator[None]:
    """Add to whatever stops a run a note on how to go on."""
    try:
        yield
    except BaseException as error:
        if unfinished.kept or len(plans) > 1:
            kept = f"{len(unfinished.kept)} of {counted(len(plans), 'notebook')} finished"
            error.add_note(f"Stopped, with {kept}. Add --resume to the command to run the rest.")
        raise


def _checkout_unless_edited(plans: Sequence[Plan]) -> Path | None:
    if any(load(plan.name).text != plan.text for plan in plans):
        print("A notebook was edited during the run, so none is replaced.", file=sys.stderr)
        return None
    return paths.ROOT


def _clear_failures(plans: Sequence[Plan], failed: Path) -> None:
    """Remove the notebooks that failed in an earlier run, and have succeeded in this one."""
    with suppress(OSError):  # there is no such folder, or it holds others
        for plan in plans:
            (failed / f"{plan.name}.ipynb").unlink(missing_ok=True)
        failed.rmdir()
