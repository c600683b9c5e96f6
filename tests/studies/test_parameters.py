import pytest

import simbins_lib as sb
from simbins_lib.studies.parameters import check


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("datasets", '["brain", "london"]', ["brain", "london"]),
        ("datasets", "brain", ["brain"]),
        ("other_datasets", "[]", []),
        ("large", "false", False),
        ("large", "True", True),
        ("sizes", "1e3,10_000", [1000, 10_000]),
        ("workers", "-1", -1),
        ("train_ratio", "0.8", 0.8),
        ("target", "007", "007"),
        ("target", 1, "1"),
    ],
)
def test_text_becomes_the_proper_type(name, given, expected):
    assert check(name, given) == expected


@pytest.mark.parametrize(
    ("name", "given", "message"),
    [
        ("datasets", "londn", "Closest: 'london'"),
        ("measures", "", "measures needs at least one value"),
        ("iterations", "ten", "iterations must be a whole number"),
        ("iterations", True, "iterations must be a whole number"),
        ("train_ratio", "90", "between 0 and 1"),
        ("large", "maybe", "true or false"),
        ("workers", 0, "workers"),
    ],
)
def test_a_wrong_value_is_named(name, given, message):
    with pytest.raises(sb.InputError, match=message):
        check(name, given)


def test_a_parameter_without_a_check_is_left_as_it_is():
    assert check("of_my_own", "007") == "007"


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("datasets", "my ties.csv", ["my ties.csv"]),
        ("datasets", "a, b.csv", ["a, b.csv"]),
        ("datasets", "brain london,my ties.csv", ["brain", "london", "my ties.csv"]),
        ("datasets", "['my ties.csv', 'brain']", ["my ties.csv", "brain"]),
        ("datasets", "a.csv brain a.csv", ["a.csv", "brain"]),
        ("datasets", "not there.csv", ["not there.csv"]),
        ("datasets", {"source": "a.csv"}, [{"source": "a.csv"}]),
        (
            "datasets",
            "brain, {source: a.csv, directed: no, columns: 'u,v,layer'}",
            ["brain", {"source": "a.csv", "directed": False, "columns": "u,v,layer"}],
        ),
        ("dataset", "{source: a.csv, layer: 007}", {"source": "a.csv", "layer": "007"}),
        ("own_models", "my model.py:A,m.py:B m.py:C", ["my model.py:A", "m.py:B", "m.py:C"]),
        ("own_models", "", []),
    ],
)
def test_paths_may_hold_spaces_and_stand_among_names(name, given, expected, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for file in ("my ties.csv", "a, b.csv", "a.csv", "my model.py", "m.py"):
        (tmp_path / file).touch()
    assert check(name, given) == expected
    assert check(name, expected) == expected


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ("{source: a.csv, delimitr: x}", "Closest: 'delimiter'"),
        ("{directed: true}", "needs a source"),
        ("{source: brain, directed: true}", "options are for your own files"),
        ("{source: a.csv", "Write a mapping as"),
    ],
)
def test_a_wrong_mapping_is_explained(given, message):
    with pytest.raises(sb.InputError, match=message):
        check("datasets", given)
