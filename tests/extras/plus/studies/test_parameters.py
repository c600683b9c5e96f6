import pytest

import simbins_lib as sb
from simbins_lib.report import start
from simbins_lib.studies.parameters import check


def test_a_source_between_commas_is_a_list_unless_it_is_one_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("a b.csv", "c.csv", "c.csv,d"):
        (tmp_path / name).touch()
    for text in ("a b.csv,c.csv", "['a b.csv', 'c.csv']"):
        assert check("source", text) == ["a b.csv", "c.csv"]
    assert check("source", "c.csv,d") == "c.csv,d"


def test_a_notebook_without_a_number_has_these_parameters_checked_too(tmp_path):
    namespace = {"top": "5", "future": "no", "two_mode": "", "output_dir": tmp_path}
    start(namespace)
    assert [namespace[name] for name in ("top", "future", "two_mode")] == [5, False, None]
    with pytest.raises(sb.InputError, match="Closest: 'simbins'"):
        start(namespace | {"model": "simbin"})
