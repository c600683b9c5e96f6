"""Headers, the names in them (columns.py), and the order of columns without one (order.py)."""

import pandas as pd
import pytest

import simbins_lib as sb

from .conftest import CLEAN, ROWS, TIES, notes, read, ties

FRAME = pd.DataFrame(sorted(TIES), columns=["source", "target", "layer"])


def rows(pattern):
    """The four ties in a pattern of their number i, their ends u and v and their layer x."""
    return "".join(
        pattern.format(i=i, u=u, v=v, x=x) + "\n" for i, (u, v, x) in enumerate(sorted(TIES), 1)
    )


HEADERS = [
    *("Source,Target,Layer", " FROM , TO , Relation ", "u,v,type", "node1,node2,layer"),
    *("Node 1,Node 2,layer_name", "source_id,target_id,layer", "node.from,node.to,layer"),
    *("actorA,actorB,relation", "nodeID,nodeID,layerID", "giver,taker,layer", "i,j,layer"),
    *("# source, target, layer", "#source,target,layer", "% from to layer"),
    *("# Columns: source, target, layer", "# source, target, layer, weight", "0,1,2"),
    "Ties of 2020\n\nsource,target,layer",
    "Ties,,\n,,\nsource,target,layer",
    "Exported,today\nBy,hand\nRows,4\nSite,x\nA,b\nB,c\nsource,target,layer",
]
EXPORTS = {
    "reversed": "layer,target,source\n" + rows("{x},{v},{u}"),
    "Netzschleuder": "# source, target, weight, layer\n" + rows("{u},{v},1,{x}"),
    "Infomap's comment": "# layer node node weight\n" + rows("{x} {u} {v} 1"),
    "pandas": FRAME.to_csv(),
    "pandas twice": FRAME.reset_index(names="Unnamed: 0").to_csv(),
    "pandas, text index": FRAME.set_axis(list("wxyz")).to_csv(),
    "pandas, unnamed": FRAME.set_axis(range(3), axis=1).to_csv(),
    "write.csv": '"","from","to","type"\n' + rows('"{i}","{u}","{v}","{x}"'),
    "unknown ends": "id,giver,taker,layer\n" + rows("{i},{u},{v},{x}"),
    "Gephi": "Source,Target,Type,Id,Label,timeset,Weight,layer\n"
    + rows("{u},{v},Undirected,{i},,,1.0,{x}"),
    "constant column": "from,to,interaction,type\n" + rows("{u},{v},pp,{x}"),
    "extended": "node.from layer.from node.to layer.to weight\n" + rows("{u} {x} {v} {x} 1"),
    "a number among the names": "from,to,layer,2020\n" + rows("{u},{v},{x},{i}"),
    "joined files": CLEAN[:38] + CLEAN[:20] + CLEAN[38:],
    "title between spaces": "Links from Oslo to Bern\nfrom to layer\n" + rows("{u} {v} {x}"),
    "layer first": rows("{x} {u} {v}"),
    "layer between": rows("{u}\t{x}\t{v}"),
    "layer first, weight": rows("{x} {u} {v} 1"),
    "some weights": rows("{x} {u} {v}").replace("\n", " 1\n", 1),
    "weight before layer": rows("{u},{v},1,{x}"),
    "bare extended": rows("{u} {x} {v} {x}"),
    "bare extended, layers first": rows("{x} {u} {x} {v} 1"),
}
NOTED = {
    "write.table": ('"from" "to" "layer"\n' + rows('"{i}" "{u}" "{v}" "{x}"'), "row numbers"),
    "R's V1": ('"","V1","V2","V3"\n' + rows('"{i}","{x}","{u}","{v}"'), ""),
    "Gephi's label": (
        "Source,Target,Type,Id,Label,Weight\n" + rows("{u},{v},Undirected,{i},{x},1"),
        "Took 'Label' for the layer",
    ),
    "numbered ends": ("node1,node2,context\n" + ROWS, "Took 'context'"),
    "other language": ("Von;Nach;Ebene\n" + ROWS.replace(",", ";"), "for a header"),
    "title, no header": ("Ties\n" + ROWS, "Skipped the title 'Ties'"),
    "brackets": ("Category,(from),(to),(weight)\n" + rows("{x},{u},{v},1"), "Took 'Category'"),
    "constant type": ("source,target,type,via\n" + rows("{u},{v},person,{x}"), "Took 'via'"),
    "Gephi in French": ("Source,Target,Type,Label\n" + rows("{u},{v},Orienté,{x}"), "'Label'"),
    "Gephi in German": (
        "Source,Target,Label,Type\n"
        + ROWS.replace("k\n", "k,Gerichtet\n").replace("h\n", "h,Ungerichtet\n"),
        "'Label'",
    ),
    "a node's type": ("source,target,source_type,how\n" + rows("{u},{v},t{i},{x}"), "Took 'how'"),
    "paired names": ("Neuron 1,Neuron 2,Type,Nbr\n" + rows("{u},{v},{x},{i}"), "'Neuron 1' and"),
    "shared labels": (
        "exporter,importer,product,value\n" + rows("{u},{v},{x},1"),
        "'exporter' and",
    ),
    "shared labels, late": ("Jahr,Art,Von,Nach\n" + rows("200{i},{x},{u},{v}"), "'Von' and 'Nach'"),
    "grouped names": ("Trade,,Goods\nseller,client,ware,value\n" + rows("{u},{v},{x},1"), "title"),
    "BioGRID": (
        "#BioGRID Interaction ID\tOfficial Symbol Interactor A\tOfficial Symbol Interactor B\t"
        "Experimental System\tExperimental System Type\tAuthor\tOrganism A\tOrganism B\n"
        + rows("{i}\t{u}\t{v}\tassay {i}\t{x}\tname {i}\t9606\t9606"),
        "'Official Symbol Interactor A' and",
    ),
    "full row above": ("made,by,hand\n" + CLEAN, "skipped line 1"),
}


