"""Which of several files or sheets hold no links, by what they would add to the others' network."""

import re
from enum import IntEnum
from functools import cached_property

from .. import vocabulary
from ..cells import NUMBER, all_numbers
from ..table import Table, usual_width
from .matrix import find_matrix
from .questions import is_survey_header, roster_entry
from .values import Values, evident_ends

HEADER_ROWS = 30
TITLE_ROWS = 2
JUDGED_ROWS = 100_000
LEAST_SHARE = 0.25  # of the labels of a column of nodes, that the network has already
KEY = r"(node|vertex|actor|layer)(id|name|label)?|id|name|label"
SUPERIOR = r"(boss|manager|supervisor|mentor|parent|mother|father|spouse|reportsto)(id)?"
ASIDE = r"(?i)read ?me|notes?|about|info|nodes|vertices|actors|layers|meta ?data|codebook"


class Evidence(IntEnum):
    """What speaks for links in a table taken alone, from the least to the most."""

    NAMED_AS_ASIDE = 0
    LIST_OF_LABELS = 1
    NOTHING = 2
    TWO_ENDS = 3
    SURVEY_OR_MATRIX = 4
    STATED = 5


def without_links(tables: list[Table]) -> dict[Table, str]:
    """Why each table holds no links of the network that those with the best evidence give."""
    if len(tables) < 2:
        return {}
    candidates = [_Candidate(table) for table in tables if len(table.cells)]
    best = max((x.evidence for x in candidates), default=Evidence.STATED)
    trusted = [x for x in candidates if x.evidence == best]
    headers = [x.header for x in trusted if x.header]
    doubted = [x for x in candidates if x.evidence < best and x.header not in headers]
    nodes = {node for x in trusted for node in x.nodes()} if doubted else set()
    expects_header = any(x.has_known_header for x in trusted)
    return {x.table: reason for x in doubted if (reason := x.objection(nodes, expects_header))}


class _Candidate:
    """A table, with the row that may be its header and the first rows below that."""

    def __init__(self, table: Table) -> None:
        self.table = table
        rows = list(table.head().values()) or [[""]]
        top = max(rows[: TITLE_ROWS + 1], key=lambda row: sum(map(bool, row)))
        self.rows = rows[rows.index(top) :]
        self.header = next(filter(vocabulary.is_header, rows[:HEADER_ROWS]), top)
        self.names = table.header or self.header
        self.ends = vocabulary.usual_ends_in_row(self.names)
        self.is_keyed = vocabulary.is_named(top[0], KEY)
        self.own_ends = vocabulary.ends_in_own_words(self.names)

    @property
    def has_known_header(self) -> bool:
        return bool(self.ends or self.own_ends) or self.evidence == Evidence.SURVEY_OR_MATRIX

    @cached_property
    def header_recurs(self) -> bool:
        """Whether the first row has labels that occur again, as a link's or a matrix's do."""
        names = [name for name in self.header if name]
        return self.table.cells.iloc[:JUDGED_ROWS].isin(names).sum().sum() > len(names)

    @cached_property
    def evidence(self) -> Evidence:
        table = self.table
        if self.ends or table.named or table.declared or not table.is_text:
            return Evidence.STATED
        if re.fullmatch(ASIDE, str(table.name)):
            return Evidence.NAMED_AS_ASIDE
        if is_survey_header(self.header, self.rows[1:]):
            return Evidence.SURVEY_OR_MATRIX
        if find_matrix(table, None):
            may_be_traits = self.is_keyed and not self.header_recurs
            return Evidence.NOTHING if may_be_traits else Evidence.SURVEY_OR_MATRIX
        if self.own_ends:
            return Evidence.TWO_ENDS
        if self.is_keyed or _only_lists_labels(self.rows):
            return Evidence.LIST_OF_LABELS
        values = [Values(column) for column in zip(*self.rows, strict=False)][:HEADER_ROWS]
        return Evidence.TWO_ENDS if evident_ends(values, range(len(values))) else Evidence.NOTHING

    def nodes(self) -> set[str]:
        """The labels of the ends; of all columns if the header does not name those."""
        ends = self.ends or self.own_ends or self.table.cells.columns
        labels = {str(x).strip() for i in ends for x in self.table.column(i).unique()}
        return labels - {"", *(self.names if self.ends else ())}

    def objection(self, nodes: set[str], expects_header: bool) -> str | None:
        """Why the table would add no links to a network of these nodes, if so."""
        names = [name for name in self.header if name]
        about_nodes = [x for x in self.header[1:] if x in nodes or roster_entry(x)[1] in nodes]
        if len(about_nodes) >= max(len(names) / 2, 2):
            return None  # the top of a matrix or a roster
        is_link = self.header_recurs or any(x in nodes or NUMBER.fullmatch(x) for x in names)
        is_aside = self.is_keyed or self.evidence == Evidence.NAMED_AS_ASIDE
        has_header = is_aside or (expects_header and not is_link)
        columns = self._columns_of_nodes(nodes, has_header)
        if len(columns) > 1:
            return None
        if _only_lists_labels(self.rows):
            return "only lists labels"
        if not columns:
            first = [row[0] for row in self.rows]
            lists_facts = self.evidence < Evidence.TWO_ENDS and len(set(first)) == len(first)
            is_foreign = has_header or (expects_header and lists_facts)
            return "shares no nodes with the links" if is_foreign else None
        (cells,) = columns
        is_key = len(set(cells)) == len(cells) and (len(cells) > 1 or not self.own_ends)
        if is_key and (has_header or len(nodes - {*cells}) <= LEAST_SHARE * len(nodes)):
            return "describes nodes, each in one row"
        return "has nodes in only one column" if has_header and not self.own_ends else None

    def _columns_of_nodes(self, nodes: set[str], has_header: bool) -> list[list[str]]:
        """The cells of up to two columns that hold nodes, and are no copies of each other."""
        found: list[list[str]] = []
        ends = self.own_ends if has_header else None
        for i in ends or self.table.cells.columns:
            name = "".join(self.header[i : i + 1]) if has_header else ""
            cells = [
                x
                for x in map(str.strip, self.table.column(i).iloc[:JUDGED_ROWS].tolist())
                if x not in ("", name)
            ]
            labels = {piece.strip() for x in set(cells) for piece in (x, *re.split("[;,|]", x))}
            shared = len(labels & nodes)
            if shared <= min(LEAST_SHARE * len(labels), len(nodes) / 2) or cells in found:
                continue
            if found and has_header and not ends and self._is_trait(name, labels, found[0]):
                continue
            found.append(cells)
            if len(found) == 2:
                break
        return found

    def _is_trait(self, name: str, labels: set[str], keys: list[str]) -> bool:
        """Beside a key, numbers such as ages and degrees equal ids by chance."""
        if len(set(keys)) < len(keys) or vocabulary.is_named(name, vocabulary.NOMINEE, SUPERIOR):
            return False
        are_few = 2 * len(labels) <= len(keys)
        return all_numbers(labels - {"NA"}) and (self.is_keyed or are_few or len(self.header) > 2)


def _only_lists_labels(rows: list[list[str]]) -> bool:
    """Whether the rows are single labels, or words beside a count from 0 or 1."""
    width = usual_width(rows)
    full = [row for row in rows if len(row) == width]
    if width != 2 or len(full) < 2:
        return width == 1
    for ids, names in (zip(*full, strict=True), list(zip(*full, strict=True))[::-1]):
        counts = ([str(start + i) for i in range(len(ids))] for start in (0, 1))
        are_words = not any(name.isdecimal() for name in names) and len(set(names)) == len(names)
        if are_words and list(ids) in counts:
            return True
    return False
