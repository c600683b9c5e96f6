"""A sweep: one notebook over a grid, in a folder that a later call can resume."""

import json
import sys
from collections.abc import Generator, Mapping, Sequence
from contextlib import closing
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd

from .. import datasets, paths
from ..errors import InputError, counted
from . import checkpoints, grid, manifest, scratch
from .execute import Outcome, explain
from .plan import Plan, check_names, fetch, report_missing, require_lightgbm, select
from .points import Finished, Point, mirrored, relocated, run_here, run_on_cluster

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
    plans = [base.given(choice) for choice in grid.combinations(axes)]
    if not scheduler:  # on a cluster, only the workers need it
        require_lightgbm(plans)
    missing = fetch(plans, require_all)
    points, contents = _pack(plans, missing)

    paths.prepare_output(out)
    scratch.clear_abandoned()
    for kind in ("csv", *FIGURE_KINDS):  # they are of an earlier call, perhaps of another grid
        (out / f"sweep.{kind}").unlink(missing_ok=True)
    choices = {point.id: {name: point.plan.overrides[name] for name in axes} for point in points}
    index = {"format": FORMAT, "notebook": base.name, "grid": axes, "points": choices}
    paths.write_atomically(out / "sweep.json", manifest.as_json(index))
    done = {point.id for point in points if checkpoints.load(out / "points" / point.id, base.name)}
    print(f"{base.name}: {counted(len(points), 'point')}, {len(done)} already done", flush=True)

    if left := [point for point in points if point.id not in done]:
        if scheduler:
            finished = run_on_cluster(left, contents, scheduler)
        else:
            finished = run_here(left, contents, jobs or -1)
        done = _collect(finished, out, choices, done)

    if done:
        _gather(out, base, {key: choice for key, choice in choices.items() if key in done})
        print(f"Gathered {counted(len(done), 'point')} in {out / 'sweep.csv'}, .pdf and .png.")
    if failures := len(points) - len(done):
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


def _pack(plans: list[Plan], missing: Mapping[str, str]) -> tuple[list[Point], dict[str, bytes]]:
    """The points, and their files by checksum: read once, so a later edit cannot reach a point."""
    contents: dict[str, bytes] = {}

    @cache
    def take(path: Path) -> str:
        content = path.read_bytes()
        checksum = manifest.sha256(content)
        contents[checksum] = content
        return checksum

    own_files = manifest.file_finder()
    set_files = cache(datasets.files)
    library = manifest.library_checksum()
    cwd = mirrored(Path())
    # A sweep is made for its numbers, so an edit of the notebook's prose costs no point.
    code = [cell["source"] for cell in plans[0].cells if cell["cell_type"] == "code"]
    software = checkpoints.identity(plans[0].name, code, library, manifest.environment())
    points = []
    for plan in plans:
        own = {path: take(path) for path in own_files(plan)}
        files = {mirrored(path): checksum for path, checksum in own.items()}
        for name in plan.data_sets:
            if name not in missing:
                files |= {f"data/{name}/{x}": take(path) for x, path in set_files(name).items()}
        inputs = manifest.inputs(plan, missing, own)
        key = checkpoints.identity(software, inputs)
        points.append(Point(key, plan, inputs, library, files, cwd, relocated(plan.own_source)))
    return points, contents


def _collect(
    finished: Generator[Finished, None, None], out: Path, choices: Choices, done_before: set[str]
) -> set[str]:
    """Store and report points as they finish, and return the ids of all that are done."""
    done = set(done_before)
    try:
        with closing(finished):
            for point, outcome, made_in in finished:
                label = ", ".join(f"{name}={_cell(x)}" for name, x in choices[point.id].items())
                if error := _keep(out, point, outcome, made_in):
                    print(f"FAILED {label}: {error}", file=sys.stderr, flush=True)
                else:
                    done.add(point.id)
                    print(f"[{len(done)}/{len(choices)}] {label}", flush=True)
    except KeyboardInterrupt as interrupt:
        kept = f"{len(done)} of {counted(len(choices), 'point')} kept in {out}"
        interrupt.add_note(f"Stopped, with {kept}. The same command resumes.")
        raise
    return done


def _keep(out: Path, point: Point, outcome: Outcome, made_in: Mapping[str, Any]) -> str:
    """Store what a point gave, and return why it failed, if it did."""
    name = point.plan.name
    table = _main_table(point.plan)
    failed = out / "failed" / f"{point.id}.ipynb"
    if not outcome.error and table not in outcome.files:
        outcome.error = f"{name} wrote no {table}."
    sys.stderr.write(outcome.stderr)
    if outcome.error:
        return explain(outcome, failed)
    files = outcome.with_notebook(name)
    checkpoints.store(out / "points" / point.id, name, files, point.inputs, made_in)
    failed.unlink(missing_ok=True)
    return ""


def _main_table(plan: Plan) -> str:
    name = plan.settings["sweep"]["table"]
    return (paths.RESULTS / f"{name}.csv").as_posix()


def _cell(value: Any) -> Any:
    return " ".join(map(str, value)) if isinstance(value, list | tuple | dict) else value


def _gather(out: Path, plan: Plan, choices: Choices) -> None:
    """Write the points' main tables as one, with a column per swept parameter, and plot it."""
    from ..report import plots, tables

    files = [out / "points" / key / _main_table(plan) for key in choices]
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
    figure = plots.sweep(frame, grid_columns, value, lines)
    paths.publish(out, {f"sweep.{kind}": plots.rendered(figure, kind) for kind in FIGURE_KINDS})
