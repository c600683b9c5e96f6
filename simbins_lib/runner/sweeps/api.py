"""`sb.sweep`: the command `simbins sweep` for Python programs and notebooks."""

import json
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from ...errors import InputError, worker_count
from .. import NotebookFailed

# These columns hold the user's own words, which stay text even if they look like numbers.
LABELS = ("source", "target", "auxiliary", "layer", "u", "v")


def sweep(
    notebook: str | int,
    grid: Mapping[str, Any] | str | os.PathLike[str],
    out: str | os.PathLike[str],
    *,
    parameters: Mapping[str, Any] | None = None,
    quick: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    require_all: bool = False,
) -> pd.DataFrame:
    """Run a notebook once for each combination of parameters, and gather its main table.

    Each point of the grid is kept in `out` with its executed notebook, tables and figures. Points
    that `out` already holds, with the same code, parameters and data, are not run again. So calling
    this again resumes an interrupted sweep, and a wider grid runs only its new points.

    Parameters
    ----------
    notebook
        Its number or name, such as "04" or "04_experiments".
    grid
        The values of each swept parameter, such as ``{"bins": [5, 10, 20]}``, or a YAML file of
        them. A notebook's first code cell lists its parameters.
    out
        The sweep's folder. It also gets the table as sweep.csv, and a plot as sweep.pdf and .png.
    parameters
        Values for every point, such as ``{"datasets": "cs-aarhus"}``. Give your own network as the
        name of its file.
    quick
        Start from the notebook's quick parameters: less data and fewer splits.
    jobs
        How many cores to use; by default all. No result depends on it.
    scheduler
        The address of a Dask scheduler, such as "tcp://HOST:8786", to run the points on its
        workers. They need the same SimBins, but no data and no shared file system.
    require_all
        Fail if a data set cannot be had, instead of going on without it.

    Returns
    -------
    pandas.DataFrame
        The rows of every point's main table, after a column for each swept parameter. If the table
        has a column of that name already, the parameter's is called ``parameter_<name>``.

    Raises
    ------
    InputError
        If the notebook, a parameter or a value is not valid. Nothing has run then.
    simbins_lib.runner.NotebookFailed
        If a point fails. The others are finished and kept first.

    Examples
    --------
    >>> import simbins_lib as sb
    >>> fixed = {"datasets": "cs-aarhus", "measures": "RA"}
    >>> table = sb.sweep("04", {"bins": [5, 20]}, "my-sweep", parameters=fixed)  # doctest: +SKIP
    >>> table.groupby(["bins", "method"])["auc"].mean()  # doctest: +SKIP
    """
    from .sweep import sweep as run_sweep  # papermill is slow to import

    folder = Path(out).expanduser()
    entries = _as_literals(grid)
    all_ran = run_sweep(
        str(notebook),
        entries if isinstance(entries, list) else [entries],
        _as_literals(parameters or {}),
        folder,
        quick=quick,
        jobs=None if jobs is None else worker_count(jobs),
        scheduler=scheduler,
        require_all=require_all,
    )
    if not all_ran:
        raise NotebookFailed(f"Not every point ran, as said above. The others are in {folder}.")
    text = {prefix + name: str for name in LABELS for prefix in ("", "parameter_")}
    return pd.read_csv(folder / "sweep.csv", dtype=text, keep_default_na=False, na_values=[""])


def _as_literals(values: Any) -> Any:
    """Values as a notebook's parameters cell can hold them, however deeply they are nested."""
    return json.loads(json.dumps(values, default=_plain))


def _plain(value: Any) -> Any:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Iterable) and not hasattr(value, "columns"):
        return dict(value) if isinstance(value, Mapping) else list(value)
    raise InputError(
        f"A notebook's parameter holds text, numbers or lists, not a {type(value).__name__}. "
        "Give a network as the name of its file."
    )