@pytest.mark.parametrize("header", HEADERS)
def test_headers(save, header):
    net = read(save(f"{header}\n{ROWS}"))
    assert (ties(net), net.notes) == (TIES, [])


@pytest.mark.parametrize("name", EXPORTS)
def test_exports(save, name):
    net = read(save(EXPORTS[name]))
    assert (ties(net), net.notes) == (TIES, [])


@pytest.mark.parametrize("name", NOTED)
def test_what_was_assumed_is_said(save, name):
    text, note = NOTED[name]
    net = read(save(text))
    assert ties(net) == TIES
    assert note in notes(net)


@pytest.mark.parametrize(
    "text",
    [
        "n1,n2,work n2,n3,work n1,n3,lunch",
        "n1,n2,work n3,n4,lunch n4,n5,lunch",
        "userA,userB,follows userB,userC,follows userA,userC,likes",
        "u,v,work v,w,work u,w,lunch",
        "a,b,work u,v,work a,u,lunch",
        "a,b,type b,c,type a,c,kind",
        "a,b,work c,d,lunch d,e,lunch",
        "source,target,work source,b,work b,target,lunch",
        "1,2,work 3,4,lunch",
        "room_1,room_2,door room_3,room_4,wall room_4,room_5,wall",
        "user,item,buys user,shop,visits shop,item,sells",
    ],
)
def test_a_link_is_not_taken_for_a_header(save, text):
    links = [row.split(",") for row in text.split()]
    net = read(save(text.replace(" ", "\n")))
    assert ties(net) == {(min(u, v), max(u, v), layer) for u, v, layer in links}


@pytest.mark.parametrize(
    ("pattern", "order"),
    [
        ("{x} {u} {v}", "layer,u,v"),
        ("{u},{v},{x}", "u,v,layer"),
        ("{u}\t{v}\t{x}", "u,v,layer"),
        ("n{u},n{v},{x}", "u,v,layer"),
        ("{x} {u} {v} 1", "layer,u,v,weight"),
        ("{u} {v} {x} 1", "u,v,layer,weight"),
    ],
)
def test_numbered_layers_are_read_with_a_note(save, pattern, order):
    text = "\n".join(pattern.format(u=i, v=i + 1, x=i % 2 + 1) for i in range(1, 9))
    net = read(save(text))
    assert net.summary().to_numpy().tolist() == [["1", 8, 4], ["2", 8, 4]]
    assert f"Read the columns as {order}; columns=" in notes(net)


def test_two_words_above_numbered_labels_are_a_header(save):
    assert read(save("Von,Nach\nn1,n2\nn3,n4\n")).nodes == ["n1", "n2", "n3", "n4"]


def test_shared_numbers_tell_the_ends_only_if_they_are_many(save):
    lines = [f"{i % 3},{i},x{i % 2},{(i + 1) % 9}\n" for i in range(9)]
    assert "'p' and 'q'" in notes(read(save("n,p,type,q\n" + "".join(lines))))
    with pytest.raises(sb.InputError, match="columns="):
        read(save("n,p,type,q\n" + "".join(lines[:4])))


def test_a_stray_word_among_ids_does_not_make_them_layers(save):
    text = "".join(f"{i},{i + 1},{i % 2}\n" for i in range(10, 20)) + "NA,12,0\n"
    assert read(save(text)).layers == ["0", "1"]


def test_layers_that_take_turns_in_a_long_file(save):
    text = "".join(f"{i},{i + 1},{i % 2}\n" for i in range(20_000))
    assert read(save(text)).layers == ["0", "1"]


