"""Words for captions and notices: lists, signs, and a user's text as it is."""

import html
from collections.abc import Iterable
from typing import Any

from .markup import code, without_math


def verbatim(*texts: Any) -> None:
    """Show plain text in a notebook, letter for letter: a note, a warning or a description."""
    from IPython.display import display

    shown = [str(text) for text in texts if str(text)]
    paragraphs = [f'<p style="white-space:pre-wrap">{html.escape(text)}</p>' for text in shown]
    if shown:
        page = without_math("".join(paragraphs))
        display({"text/html": page, "text/plain": "\n\n".join(shown)}, raw=True)


def signed(value: float, digits: int = 1) -> str:
    """A difference with its sign, for prose.

    Examples
    --------
    >>> signed(3.44), signed(-0.1, 2)
    ('+3.4', '−0.10')
    """
    return f"{value:+z.{digits}f}".replace("-", "−")


def joined(items: Iterable[Any]) -> str:
    """Words or proper names as a list in a sentence.

    Examples
    --------
    >>> joined(["RA", "CN", "ACT"])
    'RA, CN and ACT'
    """
    words = [str(item) for item in items]
    if len(words) < 2:
        return words[0] if words else "none"
    return f"{', '.join(words[:-1])} and {words[-1]}"


def listed(labels: Iterable[Any], most: int = 6) -> str:
    """A user's labels as a list in a sentence.

    Examples
    --------
    >>> listed("abc", most=2), listed([])
    ('`a`, `b` and 1 more', 'none')
    """
    names = [code(label) for label in labels]
    if len(names) > most:
        names[most:] = [f"{len(names) - most} more"]
    return joined(names)
