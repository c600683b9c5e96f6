import shlex

import pytest

from simbins_lib.cli.parser import main

SOURCES = {
    "x.csv": "id;from;to;kind;date\n1;a;b;work;13/01/2021\n2;b;c;lunch;01/02/2021\n",
    "x.txt": "a\tb\twork\nb\tc\twork\na\tc\tlunch\n",
    "x.gml": 'graph [ edge [ source 1 target 2 type "x" note "it\'s" ] ]',
}


def inspect(capsys, *arguments):
    assert main(["inspect", *map(str, arguments)]) == 0
    return capsys.readouterr().out


@pytest.mark.needs_extra("readers")
@pytest.mark.parametrize("name", SOURCES)
def test_the_options_that_are_shown_can_be_pasted(tmp_path, capsys, name):
    path = tmp_path / name
    path.write_text(SOURCES[name], encoding="utf-8")
    guessed = inspect(capsys, path)
    command = guessed.partition("In the command:")[2]
    stated = inspect(capsys, path, *shlex.split(command))
    assert stated.split("\n\n")[:2] == guessed.split("\n\n")[:2]
    assert stated.endswith(command)
    assert "stated with columns=" in stated and "stated with" not in guessed


@pytest.mark.needs_extra("readers")
def test_a_reading_can_be_changed(tmp_path, capsys):
    path = tmp_path / "x.txt"
    path.write_text("from:to\nto:from\n", encoding="utf-8")
    options = "--format headerless --delimiter : --columns v,u --directed"
    shown = inspect(capsys, path, *options.split())
    assert shown.startswith("Multiplex(2 nodes, 1 layer, 2 links, directed)")
    assert "format headerless, delimiter ':', no header" in shown


@pytest.mark.needs_extra("readers")
def test_a_question_shows_the_rows_and_the_readings(tmp_path, capsys):
    path = tmp_path / "x.txt"
    path.write_text("a b call 0\nb c call 20\na c text 900\n", encoding="utf-8")
    assert main(["inspect", str(path)]) != 0
    shown = capsys.readouterr().err
    for part in ("b | c | call | 20", '"u,v,layer,weight"', '"u,v,layer,time"', "--columns"):
        assert part in shown


def test_a_registered_set_has_no_options(capsys):
    shown = inspect(capsys, "cs-aarhus")
    assert "620 links" in shown and "In Python" not in shown
