"""Progress, shown to whoever is watching."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

T = TypeVar("T")
PATIENCE = 2  # seconds before a task shows itself
SILENT = object()  # in place of the status line of a task that no one watches
_task: ContextVar[Any] = ContextVar("task", default=None)


def progress(items: Iterable[T], label: str, total: int | None = None) -> Iterator[T]:
    """Show a bar while someone is watching; a headless run's notebooks keep none."""
    from tqdm import tqdm

    is_watched = _in_notebook() or (sys.stdout is not None and sys.stdout.isatty())
    hidden = not label or not is_watched or "SIMBINS_HEADLESS" in os.environ
    return iter(tqdm(items, label, total, leave=False, file=sys.stdout, disable=hidden))


@contextmanager
def task(label: str) -> Iterator[None]:
    """If the work within takes long, show its steps on a terminal or in a notebook.

    Inner tasks count as steps of the outer one. An empty label keeps them all silent.
    """
    if _task.get() is not None:
        yield
        return
    line = _status_line(label)
    token = _task.set(line)
    try:
        yield
    finally:
        _task.reset(token)
        if line is not SILENT:
            line.close()


def step(name: str) -> None:
    """Tell the running task, if any, what comes next."""
    line = _task.get()
    if line is not None and line is not SILENT:
        line.set_postfix_str(name, refresh=False)
        line.update()


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def _status_line(label: str) -> Any:
    in_notebook = _in_notebook() and "SIMBINS_HEADLESS" not in os.environ
    on_terminal = sys.stderr is not None and sys.stderr.isatty()
    if not label or not (in_notebook or on_terminal):
        return SILENT
    from tqdm import tqdm

    return tqdm(
        desc=label,
        file=sys.stdout if in_notebook else sys.stderr,
        bar_format="{desc}: step {n}{postfix} [{elapsed}]",
        delay=PATIENCE,
        leave=False,
        miniters=1,
    )
