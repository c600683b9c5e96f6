"""What `simbins_lib.report` of earlier releases has lost."""

from collections.abc import Mapping

import pandas as pd

from ...report import supplement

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
    """The supplement's HTML page alone."""
    files = {f"{name}.ipynb": content for name, content in notebooks.items()}
    with supplement._laid_out(files, {}) as folder:
        return supplement._page(folder).decode()


def spaced(frame: pd.DataFrame) -> pd.DataFrame:
    """The frame with spaces for the underscores in its column names, so that they can wrap."""
    return frame.rename(columns=lambda name: str(name).replace("_", " "))
