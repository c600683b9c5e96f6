"""Columns that are no layers, times, stated options, and the schema that the user is shown."""

import datetime
import io
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import simbins_lib as sb
from simbins_lib.extras.readers import describe_schemas

from . import test_layout, test_matrix, test_memory, test_sides
from .conftest import CLEAN, ROWS, TIES, arcs, counts, notes, offered, read, read_twice, table, ties

PAIRS = [(u, (u + step) % 13) for step in (1, 2, 5) for u in range(13)]
MARCH = pd.date_range("2021-03-01 09:00", periods=len(PAIRS), freq="17h")


def events(pattern):
    """39 different links, with a row number i, a date d, seconds s, a rating r and a bit b."""
    rows = []
    for i, (u, v) in enumerate(PAIRS):
        times = {"d": MARCH[i], "s": 20 * i, "t": 1400000000 + i}
        others = {"r": i * 7 % 5 + 1, "b": i % 2, "split": ["train", "val", "test"][i % 3]}
        rows.append(
            pattern.format(u=u, v=v, i=i, cu="AB"[u % 2], cv="AB"[v % 2], **times, **others)
        )
    return "\n".join(rows)


ONE_LAYER = {
    "SNAP temporal": ("", "{u} {v} {t}", "u,v,time"),
    "SNAP signed": ("", "{u},{v},-{r},{t}.5", "u,v,weight,time"),
    "time first": ("", "{t}000,{u},{v}", "time,u,v"),
    "start and end": ("", "{u},{v},{t},{t}", "u,v,time,-"),
    "SocioPatterns": ("", "{s}\t{u}\t{v}", "time,u,v"),
    "SocioPatterns with classes": ("", "{s} {u} {v} {cu} {cv}", "time,u,v,-,-"),
    "date": ("", "n{u},n{v},{d:%Y-%m-%d}", "u,v,time"),
    "compact date": ("", "{u},{v},{d:%Y%m%d}", "u,v,time"),
    "date between spaces": ("", "{u} {v} {d}", "u,v,time,time"),
    "named date between spaces": ("from to when", "{u} {v} {d}", "u,v,time,time"),
    "row number": ("", "{i},n{u},n{v}", "-,u,v"),
    "bare split": ("", "{u},{v},{split}", "u,v,-"),
    "TGB": ("ts,source,target,weight", "{t},{u},{v},{r}", "time,u,v,weight"),
    "TGB's days": ("day,src,dst,value", "{r},{u},{v},0.5", "time,u,v,weight"),
    "DyGLib": (",u,i,ts,label,idx", "{i},{u},{v},{s}.0,0.0,{i}", "-,u,v,time,label,-"),
    "split by name": ("src,dst,label,split", "{u},{v},{b},{b}", "u,v,label,-"),
    "split by values": ("src,dst,type", "{u},{v},{split}", "u,v,-"),
    "rating": ("rater,rated,rating", "{u},{v},{r}", "u,v,-"),
    "worded rating": ("source,target,rating", "{u},{v},{r} stars", "u,v,-"),
    "month names": ("source,target,sent", '{u},{v},"{d:%b %d, %Y}"', "u,v,time"),
    "day first": ("von;nach;Datum", "n{u};n{v};{d:%d.%m.%Y}", "u,v,time:dmy"),
    "month first": ("from,to,date,time", "{u},{v},{d:%m/%d/%y},{d:%I:%M %p}", "u,v,time:mdy,time"),
    "two dates": ("from,to,opened,closed", "{u},{v},{d},{d}", "u,v,time,-"),
    "message ids": ("from,to,message", "{u},{v},m{i}", "u,v,-"),
    "a third person": ("from,to,cc", "n{u},n{v},n{r}", "u,v,-"),
}


@pytest.mark.parametrize("name", ONE_LAYER)
def test_a_column_that_is_no_layer(save, name):
    header, pattern, columns = ONE_LAYER[name]
    net = read_twice(save(f"{header}\n{events(pattern)}"))
    assert (counts(net), net.schemas[0].options()["columns"]) == ({"ties": [13, 39]}, columns)
    assert net.dated == ("time" in columns)


def test_jodie(save):
    header = "user_id,item_id,timestamp,state_label,comma_separated_list_of_features\n"
    net = read_twice(save(header + events("{u},{v},{s}.0,{b},0,{b},-0.5")))
    assert (net.two_mode, net.dated, counts(net)) == (True, True, {"ties": [26, 39]})


