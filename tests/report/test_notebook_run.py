"""`start` and `Run`, in a copy of the project that has one small notebook."""

import json

import nbformat
import numpy as np
import pandas as pd
import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output

from simbins_lib import InputError, paths
from simbins_lib.report import Table, plots, start

FULL = {"datasets": ["cs-aarhus"], "bins": 10, "target": "", "workers": -1, "output_dir": ""}


def save_notebook(root, values):
    source = "\n".join(f"{name} = {x!r}" for name, x in values.items())
    cell = new_code_cell(source, metadata={"tags": ["parameters"]})
    notebook = new_notebook(cells=[cell], metadata={"simbins": {"sweep": {"table": "main"}}})
    paths.write_atomically(root / "notebooks" / "04_test.ipynb", nbformat.writes(notebook))


@pytest.fixture
def outputs(tmp_path, monkeypatch):
    """All that is displayed, as a notebook would hold it."""
    shown = []

    def display(data, raw, metadata):
        shown.append(new_output("display_data", data, metadata=metadata))

    monkeypatch.setattr("IPython.display.display", display)
    monkeypatch.setattr(paths, "ROOT", tmp_path)
    monkeypatch.delenv("SIMBINS_HEADLESS", raising=False)
    save_notebook(tmp_path, FULL)
    record = {"notebooks": {"04_test": {"parameters": {"bins": 10, "gone": 1}}}}
    paths.write_atomically(tmp_path / paths.RESULTS / "manifest.json", json.dumps(record))
    return shown


def notices(outputs):
    return [x for output in outputs for x in output.metadata.get("simbins", {}).get("notice", [])]


def test_the_full_run_has_no_notice_however_its_values_are_spelt(outputs, tmp_path):
    changes = {"workers": 1, "output_dir": tmp_path / "x", "bins": "10", "datasets": "cs-aarhus"}
    start(FULL | changes, "04")
    assert not any("text/markdown" in output.data for output in outputs)


def test_another_run_says_first_what_differs(outputs):
    start(FULL | {"bins": 5, "target": "<b>"}, "04")
    assert "not the full run" in outputs[0].data["text/markdown"]
    assert notices(outputs) == [
        "`bins` is `5` instead of `10`",
        "`target` is `<b>` instead of empty",
    ]


def test_an_edit_that_was_saved_differs_until_the_runner_runs_it(outputs, tmp_path, monkeypatch):
    save_notebook(tmp_path, FULL | {"bins": 5})
    start(FULL | {"bins": 5}, "04")
    assert notices(outputs) == ["`bins` is `5` instead of `10`"]
    outputs.clear()
    monkeypatch.setenv("SIMBINS_HEADLESS", "1")
    start(FULL | {"bins": 5}, "04")
    assert notices(outputs) == []


def test_a_missing_set_is_named_once_even_without_a_number(outputs, tmp_path, monkeypatch):
    for name, value in {"DATA": "", "CACHE": str(tmp_path), "OFFLINE": "1"}.items():
        monkeypatch.setenv(f"SIMBINS_{name}", value)
    run = start(FULL | {"datasets": ["london", "cs-aarhus"]})
    assert list(run.load(["london", "cs-aarhus"])) == ["cs-aarhus"]
    (notice,) = notices(outputs)
    assert "`london`" in notice
    with pytest.raises(InputError, match="brain is not here"):
        run.load(["brain"])


def test_scrapbook_gathers_the_parameters_and_the_main_table(outputs, tmp_path):
    scrapbook = pytest.importorskip("scrapbook")
    frame = pd.DataFrame({"label": ["007", "NA"], "links": [1, 2], "auc": [2 / 3, np.nan]})
    (tmp_path / "sweep").mkdir()
    for bins in (5, 20):
        outputs.clear()
        run = start(FULL | {"bins": str(bins)}, "04")
        run.results("main", frame)
        run.results("other", frame)
        notebook = new_notebook(cells=[new_code_cell(outputs=outputs)])
        nbformat.write(notebook, tmp_path / "sweep" / f"out_{bins}.ipynb")
    book = scrapbook.read_notebooks(str(tmp_path / "sweep"))
    scraps = book["out_20"].scraps.data_dict
    assert scraps.keys() == {"parameters", "main"}
    assert scraps["parameters"] == {"datasets": ["cs-aarhus"], "bins": 20, "target": ""}
    pd.testing.assert_frame_equal(pd.DataFrame(scraps["main"]), frame, check_like=True)
    assert book["out_5"].scraps["parameters"].data["bins"] == 5


def test_a_link_can_lead_to_a_figure_and_to_a_table(outputs):
    run = start(dict(FULL), "04")
    run.figure("fig", plots.style.panels(1, 1, 1)[0], "A <figure>.")
    run.table("tab", Table(pd.DataFrame({"a": [1]}), "A table."))
    page = "".join(output.data.get("text/html", "") for output in outputs)
    assert all(x in page for x in ('id="fig"', 'id="tab"', "A &lt;figure&gt;."))
    anchor = next(n for n, x in enumerate(outputs) if 'id="fig"' in x.data.get("text/html", ""))
    assert "image/png" in outputs[anchor + 1].data


def test_only_the_published_parameters_make_the_published_run(outputs):
    assert start(FULL | {"workers": 1}, "04").is_published
    assert not start(FULL | {"bins": 5}, "04").is_published
    assert not start(dict(FULL)).is_published


def test_a_users_network_is_not_called_a_lesser_run(outputs):
    assert not start(FULL | {"datasets": "my ties.csv", "bins": 5}, "04").is_published
    assert outputs[0].metadata.simbins == {"own": ["my ties"]}
    assert "text describes the published" in outputs[0].data["text/markdown"]
    assert notices(outputs) == []


def test_a_second_run_by_hand_replaces_that_notebooks_files_and_links_to_them(
    outputs, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path / "notebooks")
    values = FULL | {"output_dir": tmp_path / "my run"}
    table = Table(pd.DataFrame({"a": [1]}))
    start(dict(values), "04").table("earlier", table)
    start(dict(values)).table("of_another", table)
    run = start(dict(values), "04")
    assert (run.folder / "figures" / "earlier.md").exists()  # as this run may yet fail
    run.results("later", table.frame)
    assert {path.stem for path in run.folder.glob("figures/*")} == {"of_another"}
    run.saved()
    assert "[later.csv](../my%20run/data/results/later.csv)" in outputs[-1].data["text/markdown"]
