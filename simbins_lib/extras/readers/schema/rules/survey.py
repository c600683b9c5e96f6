"""Surveys: a row per respondent, who names several partners for each question."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass

from ...cells import NO_NUMBER, NUMBER, all_numbers
from ...vocabulary import NOMINEE, RESPONDENT, is_named, names_a_role
from ..lists import PartnerLists
from ..partial import PartialSchema
from ..questions import questions, roster_entry
from ..values import Values

WORD = re.compile(r"[^\W_]+")
LEAST_FILLED = 0.8  # of a column of respondents
LEAST_DISTINCT = 0.5  # of its cells; some answer twice, or in two waves
FEW_CANDIDATES = 3  # for the respondents; each costs a pass over all cells
SPARE_CELLS = 30_000  # for more passes over a small table, in which mentions may be chance
NEARLY_ALL = 0.9
LEAST_MATCH = 1 / 3  # of the names in the answers or of the respondents, whichever are fewer
LEAST_NUMBER_MATCH = 0.5  # numbers match by chance more easily
MOST_SLIPS = 0.05  # of the respondents, who name one partner twice by mistake


@dataclass
class _Answers:
    """The answers to one question, as seen from one column of respondents."""

    question: str
    columns: list[int]
    values: list[Values]
    respondents: Values

    def __post_init__(self) -> None:
        self.rows: list[list[str]] = [[] for _ in self.respondents.texts]
        self.has_lists = False
        asks_for_people = is_named(self.question, NOMINEE)
        for values in self.values:
            lists = PartnerLists(self.respondents.distinct, values.distinct)
            partners = {text: lists.partners(text) for text in set(values.texts)}
            for row, text in zip(self.rows, values.texts, strict=True):
                row += [partner.removesuffix(".0") for partner in partners[text]]
            listing = [text for text, names in partners.items() if len(names) > 1]
            # '1,5' may be a number.
            self.has_lists |= bool(listing) and (asks_for_people or not all_numbers(listing))
        self.named = {partner for row in self.rows for partner in row}
        self.matched = self.named & {x.removesuffix(".0") for x in self.respondents.distinct}

    @property
    def are_several(self) -> bool:
        return self.has_lists or len(self.columns) > 1

    @property
    def are_two_full_columns(self) -> bool:
        texts = (text for values in self.values for text in values.texts)
        is_pair = len(self.columns) == 2 and not self.has_lists
        return is_pair and not any(text.lower() in NO_NUMBER for text in texts)

    def name_respondents(self) -> bool:
        """Whether the answers are, in fair part, other respondents."""
        own = zip(self.rows, self.respondents.texts, strict=True)
        if not self.matched or 2 * sum(row == [name] for row, name in own) > len(self.rows):
            return False
        coverage = len(self.matched) / len(self.respondents.distinct)
        share = len(self.matched) / len(self.named)
        labels = self.respondents.distinct
        are_numbered = 2 * sum(bool(NUMBER.fullmatch(label)) for label in labels) > len(labels)
        if not (are_numbered and all_numbers(self.matched)):
            return max(coverage, share) >= LEAST_MATCH
        if share < LEAST_NUMBER_MATCH or all(values.are_binary for values in self.values):
            return False
        # Items on a scale of 1 to 5 repeat within a row, and cover few ids.
        repeats = [len(set(row)) < len(row) for row in self.rows if len(row) > 1]
        seldom_twice = sum(repeats) <= MOST_SLIPS * len(repeats)
        looks_like_ids = self.are_several and seldom_twice and coverage >= LEAST_MATCH
        return looks_like_ids or is_named(self.question, NOMINEE)

    def are_asked_for(self) -> bool:
        """Whether the header alone says that the answers are people."""
        if not self.named or all(values.are_binary for values in self.values):
            return False
        is_open = self.are_several or re.match(r"(?i)whom?\b", self.question) is not None
        return is_open and is_named(self.question, NOMINEE)


def surveys(partial: PartialSchema) -> list[PartialSchema]:
    """The readings as a survey: none, one, or one and then the edge list that fits as well."""
    candidates = partial.having("u") or _likely_respondents(partial)
    for column in candidates:
        if roster := _roster(partial, column):
            return [roster]
    answered = {column: _answers(partial, column) for column in candidates}
    for column, answers in answered.items():
        if _is_undecided(partial, column, answers):
            ends = dict(zip(answers[0].columns, "uv", strict=True))
            edge_list = partial.with_roles(ends, "one of two columns of nodes")
            return [_nominations(partial, column, answers), edge_list]
    fitting = [i for i in candidates if _is_survey(partial, i, answered[i])]
    if not fitting:
        return []
    respondent = max(fitting, key=lambda i: sum(len(x.matched) for x in answered[i]))
    return [_nominations(partial, respondent, answered[respondent])]


def _likely_respondents(partial: PartialSchema) -> list[int]:
    """The keys, the first columns whose labels others mention, and those mentioned most."""
    names, values = partial.names, partial.values
    columns = [i for i in partial.free if _may_be_respondents(names[i], values[i])]
    shared = _shared_words(partial)
    mentions = {
        i: sum(shared.issuperset(WORD.findall(label)) for label in values[i].distinct)
        for i in columns
    }
    keys = [i for i in columns if _is_key(names[i])][:FEW_CANDIDATES]
    first = [i for i in columns if mentions[i]][:FEW_CANDIDATES]
    # Of equals, the shorter cells are names, and the longer ones lists of them.
    ranked = sorted(columns, key=lambda i: (-mentions[i], sum(map(len, values[i].distinct))))
    cells = sum(len(column.cells) for column in values)
    return sorted({*keys, *first, *ranked[: 1 + SPARE_CELLS // (cells + 1)]})


def _shared_words(partial: PartialSchema) -> set[str]:
    """The words that occur in several columns or their names."""
    uses: Counter[str] = Counter()
    for name, values in zip(partial.names, partial.values, strict=True):
        uses.update(set(WORD.findall(" ".join([name, *values.distinct]))))
    return {word for word, columns in uses.items() if columns > 1}


def _may_be_respondents(name: str, values: Values) -> bool:
    if len(values.filled) < max(LEAST_FILLED * len(values.texts), 2):
        return False
    is_varied = len(values.distinct) >= LEAST_DISTINCT * len(values.filled)
    return (is_varied or _is_key(name)) and not (values.are_dates or values.have_fractions)


def _is_key(name: str) -> bool:
    return bool(name) and is_named(name, RESPONDENT, ".*yourname")


def _answers(partial: PartialSchema, respondent: int) -> list[_Answers]:
    """The questions that ask for partners, if the given column holds the respondents."""
    names = partial.names
    columns = [i for i in sorted({*partial.free, respondent}) if names[i]]
    by_question = defaultdict(list)
    for column, question in zip(columns, questions([names[i] for i in columns]), strict=True):
        by_question[question].append(column)
    is_key = bool(partial.having("u")) or _is_key(names[respondent])
    # Numbers that are not called a key count as respondents only before the answers.
    may_follow = is_key or partial.values[respondent].are_words
    every = [
        _Answers(question, group, [partial.values[i] for i in group], partial.values[respondent])
        for question, group in by_question.items()
        if respondent not in group and (may_follow or respondent < group[0])
    ]
    if not is_key and not any(answers.name_respondents() for answers in every):
        return []
    return [answers for answers in every if answers.are_asked_for() or answers.name_respondents()]


def _is_survey(partial: PartialSchema, respondent: int, answered: list[_Answers]) -> bool:
    """Whether the answers cannot just as well be the ends of an edge list."""
    if not answered or respondent in partial.having("u"):
        return any(answers.are_several for answers in answered) or len(answered) > 1
    respondents = partial.values[respondent]
    one_row_each = len(respondents.distinct) >= NEARLY_ALL * len(respondents.filled)
    if len(answered) > 1:
        return one_row_each or any(answers.are_several for answers in answered)
    (answers,) = answered
    if len(answers.columns) == 1:
        return answers.has_lists and one_row_each
    if not answers.are_two_full_columns:
        return True
    if names_a_role(partial.names):
        return False
    is_row_id = is_named(partial.names[respondent], "id")
    return respondents.are_words and (bool(answers.matched) or not is_row_id)


def _is_undecided(partial: PartialSchema, respondent: int, answered: list[_Answers]) -> bool:
    """Whether two full columns stand beside a number, as in 'id, friend1, friend2'."""
    if len(answered) != 1 or partial.having("u") or names_a_role(partial.names):
        return False
    (answers,) = answered
    are_friends = bool(answers.matched) and is_named(answers.question, NOMINEE)
    return are_friends and answers.are_two_full_columns and partial.values[respondent].are_numbers


def _nominations(
    partial: PartialSchema, respondent: int, answered: list[_Answers]
) -> PartialSchema:
    reading = _with_respondents(partial, respondent, [answers.question for answers in answered])
    for answers in answered:
        reason = "names respondents" if answers.matched else "its name asks for partners"
        for column in answers.columns:
            reading.assign(column, "partners", reason)
    return reading


def _roster(partial: PartialSchema, respondent: int) -> PartialSchema | None:
    """The reading of columns such as 'Advice [Ana]', each about one person."""
    respondents = partial.values[respondent].distinct
    names = partial.names
    entries = {i: roster_entry(names[i]) for i in partial.free if i != respondent}
    listed = {
        i: question
        for i, (question, person) in entries.items()
        if person in respondents and (not NUMBER.fullmatch(person) or partial.values[i].are_binary)
    }
    if len(listed) < max(LEAST_MATCH * min(len(respondents), len(entries)), 2):
        return None
    asked = dict.fromkeys(listed.values())
    reading = _with_respondents(partial, respondent, [x or str(partial.table.name) for x in asked])
    for i, (question, _) in entries.items():
        if i in listed or (question and question in asked):
            reading.assign(i, "roster", "its name ends in a person's")
    return reading


def _with_respondents(partial: PartialSchema, column: int, asked: list[str]) -> PartialSchema:
    note = (
        f"Read a survey in which {partial.names[column]!r} names partners under "
        f"{', '.join(map(repr, asked)):.300}; columns= (--columns) sets another reading."
    )
    return partial.with_roles({} if partial.having("u") else {column: "u"}, "the respondents", note)
