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
