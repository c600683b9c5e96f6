"""Rows with several partners, and cells with several layers."""

import io
import json

import networkx as nx
import pandas as pd
import pytest

import simbins_lib as sb

from .conftest import arcs, counts, notes, offered, read, read_twice, table

WORK = {"Ana": ["Bex", "Cal"], "Bex": ["Ana"], "Cal": ["Dov", "Ana"], "Dov": []}
LUNCH = {"Ana": ["Dov"], "Bex": ["Cal", "Dov"], "Cal": [], "Dov": ["Ana"]}
NUMBER = {name: i for i, name in enumerate(WORK, 101)}
STAMP = "2021/03/13 2:05:00 PM GMT+1"


def slots(answers, blank="", label=str):
    return [[*map(label, names), *[blank] * (3 - len(names))] for names in answers.values()]


def numbered(header, blank="", label=str):
    rows = zip(WORK, slots(WORK, blank, label), slots(LUNCH, blank, label), strict=True)
    names = [header.format(x, i) for x in ("work", "lunch") for i in (1, 2, 3)]
    cells = [[label(name), 30 + len(work[0]), *work, *lunch] for name, work, lunch in rows]
    return pd.DataFrame(cells, columns=["name", "age", *names])


def listed(join):
    columns = {
        "Timestamp": STAMP,
        "Email": [f"{x}@example.org" for x in WORK],
        "Your name": list(WORK),
    }
    answers = {"work": map(join, WORK.values()), "lunch": map(join, LUNCH.values())}
    return pd.DataFrame(columns | {x: list(y) for x, y in answers.items()} | {"Team": list("xxyy")})


def roster(header, yes, no):
    columns = {
        header.format(question, person): [
            yes or person if person in x else no for x in answers.values()
        ]
        for question, answers in (("work", WORK), ("lunch", LUNCH))
        for person in WORK
    }
    return pd.DataFrame({"name": list(WORK)} | columns)


def expected(label=str):
    surveys = {"work": WORK, "lunch": LUNCH}
    return {f"{label(u)}>{label(v)}:{x}" for x, y in surveys.items() for u in y for v in y[u]}


SURVEYS = {
    **{
        x: numbered(x) for x in ("{}{}", "{}_{}", "{} #{}", "{} [{}]", "{} - Name {}", "{}_{}_TEXT")
    },
    "NA for nobody": numbered("{}{}", "NA"),
    **{repr(mark): listed(mark.join) for mark in (", ", ";", "|", "\n", " and ", " ")},
    "lists": listed(list),
    "grid": roster("{} [{}]", "Yes", "No"),
    "ticks": roster("{}_{}", 1, 0),
    "split choices": roster("{} - {}", None, ""),
}


@pytest.mark.parametrize("name", SURVEYS)
@pytest.mark.parametrize("form", ["frame", ",", ";", "\t", "xlsx"])
def test_a_question_is_a_layer(save, name, form):
    source = SURVEYS[name]
    if form == "xlsx":
        source.map(str).to_excel(book := io.BytesIO(), index=False)
        source = save(book.getvalue())
    elif form != "frame":
        source = save(source.to_csv(sep=form, index=False))
    assert arcs(source) == expected()
    assert read_twice(source).layers == ["work", "lunch"]


@pytest.mark.parametrize("blank", ["", "0", "-99", "NA"])
def test_respondents_with_ids(save, blank):
    frame = numbered("{}{}", blank, lambda name: str(NUMBER[name])).rename(columns={"name": "id"})
    path = save(frame.to_csv(index=False))
    with_decimals = save(pd.read_csv(path).to_csv(index=False), "floats.csv")
    for source in (path, with_decimals, pd.read_csv(path)):
        assert arcs(source) == expected(NUMBER.get)


@pytest.mark.parametrize("name", ["{}{}", "', '"])
def test_the_respondents_may_come_last(name):
    assert arcs(SURVEYS[name].iloc[:, ::-1]) == expected()


