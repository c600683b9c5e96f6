import io

import openpyxl
import pytest

import simbins_lib as sb
from simbins_lib.extras.readers.sources import packing

from .conftest import CLEAN, TIES, notes, read, ties

WORK, LUNCH = "a,b\nb,c", "a,c\nc,d"


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows.splitlines():
            sheet.append([cell or None for cell in row.split(",")])
    return book


def packed(book):
    book.save(file := io.BytesIO())
    return file.getvalue()


BOOKS = {
    "layer column": {"Sheet1": CLEAN, "Sheet2": ""},
    "title and margin": {"Sheet1": ",Ties\n\n," + CLEAN.replace("\n", "\n,")},
    "commented header": {"Sheet1": "# a comment\n# " + CLEAN},
    "sheet per layer": {"work": "from,to\n" + WORK, "lunch": "from,to\n" + LUNCH},
    "bare sheets": {"work": WORK, "lunch": LUNCH},
    "one bare sheet": {"work": "from,to\n" + WORK, "lunch": LUNCH},
    "remarks": {"work": "u,v,why\na,b,p\nb,c,q", "lunch": "u,v,why\na,c,p\nc,d,q"},
    "matrix in a margin": {"work": ",,a,b,c\n,a,0,1,0\n,b,1,0,1\n,c,0,1,0", "lunch": LUNCH},
}


@pytest.mark.parametrize("name", BOOKS)
def test_workbooks(save, name):
    net = read(save(packed(workbook(**BOOKS[name]))))
    assert (ties(net), net.notes) == (TIES, [])


def test_sheets_without_links_are_skipped_aloud(save):
    book = workbook(README="Hello", People="id,town\na,Oslo\nb,Bern", Ties=CLEAN, Old="u,v\na,z")
    book["Old"].sheet_state = "hidden"
    net = read(save(packed(book)))
    assert ties(net) == TIES
    assert notes(net).count("Skipped the sheet") == 3


def test_numbers_are_labels_as_the_sheet_shows_them(save):
    book = workbook(x="u,v,layer")
    book["x"].append([7, 7, 1])
    book["x"].append([12.0, 7, 2])
    book["x"]["A2"].number_format = "000"
    assert ties(read(save(packed(book)))) == {("007", "7", "1"), ("12", "7", "2")}


def test_a_bad_row_is_named_by_sheet_and_line(save):
    with pytest.raises(sb.InputError, match="sheet 'x', line 7: found"):
        read(save(packed(workbook(x=CLEAN + "\ne,,work"))))


def test_a_cut_off_workbook(save):
    with pytest.raises(sb.InputError, match="damaged or locked archive or workbook"):
        read(save(packed(workbook(x=CLEAN))[:-100]))


def test_sheets_whose_names_differ_by_a_space_are_merged_aloud(save):
    net = read(save(packed(workbook(**{"work": "u,v\na,b", "work ": "u,v\nb,c", "lunch": LUNCH}))))
    assert (ties(net), net.notes) == (TIES, ["Merged 2 sheets or files named 'work'."])


def test_the_unpacked_size_counts(save, monkeypatch):
    content = packed(workbook(x=CLEAN))
    monkeypatch.setattr(packing, "SIZE_LIMIT", len(content))
    with pytest.raises(sb.InputError, match="too large"):
        read(save(content))
