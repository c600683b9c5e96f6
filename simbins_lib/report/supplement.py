"""The supplement: a run's executed notebooks as one PDF and one HTML page, made with no network.

This module chooses the parts and their order. In pandoc, `templates/parts.lua` joins them, numbers
the sections, figures and tables, and resolves the links; the templates beside it lay them out.

A cell's tag says where its text and outputs go:

=================  ==========================================================
none of these      The notebook's own section
``notebook-only``  Nowhere: it serves only someone who runs the notebook
``abstract``       The abstract, after `templates/abstract.md`
``introduction``   The introduction, after `templates/introduction.md`
``limitations``    The section on limitations, after `templates/limitations.md`
``conclusions``    The conclusions, after `templates/conclusions.md`
=================  ==========================================================

A Markdown link keeps its words in the notebook, and in the supplement reads:

=======================================  ====================================================
``#name``, ``04_x.ipynb#name``           "Figure S3" or "Table S3", as `Run` was given `name`
``04_x.ipynb``                           "Section 5"
``#A-heading``, ``04_x.ipynb#A-heading`` "Section 5.2"
``../data/references.bib#key``           Its words, and the work is listed in the references
=======================================  ====================================================

A Markdown table is numbered if the paragraph before it starts with ``<a id="name"></a>``; that
paragraph is its caption.
"""

import base64
import hashlib
import json
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import Any

import nbformat

from .. import paths
from ..datasets.downloads import registry
from .markup import as_markdown, code
from .names import network_name
from .notebook_run import NOTICE
from .sentences import joined

NAME = "supplement.html"
PDF = "supplement.pdf"
TEMPLATES = Path(__file__).with_name("templates")
# The paper's notebooks, in the order of the argument. Any others extend it, in their own order.
ORDER = ("01", "02", "03", "04", "06", "05")
LEFT_OUT = ("08",)  # a tutorial
# "navigation" is what the notebooks of release 1.1 call such a cell.
NOTEBOOK_ONLY = {"notebook-only", "navigation"}
GATHERED = ("abstract", "introduction", "limitations", "conclusions")
IMAGES = {"image/svg+xml": "svg", "image/png": "png", "image/jpeg": "jpg", "image/gif": "gif"}
# The forms of an output, the preferred first, and how `parts.lua` is to read each.
TEXTS = {
    "text/markdown": "markdown",
    "text/html": "html",
    "text/latex": "markdown",
    "text/plain": "plain",
}
# Jupyter typesets these without dollar signs, and Markdown does not.
BARE_FORMULA = re.compile(
    r"(?ms)(?<!\$\$\n)^\\begin\{((?:equation|align|gather)\*?)\}.*?\\end\{\1\}"
)
REMEDIES = {
    "pandoc": (
        "Install a pandoc that runs on this machine, such as with `brew install pandoc` or from "
        "pandoc.org, and put it on PATH or name it in PYPANDOC_PANDOC. On Apple silicon, "
        "`softwareupdate --install-rosetta` also lets the bundled one run."
    ),
    "typst": (
        "If that names a picture or a formula, mend it in its notebook; "
        "otherwise try `pip install --force-reinstall typst`."
    ),
}
Part = dict[str, Any]


def documents(files: Mapping[str, bytes], manifest: Mapping[str, Any]) -> dict[str, bytes]:
    """Make both forms of the supplement."""
    made = {}
    with _laid_out(files, manifest) as folder:
        try:
            made[NAME] = _page(folder)
            main = _pandoc(folder, "typst-smart-citations", "print.typ")
        except Exception as error:
            _report_failure(made, "pandoc", error)
            return made
        (folder / "main.typ").write_bytes(main)
        try:
            import typst

            made[PDF] = typst.compile(folder / "main.typ")
        except (KeyboardInterrupt, SystemExit):
            raise
        except BaseException as error:  # a panic of its Rust code is no Exception
            _report_failure(made, "typst", error)
    return made


@contextmanager
def _laid_out(files: Mapping[str, bytes], manifest: Mapping[str, Any]) -> Iterator[Path]:
    """A temporary folder with all that pandoc reads."""
    with TemporaryDirectory(prefix="simbins-") as name:
        folder = Path(name)
        source = _source(files, manifest, folder)
        (folder / "parts.json").write_text(json.dumps(source), encoding="utf-8")
        yield folder


def _report_failure(made: Mapping[str, bytes], program: str, error: BaseException) -> None:
    lacking = " and no ".join(name for name in (PDF, NAME) if name not in made)
    if isinstance(error, subprocess.CalledProcessError):  # pandoc has printed its reason
        reason = f"exit status {error.returncode}"
    else:
        reason = str(error)
    print(f"This run has no {lacking}, since {program} failed: {reason}", file=sys.stderr)
    print(f"{REMEDIES[program]} Then run again. No other output is affected.", file=sys.stderr)


def _page(folder: Path) -> bytes:
    return _pandoc(folder, "html", "page.html", "--mathml", "--embed-resources")


def _pandoc(folder: Path, form: str, template: str, *options: str) -> bytes:
    import pypandoc

    command = [
        pypandoc.get_pandoc_path(),
        "--quiet",
        "--eol=lf",
        "--wrap=none",
        "--data-dir=.",
        f"--to={form}",
        f"--template={TEMPLATES / template}",
        "--toc",
        "--toc-depth=2",
        f"--lua-filter={TEMPLATES / 'parts.lua'}",
        "--citeproc",
        f"--bibliography={paths.ROOT / 'data' / 'references.bib'}",
        *options,
    ]
    return subprocess.check_output(command, input=b"", cwd=folder)


