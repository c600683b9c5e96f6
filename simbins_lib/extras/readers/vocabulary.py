"""The names that people give to the columns of a table of links."""

import re
from functools import lru_cache
from itertools import combinations

from .cells import NUMBER

Pair = tuple[int, int]

REMEMBERED_NAMES = 2**15  # many rules ask about each name
END_NAMES = (
    *(("source", "target"), ("from", "to"), ("u", "v"), ("src", "dst"), ("src", "tgt")),
    *(("src", "trg"), ("source", "destination"), ("src", "dest"), ("origin", "destination")),
    *(("sender", "receiver"), ("sender", "recipient"), ("ego", "alter"), ("head", "tail")),
    *(("subject", "object"), ("i", "j"), ("u", "i"), ("h", "t"), ("s", "o")),
)
FIRST_END_NAMES = {first for first, _ in END_NAMES if len(first) > 1}
SECOND_END_NAMES = {second for _, second in END_NAMES if len(second) > 1}
NODE = r"(?:node|actor|vertex|id|person|user|author|gene|protein|interactor|name|n|v)(?:id)?"
NEXT_COUNTER = {"": "", "1": "2", "a": "b", "i": "j", "u": "v"}
THIRD_COUNTER = {"1": "3", "a": "c"}
# The one word by which the names of two ends differ, as in 'Neuron 1' and 'Neuron 2'.
PAIRED_WORDS = {
    **{"1": "2", "a": "b", "i": "j", "u": "v", "first": "second", "left": "right"},
    **{"from": "to", "source": "target", "src": "dst", "origin": "destination"},
    **{"start": "end", "pre": "post", "sender": "receiver", "ego": "alter", "home": "away"},
}
PEOPLE = (
    "user|customer|buyer|person|author|student|actor|member|reviewer|voter|patient|employee"
    "|director|investor|player|artist|legislator|senator|developer|inventor|shopper|viewer"
)
THINGS = (
    "item|product|movie|film|book|song|track|video|game|recipe|paper|article|patent|document|page"
    "|post|tag|hashtag|keyword|topic|course|event|group|club|team|company|firm|board|project|repo"
    "|bill|venue|business|country|site|plant|pollinator|host|parasite|drug|gene|disease|symptom"
    "|sku|flower|insect|bee|animal|location|place|hotel|restaurant|job|skill|school|committee"
    "|organi[sz]ation|institution|journal|virus|pathogen|bird|fruit|store|shop"
)
KIND = re.compile(f"(?:{PEOPLE}|({THINGS}))s?(?:id|name|no|nr|code|key|title|species)?")
KIND_COLUMNS = 4  # two kinds make a row a header only among so many first cells

# In order of preference.
LAYER_NAMES = (
    *("layer", "layername", "layerlabel", "layerid", "layers", "relation", "relationship"),
    *("relationtype", "relationshiptype", "edgetype", "linktype", "tietype", "interaction"),
    *("interactiontype", "predicate", "network", "tie", "kind", "type"),
)
WEIGHT_NAMES = (
    *("weight", "weights", "edgeweight", "w", "value", "strength", "count", "frequency", "present"),
)
TIME_NAMES = (
    *("timestamp", "datetime", "date", "time", "ts", "unixtime", "unixtimestamp", "epoch"),
    *("createdat", "createdutc", "timeset", "timestep"),
)
# These name a time only above numbers or dates.
PERIOD_NAMES = (
    "t",
    "start",
    "starttime",
    "begin",
    "onset",
    "since",
    "year",
    "month",
    "week",
    "day",
)

# The patterns below are matched against a whole `plain` name.
LAYER_OF_END = r"layer(id)?([12abijuv]|from|to|source|target)?|(source|target|from|to)layer"
ROW_ID = r"|unnamed\d*|(edge|shared|row)?(id|name)|index|idx|row(no|nr|number)?"
REMARK = r"(comment|note|remark)s?|text|url"
MEASURE = r"rating|score|stars|rank|duration|amount|totals?"
SPLIT = r"split|fold|partition|(is)?(train|val|valid|test)mask"
SUM = r"sum|(total|combined|overall).*"
RESPONDENT = r"(your|my|full|first)*name|(respondent|ego|student|pupil|participant)?(id|name)?"
NOMINEE = (
    r"(?!howmany|num|nof|nfriend).*(friend|alter|nominee|nomination|advice|advis[eo]r|colleague"
    r"|coworker|confidant|choice|target|partner|contact)s?\d*(id|name)?s?\d*|whom?.*"
)


