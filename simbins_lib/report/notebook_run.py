"""What every notebook does: check its parameters, get its data, and save what it shows."""

import base64
import html
import json
import math
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from .. import datasets
from ..datasets import load
from ..errors import InputError
from ..network import Multiplex
from ..paths import FIGURES, RESULTS, runs_folder
from ..studies import own_networks, parameters
from ..studies.own_models import load_models
from . import full_run
from .markup import as_html, as_plain, code, without_math
from .saved_files import SavedFiles
from .sentences import listed
from .tables import Table, csv_bytes

if TYPE_CHECKING:
    from matplotlib.figure import Figure

RESULT_DIGITS = 6
SCREEN_DPI = 115
SCRAP = "application/scrapbook.scrap.json+json"
OWN_NOTICE = "**The tables and figures are of your own run.** The text describes the published one."


class Run:
    """One execution of a notebook, and the folder that it writes to. `start` makes one."""

    def __init__(
        self, folder: Path, main_table: str = "", absent: Mapping[str, str] | None = None
    ) -> None:
        self.folder = folder
        self.main_table = main_table
        self.absent = dict(absent or {})
        self.is_published = False  # whether it has the published run's parameters, and all its data
        self.files = SavedFiles(folder)
        self._own_names: dict[str, str] = {}

    def available(self, names: Iterable[Any], directed: bool = False) -> dict[str, Multiplex]:
        """Load the networks that can be had, by name, and tell the reader of the others."""
        items = list(names)
        registered = filter(own_networks.is_registered, items)
        if absent := datasets.missing(name for name in registered if name not in self.absent):
            self.absent |= absent
            self.is_published = False
            _notice([_left_out(absent)])
        nets = {}
        for item in items:
            name = self.name(item)
            if name in nets or name in self.absent:
                continue
            opened = load if own_networks.is_registered(item) else own_networks.read_network
            nets[name] = opened(item, directed=directed)
        return nets

    def load(self, names: Iterable[Any]) -> dict[str, Multiplex]:
        """Load the networks that can be had, and raise `InputError` if that is none."""
        items = list(names)
        nets = self.available(items)
        if not nets:
            raise InputError(" ".join(self.absent[name] for name in items))
        return nets

    def name(self, item: Any) -> str:
        """The key under which `load` gives an item of a data parameter."""
        if own_networks.is_registered(item):
            return item
        key = repr(item)
        if key not in self._own_names:
            self._own_names[key] = own_networks.name_of(item, self._own_names.values())
        return self._own_names[key]

    def own_models(self, items: Iterable[str] | str) -> dict[str, Any]:
        """The user's models, such as "mine.py:Mine", by the names of their classes."""
        return load_models(parameters.check("own_models", items))

    def results(self, name: str, frame: pd.DataFrame) -> None:
        """Save a tidy table as `data/results/<name>.csv`."""
        self.files.write(RESULTS / f"{name}.csv", csv_bytes(frame, RESULT_DIGITS))
        if name == self.main_table:
            _scrap(name, {str(key): _as_saved(column) for key, column in frame.items()})

    def location(self, name: str) -> str:
        """Where a reader finds a result table."""
        file = RESULTS / f"{name}.csv"
        if "SIMBINS_HEADLESS" in os.environ:
            return f"{code(file.as_posix())}, in the folder that the command prints when it ends"
        return code(str(self.folder / file))

    def saved(self) -> None:
        """Say where this run's files went, with a link to each."""
        text = self.files.as_markdown()
        _display({"text/markdown": text, "text/plain": text}, {})

    def table(self, name: str, table: Table) -> None:
        """Show a table, and save it as `figures/<name>.md` and `.tex`."""
        markdown = table.markdown()
        self.files.write(FIGURES / f"{name}.md", markdown)
        self.files.write(FIGURES / f"{name}.tex", table.latex())
        about = {"table": name, "caption": as_html(table.caption)}
        _display({"text/html": table.html(name), "text/plain": markdown}, {"simbins": about})

    def figure(self, name: str, figure: "Figure", caption: Any) -> None:
        """Show a figure above its caption, and save it as `figures/<name>.pdf` and `.png`."""
        from .plots.style import fix_layout, rendered

        fix_layout(figure)
        files = {kind: rendered(figure, kind) for kind in ("pdf", "png")}
        for kind, content in files.items():
            self.files.write(FIGURES / f"{name}.{kind}", content)
        picture = {"image/png": base64.b64encode(files["png"]).decode(), "text/plain": name}
        size = {"width": round(figure.get_figwidth() * SCREEN_DPI)}
        about = {"figure": name, "caption": as_html(caption)}
        anchor = f'<div id="{html.escape(name)}"></div>'  # a link lands above the picture
        _display({"text/html": anchor, "text/plain": ""}, {"simbins": {"anchor_of": name}})
        _display(picture, {"image/png": size, "simbins": about})
        paragraph = without_math(f"<p>{as_html(caption)}</p>")
        words = {"text/html": paragraph, "text/plain": as_plain(caption)}
        _display(words, {"simbins": {"caption_of": name}})


