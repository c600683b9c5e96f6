"""Where the links of a table start, and whether a header stands above them."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import pairwise

from ....errors import InputError
from .. import vocabulary
from ..cells import NO_NUMBER, NUMBER, all_numbers
from ..table import Table, usual_width
from ..times import is_clock, is_date
from ..vocabulary import is_named, plain
from .lists import split_at
from .questions import is_survey_header

Row = list[str]
Head = dict[int, Row]

TITLE_ROWS = 30
FULL_ROWS = 3  # so many full rows are data, and no title
YEAR = r"(19|20)\d\d"


@dataclass
class Header:
    """The names of the columns (none if there is no header), and where the links start."""

    names: list[str]
    first_line: int
    line: int | None = None  # None also for a header in a comment, or apart from the cells
    is_stated: bool = False  # whether only the user's names tell it
    notes: list[str] = field(default_factory=list)
    may_be_first_row: bool = False  # there is none, unless the first link is one


def headers(
    table: Table, stated: Collection[str] = (), shared: Collection[str] = ()
) -> list[Header]:
    """Propose the header. `stated` names are the user's; `shared` ones start several files."""
    head = table.head() if table.unit != "link" else {}
    if not table.is_text:
        proposed = [Header(table.header, table.cells.index[0])]
    elif not head:
        raise InputError(f"{table.place} is empty: it holds no links.")
    elif table.format in ("headerless", "konect"):
        proposed = [Header([], min(head))]
    else:
        named = (
            _qualtrics(head, stated)
            or _with_names(table, head, stated, is_stated=True)
            or _with_names(table, head, shared, is_stated=False)
            or _row_naming_the_ends(table, head)
            or _comment_naming_the_ends(table, head)
        )
        proposed = [named] if named else _first_row(table, head)
        if proposed[0].first_line > max(head):
            raise InputError(f"{table.place} holds a header but no links.")
    for header in (x for x in proposed if x.names):
        below = {line: row for line, row in head.items() if line >= header.first_line}
        if table.is_text:
            _add_unnamed_columns(header, list(below.values()))
        _skip_units(table, header, below)
    return proposed


def shared_header(tables: list[Table]) -> list[str]:
    """The row of words that several files start with, if it occurs nowhere else in them."""
    texts = [table for table in tables if table.is_text and table.format == "table"]
    heads = [list(table.head().values()) for table in texts] if len(texts) > 1 else []
    if len(heads) < 2 or not all(len(head) > 1 and head[0] == heads[0][0] for head in heads):
        return []
    row = heads[0][0]
    below = [other for head in heads for other in head[1:]]
    may_be_a_link = len(row) == len(heads) == 2  # that two layers share by chance
    if may_be_a_link or len(row) < 2 or any(map(NUMBER.fullmatch, row)):
        return []
    is_title = len(row) != usual_width(below) or any(map(vocabulary.is_header, below))
    return row if not is_title and all(map(set(row).isdisjoint, below)) else []


def _qualtrics(head: Head, stated: Collection[str]) -> Header | None:
    """Its export has a row of codes, one of questions, and perhaps one of import ids."""
    lines = list(head)[:3]
    if len(lines) < 3:
        return None
    codes, questions, third = (head[line] for line in lines)
    has_ids = third[0].startswith('{"ImportId"')
    if not has_ids and (codes[0], questions[0]) != ("StartDate", "Start Date"):
        return None
    by_code = set(stated) <= set(codes) and not set(stated) <= set(questions)
    line = lines[0] if by_code else lines[1]
    return Header(head[line], lines[2] + 1 if has_ids else lines[2], line, is_stated=by_code)


def _with_names(table: Table, head: Head, names: Collection[str], is_stated: bool) -> Header | None:
    """The row or comment that has all of some names, or else one: a name may be misspelt."""
    if len(names) < 2:
        return None
    wanted = {plain(name) for name in names}
    candidates = [Header(row, line + 1, line, is_stated) for line, row in head.items()]
    candidates += [Header(row, min(head), None, is_stated) for row in reversed(table.comments)]
    present = [wanted.intersection(map(plain, header.names)) for header in candidates]
    for least in (len(wanted), 1):
        for header, found in zip(candidates, present, strict=True):
            if len(found) >= least:
                return header
    return None


