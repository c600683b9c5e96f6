"""Running a benchmark in a process of its own, whose memory is watched."""

import threading
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import pandas as pd
import psutil

from ...datasets import load
from ...errors import one_of
from ...network import Multiplex
from ...progress import progress
from .. import own_networks, synthetic
from .inputs import load_kernels

Benchmark = Callable[..., dict[str, float]]
WATCH_SECONDS = 0.01
GB = 1e9


def isolated(benchmark: Benchmark, source: Any, *arguments: Any) -> dict[str, Any]:
    """Run a benchmark in a new process."""
    with _new_process() as process:
        return process.submit(_watched, benchmark, source, *arguments).result()


def on_each(
    benchmark: Benchmark, sources: Iterable[Any], *arguments: Any, process: str = "own"
) -> pd.DataFrame:
    """Run a benchmark on several networks.

    Each is an item of a data parameter, or a tuple of the arguments of `synthetic.duplex`.
    """
    one_of("process", process, ("own", "shared", "this"))
    rows: list[dict[str, Any]] = []
    with _new_process() as shared:  # which starts only when it is given work
        for source in progress(list(sources), benchmark.__name__):
            if process == "own":
                result = isolated(benchmark, source, *arguments)
            elif process == "shared":
                result = shared.submit(_watched, benchmark, source, *arguments).result()
            else:
                result = _watched(benchmark, source, *arguments) | {"peak_gb": float("nan")}
            taken = [row["network"] for row in rows]
            rows.append({"network": _name(source, taken), **result})
    return pd.DataFrame(rows)


def _new_process() -> Any:
    from joblib.externals.loky import ProcessPoolExecutor

    return ProcessPoolExecutor(1)


def _name(source: Any, taken: list[str]) -> str:
    if own_networks.is_registered(source):
        return source
    if isinstance(source, str | Mapping):
        return own_networks.name_of(source, taken)
    links, _, *nodes = source
    return f"synthetic, {nodes[0]:,} nodes" if nodes else f"synthetic, {links:,} links"


def _network(source: Any) -> Multiplex:
    if own_networks.is_registered(source):
        return load(source)
    if isinstance(source, str | Mapping):
        return own_networks.read_network(source)
    return synthetic.duplex(*source)


def _watched(benchmark: Benchmark, source: Any, *arguments: Any) -> dict[str, Any]:
    load_kernels()
    net = _network(source)
    process = psutil.Process()
    sizes = [process.memory_info().rss]
    done = threading.Event()

    def watch() -> None:
        while not done.wait(WATCH_SECONDS):
            sizes.append(process.memory_info().rss)

    threading.Thread(target=watch, daemon=True).start()
    try:
        result = benchmark(net, *arguments)
    finally:
        done.set()
    sizes.append(process.memory_info().rss)
    return result | {"peak_gb": max(sizes) / GB}