@pytest.mark.parametrize(
    ("pattern", "right"),
    [
        ("{u}\t{v}\t{r}\t{t}", "u,v,weight,time"),
        ("n{u},n{v},{r}", "u,v,weight"),
        ("{u},{v},{b},{t}", "u,v,-,time"),
        ("{i},{u},{v}", "-,u,v"),
        ("n{u} n{v} {b}0", "u,v,time"),
        ("{u} {v} x{b} {i}", "u,v,layer,time"),
        ("{t},{u},x{v}", "time,u,v"),
    ],
)
def test_a_number_that_may_be_several_things_is_asked_about(save, pattern, right):
    path = save(events(pattern))
    with pytest.raises(sb.InputError, match=r"The first rows are:\n +\w+ \| ") as caught:
        read(path)
    assert right in offered(caught.value)
    for columns in offered(caught.value):
        assert read(path, columns=columns).schemas[0].options()["columns"] == columns


@pytest.mark.parametrize(
    ("text", "layers"),
    [
        ("Code A,Code B,Sym A,Sym B,type,weight\n1,2,a,b,x,1\n2,3,b,c,y,1\n3,1,c,a,y,0\n", [2, 2]),
        ("u,v,mode,action,weight\na,b,x,p,1\nb,c,y,q,1\nc,a,y,q,0\n", [2, 2, 1]),
    ],
)
def test_a_choice_under_a_header_keeps_the_other_roles(save, text, layers):
    with pytest.raises(sb.InputError) as caught:
        read(path := save(text))
    nets = [read(path, columns=columns) for columns in offered(caught.value)]
    assert [len(net.layers) for net in nets] == layers
    assert all(len(net.to_frame()) == 2 for net in nets)


def test_numbers_under_which_pairs_recur_are_layers(save):
    text = events("{u},{v},{r}") + "\n" + events("{u},{v},6")
    assert len(read(save(text)).layers) == 6


@pytest.mark.parametrize(
    "text",
    [
        "target,layer,weight,date\na,x,1,2021-03-01\nb,y,2,2021-03-02\n",
        "source,layer,year\na,x,2020\nb,y,2021\n",
        "from,type,km\na,x,20\nb,y,21\n",
        "id,to,type\n1,a,x\n2,b,y\n",
        "target,date\na,2021-03-01\nb,2021-03-02\n",
    ],
)
def test_a_header_that_lacks_an_end(save, text):
    with pytest.raises(sb.InputError, match="expected two columns of nodes"):
        read(save(text))


def test_one_usual_name_tells_which_end_is_which(save):
    assert arcs(save("target,regulator,type\na,p,x\nb,q,x\n")) == {"p>a", "q>b"}


def test_long_ids_are_no_times(save):
    text = "".join(f"{2125550000 + u},{2125550000 + v},call,{1400000000 + u}\n" for u, v in PAIRS)
    assert read(save(text)).schemas[0].roles == ["u", "v", "layer", "time"]


def test_ids_of_one_kind_may_be_long_or_numbers(save):
    text = "".join(f"{2125550000 + u % 5},i{v},{v % 2 + 1},0.5\n" for u, v in PAIRS)
    assert read(save(text)).schemas[0].roles == ["u", "v", "layer", "weight"]
    assert arcs(save("regulator,target,weight\n7,a,1\n8,b,1\n")) == {"7>a", "8>b"}


def test_a_label_is_kept_and_drops_nothing(save):
    path = save("u,v,label\na,b,1\nb,c,0\n")
    assert (table(path).label.tolist(), counts(read(path))) == ([1, 0], {"ties": [3, 2]})
    assert table(save("x a b 0\n"), columns="layer,u,v,label").label.tolist() == [0]


@pytest.mark.parametrize(("third", "layers"), [("x y x", ["x", "y"]), ("0 1 0", ["ties"])])
def test_names_alone_still_give_the_layer(save, third, layers):
    text = "source,target,label\na,b,{}\nb,c,{}\na,c,{}\n".format(*third.split())
    assert read(save(text), columns="source,target,label").layers == layers


STRING = {
    "web": "#node1\tnode2\tnode1_string_id\tnode2_string_id\tfusion\tdatabase\tcombined_score\n"
    "a\tb\t9.E1\t9.E2\t0\t0.9\t0.9\nb\tc\t9.E2\t9.E3\t0.08\t0\t0.4\na\tc\t9.E1\t9.E3\t0.1\t0.5\t0.6\n",
    "three rows": "protein1 protein2 fusion database combined_score\na b 0 900 900\nb c 80 0 80\n"
    "a c 100 500 600\n",
    "own names": "geneA,geneB,fusion,database\na,b,0,9\nb,c,8,0\na,c,1,5\n",
}


@pytest.mark.parametrize("name", STRING)
def test_a_score_column_per_layer(save, name):
    assert counts(read_twice(save(STRING[name]))) == {"fusion": [3, 2], "database": [3, 2]}


