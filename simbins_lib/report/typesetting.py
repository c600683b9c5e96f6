"""A document's parts as one PDF and one HTML page, made by pandoc and typst with no network.

In pandoc, `templates/parts.lua` joins the parts, numbers the sections, figures and tables, and
resolves the links; the templates beside it lay them out.
"""

import json
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .. import paths

TEMPLATES = Path(__file__).with_name("templates")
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


def typeset(name: str, outline: Mapping[str, Any], folder: Path) -> dict[str, bytes]:
    """Both forms of a document, or those that can be made. `folder` holds its pictures."""
    made = {}
    try:
        made[f"{name}.html"] = page(outline, folder)
        main = _pandoc(outline, folder, "typst-smart-citations", "print.typ")
    except Exception as error:
        _report_failure(name, made, "pandoc", error)
        return made
    (folder / "main.typ").write_bytes(main)
    try:
        import typst

        made[f"{name}.pdf"] = typst.compile(folder / "main.typ")
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic of its Rust code is no Exception
        _report_failure(name, made, "typst", error)
    return made


def page(outline: Mapping[str, Any], folder: Path) -> bytes:
    """The HTML page alone."""
    return _pandoc(outline, folder, "html", "page.html", "--mathml", "--embed-resources")


def _report_failure(
    name: str, made: Mapping[str, bytes], program: str, error: BaseException
) -> None:
    lacking = " and no ".join(x for x in (f"{name}.pdf", f"{name}.html") if x not in made)
    if isinstance(error, subprocess.CalledProcessError):  # pandoc has printed its reason
        reason = f"exit status {error.returncode}"
    else:
        reason = str(error)
    print(f"This run has no {lacking}, since {program} failed: {reason}", file=sys.stderr)
    advice = "Then use the command `report`. No other output is affected."
    print(REMEDIES[program], advice, file=sys.stderr)


def _pandoc(
    outline: Mapping[str, Any], folder: Path, form: str, template: str, *options: str
) -> bytes:
    import pypandoc

    (folder / "parts.json").write_text(json.dumps(outline), encoding="utf-8")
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
