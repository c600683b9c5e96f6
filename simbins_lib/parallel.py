"""Running independent tasks on several cores, with the same results as on one."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import Any, TypeVar

T = TypeVar("T")


def run_tasks(
    tasks: Sequence[tuple[Callable[[Any], T], Any]], workers: int, label: str = ""
) -> list[T]:
    """Call each function with its argument. A label asks for a progress bar."""
    import joblib

    # Memory maps would make the arrays read-only, for which numba compiles anew.
    pool = joblib.Parallel(workers, return_as="generator", batch_size=1, max_nbytes=None)
    results = pool(joblib.delayed(_run)(*task) for task in tasks)
    return list(progress(results, label, len(tasks)))


def _run(function: Callable[[Any], T], argument: Any) -> T:
    with one_blas_thread():
        return function(argument)


def one_blas_thread() -> Any:
    """A context in which linear algebra adds in one order, however many cores there are."""
    return _thread_pools().limit(limits=1, user_api="blas")


@cache
def _thread_pools() -> Any:
    import scipy.linalg  # noqa: F401  (it has its own BLAS, which must be loaded to be found)
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def progress(items: Iterable[T], label: str, total: int | None = None) -> Iterator[T]:
    """Show a bar while someone is watching; a headless run's notebooks keep none."""
    from tqdm import tqdm

    hidden = not label or "SIMBINS_HEADLESS" in os.environ
    return iter(tqdm(items, label, total, leave=False, file=sys.stdout, disable=hidden))
