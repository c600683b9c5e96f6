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


def test_a_reader_still_takes_numbered_files(tmp_path):
    (tmp_path / "x.edges").write_text("1 1 2 3\n")
    (tmp_path / "names.txt").write_text("layerID layerLabel\n1 work\n")
    reader = import_module("simbins_lib.readers").Reader()
    links = reader.read_numbered(tmp_path / "x.edges", tmp_path / "names.txt", None)
    assert links.layers == ["work"]
    assert reader.found.report() == ["Ignored the weights of 1 link."]
