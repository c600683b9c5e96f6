"""Recomputing the result tables and comparing them, cell by cell, with the committed ones."""

import csv
import io
import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase

from .. import paths
from ..doors import extra, has_extra
from ..errors import counted
from . import manifest, scratch
from .jobs import prepare
from .plan import preflight, select
from .run import execute_all, store_in

TOLERANCE = 1e-4  # relative; absolute for numbers below 1
LABEL = re.compile(r"[^\W\d]")  # a cell that starts with a letter
WHOLE_NUMBER = re.compile(r"-?\d+")


def verify(only: Sequence[str], jobs: int | None = None) -> bool:
    """Print each difference, and return whether there was something to compare and it agreed."""
    plans = select(only, {})
    preflight(plans)
    job_list, _ = prepare(plans, require_all=True)
    scratch.clear_abandoned()
    with scratch.scratch_folder() as folder:
        written = execute_all(store_in(folder, paths.runs_folder()), job_list, jobs)
    outputs = manifest.recorded(paths.ROOT, "outputs")
    compared = 0
    faults = []
    for job in job_list:
        files = written[job.id]
        recorded = outputs.get(job.plan.name, {})
        for name in filter(_is_result, [*files, *sorted(recorded.keys() - files.keys())]):
            compared += 1
            committed = paths.ROOT / name
            if name not in files:
                faults.append(f"{name}: {job.plan.name} no longer writes it")
            elif not committed.is_file():
                faults.append(f"{name}: there is no committed table to compare with")
            else:
                found = differences(committed.read_bytes(), files[name], committed.stem)
                faults += [f"{name}, {fault}" for fault in found]
    for fault in faults:
        print(fault)
    if not compared:
        print("Not verified: these notebooks write no result table but timings.")
    elif faults:
        print(f"Not verified: {counted(len(faults), 'difference')}.")
    else:
        print(
            f"Verified {counted(compared, 'table')}, to a tolerance of {TOLERANCE:g}, "
            "and any learned model's results to within their noise."
        )
    return compared > 0 and not faults


def _is_result(name: str) -> bool:
    return fnmatchcase(name, "data/results/*.csv") and "/timings_" not in name


def differences(committed: bytes, recomputed: bytes, table: str = "") -> Iterator[str]:
    """Describe how two CSV tables differ. The name `table` says which cells are noisy."""
    old = _rows(committed)
    new = _rows(recomputed)
    if old[0] != new[0]:
        yield f"columns: committed {old[0]}, recomputed {new[0]}"
        return
    if len(old) != len(new):
        yield f"rows: committed {len(old) - 1}, recomputed {len(new) - 1}"
    noise = extra("plus.noise") if has_extra("plus") else None  # of its learned models
    shifts: dict[tuple[str, str], list[float]] = defaultdict(list)
    for line, (before, after) in enumerate(zip(old, new, strict=False), 1):
        if len(before) != len(after):
            yield f"line {line}: committed {before}, recomputed {after}"
            continue
        labels = " ".join(filter(LABEL.match, before))
        row = dict(zip(old[0], before, strict=False))
        for column, a, b in zip(old[0], before, after, strict=False):
            fault = f"line {line} ({labels}), {column}: committed {a!r}, recomputed {b!r}"
            allowed = noise.tolerance(table, row, column) if noise else None
            if allowed and _is_finite(a) and _is_finite(b):
                shift = (float(b) - float(a)) / allowed
                if abs(shift) > 1:
                    yield f"{fault}, beyond the tolerance of {allowed:.2g}"
                else:
                    method = row.get("method", row.get("model", "all rows"))
                    shifts[method, column].append(shift)
            elif not _agree(a, b):
                yield fault
    if noise:
        yield from noise.drifts(shifts)


def _is_finite(cell: str) -> bool:
    try:
        return math.isfinite(float(cell))
    except ValueError:
        return False


def _rows(table: bytes) -> list[list[str]]:
    """The header and the rows. An empty file has an empty header."""
    text = io.StringIO(table.decode("utf-8-sig", "replace"), newline="")
    return list(csv.reader(text)) or [[]]


def _agree(a: str, b: str) -> bool:
    if a == b:
        return True
    if WHOLE_NUMBER.fullmatch(a) and WHOLE_NUMBER.fullmatch(b):  # counts and ids have no tolerance
        return False
    try:
        return math.isclose(float(a), float(b), rel_tol=TOLERANCE, abs_tol=TOLERANCE)
    except ValueError:
        return False
