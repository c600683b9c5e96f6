"""The `simbins` command. Each handler imports what it needs, so that --help stays quick."""

import argparse
import io
import logging
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from .. import __version__
from ..errors import InputError, worker_count
from ..runner import NotebookFailed
from . import inspect, predict


def _folder(text: str) -> Path:
    return Path(text).expanduser()


# The options that several commands take.
OPTIONS: dict[str, dict[str, Any]] = {
    "--only": {
        "nargs": "+",
        "action": "extend",
        "default": [],
        "metavar": "NN",
        "help": "these notebooks only; 01 02 03 04 are the paper's",
    },
    "--quick": {"action": "store_true", "help": "use less data and fewer splits"},
    "-p": {
        "nargs": 2,
        "action": "append",
        "default": [],
        "metavar": ("NAME", "VALUE"),
        "help": "set a parameter of the notebooks; may be repeated",
    },
    "--jobs": {"type": int, "metavar": "N", "help": "cores to use (default: all)"},
    "--require-all": {"action": "store_true", "help": "fail if a data set cannot be had"},
}
FAILURE = 1
BAD_INPUT = 2
# As a shell reports a signal: 128 and its number.
INTERRUPTED = 130
BROKEN_PIPE = 141
TERMINATED = 143


class Terminated(KeyboardInterrupt):
    """SIGTERM, with which a cluster's queue ends a job. Everything takes it for Ctrl-C."""


@contextmanager
def _sigterm_interrupts() -> Iterator[None]:
    def interrupt(*_: Any) -> None:
        raise Terminated

    if threading.current_thread() is not threading.main_thread():  # only that one gets signals
        yield
        return
    before = signal.signal(signal.SIGTERM, interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def main(arguments: Sequence[str] | None = None, prog: str = "simbins") -> int:
    """Run a command, such as ``main(["run", "--quick"])``."""
    # nbformat loads jsonschema, which loads this if JupyterLab has installed it. It takes seconds,
    # and checks a kind of address that no notebook holds.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a label that the locale lacks is no error
            stream.reconfigure(errors="backslashreplace")
    parser = _parser(prog)
    args, rest = parser.parse_known_args(arguments)
    args.rest = rest
    if args.rest and args.handler is not _lab:
        parser.error(f"unrecognized arguments: {' '.join(args.rest)}")
    try:
        if getattr(args, "jobs", None) is not None:
            worker_count(args.jobs)
        with _sigterm_interrupts():
            status = args.handler(args)
        sys.stdout.flush()
    except KeyboardInterrupt as signalled:
        logging.disable()  # or asyncio reports the interrupted cell as an unhandled error
        _print_notes(signalled)
        return TERMINATED if isinstance(signalled, Terminated) else INTERRUPTED
    except BrokenPipeError:
        nowhere = os.open(os.devnull, os.O_WRONLY)
        os.dup2(nowhere, sys.stdout.fileno())  # Python flushes at exit
        return BROKEN_PIPE
    except (InputError, NotebookFailed, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        _print_notes(error)
        return FAILURE if isinstance(error, NotebookFailed) else BAD_INPUT
    return status


def _print_notes(error: BaseException) -> None:
    for note in getattr(error, "__notes__", []):
        print(note, file=sys.stderr)


def _parser(prog: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog, description="Link prediction in multiplex networks.")
    parser.add_argument("--version", action="version", version=f"simbins {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    inspect.add_command(subparsers)
    predict.add_command(subparsers)

    def command(name: str, handler: Any, text: str, *options: str) -> argparse.ArgumentParser:
        sentence = f"{text[0].upper()}{text[1:]}."
        sub = subparsers.add_parser(name, help=text, description=sentence, allow_abbrev=False)
        sub.set_defaults(handler=handler)
        for option in options:
            sub.add_argument(option, **OPTIONS[option])
        return sub

    shared = ("--quick", "-p", "--jobs", "--require-all")
    run = command(
        "run", _run, "execute the notebooks, and write their tables and figures", "--only", *shared
    )
    run.add_argument(
        "--out",
        type=_folder,
        metavar="DIR",
        help="where to write (default: the checkout for a full run, else a folder in runs/)",
    )
    run.add_argument(
        "--resume",
        action="store_true",
        help="keep the notebooks that a stopped run finished on the same code, parameters and data",
    )

    report = command(
        "report", _report, "make the PDF and HTML documents from executed notebooks, and run none"
    )
    report.add_argument(
        "folder", nargs="?", type=_folder, metavar="DIR", help="a run's folder (default: the clone)"
    )
    report.add_argument("--title", default="", help="in place of each document's own")
    report.add_argument("--author", default="", help="the names to print under the title")

    command(
        "verify",
        _verify,
        "recompute the results, and compare them with the committed ones",
        "--only",
        "--jobs",
    )

    sweep = command("sweep", _sweep, "run one notebook over a grid of parameters", *shared)
    sweep.add_argument("notebook", help="such as 04")
    sweep.add_argument(
        "--grid",
        action="append",
        required=True,
        metavar="NAME=A,B",
        help="a parameter and its values, or a YAML file of them; may be repeated",
    )
    sweep.add_argument(
        "--out",
        type=_folder,
        required=True,
        metavar="DIR",
        help="the sweep's folder; points that it already holds are not run again",
    )
    sweep.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")

    command("lab", _lab, "open the notebooks in JupyterLab, which gets any further options")
    return parser


def _run(args: argparse.Namespace) -> int:
    from ..runner.run import run

    options = _pick(args, "quick", "out", "jobs", "require_all", "resume")
    run(args.only, dict(args.p), **options)
    return 0


def _report(args: argparse.Namespace) -> int:
    from ..runner.report import report

    return 0 if report(args.folder, args.title, args.author) else FAILURE


def _verify(args: argparse.Namespace) -> int:
    from ..runner.verify import verify

    return 0 if verify(args.only, args.jobs) else FAILURE


def _sweep(args: argparse.Namespace) -> int:
    from ..runner.sweeps.sweep import sweep

    options = _pick(args, "quick", "out", "jobs", "scheduler", "require_all")
    return 0 if sweep(args.notebook, args.grid, dict(args.p), **options) else FAILURE


def _lab(args: argparse.Namespace) -> int:
    from ..runner.lab import lab

    return lab(args.rest)


def _pick(args: argparse.Namespace, *names: str) -> dict[str, Any]:
    return {name: getattr(args, name) for name in names}