def test_a_form_keeps_its_times(save):
    times = table(save(listed(";".join).to_csv(index=False))).time
    assert set(pd.DatetimeIndex(times)) == {pd.Timestamp("2021-03-13 13:05")}


def test_qualtrics(save):
    codes = ["StartDate", "Status", "Progress", "ResponseId", "Q1", "Q2", "Q3", "Q4_1", "Q4_2"]
    texts = ["Start Date", "Response Type", "Progress", "Response ID", "What is\nyour name?"]
    texts += ["work", "lunch", "Mood - a", "Mood - b"]
    rows = [
        [
            "2021-03-13 10:00:00",
            "IP Address",
            100,
            f"R_{x}",
            x,
            ",".join(WORK[x]),
            ",".join(LUNCH[x]),
            1,
            2,
        ]
        for x in WORK
    ]
    ids = [json.dumps({"ImportId": code}) for code in codes]
    for heading in ([texts, ids], [texts]):
        path = save(pd.DataFrame(heading + rows, columns=codes).to_csv(index=False))
        read_twice(path)
        assert arcs(path) == expected()
    assert read_twice(path, columns={"u": "Q1", "partners": ["Q2", "Q3"]}).layers == ["Q2", "Q3"]


def test_names_with_commas(save):
    text = 'name,Who helps?\n"Ash, A","Bo, B, Cy, C"\n"Bo, B","Ash, A"\n"Cy, C",\n'
    assert arcs(save(text)) == {"Ash, A>Bo, B", "Ash, A>Cy, C", "Bo, B>Ash, A"}


def test_partners_who_did_not_answer_are_kept_aloud(save):
    net = read_twice(
        save("ego,alter1,alter2,alter1_age,alter2_age\na,p,q,30,31\nb,r,,40,\nc,,,,\n")
    )
    assert (net.nodes, counts(net)) == (list("abcpqr"), {"ties": [5, 3]})
    assert "3 named partners without a row" in notes(net)


def test_each_question_may_take_one_name(save):
    net = read_twice(save("pupil,sits_with,plays_with\na,b,c\nb,a,\nc,a,b\n"))
    assert counts(net) == {"sits_with": [3, 2], "plays_with": [3, 2]}


def test_lists_tell_a_header_in_any_words(save):
    text = "wer;rat;essen\na;b,c;d\nb;a;c,d\nc;;a\nd;a;\n"
    assert read_twice(save(text)).layers == ["rat", "essen"]


def test_items_on_a_scale_are_no_partners(save):
    rows = [
        f"{i},{i % 8 + 1},{(i + 2) % 8 + 1},,{i % 5 + 1},{i % 3 + 1},{i % 4}\n" for i in range(1, 9)
    ]
    path = save("id,friend1,friend2,friend3,mood1,mood2,n_friends\n" + "".join(rows))
    assert read(path).layers == ["friend"]


def test_two_full_columns_of_ids_beside_a_key_are_asked_about(save):
    with pytest.raises(sb.InputError, match="ambiguous") as caught:
        read(save("id,friend1,friend2\n1,2,3\n2,3,4\n3,4,1\n4,1,2\n"))
    assert offered(caught.value) == [
        {"u": "id", "partners": ["friend1", "friend2"]},
        {"u": "friend1", "v": "friend2"},
    ]
    assert arcs(save("id,friend1,friend2\n1,a,b\n2,b,c\n")) == {"a>b", "b>c"}


def test_a_roster_with_worded_answers_names_the_cell(save):
    with pytest.raises(sb.InputError, match=r"line 2: .* a tick or a count under 'work \[Ana\]'"):
        read(save(roster("{} [{}]", "Often", "Never").to_csv(index=False)))


@pytest.mark.parametrize("cell", ["b;c", '"b, c"', "b|c"])
def test_several_recipients(save, cell):
    path = save(f"from,to,type\na,{cell},mail\nb,c,mail\nc,a,call\n")
    read_twice(path)
    assert arcs(path) == {"a>b:mail", "a>c:mail", "b>c:mail", "c>a:call"}


