import pytest

from simbins_lib.cli.parser import main
from simbins_lib.runner.verify import differences

from .tiny import PARAMETERS, snapshot


@pytest.mark.slow
def test_verify_accepts_a_run_and_names_a_changed_cell(project, bare_supplement, capsys):
    assert main(["run"]) == 0
    before = snapshot(project.root)
    assert main(["verify"]) == 0  # although the timings differ
    assert snapshot(project.root) == before
    table = project.root / "data" / "results" / "one.csv"
    table.write_bytes(table.read_bytes().replace(b"10.5", b"10.6"))
    assert main(["verify", "--only", "01"]) == 1
    cell = "data/results/one.csv, line 2 (lunch NA), auc: committed '10.6', recomputed '10.5'"
    assert cell in capsys.readouterr().out
    project.add("01_one", "pass")
    assert main(["verify"]) == 1
    assert "one.csv: 01_one no longer writes it" in capsys.readouterr().out


def test_verify_fails_with_nothing_to_compare(project, no_data, capsys):
    assert main(["verify"]) == 1
    assert "no committed table" in capsys.readouterr().out
    project.add("01_one", "pass")
    assert main(["verify"]) == 1
    assert "no result table" in capsys.readouterr().out
    project.add("01_one", parameters=PARAMETERS.replace("[]", "['brain']"))
    assert main(["verify"]) == 2
    assert "brain is not here" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("old", "new", "count"),
    [
        ("a\n90.001", "a\n90.002", 0),
        ("a\n90", "a\n90.0001", 0),
        ("a\n0", "a\n1e-09", 0),
        ("a\n90.01", "a\n90.03", 1),
        ("a\n100000", "a\n100001", 1),
        ("a\n007", "a\n7", 1),
        ("a,b\n,1", "a,b\n0,1", 1),
        ("a\nnan", "a\n1.5", 1),
        ("a\n1", "a\n1\n2", 1),
        ("a,b\n1", "a,b\n1,2", 1),
        ("a\n1", "b\n1", 1),
        ("", "a\n1", 1),
    ],
)
def test_what_counts_as_a_difference(old, new, count):
    assert len(list(differences(old.encode(), new.encode()))) == count
