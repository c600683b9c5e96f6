"""The files that one execution of a notebook saves."""

import os
from itertools import groupby
from pathlib import Path
from urllib.parse import quote

from ..paths import FIGURES, RESULTS, write_atomically
from .markup import as_markdown, code


class SavedFiles:
    """Runs by hand share a folder, so there a notebook's files replace all of its earlier ones."""

    def __init__(self, folder: Path, notebook: str | None = None) -> None:
        self.folder = folder
        self.names: set[Path] = set()
        # The runner gives a notebook an empty folder, and later moves the files beside it.
        self.is_by_hand = "SIMBINS_HEADLESS" not in os.environ
        self.record = folder / f".saved-by-{notebook}" if notebook and self.is_by_hand else None

    def write(self, name: Path, content: bytes | str) -> None:
        """Save a file. A run that fails before its first leaves the earlier run whole."""
        if not self.names:
            self._remove_earlier()
        self.names.add(name)
        if self.record:
            write_atomically(self.record, "\n".join(sorted(x.as_posix() for x in self.names)))
        write_atomically(self.folder / name, content)

    def as_markdown(self) -> str:
        """Where the files are, with links that start from the notebook's own folder."""
        if not self.names:
            return "This run has saved no file."
        place = code(self.folder.resolve()) if self.is_by_hand else "the folder above this notebook"
        lines = [f"**Saved** in {place}:", ""]
        for parent, names in groupby(sorted(self.names), key=lambda name: name.parent):
            lines.append(f"- {code(parent.as_posix())}: {', '.join(map(self._link, names))}")
        return "\n".join(lines)

    def _link(self, name: Path) -> str:
        try:
            folder = os.path.relpath(self.folder) if self.is_by_hand else os.pardir
        except ValueError:  # on another drive of Windows
            return as_markdown(name.name)
        return f"[{as_markdown(name.name)}]({quote(Path(folder, name).as_posix())})"

    def _remove_earlier(self) -> None:
        if self.record and self.record.is_file():
            for name in map(Path, self.record.read_text(encoding="utf-8").splitlines()):
                if name.parent in (FIGURES, RESULTS):
                    (self.folder / name).unlink(missing_ok=True)
