"""Using several cores for compiled loops, and one for linear algebra."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import Any

import numpy as np


def thread_count() -> int:
    """NUMBA_NUM_THREADS, which is every core unless joblib has lowered it in a worker."""
    from .compiler import settings

    return settings.NUMBA_NUM_THREADS


def in_threads(
    work: Callable[[slice], Any], count: int, least: int = 20_000, slices_per_thread: int = 4
) -> None:
    """Cover range(count) with slices, in threads if there is enough to do."""
    threads = min(thread_count(), count // least)
    if threads < 2:
        work(slice(0, count))
        return
    cuts = np.linspace(0, count, slices_per_thread * threads + 1).astype(int)
    slices = map(slice, cuts[:-1], cuts[1:])
    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(work, slices))


def one_blas_thread() -> Any:
    """Make linear algebra add in one order, however many cores there are."""
    return _thread_pools().limit(limits=1, user_api="blas")


@cache
def _thread_pools() -> Any:
    import scipy.linalg  # noqa: F401  (it has its own BLAS, which must be loaded to be found)
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
