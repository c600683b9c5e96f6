"""Making a folder's documents from its executed notebooks, without running any."""

import sys
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

import nbformat

from .. import paths
from ..errors import InputError
from ..report import documents
from . import destination, manifest, scratch
from .execute import Files


def report(folder: Path | None = None, title: str = "", author: str = "") -> bool:
    """Write the documents of a run's folder, or of the clone. Return whether all could be made."""
    if folder is None and not paths.IN_CHECKOUT:
        raise InputError("Name the folder of a run, as in `simbins report my-study`.")
    folder = folder or paths.ROOT
    in_clone = paths.IN_CHECKOUT and folder.resolve() == paths.ROOT
    files = executed_in(folder)
    if not documents.contents(files):
        raise InputError(
            f"{folder / 'notebooks'} holds no executed notebook that goes into a document. "
            "Name the folder that a run has written to, such as its --out."
        )
    if not in_clone:
        paths.prepare_output(folder)
    made, failed = make_documents(files, manifest.read(folder), in_clone, title, author)
    try:
        paths.publish(folder, made)
    except OSError as error:
        problem = f"Cannot write {error.filename} ({error.strerror})"
        raise InputError(f"{problem}, so {folder} is as it was.") from None
    if made:
        print(f"Wrote to {folder}:", *made, sep="\n  ")
    destination.set_aside(failed, folder)
    return not failed


def executed_in(folder: Path, but: Collection[str] = ()) -> Files:
    """A folder's figures, and the notebooks that go into a document and ran to their end."""
    found = [*folder.glob("figures/*.pdf"), *folder.glob("figures/*.png")]
    for path in sorted(folder.glob("notebooks/[0-9][0-9]_*.ipynb")):
        if path.stem in but or not documents.document_of(path.stem):
            continue
        if flaw := _flaw(path):
            print(f"The documents leave out {path}: {flaw}.", file=sys.stderr)
        else:
            found.append(path)
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in found if path.is_file()
    }


def make_documents(
    files: Files, record: Mapping[str, Any], in_clone: bool, title: str = "", author: str = ""
) -> tuple[Files, list[str]]:
    """The documents' files, and the names of those that could not be made."""
    with scratch.temporary_files_in_scratch():
        made = documents.build(files, record, title, author)
    sources: dict[str, str] = {}  # of each file to write
    for document in documents.contents(files):
        sources |= {name: name for name in (f"{document}.pdf", f"{document}.html")}
        if in_clone:  # where git ignores those two
            sources[f"docs/{document}.pdf"] = f"{document}.pdf"
    failed = [name for name, source in sources.items() if source not in made]
    return {name: made[source] for name, source in sources.items() if source in made}, failed


def _flaw(path: Path) -> str:
    try:
        cells = nbformat.read(path, as_version=4).cells
        code = [cell for cell in cells if cell.cell_type == "code" and cell.source.strip()]
        has_failed = any(output.output_type == "error" for cell in code for output in cell.outputs)
    except (OSError, ValueError, AttributeError, TypeError, nbformat.ValidationError):
        return "it cannot be read as a notebook"
    if has_failed or not all(cell.get("execution_count") for cell in code):
        return "it has not been run to its end"
    return ""