@pytest.mark.parametrize(
    "text",
    [
        "1,2,3\n2,3,1\n3,1,2\n",
        "1 1 2\n1 2 3\n2 1 3\n",
        "a,b,work\nc,d,lunch\n",
        "007,7,2019\nNA,12,2020\n007,12,2019\n",
        "a,b,work\na,c,work\na,d,lunch\n",
        "".join(f"{i} {i + 1} {i % 2 + 1}\n" for i in range(9)),
        "a,b,work,2020,1\nb,c,lunch,2021,1\n",
    ],
)
def test_an_ambiguous_order_names_the_option_that_settles_it(save, text):
    with pytest.raises(sb.InputError, match=r"columns= \(--columns\)"):
        read(save(text))


@pytest.mark.parametrize(
    "columns", ["-,layer,u,v", "_ Layer source target", ["-", "layer", "u", "v"]]
)
@pytest.mark.parametrize("header", ["", "n,layer,to,from\n"])
def test_columns_option(save, columns, header):
    assert ties(read(save(header + rows("{i},{x},{u},{v}")), columns=columns)) == TIES


@pytest.mark.parametrize(
    "columns",
    [
        {"u": "Giver, full name", "v": "taker", "layer": "gift"},
        "u=Giver, full name,v=taker,layer=gift",
        "layer = GIFT; source = giver full name; target = taker",
    ],
)
@pytest.mark.parametrize("above", ["", "Gifts,2020\n", "# "])
def test_columns_by_name(save, columns, above):
    text = 'shop,gift,"Giver, full name",taker\n' + rows("{v},{x},{u},{v}")
    assert ties(read(save(above + text), columns=columns)) == TIES


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (ROWS, {"columns": "u,v,leyer"}, "Closest: 'layer'"),
        (ROWS, {"columns": "u,u,v"}, "'u' too often"),
        (ROWS, {"columns": "u,layer"}, "both u and v"),
        (ROWS, {"columns": "u,v"}, "line 1: .* expected 2 cells"),
        (CLEAN, {"columns": "u=source,v=targt"}, "Closest: 'target'"),
        (CLEAN, {"columns": {"u": "source"}}, "both u and v"),
        (CLEAN, {"columns": 3}, "columns must be"),
        (
            "Symbol A,Symbol B,Entrez A,Entrez B,type\n" + rows("{u},{v},{i},1{i},{x}"),
            {},
            "'Symbol A', 'Symbol B', 'Entrez A', 'Entrez B'.*columns=",
        ),
        (ROWS, {"layer": "kind"}, "no header to find 'kind'"),
        (CLEAN, {"layer": "layr"}, "Closest: 'layer'"),
        ("u,v,room,day\na,b,x,p\nb,c,y,q\n", {}, "under 'room', 'day'.*--layer"),
        ("source,layer,weight\na,x,1\nb,y,2\n", {}, "expected two columns of nodes"),
        ("Links from a to b\n" + rows("1 {u} {v} 1"), {}, "no known header"),
        ("a\nb\nc\n", {}, "line 1: .* expected a link"),
    ],
)
def test_columns_that_cannot_be_used(save, text, options, message):
    with pytest.raises(sb.InputError, match=message):
        read(save(text), **options)


@pytest.mark.parametrize("name", ["year", "value"])
def test_a_column_of_numbers_is_the_layer_only_when_named(save, name):
    path = save(f"u,v,{name}\na,b,2020\nb,c,2019\n")
    assert read(path).layers == ["ties"]
    assert read(path, layer=name.upper()).layers == ["2019", "2020"]


def test_a_column_that_may_be_the_layer_is_pointed_out(save):
    assert "if 'year' holds it" in notes(read(save("u,v,year\na,b,2020\nb,c,2019\n")))


def test_fractions_are_weights_and_not_layers(save):
    assert ties(read(save("a b 0.5\nb c 1.5\n"))) == {("a", "b", "ties"), ("b", "c", "ties")}


@pytest.mark.parametrize(
    "columns",
    [
        "Giver,Taker,Gift",
        ["giver", "taker", "gift"],
        '{"u": "Giver", "v": "Taker", "layer": "Gift"}',
    ],
)
def test_columns_by_their_names_alone(save, columns):
    rows = "".join(f"{layer},Oslo,{u},{v}\n" for u, v, layer in TIES)
    assert ties(read(save("Gift,Town,Giver,Taker\n" + rows), columns=columns)) == TIES


def test_a_row_that_stands_apart_in_every_column_is_a_header(save):
    net = read(save("bat,cave,season\na,p,x\na,q,y\nb,p,x\nb,r,y\n"), two_mode=True)
    assert (net.nodes, net.layers) == (list("abpqr"), ["x", "y"])


@pytest.mark.parametrize("header", ["subject,object,predicate", "home_team,away_team,cup"])
def test_more_names_of_ends(save, header):
    assert ties(read(save(f"{header}\na,b,x\nc,d,y\n"))) == {("a", "b", "x"), ("c", "d", "y")}


@pytest.mark.parametrize("columns", [pd.Index(["u", "v", "layer"]), "source target, layer"])
def test_roles_in_any_list(save, columns):
    assert ties(read(save("a,b,x\n"), columns=columns)) == {("a", "b", "x")}
