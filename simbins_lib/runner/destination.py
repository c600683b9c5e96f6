"""Where a run's outputs go, and putting them there."""

import itertools
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path, PurePosixPath

from .. import paths
from ..errors import InputError, counted
from . import manifest


def dated_folder(parent: Path, prefix: str = "") -> Path:
    """Make a folder that is named after this moment, and that no other run has."""
    moment = prefix + time.strftime("%Y-%m-%d-%H%M%S")
    folder = parent / moment
    for number in itertools.count(2):
        with suppress(FileExistsError):
            folder.mkdir()
            break
        folder = parent / f"{moment}-{number}"
    return folder


def deliver(files: Mapping[str, bytes], out: Path) -> None:
    """Publish a finished run. If a file is in the way, keep the run elsewhere and say where."""
    try:
        paths.publish(out, files)
    except OSError as error:
        problem = f"Cannot write {error.filename} ({error.strerror}), so {out} is as it was."
        for parent in (paths.runs_folder(), Path(tempfile.gettempdir())):
            with suppress(OSError):
                parent.mkdir(exist_ok=True)
                spare = dated_folder(parent, "simbins-")
                paths.publish(spare, files)
                raise InputError(f"{problem} The finished run is in {spare}.") from None
        raise InputError(f"{problem} No other folder could take the run.") from None


def set_aside(names: Iterable[str], out: Path) -> None:
    """Rename an earlier run's documents that this run lacks, so that none passes for its own."""
    for path in filter(Path.is_file, (out / name for name in names)):
        try:
            fate = f"is now {path.replace(path.with_stem(f'{path.stem}-earlier-run')).name}"
        except OSError as error:  # as when a viewer has locked it
            fate = f"cannot be renamed ({error.strerror})"
        print(f"{path} is of an earlier run, and {fate}.", file=sys.stderr)


def outdated(files: Mapping[str, bytes], out: Path) -> list[str]:
    """The files in `out` that its manifest lists as outputs, and that are not among the new."""
    earlier = {name for names in manifest.recorded(out, "outputs").values() for name in names}
    return sorted(name for name in earlier if name not in files and (out / name).is_file())


def report_outdated(names: list[str]) -> None:
    """Name the files that `outdated` found."""
    if names:
        heading = "These files are of an earlier run, and no notebook writes them. Delete or keep:"
        print(heading, *names, sep="\n  ", file=sys.stderr)


def list_files(files: Mapping[str, bytes]) -> None:
    """Print the files at the top by name, and how many each folder got."""
    if at_top := [name for name in files if "/" not in name]:
        print(f"  {', '.join(at_top)}")
    counts = Counter(PurePosixPath(name).parent for name in files if "/" in name)
    for folder, count in sorted(counts.items()):
        print(f"  {folder}/  {counted(count, 'file')}")