def _row_naming_the_ends(table: Table, head: Head) -> Header | None:
    """What stands above such a row is a title."""
    rows = list(head.values())
    width = usual_width(rows)
    for count, (line, row) in enumerate(list(head.items())[:TITLE_ROWS]):
        earlier = list(head)[:count]
        full_above = [i for i in earlier if len(head[i]) == len(row) and all(head[i])]
        if len(full_above) == FULL_ROWS and len(row) == width > 2:
            break
        # Between spaces, a title with 'from' and 'to' in it splits like a header.
        if table.delimiter == " " and len(row) > width and not vocabulary.names_a_role(row):
            continue
        # Names in the user's own words are weak evidence, and count only below a short title.
        if full_above and not vocabulary.usual_ends_in_row(row):
            continue
        if count and _has_nodes_named_u_and_v(row, rows):
            continue
        if _names_the_ends(row, rows):
            notes = [f"Warning: skipped line {i}, {head[i]}, above the header." for i in full_above]
            return Header(row, line + 1, line, notes=notes)
    return None


def _has_nodes_named_u_and_v(row: Row, rows: list[Row]) -> bool:
    letters = {row[i] for i in vocabulary.usual_ends(row) or () if len(row[i]) == 1}
    return any(other != row and not letters.isdisjoint(other) for other in rows)


def _comment_naming_the_ends(table: Table, head: Head) -> Header | None:
    rows = list(head.values())
    width = usual_width(rows)
    for names in reversed(table.comments):
        has_optional_weight = (
            len(names) == width + 1 and plain(names[-1]) in vocabulary.WEIGHT_NAMES
        )
        if (len(names) == width or has_optional_weight) and _names_the_ends(names, rows):
            return Header(names, min(head))
    return None


def _names_the_ends(row: Row, rows: list[Row]) -> bool:
    """Whether a row is a header with known names, and no link such as 'n1, n2, work'."""
    others = [other for other in rows if other != row]
    if len(row) > 3 and any(re.fullmatch(YEAR, cell) for cell in row):
        row = _with_years_as_words(row, others)
    usual = vocabulary.usual_ends_in_row(row)
    ends = usual or vocabulary.ends_in_own_words(row)
    if not ends:
        return False
    # A layer may be called 'layer', but then the ends of its links are not called so too.
    is_all_names = usual and not any(_recurs(row, i, rows) for i in ends)
    may_recur = [
        i for i, cell in enumerate(row) if is_all_names and vocabulary.names_a_role([cell])
    ]
    if any(_recurs(row, i, rows) for i in range(len(row)) if i not in (*ends, *may_recur)):
        return False
    cells = {cell for other in others for cell in other}
    if not usual:  # 'cell 1a' is a label if 'cell 7a' is one
        shapes = {_shape(cell) for cell in cells}
        if any(_shape(row[i]) in shapes for i in ends):
            return False
    first = row[ends[0]]
    sibling = re.escape(first[:-1]) + (r"\d+" if first[-1].isdigit() else r"[A-Za-z]")
    return vocabulary.is_header(row) or not any(re.fullmatch(sibling, cell) for cell in cells)


def _with_years_as_words(row: Row, others: list[Row]) -> Row:
    """A year above smaller numbers is the name of a layer."""
    worded = list(row)
    for i, cell in enumerate(row):
        is_above_years = any(re.fullmatch(YEAR, text) for text in _column(others, i))
        if re.fullmatch(YEAR, cell) and not is_above_years:
            worded[i] = f"year {cell}"
    return worded


def _shape(label: str) -> str:
    return re.sub(r"\d+", "0", label)


def _column(rows: list[Row], i: int) -> list[str]:
    return [row[i] for row in rows if i < len(row) and row[i]]


def _recurs(row: Row, i: int, rows: list[Row]) -> bool:
    return any(row[:2] != other[:2] and [row[i]] == _column([other], i) for other in rows)


def _mostly_numbers(rows: list[Row], i: int) -> bool:
    cells = _column(rows, i)
    return 2 * len(list(filter(NUMBER.fullmatch, cells))) > len(cells)


def _first_row(table: Table, head: Head) -> list[Header]:
    """Below any titles, the first row is a link, or a header, or may be either."""
    lines = list(head)
    rows = list(head.values())
    width = usual_width(rows)
    notes = []
    while len(rows) > 2 and (len(rows[0]) == 1 < width or _groups_columns(rows)):
        notes.append(f"Skipped the title {' '.join(rows.pop(0)).strip()!r}.")
        del lines[0]
    line = lines[0]
    row, *below = rows
    is_header = _has_familiar_names(table, row, below)
    if is_header:
        return [Header(row, line + 1, line, notes=notes)]
    if is_header is False or not _has_only_new_words(table, line, row, below):
        return [Header([], line, notes=notes)]
    header = Header(row, line + 1, line, notes=[*notes, f"Took line {line}, {row}, for a header."])
    if not row[0] or is_named(row[0], vocabulary.RESPONDENT) or _list_respondents(below):
        return [header]
    if len(row) > 2 or nodes_recur(below):
        notes.append(
            f"Warning: took line {line}, {row}, for a link. If it is a header, give its "
            "names with columns= (--columns)."
        )
    return [Header([], line, notes=notes, may_be_first_row=True), header]


