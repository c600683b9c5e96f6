import pandas as pd
import pytest

import simbins_lib as sb
from simbins_lib import studies


def test_agreement_by_hand():
    distances = pd.Series([0.0, 2, 7])
    found = studies.agreement(distances, {"all": distances >= 0, "none": distances < 0})
    assert found.to_numpy().tolist() == [["all", 3, 2, 3, 2]]


def test_the_average_row_divides_by_the_number_of_duplexes(toy):
    table = studies.all_duplexes({"toy": toy}).assign(auc=[60, 90]).set_index(studies.DUPLEX)
    assert studies.with_average(table)["auc"].tolist() == [60, 90, 75]


def test_on_duplexes_gives_the_scores_of_evaluate_in_points(aarhus):
    duplexes = pd.DataFrame([("a", "lunch", "work")], columns=studies.DUPLEX)
    models = studies.table2_models(["RA"], 10, 0)
    rows = studies.on_duplexes({"a": aarhus}, duplexes, models, 2, 0, 0.9, 1)
    expected = sb.evaluate(aarhus, "lunch", "work", iterations=2)
    assert list(rows) == [*studies.DUPLEX, "measure", "method", "split", "auc"]
    assert rows["method"].tolist() == expected["model"].tolist()
    assert rows["auc"].tolist() == pytest.approx(100 * expected["auc"])
