"""A sweep: one notebook over a grid, in a folder that a later call can resume."""

import json
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from ... import paths
from ...doors import extra
from ...errors import InputError, counted
from .. import manifest, scratch
from ..execute import Outcome
from ..jobs import Job, prepare, report_missing
from ..plan import Plan, check_names, preflight, select
from ..store import Finishing, Store
from . import grid
from .points import run_here, run_on_cluster

FORMAT = 1
FIGURE_KINDS = ("pdf", "png")
Choices = Mapping[str, dict[str, Any]]  # for each point's id, its values of the swept parameters


def sweep(
    notebook: str,
    entries: Sequence[str | Mapping[str, Any]],
    values: Mapping[str, Any],
    out: Path,
    *,
    quick: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    require_all: bool = False,
) -> bool:
    """Run the points that `out` lacks, gather all, and return whether none failed.

    The arguments are those of `simbins sweep`: `entries` of --grid, and `values` of -p.
    """
    base = _base_plan(notebook, values, quick)
    axes = grid.parse(entries)
    check_names(list(axes), [base])
    if both := sorted(axes.keys() & values.keys()):
        raise InputError(f"{both[0]} is given with both -p and --grid. Drop one.")
    _check_format(out)
    plans = [base.given({**values, **choice}) for choice in grid.combinations(axes)]
    if not scheduler:  # on a cluster, only the workers need it
        preflight(plans)
    job_list, missing = prepare(plans, require_all=require_all, only_numbers=True)

    paths.prepare_output(out)
    scratch.clear_abandoned()
    for kind in ("csv", *FIGURE_KINDS):  # they are of an earlier call, perhaps of another grid
        (out / f"sweep.{kind}").unlink(missing_ok=True)
    choices = {job.id: {name: job.plan.overrides[name] for name in axes} for job in job_list}
    index = {"format": FORMAT, "notebook": base.name, "grid": axes, "points": choices}
    paths.write_atomically(out / "sweep.json", manifest.as_json(index))

    store = Store(out / "points", failure_path=lambda job: out / "failed" / f"{job.id}.ipynb")
    left = [job for job in job_list if not store.recover(job, [store.folder])]
    size = counted(len(job_list), "point")
    print(f"{base.name}: {size}, {len(store.kept)} already done", flush=True)
    if left:
        finishing = run_on_cluster(left, scheduler) if scheduler else run_here(left, jobs)
        _collect(store, finishing, choices)

    if done := {key: choice for key, choice in choices.items() if key in store.kept}:
        _gather(out, base, done)
        print(f"Gathered {counted(len(done), 'point')} in {out / 'sweep.csv'}, .pdf and .png.")
    if failures := len(choices) - len(done):
        print(f"{counted(failures, 'point')} failed. The same command retries.", file=sys.stderr)
    report_missing(missing)
    return not failures


def _base_plan(notebook: str, values: Mapping[str, Any], quick: bool) -> Plan:
    base, *others = select([notebook], values, quick)
    if others or "sweep" not in base.settings:
        able = [plan.name for plan in select([], {}) if "sweep" in plan.settings]
        raise InputError(f"A sweep takes one notebook with a table to gather: {', '.join(able)}.")
    return base


def _check_format(out: Path) -> None:
    try:
        found = json.loads((out / "sweep.json").read_bytes())["format"]
    except FileNotFoundError:
        return
    except (ValueError, KeyError, TypeError):
        found = "unknown"
    if found != FORMAT:
        raise InputError(
            f"{out} holds a sweep of format {found}, and this SimBins reads format {FORMAT}. "
            "Use the version that made it, or another --out."
        )


def _collect(store: Store, finishing: Finishing, choices: Choices) -> None:
    """Name each point as it finishes. One that fails stops no other."""

    def report(job: Job, outcome: Outcome) -> None:
        label = ", ".join(f"{name}={_cell(x)}" for name, x in choices[job.id].items())
        if outcome.error:
            print(f"FAILED {label}: {outcome.error}", file=sys.stderr, flush=True)
        else:
            print(f"[{len(store.kept)}/{len(choices)}] {label}", flush=True)

    try:
        store.collect(finishing, report)
    except KeyboardInterrupt as interrupt:
        kept = (
            f"{len(store.kept)} of {counted(len(choices), 'point')} kept in {store.folder.parent}"
        )
        interrupt.add_note(f"Stopped, with {kept}. The same command resumes.")
        raise


def _cell(value: Any) -> Any:
    if isinstance(value, dict) and "source" in value:  # a network with its options
        return value.get("name") or json.dumps(value, ensure_ascii=False)
    if isinstance(value, list | tuple | dict):
        return " ".join(str(_cell(item)) for item in value)
    return value


def _gather(out: Path, plan: Plan, choices: Choices) -> None:
    """Write the points' main tables as one, with a column per swept parameter, and plot it."""
    from ...report import plots, tables

    files = [out / "points" / key / plan.main_table for key in choices]
    parts = [pd.read_csv(file, dtype=str, na_filter=False) for file in files]
    frame = pd.concat(parts, keys=choices)
    point_of_row = frame.index.get_level_values(0)
    swept = next(iter(choices.values()))
    grid_columns: list[str] = []
    for name in swept:
        column = f"parameter_{name}" if name in frame else name
        cells = [_cell(choices[key][name]) for key in point_of_row]
        frame.insert(len(grid_columns), column, cells)
        grid_columns.append(column)
    frame = frame.reset_index(drop=True)
    paths.write_atomically(out / "sweep.csv", tables.csv_bytes(frame))

    value = plan.settings["sweep"]["value"]
    lines = list(plan.settings["sweep"].get("by", []))
    frame[value] = pd.to_numeric(frame[value], errors="coerce")
    methods = extra("plus.studies").METHOD_NAMES if "plus" in plan.extras else {}
    figure = plots.sweep(frame, grid_columns, value, lines, methods)
    paths.publish(out, {f"sweep.{kind}": plots.rendered(figure, kind) for kind in FIGURE_KINDS})
