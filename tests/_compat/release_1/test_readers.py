"""The steps of reading that `simbins_lib.readers` offered in release 1.0."""

from importlib import import_module


def test_the_steps_of_reading_take_their_old_arguments(tmp_path):
    old = import_module("simbins_lib.readers")
    path = tmp_path / "x.csv"
    path.write_bytes(b"Survey\nu,v,kind\na,b,work\nb,c,lunch\n")
    found = old.Findings()
    table = old.read_table(path, old.file_bytes(path), found)
    assert old.read_matrix(table, "x", found) is None
    layout = old.find_layout(table, found.notes, None, "kind", edges_file=False)
    assert (layout.first_line, layout.header) == (3, ["u", "v", "kind"])
    assert old.read_links(table, layout, "x", found).layers == ["lunch", "work"]
    book = tmp_path / "x.xlsx"
    table.cells.to_excel(book, sheet_name="ties", index=False)
    assert list(old.read_sheets(book, book.read_bytes(), found)) == ["ties"]
