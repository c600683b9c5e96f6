"""The record of a run: what went in, what came out, and the checksum of each."""

import hashlib
import json
import platform
from collections.abc import Mapping
from importlib import metadata
from pathlib import Path
from typing import Any

from .. import __version__, paths

FORMAT = 1
NAME = (paths.RESULTS / "manifest.json").as_posix()
VERSIONS = ("simbins", "python", "packages")  # the keys of `environment`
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


def record(inputs: Mapping[str, Any], files: Mapping[str, bytes]) -> dict[str, Any]:
    """A notebook's entry, from its job's inputs and the files that it wrote."""
    return {**inputs, "outputs": {name: sha256(content) for name, content in files.items()}}


def as_file(records: Mapping[str, Any], made_in: Mapping[str, Any]) -> dict[str, bytes]:
    """The manifest under its name, from each notebook's `record` and from the `environment`."""
    return {NAME: as_json({"format": FORMAT, **made_in, "notebooks": records})}


def read(folder: Path) -> dict[str, Any]:
    """A folder's manifest; empty if it has none that is whole."""
    try:
        found = json.loads((folder / NAME).read_bytes())
        parts = [x[part] for x in found["notebooks"].values() for part in ("parameters", "data")]
        is_whole = all(isinstance(part, dict) for part in [*parts, found["packages"]])
        return found if is_whole and found.keys() >= set(VERSIONS) else {}
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return {}


def recorded(folder: Path, part: str) -> dict[str, dict[str, Any]]:
    """Each notebook's "outputs" or "parameters" in a folder's manifest; none if it cannot say."""
    try:
        records = json.loads((folder / NAME).read_bytes())["notebooks"]
        return {notebook: dict(entry[part]) for notebook, entry in records.items()}
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return {}


def with_earlier(content: bytes, folder: Path) -> bytes:
    """A manifest, with the entries of the other notebooks that a folder's manifest has.

    An entry keeps the versions that it was made in, where they are not the new manifest's.
    """
    new = json.loads(content)
    earlier = read(folder)
    if not earlier:
        return content
    entries = earlier["notebooks"]
    versions = {key: earlier[key] for key in VERSIONS}
    for entry in entries.values():
        if entry.setdefault("made_in", versions) == {key: new[key] for key in VERSIONS}:
            del entry["made_in"]
    kept = {x: entries[x] for x in entries if (folder / "notebooks" / f"{x}.ipynb").is_file()}
    return as_json(new | {"notebooks": dict(sorted((kept | new["notebooks"]).items()))})
