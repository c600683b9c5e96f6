"""Splitting lines into cells, and finding the delimiter that does it best."""

import csv
import re
from collections import Counter

from ..cells import trimmed
from ..vocabulary import is_header

DELIMITERS = "\t;,| "
# Lines whose comma is a weight's decimal comma, and lines whose tabs only follow delimiters.
NO_DELIMITER = {",": r"\s*([^\s,]+\s+){2,}[-+]?\d+,\d+(\s[^,]*)?", "\t": r"([^\t]*[,;]\t+)+[^\t]*"}
JUDGED_LETTERS = 300
HEADER_ROWS = 30
LEAST_SPLIT_SHARE = 1 / 3
SPACE_DISCOUNT = 0.6  # labels hold spaces far more often than they hold the other delimiters
# Text in which every quoted cell is closed. A quote inside a word opens none.
CLOSED_QUOTES = r'(?:[^"]++|(?<=[^\s,;|])"|"(?:[^"]++|"")*+")*+'


def split(line: str, delimiter: str) -> list[str]:
    """The cells of one line, without the empty ones at its end."""
    return trimmed(_all_cells(line, delimiter))


def _all_cells(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        line = line.replace("\t", " ")
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:  # a cell too long to be a label
        return [line]


def ends_in_quotes(line: str) -> bool:
    """Whether a quoted cell goes on past the end of a line."""
    return '"' in line and not re.fullmatch(CLOSED_QUOTES, line)


def find_delimiter(lines: list[str], choices: str = DELIMITERS) -> str:
    """The likeliest of the `delimiters`."""
    return delimiters(lines, choices)[0]


def delimiters(lines: list[str], choices: str = DELIMITERS) -> str:
    """Those that split many lines, or else one: by whether they show a header, and how evenly."""
    lines = [re.sub(r'"[^"]*"', _as_one_word, line) for line in lines]
    merits = {delimiter: _merit(lines, delimiter) for delimiter in choices}
    best, *others = sorted(choices, key=merits.__getitem__, reverse=True)
    return best + "".join(x for x in others if merits[x][1])


def _as_one_word(quoted: re.Match[str]) -> str:
    return re.sub(r"\W", "_", quoted[0])


def _merit(lines: list[str], delimiter: str) -> tuple[bool, bool, float]:
    exception = NO_DELIMITER.get(delimiter, "(?!)")
    judged = [line for line in lines if not re.fullmatch(exception, line[:JUDGED_LETTERS])]
    padded = [
        _all_cells(line, delimiter) for line in judged if delimiter in line or delimiter == " "
    ]
    rows = [trimmed(row) for row in padded]
    widths = Counter(len(row) for row in rows if len(row) > 1)
    # A spreadsheet pads short rows with empty cells.
    padded_widths = Counter(len(row) for row in padded if len(row) > 1 and delimiter != " ")
    splits_many = widths.total() > LEAST_SPLIT_SHARE * len(lines)
    # A remark may have 'from' and 'to' in it, but then its line has a rarer delimiter too.
    rarer = set(DELIMITERS.partition(delimiter)[0])
    plain = [split(line, delimiter) for line in judged[:HEADER_ROWS] if rarer.isdisjoint(line)]
    headers = [row for row in plain if splits_many and is_header(row)]
    shows_header = any(widths[len(row)] > 1 for row in headers)
    evenness = max([0, *widths.values(), *padded_widths.values()]) / max(len(lines), 1)
    return shows_header, splits_many, evenness * (SPACE_DISCOUNT if delimiter == " " else 1)