@lru_cache(maxsize=REMEMBERED_NAMES)
def plain(name: str) -> str:
    """A column's name without case, punctuation or a unit in brackets."""
    unitless = re.sub(r"\([^()]*\)|\[[^][]*\]", "", name).strip() or name
    return re.sub(r"[\W_]+", "", unitless.casefold())


def words(name: str) -> list[str]:
    """The words and numbers of a name: 'geneA_id2' has four."""
    spaced = re.sub("(?<=[a-z])(?=[A-Z])", " ", name)
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


def last_word(name: str) -> str:
    """The last word or number of a name, or ''."""
    return "".join(words(name)[-1:])


def is_named(name: str, *patterns: str) -> bool:
    """Whether a column's plain name matches one of the patterns."""
    return re.fullmatch("|".join(patterns), plain(name)) is not None


@lru_cache(maxsize=REMEMBERED_NAMES)
def bare(name: str) -> str:
    """The plain name of an end without 'node' or 'id': 'FromNodeId' gives 'from'."""
    return re.sub(r"^(node|actor)(?=..)|(?<=.)(node)?(id|name|label|node)$", "", plain(name))


def names_a_role(row: list[str]) -> bool:
    """Whether a cell is a usual name of the layer or the weight."""
    return any(plain(cell) in LAYER_NAMES + WEIGHT_NAMES for cell in row)


def usual_ends(header: list[str]) -> Pair | None:
    """The two columns that have the usual names of a link's ends."""
    if {"u", "v", "layer"} <= set(header):
        return header.index("u"), header.index("v")
    names = [plain(name) for name in header]
    for spelling in (names, [bare(name) for name in header]):
        for first, second in END_NAMES:
            if first in spelling and second in spelling:
                return spelling.index(first), spelling.index(second)
    for u, name in enumerate(names):
        if match := re.fullmatch(f"({NODE})([1aiu]?)", name):
            stem, counter = match.groups()
            others = [i for i, x in enumerate(names) if x == stem + NEXT_COUNTER[counter]]
            others = [i for i in others if i != u]
            if others and stem + THIRD_COUNTER.get(counter, "?") not in names:
                return u, others[0]
    return None


def usual_ends_in_row(row: list[str]) -> Pair | None:
    """`usual_ends` for a row that may be a link, as 'n1, n2, 5' is; 'from, to, 2020' is none."""
    ends = usual_ends(row)
    if ends and any(map(NUMBER.fullmatch, row)) and "layer" not in row:
        return ends if bare(row[ends[0]]) in FIRST_END_NAMES else None
    return ends


def is_header(row: list[str]) -> bool:
    """Whether a row names both ends of a link, in words that are unlikely to be labels."""
    if not (ends := usual_ends_in_row(row)):
        return False
    first, second = (row[i] for i in ends)
    may_be_labels = is_named(first, f"{NODE}[1aiu]") or is_named(second, "[ijto]")
    return not may_be_labels or names_a_role(row)


def lists_links(header: list[str]) -> bool:
    """Whether a header is an edge list's, and cannot be the labels of a matrix's columns."""
    return is_header(header) or any(
        is_named(x, "layer|relation|type|weight|sharedname") for x in header
    )


def paired_names(header: list[str]) -> list[Pair]:
    """The columns whose names differ only by a word such as A and B, with no third beside them."""
    position = {tuple(words(name)): i for i, name in enumerate(header)}
    pairs = []
    for name, i in position.items():
        if len(name) < 2 or {"time", "date", "layer"} & {*name}:
            continue
        for k, word in enumerate(name):
            second, *thirds = (
                (*name[:k], other, *name[k + 1 :])
                for other in (PAIRED_WORDS.get(word, ""), "0", "3", "c")
            )
            if second in position and position.keys().isdisjoint(thirds):
                pairs.append((i, position[second]))
    return pairs


def are_two_kinds(first: str, second: str) -> bool:
    """Whether two names are those of different kinds of node, such as user_id and item_id."""
    one, other = (KIND.fullmatch(plain(name)) for name in (first, second))
    return bool(one and other and one[1] != other[1])


def ends_in_own_words(row: list[str]) -> Pair | None:
    """The ends, if a row reads like a header by its paired names or two kinds."""
    if any(map(NUMBER.fullmatch, row)):
        return None
    first_pairs = combinations(range(min(len(row), KIND_COLUMNS)), 2)
    kinds = [(i, j) for i, j in first_pairs if are_two_kinds(row[i], row[j])]
    return next(iter(paired_names(row) or kinds), None)
