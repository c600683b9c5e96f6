"""Running independent tasks on several cores, with the same results as on one."""

import warnings
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from ..errors import InputWarning
from ..fast import one_blas_thread
from ..progress import progress, task

T = TypeVar("T")


def run_tasks(
    tasks: Sequence[tuple[Callable[[Any], T], Any]], workers: int, label: str = ""
) -> list[T]:
    """Call each function with its argument."""
    import joblib

    # Memory maps would leave files behind, and make numba compile for read-only arrays anew.
    pool = joblib.Parallel(workers, return_as="generator", batch_size=1, max_nbytes=None)
    # Other processes do not inherit what the caller has chosen to ignore.
    filters = [entry for entry in warnings.filters if issubclass(InputWarning, entry[2])]
    results = pool(joblib.delayed(_run)(*job, filters) for job in tasks)
    return list(progress(results, label, len(tasks)))


def _run(function: Callable[[Any], T], argument: Any, filters: list[Any]) -> T:
    with one_blas_thread(), task(""), warnings.catch_warnings():
        warnings.filters = [*filters, *warnings.filters]
        return function(argument)
