import gzip

import pytest

import simbins_lib as sb
from simbins_lib.extras.readers.sources import packing

from .conftest import CLEAN, TIES, notes, read, ties

PLACES = "from,to,layer\nZürich,São Paulo,air\nKöln,Zürich,rail\n"
PLACE_TIES = {("São Paulo", "Zürich", "air"), ("Köln", "Zürich", "rail")}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_needs_no_option_and_no_note(save, encoding):
    net = read(save(PLACES.encode(encoding)))
    assert (ties(net), net.notes) == (PLACE_TIES, [])


@pytest.mark.parametrize(
    ("page", "labels"),
    [
        ("cp1252", ["Zürich", "São Paulo", "Besançon"]),
        ("mac_roman", ["Zürich", "São Paulo", "Besançon"]),
        ("cp1250", ["Łódź", "Wrocław", "Gdańsk"]),
        ("cp1251", ["Москва", "Новосибирск", "Владивосток"]),
        ("cp932", ["とうきょう", "おおさか", "さっぽろ"]),
    ],
)
def test_a_code_page_is_guessed_aloud_or_named(save, page, labels):
    path = save("u,v,layer\n{0},{1},x\n{1},{2},y\n".format(*labels).encode(page))
    assert read(path).nodes == sorted(labels)
    assert page in notes(read(path)) and "--encoding" in notes(read(path))
    named = read(path, encoding=page)
    assert (named.nodes, named.notes) == (sorted(labels), [])


NAMES = {
    "cp1251": "Иван Ольга Пётр Москва Сергей",
    "cp932": "山田 田中太郎 さくら 佐藤 タナカ",
    "cp949": "김민수 이영희",
    "gbk": "王伟 张三",
    "cp1253": "Αθήνα",
    "cp1252": "José Müller Åsa Ñuñez Zoë",
}


@pytest.mark.parametrize(("page", "name"), [(x, y) for x in NAMES for y in NAMES[x].split()])
def test_one_name_in_a_code_page(save, page, name):
    assert name in read(save(f"{CLEAN}{name},a,work\n".encode(page))).nodes


def test_a_label_with_several_likely_readings_is_shown_in_each(save):
    with pytest.raises(sb.InputError, match=r"(?=.*'구름' \(cp949\))(?=.*\(gbk\)).*encoding="):
        read(save(f"{CLEAN}구름,a,work\n".encode("cp949")))


def test_a_byte_order_mark_overrules_the_option(save):
    assert ties(read(save(PLACES.encode("utf-8-sig")), encoding="cp1251")) == PLACE_TIES


@pytest.mark.parametrize("end", ["\r\n", "\r", "\r\r\n"])
def test_line_ends(save, end):
    assert ties(read(save(CLEAN.replace("\n", end) + "\x1a"))) == TIES


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"\xef\xbb\xbf \r\n\n", "is empty"),
        (b"# only a comment\n", "is empty"),
        (b",,\n,,\n", "is empty"),
        (b"source,target,layer\n", "a header but no links"),
        (bytes(range(256)), "not a text file"),
        (CLEAN.encode() + b"e\0,f,work\n", "line 6: found a NUL"),
        (
            PLACES.encode() * 2 + "é,ü,ö,ä,à,ñ".encode() + b"\xe9",
            "line 7: found bytes that are not",
        ),
        (gzip.compress(CLEAN.encode())[:-12], "damaged gzip"),
        (b"\xd0\xcf\x11\xe0", r"\.xls"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_without_readable_links_says_why(save, content, message):
    with pytest.raises(sb.InputError, match=message):
        read(save(content))


def test_unknown_encoding(save):
    with pytest.raises(sb.InputError, match="Unknown encoding 'latin-99'"):
        read(save(CLEAN), encoding="latin-99")


def test_gzip_is_told_by_content(save):
    assert ties(read(save(gzip.compress(CLEAN.encode("utf-16"))))) == TIES


def test_a_file_past_the_limit_is_refused_unread(save, monkeypatch):
    path = save(CLEAN)
    monkeypatch.setattr(packing, "SIZE_LIMIT", len(CLEAN))
    assert ties(read(path)) == TIES
    monkeypatch.setattr(packing, "SIZE_LIMIT", len(CLEAN) - 1)
    monkeypatch.delattr("pathlib.Path.read_bytes")
    with pytest.raises(sb.InputError, match="too large"):
        read(path)


def test_a_gzip_that_states_too_large_a_size_is_not_unpacked(save, monkeypatch):
    path = save(gzip.compress(CLEAN.encode() * 1000))
    monkeypatch.setattr(packing, "SIZE_LIMIT", 10_000)
    monkeypatch.delattr(gzip, "open")
    with pytest.raises(sb.InputError, match="too large"):
        read(path)


def test_a_gzip_that_understates_its_size_is_unpacked_only_to_the_limit(save, monkeypatch):
    large, small = gzip.compress(bytes(10_000_000)), gzip.compress(b"\n")
    monkeypatch.setattr(packing, "SIZE_LIMIT", 1_000_000)
    with pytest.raises(sb.InputError, match="too large"):
        read(save(large + b"damage that is never reached" + small))


@pytest.mark.parametrize(
    ("name", "page"), [("Dvořák", "cp1250"), ("Şükrü", "cp1254"), ("山田さくら", "euc_jp")]
)
def test_the_warning_shows_the_likely_readings(save, name, page):
    net = read(save(f"source,target\n{name},b\nb,c\n".encode(page)))
    assert f"{name!r} ({page})" in notes(net) and "encoding=" in notes(net)
