"""A notebook's cells tagged `published` quote the committed tables, and nothing else.

Each module here computes the phrases that one notebook quotes, and hands them all to `quotes`.
"""

import re

import nbformat
import pandas as pd

from simbins_lib.paths import ROOT

# Digits that are no figures: links' targets, formulas, code, years, and references by number.
NO_FIGURES = re.compile(
    r"\]\([^)]*\)|<a id[^>]*>|\$[^$]*\$|`[^`]*`|\b(19|20)\d\d\b(?![,.]\d)|\b[A-Za-z]+\d+\b|95%"
    r"|\b(Tables?|Figs?\.|Eqs?\.|Algorithm|[Nn]otebooks?|Section) \d+((,| and| to) \d+)*"
)


def result(name, folder="results"):
    return pd.read_csv(ROOT / "data" / folder / f"{name}.csv")


def published_text(number):
    (path,) = (ROOT / "notebooks").glob(f"{number}_*.ipynb")
    texts = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "markdown"]
    sources = [cell.source for cell in texts if "published" in cell.metadata.get("tags", [])]
    return " ".join(" ".join(sources).split())


def quotes(number, *phrases):
    """Check that the cells say each phrase, and hold no figure outside those."""
    text = published_text(number)
    assert [phrase for phrase in phrases if phrase not in text] == []
    for phrase in sorted(phrases, key=len, reverse=True):
        text = text.replace(phrase, "…")
    assert re.findall(r".{0,30}\d.{0,30}", NO_FIGURES.sub("…", text)) == []
