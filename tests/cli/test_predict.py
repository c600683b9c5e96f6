import io
import sys

import numpy as np
import pandas as pd
import pytest

import simbins_lib as sb
from simbins_lib.cli.parser import main

pytestmark = pytest.mark.needs_extra("plus", "readers")


@pytest.fixture
def ties(aarhus, tmp_path):
    path = tmp_path / "my ties.csv"
    aarhus.to_frame().replace({"U4": "=1+1", "U1": "007"}).to_csv(path, index=False)
    return str(path)


def table(text):
    return pd.read_csv(io.StringIO(text), dtype={"u": str, "v": str})


@pytest.mark.parametrize(
    ("options", "measure", "auxiliary"),
    [
        ([], None, None),
        (["--model", "simbins", "--auxiliary", "work, leisure"], "RA", ["work", "leisure"]),
        (["--measure", "cn", "--auxiliary", "work"], "CN", "work"),
    ],
)
def test_a_pipe_gets_the_models_top_as_csv(ties, capsys, options, measure, auxiliary):
    model = sb.SimBins(measure) if measure else sb.SimBinsPlus()
    assert main(["predict", ties, "--target", "lunch", "--top", "30", *options]) == 0
    expected = model.fit(sb.read(ties), "lunch", auxiliary).top(30).replace("=1+1", "'=1+1")
    pd.testing.assert_frame_equal(table(capsys.readouterr().out), expected, check_dtype=False)


def test_out_saves_the_pairs_of_one_node(ties, tmp_path, capsys):
    out = tmp_path / "new" / "links.csv"
    assert main(["predict", ties, "--target", "work", "--node", "007", "--out", str(out)]) == 0
    assert table(out.read_text())["u"].tolist() == ["007"] * 20
    assert capsys.readouterr().out == ""


def test_a_terminal_gets_a_table(ties, capsys, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    main(["predict", ties, "--target", "lunch", "--top", "3", "--model", "simbins"])
    lines = capsys.readouterr().out.splitlines()
    assert lines[2].split()[:3] == ["u", "v", "score"]
    assert len(lines) == 9 and lines[-1].startswith("Check: With a random 10% of the links (19 ")


def test_inspect_counts_the_layers(ties, capsys):
    assert main(["inspect", ties]) == 0
    assert ["lunch", "60", "193"] in map(str.split, capsys.readouterr().out.splitlines())


@pytest.mark.parametrize(
    ("name", "warned"), [("drosophila-published", True), ("drosophila", False)]
)
def test_ids_that_may_not_match_get_a_warning(dataset, capsys, name, warned):
    dataset(name)
    main(["predict", name, "--target", "additive", "--model", "simbins"])
    assert ("node ids may not match" in capsys.readouterr().err) == warned


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("", "with --target: 'coauthor', 'facebook'"),
        ("--target lunhc", "Closest: 'lunch'"),
        ("--target lunch --top 0", "top must be a whole number"),
        ("--target lunch --node U999", "Unknown node"),
        ("--target lunch --model simbins-plus --measure CN", "settings of --model simbins"),
        ("--target lunch --future", "has no dates"),
        ("--target lunch --future --model simbins", "does not use dates"),
        ("--target lunch --out .", "is not a file"),
        ("--target lunch --out links.xlsx", "Name it links.csv"),
    ],
)
def test_bad_input_is_one_message_and_exit_2(ties, capsys, options, message):
    assert main(["predict", ties, *options.split()]) == 2
    captured = capsys.readouterr()
    assert message in captured.err
    assert (captured.out, captured.err.count("\n")) == ("", 1)


def test_the_input_is_not_overwritten(ties):
    assert main(["predict", ties, "--target", "lunch", "--out", ties]) == 2
    assert len(sb.read(ties).layers) == 5


def test_a_misspelt_data_set_names_the_closest(capsys):
    assert main(["inspect", "cs-arhus"]) == 2
    assert "Closest: 'cs-aarhus'" in capsys.readouterr().err


def test_the_check_counts_the_hits_and_stays_out_of_a_pipe(aarhus, capsys):
    command = ["predict", "cs-aarhus", "--target", "lunch", "--top", "30"]
    assert main(command) == 0
    out, err = capsys.readouterr()
    models = {"ours": sb.SimBinsPlus(), "RA": sb.TargetSimilarity()}
    metrics = ["precision@30", "expected@30"]
    ours, plain = (
        30 * sb.evaluate(aarhus, "lunch", None, models, 1, metrics=metrics)[metrics].values
    )
    assert f"{ours[0]:.0f} of the top 30" in err and f"RA alone had {plain[0]:.0f}." in err
    assert f"expected {ours[1]:.1f}." in err and "Check" not in out
    assert main([*command, "--no-check"]) == 0
    quiet = capsys.readouterr()
    assert quiet.out == out and "Check" not in quiet.err