def _groups_columns(rows: list[Row]) -> bool:
    """Whether a row with gaps only groups the names in the next, which stand above numbers."""
    row, names, *below = rows
    has_gaps = len(list(filter(None, row))) < len(names) - 1
    if not has_gaps or any(map(NUMBER.fullmatch, row + names)):
        return False
    return any(name and _mostly_numbers(below, i) for i, name in enumerate(names))


def _has_familiar_names(table: Table, row: Row, below: list[Row]) -> bool | None:
    """True or False if a row is or is not a header beyond doubt, and otherwise None."""
    if not below or usual_width(below) > len(row) + 1:
        return False
    # Between spaces, a long first row is a title. Elsewhere the last columns may be blank.
    if len(row) > usual_width(below) and (table.delimiter == " " or len(row) < 3):
        return False
    counters = row if row[0] else row[1:]
    if counters == [str(i) for i in range(len(counters))]:  # pandas' 0, 1, 2
        return not row[0] or not all(all_numbers(_column(below, i)) for i in range(len(row)))
    if any(NUMBER.fullmatch(cell) or is_date(cell) for cell in row):
        return False
    if any(_recurs(row, i, below) for i in range(len(row))):
        return False
    weights = [i for i, cell in enumerate(row) if plain(cell) in vocabulary.WEIGHT_NAMES]
    if vocabulary.lists_links(row) or any(_mostly_numbers(below, i) for i in weights):
        return True
    return True if is_survey_header(row, below) else None


def _has_only_new_words(table: Table, line: int, row: Row, below: list[Row]) -> bool:
    rest = table.cells.loc[line + 1 :]
    words = row if row[0] else row[1:]
    return len(below) > 1 and not any(rest[i].isin([x for x in words if x]).any() for i in rest)


def nodes_recur(rows: list[Row]) -> bool:
    """Where few nodes recur, a link that shares none with the others is no surprise."""
    if len({cell for row in rows for cell in row[:2]}) <= len(rows):
        return True
    columns = list(zip(*rows, strict=False))
    return len(columns) > 2 and all(len(set(column)) < len(column) for column in columns)


def _list_respondents(rows: list[Row]) -> bool:
    """Whether the first column has one row for each label, and some cell lists several of them."""
    firsts = {row[0] for row in rows}
    lists = [split_at(cell, "|;,") for row in rows for cell in row[1:]]
    return len(firsts) == len(rows) and any(len(x) > 1 and firsts.issuperset(x) for x in lists)


def _add_unnamed_columns(header: Header, below: list[Row]) -> None:
    """A header may leave out R's row numbers, a date's time of day, or a list of features."""
    width = len(header.names)
    if not below or any(len(row) <= width for row in below):
        return
    widest = max(map(len, below))
    clocks = [i for i in range(1, widest) if is_clock("".join(below[0][i : i + 1]))]
    firsts = [int(row[0]) for row in below if row[0].isdecimal()]
    ascend = len(firsts) == len(below) and all(a < b for a, b in pairwise(firsts))
    if re.search("(?i)features", header.names[-1]):
        header.names = header.names + [""] * (widest - width)
    elif widest == width + 1 and clocks and is_date(below[0][clocks[0] - 1]):
        header.names = [*header.names[: clocks[0]], "", *header.names[clocks[0] :]]
    elif widest == width + 1 and ascend:
        header.names = ["", *header.names]
        header.notes.append("Took the first column, which the header leaves out, for row numbers.")


def _skip_units(table: Table, header: Header, head: Head) -> None:
    """Skip a row below the header that says what the columns hold: 'name, name, kind, hours'."""
    if len(head) < 2:
        return
    line = min(head)
    row, *below = head.values()
    recurs = any(cell.strip("-") and cell in row for other in below for cell in other)
    if recurs or any(is_date(cell) or NUMBER.fullmatch(cell) for cell in row):
        return
    words = [i for i, x in enumerate(row) if re.fullmatch(r"[^#\d]+\d?", x)]
    if len(set(row)) == len(row):  # one node may have a name where the others have numbers
        words = [i for i in words if i not in (vocabulary.usual_ends(header.names) or ())]
    above_numbers = any(
        row[i].lower() not in NO_NUMBER and _mostly_numbers(below, i) for i in words
    )
    is_set_apart = _is_bracketed(row) and not _is_bracketed(below[0])  # labels may be (0, 1)
    if is_set_apart or (above_numbers and (len(row) > 3 or len(set(row)) < len(row))):
        header.first_line = line + 1
        header.notes.append(
            f"Skipped {table.unit} {line} of {table.place}, {row}, as a row of units."
        )


def _is_bracketed(row: Row) -> bool:
    return all(re.fullmatch(r"|-|\(.*\)|\[.*\]", cell) for cell in row)
