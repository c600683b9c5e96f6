"""What `simbins_lib.report` of earlier releases has lost."""

from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pandas as pd

from ...report import documents, typesetting
from ...report.executed import Executed

NAME = "supplement.html"
NO_CONCLUSION = "The present run supports no general conclusion on this point."

# The labels that `explain` gave in release 1.2, and the field's terms for them.
FEATURE_TERMS = {
    "three-step paths": "L3 paths",
    "likeness": "cosine similarity",
    "shared neighbours": "Salton index",
    "resource allocation": "RA",
    "target allocation": "target RA",
}


def feature_name(label: str) -> str:
    """A feature's label in the field's terms. Today's labels are in them already."""
    for words, term in FEATURE_TERMS.items():
        label = label.replace(words, term)
    return label


def build(notebooks: Mapping[str, bytes]) -> str:
    """The notebooks of both documents as one HTML page."""
    files = {f"notebooks/{name}.ipynb": content for name, content in notebooks.items()}
    executed = [Executed(x, files) for names in documents.contents(files).values() for x in names]
    with TemporaryDirectory(prefix="simbins-") as temporary:
        folder = Path(temporary)
        outline = documents.outline("supplement", executed, {}, folder)
        return typesetting.page(outline, folder).decode()


def spaced(frame: pd.DataFrame) -> pd.DataFrame:
    """The frame with spaces for the underscores in its column names, so that they can wrap."""
    return frame.rename(columns=lambda name: str(name).replace("_", " "))


def say(*sentences: str) -> None:
    """Show Markdown in a notebook."""
    from IPython.display import Markdown, display

    shown = [sentence for sentence in sentences if sentence]
    if len(shown) > 1:
        shown = [f"- {sentence}" for sentence in shown]
    if shown:
        display(Markdown("\n".join(shown)))


def conclude(supported: Any, conclusion: str, otherwise: str = NO_CONCLUSION) -> str:
    """A conclusion if this run's result supports it, and a neutral sentence if not."""
    return conclusion if supported else otherwise