def test_the_future_with_directions_is_checked_on_the_latest_links(mail_rows, tmp_path, capsys):
    mail_rows.to_csv(path := tmp_path / "mail.csv", index=False)
    assert main(["predict", str(path), "--target", "mail", "--directed", "--future"]) == 0
    out, err = capsys.readouterr()
    net = sb.read(path, directed=True)
    model = sb.SimBinsPlus(task="future")
    tested = sb.evaluate(net, "mail", None, {"m": model}, metrics="precision@20", split="time")
    assert f"that list, {20 * tested['precision@20'][0]:.0f} of the top 20" in err
    assert "With the latest" in err
    pd.testing.assert_frame_equal(table(out), model.fit(net, "mail").top(20), check_dtype=False)


def test_one_layer_needs_no_target(aarhus, tmp_path, capsys):
    links = aarhus.to_frame().query("layer == 'lunch'")
    links[["u", "v"]].to_csv(path := tmp_path / "lunch.csv", index=False)
    assert main(["predict", str(path)]) == 0
    assert len(table(capsys.readouterr().out)) == 20


def test_two_mode_on_request(tmp_path, capsys):
    (path := tmp_path / "shop.csv").write_text("u,v,layer\n1,1,a\n1,2,b\n2,1,a\n2,3,b\n")
    assert main(["inspect", str(path), "--two-mode"]) == 0
    assert "5 nodes" in capsys.readouterr().out


@pytest.mark.parametrize("options", [[], ["--node", "U4"]])
def test_the_check_speaks_of_the_printed_list(capsys, options):
    assert main(["predict", "cs-aarhus", "--target", "lunch", *options]) == 0
    out, err = capsys.readouterr()
    total = table(out)["probability"].sum()
    assert f"your list of 20 pairs sum to {total:.1f}:" in err
    assert f"Those of your list expect {total:.1f}." in err
    assert ("whole layer's list" in err) == bool(options)


def predict_future(rows, folder, capsys):
    rows.to_csv(path := folder / "mail.csv", index=False)
    assert main(["predict", str(path), "--target", "mail", "--future"]) == 0
    out, err = capsys.readouterr()
    assert len(table(out)) == 20
    return err


def test_an_undated_layer_gets_one_warning_and_the_check_recalls_it(mail_rows, tmp_path, capsys):
    is_mail = mail_rows["layer"] == "mail"
    err = predict_future(mail_rows.assign(time=mail_rows["time"][is_mail]), tmp_path, capsys)
    assert err.count(f"{(~is_mail).sum()} rows of 'call'") == 1
    assert "may have leaked" in err.splitlines()[-1]


def test_two_waves_give_a_list_and_no_test(mail_rows, tmp_path, capsys):
    err = predict_future(mail_rows.assign(time=mail_rows["time"] // 50), tmp_path, capsys)
    assert "sum to" in err and "not possible" in err and "three times" in err


@pytest.mark.parametrize("starts", [[40, 70], [90, 97]])
def test_three_waves_are_tested_on_the_last_and_its_share_is_said(
    mail_rows, tmp_path, capsys, starts
):
    rows = mail_rows.assign(time=np.digitize(mail_rows["time"], starts))
    mail = rows.query("layer == 'mail'")
    formed = mail.groupby(mail[["u", "v"]].apply(lambda x: " ".join(sorted(x)), axis=1))["time"]
    share = f"{(formed.min() == 2).mean():.0%}"
    err = predict_future(rows, tmp_path, capsys)
    assert f"the latest {share} of the links" in err and f"at {share} as in the test" in err


def test_a_layer_of_lone_links_gives_a_list_and_no_test(tmp_path, capsys):
    (path := tmp_path / "pairs.csv").write_text(
        "u,v\n" + "".join(f"a{x},b{x}\n" for x in range(20))
    )
    assert main(["predict", str(path), "--no-two-mode"]) == 0
    assert "none is left to test on" in capsys.readouterr().err


def test_a_failure_shows_the_readers_notes(tmp_path, capsys):
    (tmp_path / "work.csv").write_text("from,to\na,b\nb,c\n")
    (tmp_path / "people.csv").write_text("name,age\na,30\nb,40\nc,50\n")
    assert main(["predict", str(tmp_path), "--target", "people"]) == 2
    assert "people.csv, which describes nodes" in capsys.readouterr().err


def test_sheets_are_named_one_by_one(tmp_path, capsys):
    with pd.ExcelWriter(path := tmp_path / "ties.xlsx") as book:
        for name in ("work", "tea, cake", "sport"):
            pd.DataFrame({"u": ["a"], "v": ["b"]}).to_excel(book, sheet_name=name, index=False)
    assert main(["inspect", str(path), "--sheet", "work", "--sheet", "tea, cake"]) == 0
    shown = capsys.readouterr().out
    assert "2 layers" in shown and "--sheet work --sheet 'tea, cake'" in shown
