"""Where the compendium's files are, and how one is replaced safely."""

import os
import uuid
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

import platformdirs

from .errors import InputError

PACKAGE = Path(__file__).resolve().parent
# A wheel carries notebooks/ and data/ inside the package; a checkout has them beside it.
IN_CHECKOUT = not (PACKAGE / "compendium").is_dir()
ROOT = PACKAGE.parent if IN_CHECKOUT else PACKAGE / "compendium"
RESULTS = Path("data", "results")


def cache_folder() -> Path:
    """The user's cache of data sets and compiled kernels."""
    return Path(os.environ.get("SIMBINS_CACHE") or platformdirs.user_cache_dir("simbins"))


def runs_folder() -> Path:
    """Where runs go that must not touch the committed results."""
    return (ROOT if IN_CHECKOUT else Path.cwd()) / "runs"


def child_environment() -> dict[str, str]:
    """An environment in which another Python imports this copy of the library, installed or not."""
    env = dict(os.environ)
    if IN_CHECKOUT:
        folders = [str(PACKAGE.parent), env.get("PYTHONPATH")]
        env["PYTHONPATH"] = os.pathsep.join(filter(None, folders))
    return env


def prepare_output(folder: Path) -> None:
    """Make a folder for outputs, and refuse an unfit one before any time is spent."""
    if folder.resolve() == ROOT or folder.resolve().is_relative_to(PACKAGE):
        raise InputError(f"{folder} holds SimBins' own files. Choose another folder with --out.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        TemporaryFile(dir=folder).close()
    except OSError as error:
        raise InputError(f"Cannot write to the folder {folder}: {error.strerror}.") from None


def publish(folder: Path, files: Mapping[str, bytes]) -> None:
    """Write all the files before replacing any, in order, so that a full disk replaces none."""
    folder.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".staging-", dir=folder) as staging:
        for number, (name, content) in enumerate(files.items()):
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            Path(staging, str(number)).write_bytes(content)
        for number, name in enumerate(files):
            Path(staging, str(number)).replace(folder / name)


def write_atomically(path: Path, content: bytes | str) -> None:
    """Write a file so that a reader, or a crash, finds the old content or the new."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{uuid.uuid4().hex}.part")
    try:
        draft.write_bytes(content.encode() if isinstance(content, str) else content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
