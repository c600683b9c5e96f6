"""The record of a run: what went in, what came out, and the checksum of each."""

import hashlib
import json
import platform
from collections.abc import Callable, Container, Mapping
from importlib import metadata
from pathlib import Path
from typing import Any

from .. import __version__, datasets, paths
from ..doors import extra
from ..errors import InputError
from ..network import ReadOptions
from .plan import Plan

FORMAT = 1
NAME = (paths.RESULTS / "manifest.json").as_posix()
PACKAGES = (
    "numpy scipy pandas numba scikit-learn lightgbm networkx joblib matplotlib seaborn papermill"
)


def sha256(content: bytes) -> str:
    """The checksum, in hexadecimal digits."""
    return hashlib.sha256(content).hexdigest()


def as_json(record: Any) -> bytes:
    """A record as the content of a JSON file."""
    return f"{json.dumps(record, indent=1)}\n".encode()


def environment() -> dict[str, Any]:
    """The versions of SimBins, of Python, and of the packages that results depend on."""
    packages = {name: metadata.version(name) for name in PACKAGES.split()}
    return {"simbins": __version__, "python": platform.python_version(), "packages": packages}


def library_checksum() -> str:
    """One checksum of the library's code and of the tables that come with it."""
    data = paths.ROOT / "data"
    tables = [*data.glob("published/*.csv"), *data.glob("benchmarks/*.csv")]
    files = [*paths.PACKAGE.rglob("*.py"), *data.glob("*.json"), *tables]
    sums = [sha256(path.read_bytes()) for path in files]
    return sha256(as_json(sorted(sums)))


def file_finder() -> Callable[[Plan], list[Path]]:
    """A function that lists the user's files which a plan reads, and reads each source once."""
    found: dict[str, list[Path]] = {}

    def own_files(plan: Plan) -> list[Path]:
        source = plan.own_source
        if source is None:
            return []
        options = ReadOptions.among(plan.parameters)
        request = repr([source, options])
        if request not in found:
            found[request] = _files_read(source, options)
        return found[request]

    return own_files


def _files_read(source: Any, options: ReadOptions) -> list[Path]:
    reader = extra("readers").Reader.of(options)
    try:
        reader.read(source)
    except InputError:
        if not any(path.exists() for path in reader.opened):
            datasets.open_source(source, options)  # which names the closest set, if one was meant
        raise
    return reader.opened


def inputs(plan: Plan, missing: Container[str], own: Mapping[Path, str]) -> dict[str, Any]:
    """A notebook's parameters and data. `own` has the checksum of each of the user's files."""
    data = {}
    for name in plan.data_sets:
        if name not in missing:
            for file in datasets.registry()[name]["files"]:
                data[f"{name}/{file['name']}"] = file["sha256"]  # which fetching has verified
    data |= {path.as_posix(): checksum for path, checksum in own.items()}
    return {
        "parameters": plan.parameters,
        "data": data,
        "missing": [name for name in plan.data_sets if name in missing],
    }


def outputs(files: Mapping[str, bytes]) -> dict[str, Any]:
    """The part of a notebook's record that lists the files which it wrote."""
    return {"outputs": {name: sha256(content) for name, content in files.items()}}


def build(notebooks: Mapping[str, Any], made_in: Mapping[str, Any]) -> bytes:
    """The manifest, from each notebook's record and from the `environment`."""
    return as_json({"format": FORMAT, **made_in, "notebooks": notebooks})


def recorded_outputs(folder: Path, notebook: str) -> dict[str, str]:
    """What a folder's manifest says that a notebook wrote; nothing if it cannot say."""
    return all_recorded_outputs(folder).get(notebook, {})


def all_recorded_outputs(folder: Path) -> dict[str, dict[str, str]]:
    """The same for each notebook that the manifest lists."""
    try:
        records = json.loads((folder / NAME).read_bytes())["notebooks"]
        return {name: dict(record["outputs"]) for name, record in records.items()}
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return {}
