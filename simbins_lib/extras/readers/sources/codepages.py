"""The legacy code page of text that is not Unicode, by how likely each reading is as words."""

import math
import re
from itertools import pairwise
from pathlib import Path

from ....errors import InputError

LATIN_PAGES = ("cp1252", "cp1250", "mac_roman", "cp850", "cp1254", "cp1257")
MARKS = "\xa0’‘“”–—€°·"  # noqa: RUF001
KANA = "".join(map(chr, range(0x3041, 0x30FD)))
# One file in how many has each page, and its commonest letters (of names, where it has thousands).
PAGES = {
    "cp1252": (1, WESTERN := "éèàüöäáíóúñçãøåßòôæð"),
    "cp1250": (10, "áéíýčřšžěóöüłńśąęőć"),
    "mac_roman": (10, WESTERN),
    "cp850": (30, WESTERN),
    "cp1254": (30, "çğıöşüâ"),
    "cp1257": (100, "āčēģīķļņšūžąęėįųõäöü"),
    "cp1251": (4, CYRILLIC := "оеаинтсрвлкмдпуяйгбьіыё"),
    "koi8_r": (300, CYRILLIC),
    "cp866": (300, CYRILLIC),
    "cp1253": (50, "αοιετσνηυρπκμλςάίέόήώύγδ"),
    "cp1255": (50, "יוהלמארתבשנדעםןחכק"),
    "cp1256": (50, "اليمونرتبةعدسهحفأ"),
    "cp874": (50, "านรอกเงมยลวดทสตะชพ่้ัิีุ์"),
    "cp932": (10, JAPANESE := "田藤山野川木井村本中佐小大子原松高橋鈴郎東京" + KANA),
    "euc_jp": (300, JAPANESE),
    "gbk": (10, "王李张刘陈杨黄赵周吴徐孙马朱胡林伟芳明华文国海京小"),
    "cp949": (10, "김이박최정강조윤장임한민서수영지현준진은희철성호"),
    "cp950": (20, "王李張劉陳楊黃趙周吳徐孫蔡許鄭林志美明華文國台北小"),
}
# Each standard for two-byte characters puts those of everyday use in one range.
EVERYDAY = {
    "cp932": rb"[\x81-\x98].",
    "euc_jp": rb"[\xa1-\xcf].",
    "gbk": rb"[\xa1\xa3\xb0-\xd7][\xa1-\xfe]",
    "cp949": rb"[\xa1\xb0-\xc8][\xa1-\xfe]",
    "cp950": rb"[\xa1\xa4-\xc5].",
}
CLEAR = math.log(10)  # how much likelier than every other a reading must be
SAMPLE_WORDS = 2000
SOUND_PER_DAMAGED = 3  # with more sound letters for each damaged one, the text is UTF-8

# The rough chance of a letter, as one in so many. The figures are ours.
ASCII_LETTER = 20
ALPHABETIC = {"common": 20, "usual": 150, "rare": 5000}
TWO_BYTE = {"common": 150, "usual": 4000, "rare": 500_000}
# How many times rarer a letter is in an odd place.
CAPITAL_AFTER_SMALL = 500
CAPITAL_AFTER_CAPITAL = 2
SMALL_FIRST_LETTER = 10  # names start with a capital
MIXED_SCRIPTS = 300
TWO_ACCENTS = 5


def code_page(path: Path, data: bytes, notes: list[str]) -> str | None:
    """The clearly likeliest page; None for UTF-8 that is merely damaged."""
    words = re.findall(rb"(?<![@-~])[@-~]*[\x80-\xff][@-~\x80-\xff]*", data)
    words = list(dict.fromkeys(words))
    sample = b" ".join(words[:SAMPLE_WORDS])
    as_unicode = sample.decode(errors="replace")
    foreign = [letter for letter in as_unicode if not letter.isascii()]
    if len(foreign) > SOUND_PER_DAMAGED * foreign.count("\ufffd"):
        return None
    every_word = b" ".join(words)
    pages = [page for page in PAGES if "\ufffd" not in every_word.decode(page, "replace")]
    odds = {page: _log_chance(sample.decode(page), page) for page in pages}
    best, *others = sorted(odds, key=odds.__getitem__, reverse=True)
    differing = [page for page in others if sample.decode(page) != sample.decode(best)]
    # Latin pages differ in few letters, so among them a warning will do.
    latin = [page for page in differing if best in LATIN_PAGES and page in LATIN_PAGES]
    if likely := [x for x in differing if x not in latin and odds[x] > odds[best] - CLEAR]:
        raise InputError(
            f"{path} is not Unicode, and one of its labels may be {_readings(words, best, likely)}"
            ". Name the right code page with encoding= (--encoding), or save the file as UTF-8."
        )
    likely = [page for page in latin if odds[page] > odds[best] - 2 * CLEAR]
    notes.append(
        f"Warning: {path.name} is not Unicode and was read as {best}. One label is "
        f"{_readings(words, best, likely)}; encoding= (--encoding) sets another code page."
    )
    return best


def _readings(words: list[bytes], best: str, others: list[str]) -> str:
    """One word in each page; if possible, a word that tells the first two apart."""
    telling = (x for x in words if others and x.decode(best) != x.decode(others[0]))
    word = next(telling, words[0])
    return " or ".join(f"{word.decode(page)!r} ({page})" for page in [best, *others])


def _log_chance(text: str, page: str) -> float:
    total = -math.log(PAGES[page][0])
    for before, letter in pairwise(" " + text):
        total -= math.log(_rarity(letter, page) * _rarity_after(before, letter, page))
    return total


def _rarity(letter: str, page: str) -> int:
    if letter.isascii():
        return ASCII_LETTER
    if page in EVERYDAY:
        rarities = TWO_BYTE
        is_usual = re.fullmatch(EVERYDAY[page], letter.encode(page, "replace")) is not None
    else:
        rarities = ALPHABETIC
        is_usual = letter.isalpha() or letter in MARKS
    if letter.lower() in PAGES[page][1]:
        return rarities["common"]
    return rarities["usual" if is_usual else "rare"]


def _rarity_after(before: str, letter: str, page: str) -> int:
    rarity = 1
    if letter.isupper() and before.isalpha():
        rarity *= CAPITAL_AFTER_SMALL if before.islower() else CAPITAL_AFTER_CAPITAL
    if page in LATIN_PAGES:
        if not before.isascii() and not letter.isascii():
            rarity *= TWO_ACCENTS
    elif before == " ":
        if letter.islower():
            rarity *= SMALL_FIRST_LETTER
    elif letter != " " and before.isascii() != letter.isascii():
        rarity *= MIXED_SCRIPTS
    return rarity
