"""Where the compendium's files are, and how one is replaced safely."""

import os
import uuid
from collections.abc import Mapping
from pathlib import Path

import platformdirs

from .errors import InputError

PACKAGE = Path(__file__).resolve().parent
# A wheel carries notebooks/ and data/ inside the package; a checkout has them beside it.
IN_CHECKOUT = not (PACKAGE / "compendium").is_dir()
ROOT = PACKAGE.parent if IN_CHECKOUT else PACKAGE / "compendium"
RESULTS = Path("data", "results")
FIGURES = Path("figures")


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
        probe(folder)
    except OSError as error:
        raise InputError(f"Cannot write to the folder {folder}: {error.strerror}.") from None


def probe(folder: Path) -> None:
    """Make a folder, and raise OSError if no file can be made in it."""
    draft = _draft(folder)
    draft.touch()
    draft.unlink()


def publish(folder: Path, files: Mapping[str, bytes]) -> None:
    """Replace all the files, in order, or none. An OSError names the one that was in the way."""
    drafts: dict[Path, Path] = {}
    replaced: dict[Path, bytes | None] = {}  # with what each held before
    try:
        for name, content in files.items():
            path = folder / name
            drafts[path] = _draft(path.parent)
            drafts[path].write_bytes(content)
        for path, draft in drafts.items():
            replaced[path] = path.read_bytes() if path.is_file() else None
            draft.replace(path)
    except BaseException as error:
        # A draft that still exists never took its file's place.
        _restore({path: old for path, old in replaced.items() if not drafts[path].exists()})
        if isinstance(error, OSError):
            raise OSError(error.errno, error.strerror or str(error), str(path)) from error
        raise
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)


def _restore(before: Mapping[Path, bytes | None]) -> None:
    for path, content in before.items():
        if content is None:
            path.unlink()
        else:
            write_atomically(path, content)


def write_atomically(path: Path, content: bytes | str) -> None:
    """Write a file so that a reader, or a crash, finds the old content or the new."""
    draft = _draft(path.parent)
    try:
        draft.write_bytes(content.encode() if isinstance(content, str) else content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _draft(folder: Path) -> Path:
    """A new name beside a file's final one, and so on its file system and with its permissions.

    `tempfile` will not do: what it makes is the owner's alone, and on Windows it takes a
    PermissionError for a name in use, and tries further names almost for ever.
    """
    folder.mkdir(parents=True, exist_ok=True)
    return folder / f".{uuid.uuid4().hex}.part"
