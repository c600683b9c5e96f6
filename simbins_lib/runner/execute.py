"""Executing notebooks with papermill, in this interpreter and on this copy of the library."""

import json
import logging
import re
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from pathlib import Path
from threading import Event
from typing import Any, TypeVar

import nbformat
import papermill
from papermill.translators import PythonTranslator

from . import manifest
from .kernel.manager import LOG, manager_class
from .plan import INJECTED, Plan, tagged
from .scratch import scratch_folder, socket_home

Files = dict[str, bytes]  # by relative name
Item = TypeVar("Item")
Result = TypeVar("Result")

# As ipykernel registers itself, or JupyterLab would rewrite it.
KERNELSPEC = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}
# Papermill gives up after 60 s for a start and 4 s for a cell's last output: too soon under load.
PATIENCE_SECONDS = 300
SIGNAL_SECONDS = 0.2  # on Windows, a wait without a limit would not notice Ctrl-C
# joblib hands these on to its workers, so `workers` alone says how many cores a notebook uses.
ONE_THREAD = {f"{pool}_NUM_THREADS": "1" for pool in ("NUMBA", "OMP", "OPENBLAS", "MKL")}
EXACT_INTEGERS = 2**53  # a float holds every whole number below this
COLOUR_CODE = re.compile(r"\x1b\[[\d;]*m")
# Papermill logs what we report ourselves, and takes "=" in a comment for a second parameter.
logging.getLogger("papermill").setLevel(logging.CRITICAL)


@dataclass
class Outcome:
    """The executed notebook and the files that it wrote, or why it failed."""

    notebook: bytes = b""
    files: Files = field(default_factory=dict)
    stderr: str = ""
    error: str = ""
    bad_input: bool = False
    seconds: float = 0
    made_in: dict[str, Any] = field(default_factory=manifest.environment)  # a worker's may differ
    is_reusable: bool = True  # not if its code or data were edited while it ran

    def with_notebook(self, name: str) -> Files:
        """The files, and the executed notebook under this name."""
        return self.files | {f"notebooks/{name}.ipynb": self.notebook}


@dataclass
class _Reached:
    """How far papermill got. It works on a copy, and does not return that on failure."""

    notebook: Any = None  # None until the kernel has started
    cell: Any = None
    crash: str = ""  # why the kernel stopped answering, if it did

    def note(self, **event: Any) -> None:
        self.notebook = event.get("notebook", self.notebook)
        self.cell = event.get("cell", self.cell)


def execute(
    plan: Plan,
    hidden: Mapping[str, Any],
    *,
    cwd: Path | None = None,
    env: Mapping[str, str] | None = None,
    progress: bool = False,
    stop: Event | None = None,
) -> Outcome:
    """Run a notebook, which writes its files to a scratch folder."""
    started = time.monotonic()
    stop = stop or Event()
    home = socket_home()
    with scratch_folder(home) as scratch:
        out = scratch / "out"
        given = plan.overrides | dict(hidden) | {"output_dir": str(out)}
        manager = manager_class(scratch, cwd, env or {}, ipc=bool(home), stop=stop)
        reached = _run_papermill(plan, given, manager, progress)
        if reached.notebook is None and not stop.is_set():
            # Over TCP, another process can take a kernel's ports before it does.
            reached = _run_papermill(plan, given, manager, progress)
        if reached.notebook is None:
            log = (scratch / LOG).read_text(encoding="utf-8", errors="replace")
            return Outcome(error=f"{plan.name}: the kernel did not start.\n{log}".strip())
        outcome = Outcome(files=_files_in(out))
    _describe_failure(outcome, plan, reached)
    outcome.stderr = _clean(reached.notebook, plan)
    outcome.notebook = as_lab_saves(reached.notebook)
    outcome.seconds = time.monotonic() - started
    return outcome


def as_lab_saves(notebook: Any) -> bytes:
    """A notebook's file, with 1 for 1.0 as JavaScript writes it: saving it then changes nothing."""

    def number(text: str) -> float:
        value = float(text)
        return int(value) if value.is_integer() and abs(value) < EXACT_INTEGERS else value

    content = nbformat.from_dict(json.loads(json.dumps(notebook), parse_float=number))
    return f"{nbformat.writes(content)}\n".encode(errors="replace")