def start(namespace: dict[str, Any], number: str | None = None) -> Run:
    """Check the parameters among a notebook's globals, and give them their proper types."""
    if number:
        full, settings = full_run.declared(number)
        names = [*full, *full_run.CHANGES_NO_RESULT]
    else:
        full = {}
        settings = {}
        names = list(parameters.all_checks())
    checked = {name: parameters.check(name, namespace[name]) for name in names if name in namespace}
    if full and "SIMBINS_HEADLESS" not in os.environ:  # the runner knows better what was asked for
        edited = {name: x for name, x in checked.items() if x != full.get(name)}
        checked |= {name: x for name, x in parameters.implied(edited).items() if name in checked}
    namespace.update(checked)
    folder = _output_folder(checked.get("output_dir"))

    given = {name: x for name, x in checked.items() if name not in full_run.CHANGES_NO_RESULT}
    absent = datasets.missing(parameters.registered_sets(given, settings.get("needs", [])))
    differences = full_run.differences(given, full)
    run = Run(folder, settings.get("sweep", {}).get("table", ""), absent)
    run.is_published = bool(number) and not differences and not absent
    run.files = SavedFiles(folder, number)

    lacking = [_left_out(absent)] if absent else []
    items = parameters.data_items(given)
    networks = [run.name(item) for item in items if not own_networks.is_registered(item)]
    has_own_source = "source" in given and not own_networks.is_registered(given["source"])
    if networks or has_own_source or given.get("own_models"):
        _own_notice(networks)  # a user's study is no lesser form of the full run
        _notice(lacking)
    else:
        _notice(differences + lacking)
    _scrap("parameters", json.loads(json.dumps(given, default=str)))
    return run


def _output_folder(output_dir: str | None) -> Path:
    folder = Path(output_dir or runs_folder() / "by-hand").expanduser()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"output_dir {str(folder)!r} cannot be made: {error.strerror}.") from None
    return folder


def _left_out(names: Iterable[str]) -> str:
    sets = listed(names, full_run.MOST_LISTED)
    return f"it lacks the files of {sets} (`docs/data.md` says how to get them)"


def _notice(differences: list[str]) -> None:
    if differences:
        lines = [f"**{full_run.NOTICE}**", "", *(f"- {phrase}" for phrase in differences)]
        text = "\n".join(f"> {line}" for line in lines)
        _display({"text/markdown": text, "text/plain": text}, {"simbins": {"notice": differences}})


def _own_notice(networks: list[str]) -> None:
    text = f"> {OWN_NOTICE}"
    _display({"text/markdown": text, "text/plain": text}, {"simbins": {"own": networks}})


def _as_saved(column: pd.Series) -> list[Any]:
    """A column for JSON, which has no NaN, with the digits of the CSV file."""

    def saved(cell: Any) -> Any:
        if isinstance(cell, float):
            return float(f"{cell:.{RESULT_DIGITS}g}") if math.isfinite(cell) else None
        if isinstance(cell, int | str):
            return cell
        return None if pd.isna(cell) else str(cell)

    return [saved(cell) for cell in column.tolist()]


def _scrap(name: str, data: Any) -> None:
    """Keep data in the notebook, unseen, in the form that `scrapbook` reads."""
    scrap = {"name": name, "data": data, "encoder": "json", "version": 1}
    _display({SCRAP: scrap}, {"scrapbook": {"name": name, "data": True, "display": False}})


def _display(forms: dict[str, Any], metadata: dict[str, Any]) -> None:
    """Show an output. Under `simbins`, its metadata tells the documents what it is."""
    from IPython.display import display  # the commands use this package too, and need no IPython

    display(forms, raw=True, metadata=metadata)
