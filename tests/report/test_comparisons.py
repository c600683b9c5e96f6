import numpy as np
import pandas as pd
import pytest

import simbins_lib as sb
from simbins_lib.report import comparison_table, own_models_note, plots
from simbins_lib.report.markup import as_plain

NAME = r"$\bad_1 & <b>"
SCORES = pd.DataFrame(
    {"dataset": list("aabbcc"), "model": ["old", NAME] * 3, "auc": [0.7, 0.8, 0.6, 0.8, 0.5, 0.8]}
)


def test_the_table_has_the_figures_and_keeps_names_as_text():
    table = comparison_table(sb.compare(SCORES, "old"), "50% of *it*.", scale=100, digits=1)
    latex = table.latex()
    # 20 ± 4.303 · 10 / √3
    assert r"& +20.0 & $-$4.8 to 44.8 & +20.0 & 0.074 & 3 & 0 & 0 \\" in latex
    assert r"\$\textbackslash{}bad\_1 \& $<$b$>$ &" in latex
    assert r"\caption{50\% of {*}it{*}. " in latex
    assert "each network as one unit" in latex
    assert "<b>" not in table.html()


def test_the_table_says_when_splits_are_the_unit():
    comparison = sb.compare(SCORES[:2], "old", ratio=True).assign(group="G")
    table = comparison_table(comparison, names={NAME: "Mine"}, ratio=True)
    assert "each split as one unit" in table.markdown()
    assert table.frame.iloc[0].tolist() == ["G", "Mine", "1.14", "", "1.14", "", 1, 0, 0]


@pytest.mark.parametrize(("ratio", "dots"), [(False, [10, 20, 30]), (True, [8 / 7, 8 / 6, 8 / 5])])
def test_the_figure_has_each_network_with_the_mean_and_its_interval(ratio, dots):
    figure = plots.comparison(SCORES, "old", ratio=ratio, scale=100)
    units, interval, mean, _ = (line.get_xdata() for line in figure.axes[0].lines)
    expected = sb.compare(SCORES, "old", ratio=ratio).loc[0, ["low", "high", "mean"]]
    assert units == pytest.approx(dots)
    assert np.append(interval, mean) == pytest.approx(list(expected * (1 if ratio else 100)))
    assert plots.rendered(figure, "pdf").startswith(b"%PDF")  # the name is no formula


def test_a_users_model_is_described_by_its_docstrings_first_line_as_text():
    described = type("A", (), {"__doc__": "\n  Costs $1 or *$2*.\n\n  More."})()
    assert as_plain(own_models_note({"A": described, "B": type("B", (), {})()})) == (
        "A is a model supplied for this study: “Costs $1 or *$2*”. "
        "B is a model supplied for this study."
    )
