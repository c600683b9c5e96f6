import pytest

import simbins_lib as sb

from .conftest import CLEAN, ROWS, TIES, notes, read, ties


@pytest.mark.parametrize("text", [CLEAN, ROWS], ids=["header", "bare"])
@pytest.mark.parametrize("mark", [",", ";", "\t", " ", "|", ", ", " ; ", "   ", " \t", ",\t"])
def test_delimiters(save, text, mark):
    net = read(save(text.replace(",", mark)))
    assert (ties(net), net.notes) == (TIES, [])


SAVED = {
    "blank rows": "\n\n" + CLEAN.replace("\n", "\n\n  \n") + ",,\n,,\n",
    "many blank rows": CLEAN.replace("\n", "\n" * 3000),
    "no last line end": CLEAN.strip(),
    "trailing delimiter": CLEAN.replace("\n", ",\n"),
    "comments": '# made "today\n% by hand\n' + CLEAN.replace("a,c", "// x, y\n  # z\na,c"),
    "code fence": f"```csv\n{CLEAN}```\n",
    "Excel's hint": "sep=;\n" + CLEAN.replace(",", ";"),
    "all quoted": '"' + CLEAN.replace(",", '" , "').replace("\n", '"\n"')[:-1],
    "indented": "  " + CLEAN.replace(",", "  ").replace("\n", " \n  "),
    "line break in a remark": "u,v,layer,remark\n" + ROWS.replace("work", 'work,"one\ntwo"'),
}


@pytest.mark.parametrize("name", SAVED)
def test_a_file_as_people_save_it(save, name):
    net = read(save(SAVED[name]))
    assert (ties(net), net.notes) == (TIES, [])


@pytest.mark.parametrize("mark", [";", "\t", " "])
@pytest.mark.parametrize("header", ["u|v|layer|weight\n", ""])
def test_decimal_commas(save, mark, header):
    rows = ROWS.replace(",", "|").replace("\n", "|0,5\n") + "a|d|work|0,0\n"
    assert ties(read(save((header + rows).replace("|", mark)))) == TIES


@pytest.mark.parametrize("mark", [",", ";", " ", "\t"])
def test_quoted_labels_hold_any_delimiter(save, mark):
    rows = '"Paris, TX"|"Rome, GA"|air\n"Rome, GA"|"a; ""b"""|rail\n'.replace("|", mark)
    assert read(save(rows)).nodes == ["Paris, TX", "Rome, GA", 'a; "b"']


@pytest.mark.parametrize(
    "label", ["=1+1", "$x_1", "a&b_c%", "<b>", "../x", "#tag", "%20", "*", "[x]"]
)
@pytest.mark.parametrize("header", ["u,v,layer\n", ""])
@pytest.mark.parametrize("mark", [",", " "])
def test_odd_labels_at_the_start_of_a_row(save, label, header, mark):
    net = read(save(f"{header}{label},a,work\n{ROWS}".replace(",", mark)))
    assert ties(net) == TIES | {(min(label, "a"), max(label, "a"), "work")}


def test_a_network_of_hashtags(save):
    net = read(save("u,v,layer\n#a,#b,x\n#b,#c,y\n"))
    assert (ties(net), net.notes) == ({("#a", "#b", "x"), ("#b", "#c", "y")}, [])


@pytest.mark.parametrize("line", ["#a d work", "#my own network"])
def test_a_comment_shaped_like_a_link_is_skipped_aloud(save, line):
    net = read(save(f"{line}\n{ROWS}".replace(",", " ")))
    assert ties(net) == TIES
    assert f"{line!r} for a comment" in notes(net)


def test_a_comment_after_a_row_is_not_part_of_its_layer(save):
    net = read(save(CLEAN.replace("a,b,work", "a,b,work # to check")))
    assert (ties(net), net.notes) == (TIES, ["Skipped 1 comment at the end of a row."])


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ('"e,f,work\n', "line 6: found a quote"),
        ('"e,f,work\ng",h,work\n', "line 6: .* is a quote unclosed"),
        ("# note\n\ne,f\n", r"line 8: found \['e', 'f'\], expected 3 cells \(u, v, layer\)"),
        (ROWS * 100 + "e,f,work,x\n", "line 406: found .*'x'.* expected 3 cells"),
    ],
    ids=["open quote", "stray quotes", "short row", "late wide row"],
)
def test_a_bad_row_is_named_by_file_and_line(save, rows, message):
    with pytest.raises(sb.InputError, match=f"ties.txt, {message}"):
        read(save(CLEAN + rows))


def test_a_file_that_lost_its_line_ends(save):
    with pytest.raises(sb.InputError, match="a row of 60,000 cells"):
        read(save("a,b,x," * 20_000))


def test_lines_are_counted_past_line_breaks_in_cells(save):
    with pytest.raises(sb.InputError, match="line 4"):
        read(save('u,v,layer,remark\na,b,x,"one\ntwo"\nc,,x,'))


def test_a_wide_row_is_found_where_pandas_would_start_a_chunk(save):
    with pytest.raises(sb.InputError, match=f"line {2**18}: "):
        read(save("u,v,layer\n" + "a,b,x\n" * (2**18 - 2) + "a,c,d,x\n" + "a,b,x\n"))


@pytest.mark.parametrize("line", ["# 3 on the list", "% of the time", "// see above", '# ""x""'])
@pytest.mark.parametrize("mark", [",", ";", "\t", " "])
def test_a_marker_in_a_quoted_cell_is_data(save, line, mark):
    text = f'# a "remark\nu,v,layer,note\na,b,work,"one\n{line}"\n# b,d,work,\n{ROWS[9:]}'
    assert ties(read(save(text.replace(",", mark)))) == TIES


@pytest.mark.parametrize("layer", ["Wave # 1", "C # minor", "50 % off", "a // b", '"x # y"'])
@pytest.mark.parametrize("header", ["u,v,layer\n", ""])
def test_a_marker_in_a_value_is_data(save, layer, header):
    net = read(save(header + ROWS.replace("work", layer)))
    assert set(net.layers) == {layer.strip('"'), "lunch"}


def test_a_number_sign_may_head_a_column(save):
    assert ties(read(save("#,from,to\n1,a,b\n2,b,c\n"))) == {("a", "b", "ties"), ("b", "c", "ties")}
