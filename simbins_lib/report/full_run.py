"""What the full run gives a notebook, and how another run differs from it."""

import ast
import json
import os
from collections.abc import Mapping
from typing import Any

from .. import paths
from ..errors import one_of
from ..studies.parameters import check
from .markup import code
from .sentences import listed

CHANGES_NO_RESULT = ("workers", "output_dir")
MOST_LISTED = 20
NOTICE = "This is not the full run, and its numbers and verdicts may differ from that run's."


def declared(number: str) -> tuple[dict[str, Any], dict[str, Any]]:
    """A notebook's parameters in the full run, and the settings in its metadata."""
    notebooks = (paths.ROOT / "notebooks").glob("[0-9][0-9]_*.ipynb")
    by_number = {path.name[:2]: path for path in notebooks}
    path = by_number[one_of("notebook", number, by_number)]
    notebook = json.loads(path.read_bytes())
    values = _literals(notebook)
    # JupyterLab saves an edit into this very file, so outside the runner, which may be making
    # the next full run, the record of the last one says what the full run is.
    if not os.environ.get("SIMBINS_HEADLESS"):
        values |= {name: x for name, x in _recorded(path.stem).items() if name in values}
    full = {name: check(name, x) for name, x in values.items() if name not in CHANGES_NO_RESULT}
    return full, notebook["metadata"].get("simbins", {})


def _literals(notebook: Mapping[str, Any]) -> dict[str, Any]:
    cell = next(x for x in notebook["cells"] if "parameters" in x["metadata"].get("tags", []))
    lines: list[Any] = ast.parse("".join(cell["source"])).body
    return {line.targets[0].id: ast.literal_eval(line.value) for line in lines}


def _recorded(notebook: str) -> dict[str, Any]:
    try:
        manifest = json.loads((paths.ROOT / paths.RESULTS / "manifest.json").read_bytes())
        return manifest["notebooks"][notebook]["parameters"]
    except (OSError, ValueError, KeyError):
        return {}


def differences(given: Mapping[str, Any], full: Mapping[str, Any]) -> list[str]:
    """A phrase for each parameter that is not the full run's.

    >>> differences({"bins": 5, "seed": 0}, {"bins": 10, "seed": 0})
    ['`bins` is `5` instead of `10`']
    """
    return [
        f"{code(name)} is {worded(value)} instead of {worded(full[name])}"
        for name, value in given.items()
        if name in full and value != full[name]
    ]


def worded(value: Any) -> str:
    """A parameter's value for a sentence."""
    if isinstance(value, list | tuple):
        return listed(value, MOST_LISTED)
    return "empty" if value == "" else code(value)