@pytest.mark.parametrize("rows", range(2, 14))
def test_a_table_of_scores_is_no_matrix_whatever_its_shape(save, rows):
    scores = [" ".join(str(150 * ((i + j) % 3)) for j in range(7)) for i in range(rows)]
    text = "".join(f"9.P{i} 9.P{i + 1} {x}\n" for i, x in enumerate(scores))
    net = read(save("protein1 protein2 a b c d e f g\n" + text))
    assert (net.layers, len(net.nodes)) == (list("abcdefg"), rows + 1)


@pytest.mark.parametrize("ends", ["source,target", "u,v", "node1,node2"])
def test_columns_of_layers_named_by_years(save, ends):
    assert read(save(f"{ends},2019,2020\nAna,Bex,1,0\nBex,Cal,0,1\n")).layers == ["2019", "2020"]


def test_flags_beside_a_direction_are_no_layers(save):
    header = "source\ttarget\tsource_genesymbol\tis_directed\tis_stimulation\tis_inhibition\n"
    path = save(header + "a\tb\tA\t1\t1\t0\nb\tc\tB\t0\t0\t0\nc\td\tC\t1\t0\t1\n")
    assert arcs(path) == {"a>b", "b>c", "c>b", "c>d"}
    assert "'is_stimulation', 'is_inhibition'" in notes(read_twice(path))


def test_gephi(save):
    text = "Source,Target,Type,Id,Label,timeset,Weight\n"
    text += 'a,b,Directed,0,,"<[2000.0, 2005.0]>",1\nb,c,Undirected,1,,"<[2001.0, 2002.0]>",1\n'
    path = save(text)
    assert (arcs(path), table(path).time.tolist()) == ({"a>b", "b>c", "c>b"}, [2000, 2001])
    (on_times,) = read(path, directed=True).notes
    assert "for intervals" in on_times
    assert read_twice(path).notes == [
        on_times,
        "Ignored the direction of 1 link; directed=True (--directed) keeps it.",
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (",a,b,c\na,0,1,0\nb,0,0,1\nc,0,0,0\n", {"a>b", "b>c"}),
        (",c,a,b\na,0,0,1\nb,0,1,0\nc,0,0,0\n", {"a>b", "b>a"}),
        (",a,b,c\na,0\nb,1,0\nc,0,0,0\n", {"a>b", "b>a"}),
        (",a,b,c\na,,1,0\nb,,,0\nc,,,\n", {"a>b", "b>a"}),
        (",a,b,c\na,,1,\nb,,,1\nc,,,\n", {"a>b", "b>c"}),
    ],
)
def test_a_matrix_leads_from_row_to_column_unless_half_is_blank(save, text, expected):
    assert arcs(save(text)) == expected


def test_times_in_memory():
    day = datetime.datetime(2021, 3, 1, 9)
    frame = pd.DataFrame({"u": [1], "v": [2], "seen": [pd.Timestamp("2021-03-01 10:00+01:00")]})
    frame.assign(seen=day).to_excel(book := io.BytesIO(), index=False)
    graph = nx.Graph([(1, 2, {"date": day})])
    for source in (frame, graph, [(1, 2, day)], [(1, 2, "x", day)], io.BytesIO(book.getvalue())):
        links = table(source)
        assert (list(links.time), len(links.layers), links.notes) == ([np.datetime64(day)], 1, [])


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ("01/02/2021", """line 3: found the time '01/02/2021'.*columns="u,v,time:dmy".*time:mdy"""),
        ("last spring", "line 3: found the time 'last spring', expected a date"),
        ("1. März 2021", "line 3"),
    ],
)
def test_a_date_that_cannot_be_read_harms_only_what_needs_it(save, value, message):
    net = read(save(f"u,v,date\na,b,2021-03-01\nb,c,{value}\n"))
    assert (net.notes, net.dated, counts(net)) == ([], False, {"ties": [3, 2]})
    with pytest.raises(sb.InputError, match=message):
        net.events()


@pytest.mark.parametrize(("columns", "month"), [("u,v,time:dmy", 2), ("time:mdy=date", 1)])
def test_the_order_of_day_and_month_can_be_stated(save, columns, month):
    times = table(save("u,v,date\na,b,01/02/2021\n"), columns=columns).time
    assert pd.Timestamp(times[0]).month == month


def test_one_file_tells_the_order_for_the_others(save):
    files = [save(f"u,v,date\na,b,{x}/02/2021\n", f"x{x}.csv") for x in ("01", "13")]
    assert pd.DatetimeIndex(table(files).time).day.tolist() == [1, 13]


