"""What the header of a survey says: which columns belong to one question."""

import re
from collections import Counter

from ..vocabulary import NOMINEE, RESPONDENT, is_named

COUNTER = re.compile(
    r"(?i)(?<!\d)\d\d?(?:st|nd|rd|th)?(?!\d)|(?<![a-z])(?:first|second|third|fourth|fifth)(?![a-z])"
)
COUNTS_QUESTIONS = r"(?i)(^|[^a-z])(q|question|w|wave|t|time)[ _]?$"  # as in Q1 and friend_w2
SLOT_LABEL = r"(?i)\s*(\[\W*(name|person|choice)?\W*\]|\(\W*\)| - (name|person|choice)?\W*)$"
# 'Advice [Ana]', 'Advice - Ana', 'advice_Ana', or only the name.
ROSTER_NAMES = (r"(.*?)\s*\[(.+)\]", r"(.*) - (.+)", r"(.*)_(.+)", r"()(.+)")


def questions(names: list[str]) -> list[str]:
    """The question of each column: 'friend1' and 'friend2' are both 'friend'."""
    names = [" ".join(name.split()) for name in names]
    stems = [_without_counter(name) for name in names]
    sharing = Counter(stems)
    return [stem if stem and sharing[stem] > 1 else x for stem, x in zip(stems, names, strict=True)]


def _without_counter(name: str) -> str:
    name = name.removesuffix("_TEXT")  # Qualtrics'
    for counter in reversed(list(COUNTER.finditer(name))):
        before = name[: counter.start()]
        if not re.search(COUNTS_QUESTIONS, before):
            rest = re.sub(SLOT_LABEL, "", before + name[counter.end() :])
            return re.sub(r"([ _.])[ _.#]+", r"\1", rest).strip(" _#.-")
    return name


def roster_entry(name: str) -> tuple[str, str]:
    """The question and the person that a column of a roster is about."""
    matches = (re.fullmatch(pattern, " ".join(name.split())) for pattern in ROSTER_NAMES)
    match = next(filter(None, matches), None)
    return (match[1], match[2].strip()) if match else ("", "")


def is_survey_header(row: list[str], below: list[list[str]]) -> bool:
    """Whether a row asks questions, numbers the partners, or lists the respondents by question."""
    if not any(name.endswith("?") or is_named(name, RESPONDENT) for name in row if name):
        return len(row) > 3 and any(is_named(x, NOMINEE) for x in set(questions(row)) - set(row))
    cells = {cell for other in below for cell in other}
    for name, question in zip(row, questions(row), strict=True):
        roster_question, person = roster_entry(name)
        is_numbered = question != name and is_named(question, NOMINEE)
        is_on_roster = roster_question and person in cells and not person.isdecimal()
        if name.endswith("?") or is_numbered or is_on_roster:
            return True
    return False
