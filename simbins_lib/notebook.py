"""What every notebook does: check its parameters, get its data, and save what it shows."""

import base64
import html
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd
from IPython.display import Markdown, display

from . import datasets, parameters, plots
from .errors import InputError
from .multiplex import Multiplex, load
from .paths import RESULTS, runs_folder, write_atomically
from .tables import Table, code, csv_bytes

if TYPE_CHECKING:
    from matplotlib.figure import Figure

RESULT_DIGITS = 6
SCREEN_DPI = 115


def say(*sentences: str) -> None:
    """Show sentences that were computed from a result; several become a list."""
    shown = [sentence for sentence in sentences if sentence]
    if shown:
        display(Markdown("\n".join(f"- {x}" for x in shown) if len(shown) > 1 else shown[0]))


def listed(labels: Iterable[Any], most: int = 6) -> str:
    """Labels for a sentence.

    >>> listed("abc", most=2), listed([])
    ('`a`, `b` and 1 more', 'none')
    """
    names = [code(label) for label in labels]
    if len(names) > most:
        names[most:] = [f"{len(names) - most} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]])) or "none"


class Run:
    """One execution of a notebook, and the folder that it writes to."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def available(self, names: Iterable[str]) -> dict[str, Multiplex]:
        """The sets that can be had, with a word about the others."""
        names = list(names)
        if absent := datasets.missing(names):
            say(
                f"**Left out, for want of their files:** {listed(absent, most=20)}. "
                "`docs/data.md` says how to supply them."
            )
        return {name: load(name) for name in names if name not in absent}

    def load(self, names: Iterable[str]) -> dict[str, Multiplex]:
        """The sets that can be had; an error if that is none."""
        names = list(names)
        if not (nets := self.available(names)):
            raise InputError(" ".join(datasets.missing(names).values()))
        return nets

    def results(self, name: str, frame: pd.DataFrame) -> None:
        """Save a tidy table as data/results/<name>.csv."""
        write_atomically(self.folder / RESULTS / f"{name}.csv", csv_bytes(frame, RESULT_DIGITS))

    def table(self, name: str, table: Table) -> None:
        """Show a table, and save it as figures/<name>.md and .tex."""
        write_atomically(self.folder / "figures" / f"{name}.md", table.markdown())
        write_atomically(self.folder / "figures" / f"{name}.tex", table.latex())
        display(table)

    def figure(self, name: str, figure: "Figure", caption: str) -> None:
        """Show a figure above its caption, and save it as figures/<name>.pdf and .png."""
        files = {kind: plots.rendered(figure, kind) for kind in ("pdf", "png")}
        for kind, content in files.items():
            write_atomically(self.folder / "figures" / f"{name}.{kind}", content)
        shown = {"image/png": base64.b64encode(files["png"]).decode(), "text/plain": name}
        size = {"width": round(figure.get_figwidth() * SCREEN_DPI)}
        display(shown, raw=True, metadata={"image/png": size})
        text = f'<p class="mathjax_ignore tex2jax_ignore"><i>{html.escape(caption)}</i></p>'
        display({"text/html": text, "text/plain": caption}, raw=True)


def start(namespace: dict[str, Any]) -> Run:
    """Check the parameters among a notebook's globals, and give them their proper types."""
    checked = {x: parameters.check(x, namespace[x]) for x in parameters.CHECKS if x in namespace}
    namespace.update(checked)
    folder = Path(checked.get("output_dir") or runs_folder() / "by-hand").expanduser()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"output_dir {str(folder)!r} cannot be made: {error.strerror}.") from None
    return Run(folder)
