"""What the name of a file says: its layer, that it is a part of one, or that it holds no links."""

import os
import re
from collections import Counter
from pathlib import Path

from ....errors import InputError

PACKED = r"(\.gz|\.bz2|\.xz)?"
DOCUMENT = r"(?i).*\.(md|pdf|png|jpe?g|svg|html?|docx?|bib|cff|py|ipynb|r|m|sh|ini|ya?ml|toml)"
NO_LINKS = (
    rf"{DOCUMENT}|(readme|licen[cs]e|changelog|codebook).*|(meta_?data|datapackage)\.\w+"
    r"|(?-i:CITATION(\.txt)?)|thumbs\.db"  # in small letters, citation is a layer
    r"|(meta|ent|rel)\.(?![ct]sv|txt|edges).*"  # KONECT's
    rf"|.*_(layers|layout|mapping)\.txt{PACKED}"
    rf"|(.*[ _-])?(nodes|node_?list|vertices|attributes|gprops)\.\w+{PACKED}"
)
PART = re.compile(
    r"(?i)(?<![a-z])(train(ing)?|val(id(ation)?)?|dev|test(ing)?|part|chunk|batch|fold)"
    r"(2id|[ _-]?\d+)?(?![a-z])"
)
DAY_OR_MONTH = re.compile(
    r"(?<!\d)(19|20)\d\d[-_.]?(0[1-9]|1[0-2])([-_.]?[0-3]\d)?(?!\d)"
    r"|(?<!\d)\d\d[-_.]\d\d[-_.](19|20)\d\d(?!\d)|(?i:(?<![a-z])day[ _-]?\d+)"
)


def stem(path: Path) -> str:
    """A file's name without its extension and that of its packing."""
    return Path(re.sub(f"{PACKED}$", "", path.name)).stem


def layer_names(paths: list[Path]) -> list[str]:
    """File names without the words that they all start with: net_work.csv gives 'work'."""
    if len(paths) < 2:
        return [stem(path) for path in paths]
    spellings = (
        [stem(path) for path in paths],
        [path.parent.name for path in paths],
        [path.name.removeprefix("out.") if stem(path) == "out" else "" for path in paths],  # KONECT
        [f"{path.parent.name}_{stem(path)}" for path in paths],
    )
    stems = next((names for names in spellings if len(set(names)) == len(paths)), None)
    if stems is None:
        raise InputError("Two files have the same name. Give a dict of layer name to file.")
    return _without_their_start(stems)


def _without_their_start(stems: list[str]) -> list[str]:
    shared = os.path.commonprefix(stems)  # noqa: RUF071 (of letters, not of folders)
    start = re.sub(r"[^_-]*$", "", shared)
    short = [name.removeprefix(start) for name in stems]
    return short if all(name[:1].isalpha() for name in short) else stems


def without_respondents(names: list[str], respondents: list[str]) -> list[str]:
    """The names of each respondent's files, without the words that say whose they are."""
    words = [re.split("[ _-]", name) for name in names]
    files = Counter(respondents)
    uses = Counter((word, x) for own, x in zip(words, respondents, strict=True) for word in {*own})
    users = Counter(word for word, _ in uses)
    kept = [
        "_".join(word for word in own if users[word] > 1 or uses[word, x] < files[x]) or "links"
        for own, x in zip(words, respondents, strict=True)
    ]
    return _without_their_start(kept)


def is_part(name: str) -> bool:
    """Whether a name is that of a split or a chunk, such as 'train' or 'part2'."""
    return PART.search(name) is not None


def wholes(paths: list[Path], names: list[str]) -> list[str | None]:
    """For files that are all parts, or all named by days, the names without that difference."""
    for piece in (PART, DAY_OR_MONTH):
        if all(piece.search(name) for name in names):
            rests = [piece.sub("", name).strip(" _.-") for name in names]
            sharing = Counter(rests)
            return [
                (rest or stem(path.parent) or "links") if sharing[rest] > 1 else None
                for rest, path in zip(rests, paths, strict=True)
            ]
    return [None] * len(paths)
