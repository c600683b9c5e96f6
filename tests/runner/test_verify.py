import pandas as pd
import pytest

from simbins_lib.cli.parser import main
from simbins_lib.paths import ROOT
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


def hits(ours, baseline=(100,) * 16):
    rows = [f"simbins-plus,1000,{x}" for x in ours] + [f"ra,1000,{x}" for x in baseline]
    return "\n".join(["method,depth,found", *rows]).encode()


@pytest.mark.parametrize(
    ("recomputed", "fault"),
    [
        (hits([112, 88] * 8), None),  # 100 hits may move by 2 + 10
        (hits([113] + [100] * 15), "recomputed '113', beyond the tolerance of 12"),
        (hits([102] * 16), None),  # and the mean of 16 by a quarter of that
        (hits([104] * 16), "simbins-plus, found: 16 cells moved by +0.33"),
        (hits([96] * 16), "moved by -0.33"),
        (hits([""] + [100] * 15), "recomputed ''"),
        (hits(["nan"] + [100] * 15), "recomputed 'nan'"),
        (hits([100] * 16, [101] + [100] * 15), "(ra), found"),
        (hits([100] * 16).replace(b"1000", b"999", 1), "depth"),
    ],
)
def test_learned_hits_may_scatter_but_not_jump_or_drift(recomputed, fault):
    found = list(differences(hits([100] * 16), recomputed, "best_guesses"))
    assert [fault in line for line in found] == ([True] if fault else [])


@pytest.mark.parametrize(
    ("table", "header", "old", "new", "count"),
    [
        ("comparison", "method,auc,auc_se", "forest,95.5,0.3", "forest,95.8,0.32", 0),
        ("comparison", "method,auc,auc_se", "forest,95.5,0.3", "forest,96,0.3", 1),
        ("comparison", "method,auc,auc_se", "forest,95.5,", "forest,95.55,", 0),
        ("comparison", "method,auc,auc_se", "nsilr,95.5,0.3", "nsilr,95.52,0.3", 1),
        ("table2", "method,auc,auc_se", "forest,95.5,0.3", "forest,95.52,0.3", 1),
        ("published_splits", "method,leaked,no_leaks", "SimBinsPlus,8,99", "SimBinsPlus,8,99.1", 0),
        ("published_splits", "method,leaked,no_leaks", "SimBinsPlus,8,99", "SimBinsPlus,8.1,99", 1),
        ("calibration", "pairs,links,observed", "5000,2500,0.5", "5050,2520,0.499", 0),
        ("calibration", "pairs,links,observed", "5000,2500,0.5", "5500,2500,0.455", 2),
    ],
)
def test_only_learned_results_get_the_tolerance_of_noise(table, header, old, new, count):
    committed, recomputed = (f"{header}\n{row}".encode() for row in (old, new))
    assert len(list(differences(committed, recomputed, table))) == count


@pytest.mark.parametrize("table", ["best_guesses", "comparison"])
def test_the_committed_results_with_two_learned_models_swapped_fail(table):
    committed = pd.read_csv(ROOT / "data" / "results" / f"{table}.csv")
    swapped = committed.copy()
    numbers = committed.select_dtypes("number").columns
    ours = committed["method"] == "simbins-plus"
    control = committed["method"] == "boosted-trees"
    swapped.loc[ours, numbers] = committed.loc[control, numbers].to_numpy()
    before, after = (x.to_csv(index=False).encode() for x in (committed, swapped))
    assert not list(differences(before, before, table))
    assert list(differences(before, after, table))
