"""A sweep's points: packed with all that they read, and run here or on a Dask cluster."""

import logging
import os
import sys
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path, PurePath
from threading import Event
from typing import Any

import joblib

from ... import datasets, paths
from ...errors import InputError
from .. import manifest, own_files
from ..execute import ONE_THREAD, Outcome, execute, side_by_side
from ..jobs import Job, library_checksum
from ..scratch import scratch_folder
from ..store import Finishing

CONNECT_SECONDS = 15


@dataclass(frozen=True)
class Point:
    """A job, and how to lay out its files so that it needs none of this machine's."""

    job: Job
    files: dict[str, str]  # name in the point's scratch folder -> checksum
    cwd: str  # the working directory, within that folder
    parameters: dict[str, Any]  # those whose paths are different from there


def pack(jobs: Sequence[Job]) -> tuple[list[Point], dict[str, bytes]]:
    """The points, and their files by checksum: read once, so a later edit cannot reach a point."""
    contents: dict[str, bytes] = {}

    @cache
    def take(path: Path) -> str:
        content = path.read_bytes()
        checksum = manifest.sha256(content)
        contents[checksum] = content
        return checksum

    set_files = cache(datasets.files)
    points = []
    for job in jobs:
        files = {}
        for name, checksum in job.own_files.items():
            if take(Path(name)) != checksum:
                raise InputError(f"{name} changed as the sweep began. Start the sweep again.")
            files[_mirrored(Path(name))] = checksum
        for name in job.plan.data_sets:
            if name not in job.inputs["missing"]:
                files |= {f"data/{name}/{x}": take(path) for x, path in set_files(name).items()}
        moved = own_files.relocated(job.plan, _relocated)
        points.append(Point(job, files, _mirrored(Path()), moved))
    return points, contents


def _mirrored(path: Path) -> str:
    """Where a user's file lies in a point's folder. Side files and configs need the layout kept."""
    whole = PurePath(os.path.abspath(path.expanduser()))  # noqa: PTH100  (links stay as named)
    drive = filter(str.isalnum, whole.drive)
    return "/".join(["own", *drive, *whole.parts[1:]])


def _relocated(file: str) -> str:
    """A path as seen from the mirror of the working directory."""
    path = Path(os.path.relpath(_mirrored(Path(file)), _mirrored(Path()))).as_posix()
    return f"./{path}" if path in datasets.registry() else path


def run_point(
    point: Point, contents: Mapping[str, bytes], workers: int = 1, stop: Event | None = None
) -> tuple[Job, Outcome]:
    """Unpack a point's files, whose `contents` are by checksum, and execute its notebook."""
    job = point.job
    if library_checksum() != job.library:
        error = "The SimBins that was to run it differs from the one that started the sweep."
        return job, Outcome(error=error)
    with scratch_folder() as scratch:
        for file, checksum in point.files.items():
            paths.write_atomically(scratch / file, contents[checksum])
        (scratch / point.cwd).mkdir(parents=True, exist_ok=True)
        kernels = os.environ.get("NUMBA_CACHE_DIR") or paths.cache_folder() / "kernels"
        env = ONE_THREAD | {
            # The notebook sees the data that came with it, and none that this machine has.
            "SIMBINS_DATA": str(scratch / "data"),
            "SIMBINS_CACHE": str(scratch / "data"),
            "NUMBA_CACHE_DIR": str(Path(kernels).resolve()),
        }
        hidden = {"workers": workers} | point.parameters
        outcome = execute(job.plan, hidden, cwd=scratch / point.cwd, env=env, stop=stop)
    if not outcome.error and job.plan.main_table not in outcome.files:
        outcome.error = f"{job.plan.name} wrote no {job.plan.main_table}."
    return job, outcome


def run_here(jobs: Sequence[Job], cores: int | None) -> Finishing:
    """Yield points as they finish, and end the others' kernels if the caller stops."""
    points, contents = pack(jobs)
    cores = joblib.effective_n_jobs(cores or -1)
    at_once = min(cores, len(points))
    workers = cores // at_once

    def work(point: Point, stop: Event) -> tuple[Job, Outcome]:
        return run_point(point, contents, workers, stop)

    return side_by_side(work, points, at_once)


def run_on_cluster(jobs: Sequence[Job], address: str) -> Finishing:
    """Yield points as they finish. Dask runs a lost worker's points again on the others."""
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask: pip install distributed") from None
    points, contents = pack(jobs)
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)  # we report its errors
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"No Dask scheduler answers at {address}: {error}") from None
    with client, warnings.catch_warnings():
        if not client.nthreads():
            print(f"{address} has no workers yet; waiting for one.", file=sys.stderr)
        # Scattered data would die with the worker that holds it. The result of a task is remade.
        warnings.filterwarnings("ignore", "Sending large graph")
        sent = {key: client.submit(bytes, x, key=f"file-{key}") for key, x in contents.items()}
        futures = {}
        for point in points:
            files = {key: sent[key] for key in point.files.values()}
            futures[client.submit(run_point, point, files, pure=False)] = point
        for future in distributed.as_completed(futures, loop=client.loop):
            point = futures.pop(future)
            try:
                yield future.result()
            except Exception as error:  # killed too many workers, lost the scheduler, ...
                yield point.job, Outcome(error=f"Dask: {type(error).__name__}: {error}")
