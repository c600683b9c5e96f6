"""Leaving out the comments of a delimited text. A marker inside a cell starts none."""

import re
from collections.abc import Callable
from functools import cached_property

from ..cells import NUMBER
from ..diagnostics import Diagnostics
from ..vocabulary import ends_in_own_words, is_header, names_a_role
from .lines import CLOSED_QUOTES, split

MARKER = r"[ \t]*(#|%|//|```)"
PLAIN_COMMENT = rf"{MARKER}(\W|$)"  # and no label such as #tag
SAMPLE_BYTES = 1 << 20
SAMPLE_LINES = 5000
NUMBER_SIGN = r" # \d+\w? *$"  # as in 'Wave # 1'


def without_comments(data: bytes, delimiter: str, width: int, diagnostics: Diagnostics) -> bytes:
    """Blank the lines that are comments, and cut the remarks off the ends of rows."""
    sample = _Sample(data, delimiter, width)
    if any(marker in data for marker in (b"#", b"%", b"/", b"`")):
        data, _ = _cut(data, rf"\n({MARKER}(.*))", sample.is_comment)
    if b" # " in data and (delimiter == " " or sample.has_remarks):
        remark = rf'( # [^\n"{re.escape(delimiter.strip(" "))}]*)(?=\n|\Z)'
        data, remarks = _cut(data, remark, sample.is_remark)
        diagnostics.counts["remarks"] += remarks
    diagnostics.notes += sample.doubts.values()
    return data


def _cut(
    data: bytes, pattern: str, is_comment: Callable[[re.Match[bytes]], bool]
) -> tuple[bytes, int]:
    """The text without the first group of each comment outside quotes, and their number."""
    closed_quotes = re.compile(CLOSED_QUOTES.encode())
    pieces = []
    copied = 0
    outside = 0  # the last position that is known to lie in no quoted cell
    for match in re.finditer(pattern.encode(), data):
        start, stop = match.span(1)
        if data.find(b'"', outside, start) >= 0:
            scanned = closed_quotes.match(data, outside, start)
            if scanned and scanned.end() < start:
                outside = scanned.end()
                continue
        outside = start
        if is_comment(match):
            pieces.append(data[copied:start])
            copied = outside = stop
    return (b"".join([*pieces, data[copied:]]), len(pieces)) if pieces else (data, 0)


class _Sample:
    """The first rows of a text, by which its doubtful lines are judged."""

    def __init__(self, data: bytes, delimiter: str, width: int) -> None:
        self.start = data[:SAMPLE_BYTES].decode(errors="ignore")
        self.delimiter = delimiter
        self.width = width
        self.doubts: dict[str, str] = {}

    @cached_property
    def rows(self) -> list[list[str]]:
        lines = self.start.split("\n")[:SAMPLE_LINES]
        return [row for line in lines if (row := split(line, self.delimiter))]

    @cached_property
    def labels(self) -> set[str]:
        return {cell for row in self.rows if not re.match(MARKER, row[0]) for cell in row}

    @cached_property
    def markers_in_labels(self) -> set[str]:
        return {cell[0] for row in self.rows for cell in row[1:] if re.match(rf"{MARKER}\w", cell)}

    @cached_property
    def has_remarks(self) -> bool:
        """Whether some ' # ' follows what is a whole cell elsewhere, or a number."""
        for *_, cell in self.rows:
            if " # " in f" {cell}" and not re.search(NUMBER_SIGN, cell):
                value = f" {cell}".partition(" # ")[0].strip()
                if not value or value in self.labels or NUMBER.fullmatch(value):
                    return True
                if names_a_role([value]):
                    return True
        return False

    def is_remark(self, match: re.Match[bytes]) -> bool:
        return self.delimiter == " " or not re.match(NUMBER_SIGN, match[1].decode())

    def is_comment(self, match: re.Match[bytes]) -> bool:
        """'#tag,b,work' may be a link, and '#a,b,work' one that was struck out."""
        line, marker, text = (group.decode() for group in match.groups())
        cells = split(text, self.delimiter)
        if len(cells) != self.width or self.width < 2:
            return True
        if self.delimiter != " " and text.startswith(self.delimiter):  # the marker is a cell
            return False
        if text[0].isspace() or is_header(cells):
            return True
        if marker[0] in self.markers_in_labels:
            return False
        all_new = self.labels.isdisjoint(cells)
        if all_new and ends_in_own_words(cells):
            return True
        warning = f"Warning: took each line like {line.strip()!r} for"
        if cells[0] in self.labels or (all_new and len(self.labels) > self.width):
            remedy = "Put its first label in quotes if it is a link"
            self.doubts["comment"] = f"{warning} a comment. {remedy}."
            return True
        self.doubts["link"] = f"{warning} a link. Put a space after {marker} if it is a comment."
        return False
