"""Where the compendium's files are, and how one is replaced safely."""

import os
import uuid
from pathlib import Path

import platformdirs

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


def write_atomically(path: Path, content: bytes | str) -> None:
    """Write a file so that a reader, or a crash, finds the old content or the new."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{uuid.uuid4().hex}.part")
    try:
        draft.write_bytes(content.encode() if isinstance(content, str) else content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