def _source(files: Mapping[str, bytes], manifest: Mapping[str, Any], folder: Path) -> Part:
    """The title, the notice, and the parts of the abstract and body. Pictures go into `folder`."""
    places: dict[str, list[Part]] = defaultdict(list)
    notices: dict[str, list[str]] = defaultdict(list)  # the notebooks that give each phrase
    notebooks = _in_order(files)
    for name, notebook in notebooks.items():
        for cell in notebook.cells:
            parts = [part | {"notebook": name} for part in _cell(cell, files, folder)]
            places[_place(cell)] += parts
            for phrase in _notice_phrases(cell):
                notices[phrase].append(name[:2].lstrip("0"))
    body = [_template("introduction"), *places["introduction"], *places["body"]]
    body += [_template("limitations"), *places["limitations"]]
    if places["conclusions"]:
        body += [_template("conclusions"), *places["conclusions"]]
    if manifest:
        body.append(_availability(manifest))
    abstract = [_template("abstract"), *places["abstract"]]
    title = _title(notebooks)
    return {"title": title, "abstract": abstract, "body": body, "notice": _notice(notices)}


def _title(notebooks: Iterable[str]) -> str:
    is_extended = any(name[:2] not in ORDER for name in notebooks)
    scope = "reproduced and extended" if is_extended else "reproduced"
    return f"SimBins {scope}: link prediction in multiplex networks"


def _in_order(files: Mapping[str, bytes]) -> dict[str, Any]:
    notebooks = {PurePosixPath(x).stem: files[x] for x in files if x.endswith(".ipynb")}

    def position(name: str) -> tuple[int, str]:
        return ORDER.index(name[:2]) if name[:2] in ORDER else len(ORDER), name

    names = sorted((name for name in notebooks if name[:2] not in LEFT_OUT), key=position)
    return {name: nbformat.reads(notebooks[name].decode(), as_version=4) for name in names}


def _place(cell: Any) -> str:
    tags = set(cell.metadata.get("tags", []))
    if tags & NOTEBOOK_ONLY:
        return "nowhere"
    return next((place for place in GATHERED if place in tags), "body")


def _cell(cell: Any, files: Mapping[str, bytes], folder: Path) -> Iterator[Part]:
    if cell.cell_type == "markdown":
        text = BARE_FORMULA.sub(r"$$\g<0>$$", cell.source)
        for attached, forms in cell.get("attachments", {}).items():
            text = text.replace(f"attachment:{attached}", _image(forms, folder))
        if _place(cell) in GATHERED:  # there a heading serves only the notebook
            text = re.sub(r"(?m)^#+ .*", "", text)
        yield {"kind": "markdown", "text": text}
    elif cell.cell_type == "code" and cell.source.strip():
        if _place(cell) == "body":
            yield {"kind": "code", "text": cell.source}
        for output in cell.outputs:
            if part := _output(output, files, folder):
                yield part


def _about(output: Any) -> dict[str, Any]:
    """What `Run` has noted of an output."""
    return output.get("metadata", {}).get("simbins", {})


def _output(output: Any, files: Mapping[str, bytes], folder: Path) -> Part | None:
    about = _about(output)
    if about.keys() & {"anchor_of", "caption_of", "notice"}:
        return None
    forms = output.get("data", {})
    if file := _image(forms, folder):
        vector = files.get(f"figures/{about.get('figure')}.pdf")
        for_print = _saved(vector, "pdf", folder) if vector else file
        size = output.metadata.get("image/png", {})
        return {"kind": "image", "file": file, "print": for_print, **size, **about}
    for form, kind in TEXTS.items():
        if text := forms.get(form):
            return {"kind": kind, "text": text, **about}
    return {"kind": "plain", "text": output.text} if "text" in output else None


def _image(forms: Mapping[str, str], folder: Path) -> str:
    """Save the picture among an output's or an attachment's forms, if there is one."""
    for form, suffix in IMAGES.items():
        if text := forms.get(form):
            content = text.encode() if "<" in text else base64.b64decode(text)
            return _saved(content, suffix, folder)
    return ""


def _saved(content: bytes, suffix: str, folder: Path) -> str:
    name = f"image-{hashlib.sha256(content).hexdigest()[:16]}.{suffix}"
    (folder / name).write_bytes(content)
    return name


def _notice_phrases(cell: Any) -> Iterator[str]:
    for output in cell.get("outputs", []):
        yield from _about(output).get("notice", [])


def _notice(notices: Mapping[str, list[str]]) -> str:
    """All that the notebooks say of how they differ from the full run, each phrase once."""
    sentences = [f"Notebook {joined(numbers)}: {phrase}." for phrase, numbers in notices.items()]
    return " ".join([f"**{NOTICE}**", *sentences]) if sentences else ""


def _template(name: str, **values: str) -> Part:
    text = (TEMPLATES / f"{name}.md").read_text(encoding="utf-8")
    return {"kind": "markdown", "text": text.format(**values), "notebook": name}


def _availability(manifest: Mapping[str, Any]) -> Part:
    """The last section, with the versions of the software and the data sets that the run read."""
    files_read = {file for record in manifest["notebooks"].values() for file in record["data"]}
    rows = [
        f"| {network_name(key)} | {code(key)} | {as_markdown(entry['licence'])} |"
        for key, entry in registry().items()
        if f"{key}/{entry['files'][0]['name']}" in files_read
    ]
    packages = [f"{name} {version}" for name, version in manifest["packages"].items()]
    return _template(
        "availability",
        simbins=manifest["simbins"],
        python=manifest["python"],
        packages=joined(packages),
        data_sets="\n".join(rows),
    )