def side_by_side(
    work: Callable[[Item, Event], Result], items: Iterable[Item], at_once: int
) -> Generator[Result, None, None]:
    """Yield `work(item, stop)` for each item as it finishes, and set `stop` if the caller stops.

    Items start in their order, and only while the caller asks for more. Threads are enough, as each
    only waits for its kernel. They also keep papermill out of the caller's event loop, if any.
    """
    waiting = deque(items)
    running: set[Future[Result]] = set()
    stop = Event()
    with ThreadPoolExecutor(at_once) as pool:
        try:
            while waiting or running:
                while waiting and len(running) < at_once:
                    running.add(pool.submit(work, waiting.popleft(), stop))
                finished, running = wait(running, SIGNAL_SECONDS, FIRST_COMPLETED)
                for future in finished:
                    yield future.result()
        finally:
            stop.set()


def _run_papermill(plan: Plan, given: Mapping[str, Any], manager: type, progress: bool) -> _Reached:
    source = nbformat.reads(plan.text, as_version=4)
    source.metadata.kernelspec = KERNELSPEC
    bar = {"desc": plan.name, "leave": False, "disable": None}  # None: only on a terminal
    reached = _Reached()
    try:
        papermill.execute_notebook(
            source,
            None,
            {name: value for name, value in given.items() if name in plan.defaults},
            progress_bar=bar if progress else False,
            start_timeout=PATIENCE_SECONDS,
            iopub_timeout=PATIENCE_SECONDS,
            kernel_manager_class=manager,
            on_notebook_start=reached.note,
            on_cell_execute=reached.note,
        )
    except papermill.PapermillExecutionError:
        pass  # the cell's output holds the error
    except (RuntimeError, TimeoutError) as error:  # a dead or silent kernel
        first_line = str(error).partition("\n")[0]
        reached.crash = f"{first_line}. It may have run out of memory."
    finally:
        # Threads that overlap would leave papermill tied to the present working folder.
        papermill.iorw.papermill_io.get_handler("local").cwd(None)
    return reached


def _files_in(folder: Path) -> Files:
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def _describe_failure(outcome: Outcome, plan: Plan, reached: _Reached) -> None:
    """Name the last cell if it failed. That includes sys.exit(0), which papermill lets pass."""
    reason = reached.crash
    for output in reached.cell.outputs:
        if output.output_type != "error":
            continue
        outcome.bad_input = output.ename in ("InputError", "Unavailable")
        trace = COLOUR_CODE.sub("", "\n".join(output.traceback)).strip()
        reason = output.evalue if outcome.bad_input else f"{output.ename}\n{trace}"
    if reason:
        outcome.error = f"{plan.name}, cell {_cell_number(reached)}: {reason}"


def _cell_number(reached: _Reached) -> int:
    """The place of the last cell reached, without the cells that papermill has added."""
    number = 1
    for cell in reached.notebook.cells:
        if cell.id == reached.cell.id:
            break
        if not (tagged(cell, INJECTED) or tagged(cell, "papermill-error-cell-tag")):
            number += 1
    return number


def _clean(notebook: Any, plan: Plan) -> str:
    """Take out all that differs between two equal runs, and return what went to stderr."""
    notebook.metadata.pop("papermill")
    if not plan.overrides:
        notebook.cells = [cell for cell in notebook.cells if not tagged(cell, INJECTED)]
    for number, cell in enumerate(notebook.cells, 1):
        cell.id = f"cell-{number}"
        cell.metadata.pop("papermill", None)
        cell.metadata.pop("execution", None)
        if not cell.metadata.get("tags"):
            cell.metadata.pop("tags", None)
        if tagged(cell, INJECTED):
            cell.source = PythonTranslator.codify(plan.overrides).strip()
    executed = [cell for cell in notebook.cells if cell.get("execution_count")]
    return "".join(_clean_outputs(cell, count) for count, cell in enumerate(executed, 1))


def _clean_outputs(cell: Any, count: int) -> str:
    """Give a cell its number, join what it printed, and take out and return its stderr."""
    cell.execution_count = count
    stderr = ""
    kept: list[Any] = []
    for output in cell.outputs:
        if "execution_count" in output:
            output.execution_count = count
        stream = output.get("name")
        if stream == "stderr":
            stderr += output.text
        elif stream == "stdout" and kept and kept[-1].get("name") == "stdout":
            kept[-1].text += output.text  # where a stream is cut depends on time
        else:
            kept.append(output)
    cell.outputs = kept
    return stderr
