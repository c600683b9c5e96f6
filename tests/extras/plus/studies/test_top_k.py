import numpy as np
import pandas as pd
import pytest
from scipy import stats

import simbins_lib as sb
from simbins_lib import evaluation
from simbins_lib.extras.plus import studies


def test_the_hits_are_what_evaluate_gives(aarhus):
    models = {"m": sb.SimBinsPlus()}
    rows = studies.hits_on_layers({"x": aarhus}, [("x", "work")], models, 2, 5, 0.8, 1)
    metrics = ["precision@50", "expected@50"]
    expected = sb.evaluate(aarhus, "work", None, models, 2, 5, train_ratio=0.8, metrics=metrics)
    counted = rows.query("depth == 50")[["hits", "expected"]]
    assert counted.to_numpy() == pytest.approx(50 * expected[metrics].to_numpy())


def test_each_further_split_by_time_cuts_the_past_of_the_one_before(mail):
    models = {"RA": sb.TargetSimilarity()}
    rows = studies.hits_on_layers({"x": mail}, [("x", "mail")], models, 2, 0, 0.9, 1, by_time=True)
    past = evaluation.TimeSplit(mail, "mail").train
    with pytest.warns(sb.InputWarning, match="undirected"):
        expected = sb.evaluate(past, "mail", None, models, metrics="precision@1000", split="time")
    assert rows.query("split == 1")["hits"].max() == round(1000 * expected["precision@1000"][0])


def test_a_ratio_over_layers_has_the_t_interval_of_its_logarithms():
    index = pd.MultiIndex.from_product([["x"], ["a", "b", "c"], [0, 1]])
    hits = pd.DataFrame({"ours": [8, 2, 3, 3, 16, 16], "RA": [2, 2, 3, 0, 4, 1]}, index)
    ratios = studies.hit_ratios(hits.rename_axis([*studies.LAYER, "split"]), "ours", "layers")
    logs = np.log([2, 3**0.5, 8])
    low, high = stats.ttest_1samp(logs, 0).confidence_interval()
    expected = np.exp([logs.mean(), low, high])
    assert ratios.loc["RA", ["mean", "low", "high"]].tolist() == pytest.approx(expected)