def test_numbers_and_dates_in_two_files(save):
    files = [save(f"u,v,time\na,b,{x}\n", f"{y}.csv") for x, y in ((5, "x"), ("2021-03-01", "y"))]
    with pytest.raises(sb.InputError, match=r"numbers in .*x\.csv .* dates in .*y\.csv"):
        read(files).events()


def test_times_stay_with_their_rows(save):
    text = "u,v,layer,weight,time\na,b,x|y,1,5\nb,c,x,0,6\nc,d,y,1,\nTotal,,,2,all\n"
    assert np.array_equal(table(save(text)).time, [5, 5, np.nan], equal_nan=True)


@pytest.mark.parametrize(
    ("mark", "stated"),
    [
        ("\t", "\t"),
        ("\t", r"\t"),
        ("\t", "TAB"),
        ("  ", "space"),
        (":", ":"),
        ("::", "::"),
        ("¦", "¦"),
    ],
)
def test_a_stated_delimiter(save, mark, stated):
    path = save(f"a,1;x{mark}b,2;y\n")
    assert arcs(path, delimiter=stated) == {"a,1;x>b,2;y"}
    read_twice(path, delimiter=stated)


def test_a_stated_format_is_not_guessed_again(save):
    square = save("1 2 0\n2 0 3\n3 4 5\n", "x.txt")
    assert len(arcs(square, format="matrix")) == 5
    assert arcs(save("0 1\n1 0\n"), format="edgelist") == {"0>1", "1>0"}
    assert "source>target" in arcs(save("source,target\na,b\n"), format="headerless")
    assert arcs(np.array([[0, 1], [1, 2]]), format="edgelist") == {"0>1", "1>2"}
    assert read(np.array([[2, 3, 4], [5, 6, 7]]), format="matrix").two_mode


@pytest.mark.parametrize("format", sorted({*sb.io.FORMATS} - {"table", "edgelist", "headerless"}))
@pytest.mark.parametrize("text", [CLEAN, "x\n", "1 2\n"])
def test_the_wrong_format_is_read_or_refused(save, format, text):
    try:
        assert read(save(text), format=format).nodes
    except sb.InputError as error:
        assert "ties.txt" in str(error)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"format": "grapml"}, "Closest: 'graphml'"),
        ({"delimiter": "ab"}, "delimiter must be"),
        ({"delimiter": 3}, "delimiter must be"),
        ({"directed": "no"}, "directed must be"),
        ({"columns": "u=source,v=source"}, "no column twice"),
        ({"columns": "u,v,time,time,time"}, "too often"),
    ],
)
def test_options_that_cannot_be_used(save, options, message):
    with pytest.raises(sb.InputError, match=message):
        read(save(CLEAN), **options)


def test_a_column_can_be_ignored_by_name(save):
    assert read_twice(save(CLEAN), columns={"-": "layer"}).layers == ["ties"]


TEXTS = {
    **{header: f"{header}\n{ROWS}" for header in test_layout.HEADERS},
    **test_layout.EXPORTS,
    **{name: text for name, (text, _) in test_layout.NOTED.items()},
    **{f"matrix, {name}": x for name, x in (test_matrix.LABELLED | test_matrix.NUMBERED).items()},
    **{f"two-mode, {name}": x for name, x in test_sides.SOURCES.items() if isinstance(x, str)},
}


@pytest.mark.parametrize("name", TEXTS)
def test_the_options_of_a_schema_repeat_the_reading(save, name):
    assert len(read_twice(save(TEXTS[name])).schemas) == 1


@pytest.mark.parametrize("name", ["frame", "nameless frame", "tuples", "multigraph", "graphs"])
def test_the_options_of_a_schema_in_memory(name):
    assert ties(read_twice(test_memory.SOURCES[name])) == set(test_memory.LINKS)


def test_a_header_that_only_the_users_names_tell(save):
    net = read_twice(save("x,y,z\n" + ROWS + "x,y,work\n"), columns="u=x,v=y,layer=z")
    assert ties(net) == TIES | {("x", "y", "work")}


def test_what_the_user_is_shown(save):
    files = [save("Ties\nfrom\tto\tnote\na\tb\tok\n", f"{name}.tsv") for name in "xy"]
    schemas = pickle.loads(pickle.dumps(read(files).schemas))
    assert schemas[0].to_frame().to_dict("list") == {
        "column": ["from", "to", "note"],
        "role": ["u", "v", "ignored"],
        "reason": ["a usual name", "a usual name", "a remark"],
    }
    first, *_, python, command = describe_schemas(schemas).split("\n")
    assert first == f"{files[0]} and 1 more table: format edgelist, delimiter tab, header on line 2"
    assert python.endswith(r'format="edgelist", delimiter="\t", columns="u,v,-"')
    assert command.endswith("--format edgelist --delimiter tab --columns u,v,-")
