"""A column that says which links are directed, such as Gephi's Type."""

import math
import re

from ..cells import indicator
from ..vocabulary import is_named
from .values import Values

# In the languages of Gephi's menus.
UNDIRECTED = re.compile(
    r"(?i)mutual|(un|non-?|bi)directed|non.orient[eéa]t?[eoa]?|no dirigid[oa]|ungerichtet"
    r"|não.direcionad[oa]|неориентир\w*|[無无]向.?"
)
DIRECTED = re.compile(
    r"(?i)directed|orient[eéa]t?[eoa]?|dirigid[oa]|gerichtet|direcionad[oa]|ориентир\w*|有向.?"
)


def is_direction(name: str, values: Values) -> bool:
    """Whether a column holds only words for directed and undirected, or is a flag named so."""
    if not values.distinct or is_named(name, "layer.*"):
        return False
    if is_named(name, "(is)?directed"):
        return values.are_binary or _are_direction_words(values)
    return _are_direction_words(values)


def _are_direction_words(values: Values) -> bool:
    return all(UNDIRECTED.fullmatch(x) or DIRECTED.fullmatch(x) for x in values.distinct)


def direction(text: str) -> float:
    """1 for a cell that says directed, 0 for undirected, and NaN for any other."""
    if UNDIRECTED.fullmatch(text):
        return 0
    if DIRECTED.fullmatch(text):
        return 1
    return indicator(text) if text else math.nan