def test_further_targets_are_read_or_pointed_out(save):
    rows = "a,b,c,x\nb,c,,y\n"
    assert arcs(save("source,target,target2,type\n" + rows)) == {"a>b:x", "a>c:x", "b>c:y"}
    path = save("from,to,cc,type\n" + rows)
    assert "'cc', which holds nodes" in notes(read(path))
    assert len(arcs(path, columns="u,v,partners,layer")) == 3


@pytest.mark.parametrize("labels", [("Paris, TX", "Rome, TX"), ("sp|P1|A", "sp|P2|B")])
def test_a_label_with_a_separator_is_no_list(labels):
    frame = pd.DataFrame({"from": ["a", "b"], "to": labels})
    assert set(read(frame).nodes) == {"a", "b", *labels}


@pytest.mark.parametrize("mark", [" ", "\t", ","])
def test_sif(save, mark):
    path = save("a pp b c d\nlone\nb 1 #c\n#c pp a\n".replace(" ", mark), "x.sif")
    assert arcs(path) == {"a>b:pp", "a>c:pp", "a>d:pp", "b>#c:1", "#c>a:pp"}
    assert "lone" in read_twice(path).nodes


def test_one_tab_makes_spaces_part_of_the_names_in_sif(save):
    assert arcs(save("p 1\tbinds to\tp 2\tp 3\n", "x.sif")) == {"p 1>p 2", "p 1>p 3"}


def test_sif_under_another_name_is_pointed_out(save):
    path = save("a pp b\nb pp c\nc pd a\na pd b c d\n")
    with pytest.raises(sb.InputError, match="format='sif'"):
        read(path)
    assert len(arcs(path, format="sif")) == 6


def test_sif_with_a_header_and_a_row_without_target(save):
    text = "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\tPUBMED\na\tpp\tb\t1\nb\tpd\tc\t2\n"
    assert arcs(save(text, "x.sif")) == {"a>b:pp", "b>c:pd"}
    with pytest.raises(sb.InputError, match="line 2"):
        read(save("a pp b\nb pp\n", "x.sif"))


def test_an_adjacency_list(tmp_path):
    nx.write_adjlist(nx.DiGraph(["ab", "ac", "cb"]), tmp_path / "x.adjlist")
    assert arcs(tmp_path / "x.adjlist") == {"a>b", "a>c", "c>b"}


BOTH = {"a>b:x", "a>b:y", "b>c:x", "a>c:y"}


@pytest.mark.parametrize("cell", ["x|y", "x; y", '"x, y"', "\"['x', 'y']\""])
@pytest.mark.parametrize("header", ["source,target,type\n", "u,v,layer\n", "from,to,via\n", ""])
def test_several_layers_in_a_cell(save, header, cell):
    path = save(f"{header}a,b,{cell}\nb,c,x\na,c,y\n")
    assert arcs(path) == BOTH
    assert "for a list of layers" in notes(read_twice(path))
    assert len(read(path, columns="u,v,layer").layers) == 3


@pytest.mark.parametrize("write", [None, nx.write_gml, nx.write_edgelist])
def test_a_list_of_layers_in_a_graph(tmp_path, write):
    links = {"ab": ["x", "y"], "bc": ["x"], "ac": ["y"]}
    source = nx.DiGraph([(*pair, {"layer": layers}) for pair, layers in links.items()])
    if write:
        write(source, source := tmp_path / "x")
    assert arcs(source) == BOTH


@pytest.mark.parametrize("layers", [["Meat, pig", "Meat, hen", "Oil, olive"], ["a|b", "c", "d"]])
def test_a_layer_with_a_separator_in_its_name(layers):
    assert set(read([(1, 2, layer) for layer in layers]).layers) == set(layers)


def test_lists_that_are_not_evident_are_pointed_out(save):
    path = save("u,v,layer\na,b,x+y\nb,c,x\na,c,y\n")
    assert 'columns="u,v,layers"' in notes(read(path))
    assert arcs(path, columns="u,v,layers") == BOTH


