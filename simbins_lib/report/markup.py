"""Short texts in HTML, Markdown and LaTeX.

A plain string is always shown as it is, so a user's label is safe anywhere. Only what is wrapped in
`Markup` can hold mathematics, italics or a link.
"""

import html
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

SPAN = re.compile(
    r"""\\(?P<text>[^\w\s]|_)
    | (?P<fence>`+)\ ?(?P<code>.+?)\ ?(?P=fence)(?!`)
    | \$(?P<math>[^$]+)\$
    | \*(?P<italic>[^*]+)\*
    | \[(?P<link>[^\]]+)\]\((?P<address>[^)]+)\)""",
    re.VERBOSE,
)
LATEX = {
    **{mark: "\\" + mark for mark in "&%$#_{}"},
    **{mark: f"{{{mark}}}" for mark in "[*"},  # which would be read as options of a row's end
    **{mark: f"${mark}$" for mark in "<>|"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "−": "$-$",
}
# Jupyter typesets formulas in the second class, even inside the first.
NO_MATH_CLASS = "mathjax_ignore tex2jax_ignore"
MATH_CLASS = "mathjax_process tex2jax_process"
AS_HTML = {
    "code": "<code>{text}</code>",
    "math": f'<span class="{MATH_CLASS}">${{text}}$</span>',
    "italic": "<em>{text}</em>",
    "link": '<a href="{address}">{text}</a>',
}
AS_LATEX = {"code": r"\texttt{{{text}}}", "math": "${raw}$", "italic": r"\emph{{{text}}}"}


@dataclass(frozen=True, order=True)
class Markup:
    r"""A caption, column heading, cell or axis label that is written in Markdown.

    It may hold `$mathematics$`, `*italics*`, code spans and links, but not one inside another.
    Put a user's label into it only through `code`. In an f-string it gives its Markdown.

    Examples
    --------
    >>> as_latex(Markup("$S_T$ of *C. elegans*"))
    '$S_T$ of \\emph{C. elegans}'
    """

    source: str

    def __str__(self) -> str:
        return self.source


def code(label: Any) -> str:
    """A user's label for Markdown: a code span, which no renderer looks into.

    Examples
    --------
    >>> print(code("$x_1"), code("a`b"))
    `$x_1` `` a`b ``
    """
    text = _one_line(label)
    if "`" not in text:
        return f"`{text}`"
    longest_run = max(map(len, re.findall("`+", text)))
    fence = "`" * (longest_run + 1)
    return f"{fence} {text} {fence}"


def as_markdown(text: Any) -> str:
    """The text as Markdown on one line."""
    if isinstance(text, Markup):
        return _one_line(text)
    return re.sub(r"[\\`*_\[\]<>|$&~]", r"\\\g<0>", _one_line(text))


def as_html(text: Any) -> str:
    """The text as HTML, for use inside `without_math`."""
    return rewritten(text, AS_HTML, html.escape)


def as_latex(text: Any) -> str:
    """The text as LaTeX. A link keeps only its words."""
    return rewritten(text, AS_LATEX, _escaped_latex)


def as_plain(text: Any) -> str:
    """The text without its marks."""
    return rewritten(text, {}, str)


def without_math(content: str, anchor: str = "") -> str:
    """HTML in which Jupyter takes no dollar sign for a formula, and to which a link can lead."""
    name = f' id="{html.escape(anchor)}"' if anchor else ""
    return f'<div{name} class="{NO_MATH_CLASS}">{content}</div>'


def rewritten(text: Any, templates: dict[str, str], escape: Callable[[str], str]) -> str:
    """The text with each kind of span put into its template, and all else escaped."""
    pieces = []
    for kind, content, address in _spans(text):
        template = templates.get(kind, "{text}")
        pieces.append(template.format(text=escape(content), raw=content, address=escape(address)))
    return "".join(pieces)


def _spans(text: Any) -> Iterator[tuple[str, str, str]]:
    """The kind, the content and the address, if any, of each part of a text."""
    source = _one_line(text)
    position = 0
    if isinstance(text, Markup):
        for span in SPAN.finditer(source):
            yield "text", source[position : span.start()], ""
            kind = next(x for x in ("text", "code", "math", "italic", "link") if span[x])
            yield kind, span[kind], span["address"] or ""
            position = span.end()
    yield "text", source[position:], ""


def _one_line(text: Any) -> str:
    return " ".join(str(text).split())


def _escaped_latex(text: str) -> str:
    escaped = "".join(LATEX.get(letter, letter) for letter in text)
    return re.sub("-(?=-)", "-{}", escaped)  # two hyphens would become a dash
