"""From a path, folder, pattern, archive or open file to files and their bytes."""

import bz2
import codecs
import glob
import gzip
import io
import lzma
import os
import re
import tarfile
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from ....errors import InputError
from .file_names import NO_LINKS
from .packing import check_size, file_bytes, unpacked

Source = Any  # docs/formats.md lists what it may be

DAMAGE = (zipfile.BadZipFile, tarfile.TarError, zlib.error, EOFError, OSError, RuntimeError)
HIDDEN = (".", "~", "__MACOSX")
OPENERS: dict[str, Any] = {".gz": gzip.open, ".bz2": bz2.open, ".xz": lzma.open}
START_BYTES = 1 << 16
TAR_MARK_OFFSET = 257


class Files:
    """The files of one network: on disk, or held in memory under a path as if they were."""

    def __init__(self) -> None:
        self.held: dict[Path, bytes] = {}
        self.opened: list[Path] = []
        self.skipped: dict[Path, str] = {}  # with the reason
        self.subfolders: list[Path] = []  # that were left out
        self._unpacked_size = 0

    def exists(self, path: Path) -> bool:
        """Whether there is a file at a path."""
        return path in self.held or os.path.isfile(path)  # noqa: PTH113 (Path's may raise)

    def content(self, path: Path) -> bytes:
        """A file's bytes, unpacked."""
        self.opened.append(path)
        self.skipped.pop(path, None)  # such as a list of labels, which now names the nodes
        return unpacked(path, self.held[path]) if path in self.held else file_bytes(path)

    def start(self, path: Path) -> str:
        """Enough of a file to tell a config, a list of names or links; '' if it is unreadable."""
        data = self.held.get(path, b"")
        if path not in self.held:
            opener = OPENERS.get(path.suffix, open)
            with suppress(*DAMAGE, lzma.LZMAError), opener(path, "rb") as file:
                data = file.read(START_BYTES)
        return data[:START_BYTES].decode("utf-8-sig", "replace")

    def listed(self, source: Any, name: str) -> list[Path]:
        """The files that a path, a folder, a pattern or an open file stands for."""
        if callable(getattr(source, "read", None)):
            return [self._hold(source, name)]
        path = _as_path(source)
        if path in self.held:
            return [path]
        matches = [path]
        if not os.path.exists(path):  # noqa: PTH110 (Path's may raise)
            names = glob.glob(str(path), recursive=True)  # noqa: PTH207 (it may be absolute)
            matches = [Path(name) for name in sorted(names)] or matches
        return list(dict.fromkeys(self._within(matches)))

    def _within(self, paths: list[Path]) -> list[Path]:
        """The files among some paths; those in the folders, if the files are only documents."""
        folders = [path for path in paths if os.path.isdir(path)]  # noqa: PTH112 (Path's may raise)
        files = [path for path in paths if path not in folders]
        if not all(re.fullmatch(NO_LINKS, path.name) for path in files):
            self.subfolders += folders
            return files
        for folder in folders:
            entries = [x for x in sorted(folder.glob("*")) if not x.name.startswith(HIDDEN)]
            # A link to a folder may lead in a circle.
            self.subfolders += [x for x in entries if x.is_symlink() and x.is_dir()]
            files += self._within([x for x in entries if x.is_file() or not x.is_symlink()])
        return files

    def _hold(self, file: Any, name: str) -> Path:
        own_name = getattr(file, "name", None)
        path = Path(own_name if isinstance(own_name, str) and own_name else name)
        try:
            data = file.read()
            if isinstance(data, str):  # the mark keeps encoding= from decoding it a second time
                data = codecs.BOM_UTF8 + data.encode()
            self.held[path] = bytes(data)
        except (OSError, TypeError, ValueError) as error:
            raise InputError(f"The open file cannot be read ({error}). Give its path.") from None
        check_size(path, len(self.held[path]))
        return path

    def unpack(self, path: Path, data: bytes) -> list[Path]:
        """The files in a zip or tar archive. Their sizes add up, however they are nested."""
        archives_above = [folder for folder in path.parents if folder in self.held]
        if len(archives_above) > 1:
            raise InputError(f"{path} lies too deep in other archives. Unpack it.")
        members = set()
        try:
            for name, size, file in _members(data):
                parts = [part for part in re.split(r"[/\\]", name) if part.strip(".")]
                if not parts or any(part.startswith(HIDDEN) for part in parts):
                    continue
                check_size(path, self._unpacked_size + size)
                member = path.joinpath(*parts)
                members.add(member)
                self.held[member] = unpacked(member, file.read())
                self._unpacked_size += len(self.held[member])
                check_size(path, self._unpacked_size)
        except DAMAGE as error:
            raise InputError(
                f"{path} is a damaged or locked archive or workbook ({error})."
            ) from None
        return sorted(members)

    def notes(self) -> list[str]:
        """What the user should know of the files and folders that were not read."""
        names = defaultdict(list)
        for path, reason in self.skipped.items():
            names[reason].append(path.name)
        notes = [
            f"Skipped {', '.join(listed):.500}, {'each of ' * (len(listed) > 1)}which {reason}."
            for reason, listed in names.items()
        ]
        read_folders = {folder for path in self.opened for folder in path.parents}
        if folders := [f"{path.name}/" for path in self.subfolders if path not in read_folders]:
            notes.append(
                f"Skipped the subfolders {', '.join(folders):.200}; a pattern such as "
                "'folder/**/*.csv' reads them too."
            )
        return notes


def is_archive(data: bytes) -> bool:
    """Whether bytes are those of a zip or tar archive."""
    is_zip = data.startswith((b"PK\x03\x04", b"PK\x05\x06"))
    return is_zip or data.startswith((b"ustar\0", b"ustar "), TAR_MARK_OFFSET)


def _members(data: bytes) -> Iterator[tuple[str, int, Any]]:
    """The name, size and open file of each member of an archive."""
    if data.startswith(b"PK"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        entries = [entry for entry in archive.infolist() if not entry.is_dir()]
        return ((entry.filename, entry.file_size, archive.open(entry)) for entry in entries)
    tar = tarfile.TarFile(fileobj=io.BytesIO(data))
    return ((entry.name, entry.size, tar.extractfile(entry)) for entry in tar if entry.isfile())


def _as_path(file: Any) -> Path:
    if not isinstance(file, str | os.PathLike) or not re.fullmatch(r"[^\0\n]+", str(file)):
        raise InputError(
            "Give a file, a table, a graph, a matrix, rows such as (u, v, layer), or a list or "
            f"dict of them, not {file!r:.60}."
        )
    return Path(os.path.expanduser(file))  # noqa: PTH111 (Path's fails on Excel's ~$ files)
