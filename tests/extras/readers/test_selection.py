"""Tables that hold no links, beside those that do."""

import gzip

import pytest

import simbins_lib as sb

from .conftest import counts, notes, read, read_twice
from .test_workbook import packed, workbook

NAMED = "ana,bex\nbex,cal\ncal,dov\nana,cal\n"
NUMBERED = "1,2\n2,3\n3,4\n1,3\n"
BESIDE = {
    "people": (NAMED, "person,team\nana,red\nbex,red\ncal,blue\ndov,blue"),
    "people who were asked": (NAMED, "Name,Age,Smoker?\nana,30,no\nbex,41,no\ncal,22,yes"),
    "mostly without links": (
        NAMED,
        "Label,Type\nana,x\nbex,x\ncal,y\n" + "\n".join(f"p{i},y" for i in range(20)),
    ),
    "a label beside the key": (NAMED, "Vertex,Label,Degree\nana,ana,2\nbex,bex,2\ncal,cal,3"),
    "traits of 0 and 1": (NAMED, "name,tall,old,kind\nana,0,1,0\nbex,1,0,0\ncal,0,0,1\ndov,1,1,0"),
    "no header": (NAMED, "ana,F\nbex,F\ncal,M\ndov,M"),
    "the key comes second": (NAMED, "Group,Vertex,Vertex ID\nG1,ana,3\nG1,bex,4\nG2,cal,5"),
    "links of groups": (NAMED, "Group 1,Group 2,Edges\nG1,G1,2\nG1,G2,1\nG2,G2,1"),
    "pairs of words": (
        NAMED,
        "Word 1,Word 2,Count\nbig,day,2\nday,off,2\nana,says,3\nnew,job,2\nold,hat,2",
    ),
    "facts": (NAMED, "Year,2020\nPlace,Oslo\nAsked,4"),
    "a diary": (NAMED, "who,said\nana,hello\nana,bye\nbex,hello"),
    "degrees like ids": (NUMBERED, "Vertex,Degree,Rank\n1,2,2\n2,2,3\n3,3,1\n4,1,4"),
    "grades like ids": (NUMBERED, "pupil,grade,sex\n1,2,f\n2,2,m\n3,1,f\n4,1,m"),
    "metrics like ids": (NUMBERED, "Metric,Value\nVertices,4\nComponents,1\nDiameter,2"),
}
LAYERS = {
    "other words": "giver,taker\nana,dov\ndov,eli",
    "bosses": "name,boss\nana,cal\nbex,cal\ndov,ana",
    "new nodes, no header": "eli,fay\nfay,gus",
    "new nodes, the same header": "from,to\neli,fay\ngus,hal",
    "a survey": "Name,Who helps you?\nana,bex; cal\nbex,ana; dov\ncal,ana",
    "a matrix": "name,ana,bex,cal\nana,0,1,0\nbex,1,0,1\ncal,0,1,0",
    "purchases": "user,item\nana,tea\nana,jam\nbex,tea",
}


@pytest.fixture(params=["sheets", "files"])
def together(request, save):
    def write(**tables):
        if request.param == "sheets":
            return save(packed(workbook(**tables)), "ties.xlsx")
        for name, text in tables.items():
            folder = save(text, f"x/{name}.csv").parent
        return folder

    return write


@pytest.mark.parametrize("header", ["from,to\n", "Vertex 1,Vertex 2\n"])
@pytest.mark.parametrize("name", BESIDE)
def test_a_table_without_links_is_skipped_with_the_reason(together, header, name):
    links, other = BESIDE[name]
    net = read(together(ties=header + links, other=other))
    assert counts(net) == {"ties": [4, 4]}
    assert "other" in notes(net) and ", which " in notes(net)


@pytest.mark.parametrize("name", LAYERS)
def test_a_table_of_links_is_kept(together, name):
    net = read(together(ties="from,to\n" + NAMED, other=LAYERS[name]))
    assert len(net.layers) == 2 and "Skipped" not in notes(net)


def test_no_header_is_supposed_where_the_other_tables_have_none(together):
    assert len(read(together(ties=NAMED, other="eli,fay\ngus,hal")).layers) == 2


def test_layers_are_named_after_the_files_that_remain(save, tmp_path):
    save("id,age\nana,3\nbex,4\ncal,5", "a_people.csv")
    for name in ("knows", "likes"):
        save("from,to\n" + NAMED, f"a_ties_{name}.csv")
    assert read(tmp_path).layers == ["knows", "likes"]


def test_a_table_that_the_user_names_is_read(save):
    tables = {"ties": "from,to\n" + NAMED, "groups": BESIDE["links of groups"][1]}
    files = {name: save(text, f"{name}.csv") for name, text in tables.items()}
    assert read(files).layers == ["ties", "groups"]
    book = save(packed(workbook(**tables)))
    assert "sheet= (--sheet)" in notes(read(book))
    for sheet in (["ties", "groups"], "ties, groups"):
        assert read(book, sheet=sheet).layers == ["ties", "groups"]


def test_a_hidden_sheet_is_read_by_its_name(save):
    book = workbook(new="u,v\na,b", old="u,v\n" + NAMED)
    book["old"].sheet_state = "hidden"
    net = read_twice(save(packed(book)), sheet="old")
    assert (counts(net), net.notes) == ({"old": [4, 4]}, [])
    assert net.schemas[0].options()["sheet"] == "old"


def test_a_sheet_that_is_not_there(save):
    with pytest.raises(sb.InputError, match=r"Unknown sheet 'tie'\. Closest: 'ties'"):
        read(save(packed(workbook(ties=NAMED))), sheet="tie")
    with pytest.raises(sb.InputError, match="workbook, and the source has none"):
        read(save(NAMED), sheet="ties")


@pytest.mark.parametrize("header", ["", "from,to\n"])
@pytest.mark.parametrize(
    "name",
    [
        *("rel2_advice.csv", "rel2advice.csv", "entities.csv", "licenses.csv", "work_trips.csv"),
        *("between_nodes.csv.gz", "shared_attributes.csv", "work_layers.txt", "rel.x"),
    ],
)
def test_no_file_of_links_is_dropped_for_its_name(save, tmp_path, header, name):
    save("from,to\nana,dov\n", "work.edges")
    content = (header + NAMED).encode()
    save(gzip.compress(content) if name.endswith(".gz") else content, name)
    assert sorted(counts(read(tmp_path)).values()) == [[2, 1], [4, 4]]