def test_a_partner_who_is_named_twice_does_not_lose_the_question(tmp_path):
    rows = [f"{i},{(i + 1) % 30},{(i + 7) % 30}" for i in range(1, 30)]
    (tmp_path / "ids.csv").write_text("\n".join(["id,plays 1,plays 2", "0,5,5", *rows, "30,1,"]))
    assert read(tmp_path / "ids.csv").summary()["links"].tolist() == [1 + 2 * 29 + 1]

    names = "name,plays 1,plays 2,works 1,works 2\nAna,Bex,007,007,007\nBex,,,,\n007,,,,\n"
    (tmp_path / "names.csv").write_text(names)
    assert read(tmp_path / "names.csv").to_networkx("works").has_edge("Ana", "007")


@pytest.mark.parametrize("label", [str, "Pupil {}".format])
def test_the_respondents_are_found_among_many_varied_columns(label):
    people = range(101, 131)
    others = {f"code {x}": [f"{x}{i}" for i in people] for x in "abcdef"}
    answers = {f"pal{k}": [label(101 + (i + k) % 30) for i in range(30)] for k in range(1, 9)}
    frame = pd.DataFrame(others | {"age": 9, "child": map(label, people)} | answers)
    expected = {f"{row.child}>{row[name]}" for _, row in frame.iterrows() for name in answers}
    assert arcs(io.StringIO(frame.to_csv(index=False))) == expected


LINKS = [
    ("IL2 (human)", "pp", "STAT5 (human)"),
    ("Ca(2+)", "interacts with", "IL2 (human)"),
    ("vitamin (B) 12", "pp", "(R)-lactate"),
    ("heat shock", "pp", "Ca(2+)"),
]
SPELT = ["{} ({}) {}".format(*link) for link in LINKS]


@pytest.mark.parametrize(
    "columns",
    [
        {"SUID": range(4), "name": SPELT, "selected": False, "shared name": SPELT},
        {"interaction": [layer for _, layer, _ in LINKS], "shared name": SPELT},
        {"pair": SPELT, "EdgeBetweenness": [2.5, 1, 4, 1], "lab": list("xxyy")},
    ],
)
def test_a_link_in_one_cell(save, columns):
    frame = pd.DataFrame(columns)
    for source in (frame, save(frame.to_csv(index=False), "edges.csv")):
        read_twice(source)
        assert arcs(source) == {f"{u}>{v}:{layer}" for u, layer, v in LINKS}


@pytest.mark.parametrize("columns", [None, "link=edge", "link,layer,weight"])
def test_arrows_take_their_layer_and_weight_from_other_columns(save, columns):
    path = save("edge,type,weight\na -> b,x,1\nb -- c (1),y,2\nc -> d,y,0\n")
    assert arcs(path, columns=columns) == {"a>b:x", "b>c (1):y"}


@pytest.mark.parametrize("cell", ["c", "c (x) d (y) e"])
def test_a_cell_that_is_not_one_link_is_an_error(save, cell):
    with pytest.raises(sb.InputError, match=r"line 4.*expected a link such as"):
        read(save(f"name,score\na (pp) b,1\nb (pp) c,2\n{cell},3\n"))


@pytest.mark.parametrize(("name", "cell"), [("paper", "Lee (2001) Cell"), ("name", "{} (pp) {}")])
def test_ends_in_their_own_columns_come_before_a_link_in_one_cell(save, name, cell):
    rows = "".join(f"{u},{v},{cell.format(u, v)},1\n" for u, v in ("ab", "bc", "ca"))
    assert arcs(save(f"bait,prey,{name},weight\n{rows}")) == {"a>b", "b>c", "c>a"}


def test_link_beside_two_ends_is_a_name_and_no_role(save):
    path = save("source,target,link\na,b,x\nb,c,y\n")
    assert arcs(path, columns="source,target,link") == {"a>b:x", "b>c:y"}
    with pytest.raises(sb.InputError, match="holds both"):
        read(path, columns="u,v,link")
