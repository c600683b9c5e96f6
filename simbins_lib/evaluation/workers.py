"""Running independent tasks on several cores, with the same results as on one."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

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
    results = pool(joblib.delayed(_run)(*job) for job in tasks)
    return list(progress(results, label, len(tasks)))


def _run(function: Callable[[Any], T], argument: Any) -> T:
    with one_blas_thread(), task(""):
        return function(argument)
