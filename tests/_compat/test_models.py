"""The labels, columns, metrics and hooks of models that release 1.2 called by other names."""

import pickle

import numpy as np
import pandas as pd
import pytest

import simbins_lib as sb
from simbins_lib import evaluation, fast

PAIRS = [("U1", "U4"), ("U4", "U32")]
LABELS = [
    ("shared neighbours", "Salton index"),
    ("three-step paths", "L3 paths"),
    ("nearest likeness of weaker end", "nearest cosine similarity of weaker end"),
    ("target allocation if linked", "target resource allocation if linked"),
]


@pytest.fixture(scope="module")
def model(aarhus):
    return sb.SimBinsPlus().fit(aarhus, "lunch")


@pytest.mark.parametrize(("old", "new"), LABELS)
def test_a_released_label_finds_its_column_of_explain(model, old, new):
    table = model.explain(PAIRS)
    assert old not in table.to_string()
    expected = table["all layers", new].tolist()
    for column in (
        table["all layers", old],
        table["all layers"][old],
        table["all layers"][[old]],
        table[[("all layers", old)]],
        table.loc[:, ("all layers", old)],
        table.xs(old, axis=1, level="evidence")["all layers"],
        [row["all layers", old] for _, row in table.iterrows()],
    ):
        assert np.ravel(column).tolist() == expected
    assert ("all layers", old) in table
    assert ("all layers", new) not in table.drop(columns=old, level="evidence")
    with pytest.raises(KeyError):
        table["work", old]


@pytest.mark.parametrize(("old", "new"), LABELS)
def test_a_released_label_finds_its_rows_of_curves(model, old, new):
    curves = model.curves()
    expected = [row for row, label in curves["evidence"].items() if label == new]
    assert expected
    for rows in (
        curves[curves["evidence"] == old],
        curves[curves["evidence"].isin([old])],
        curves.query("evidence == @old"),
        curves[curves["importance"] >= 0].query(f"evidence == '{old}'"),
    ):
        assert rows.index.tolist() == expected
    assert (curves["evidence"] != old).sum() == len(curves) - len(expected)


def test_those_tables_pickle_as_plain_ones(model):
    for table in (model.explain(PAIRS), model.curves()):
        content = pickle.dumps(table)
        assert b"simbins_lib" not in content
        assert pickle.loads(content).to_csv() == table.to_csv()


def test_promised_is_expected(aarhus):
    metrics = ["promised@5", "expected@5"]
    row = sb.evaluate(aarhus, "lunch", None, {"": sb.SimBinsPlus()}, 1, metrics=metrics).iloc[0]
    assert row["promised@5"] == row["expected@5"] > 0


def test_top_predictions_has_its_columns(aarhus):
    split = evaluation.Split(aarhus, "lunch")
    model = sb.SimBinsPlus().fit(split.train, "lunch")
    table = evaluation.top_predictions(model, model.score_indices, split, "lunch", 9)
    top = model.top(9)
    hits = [aarhus.to_networkx("lunch").has_edge(*x) for x in top[["u", "v"]].to_numpy()]
    expected = pd.DataFrame({"found": hits, "promised": top["probability"]})
    pd.testing.assert_frame_equal(table, expected)


def test_a_subclass_supplies_its_reasons_as_evidence(aarhus):
    class Annotated(sb.SimBins):
        def _evidence(self, pairs):
            return super()._evidence(pairs) | {"one": np.ones(len(pairs))}

    columns = list(sb.SimBins().fit(aarhus, "lunch").top(2))
    assert list(Annotated().fit(aarhus, "lunch").top(2)) == [*columns, "one"]


def test_what_fast_offered_of_the_search(aarhus):
    target, others = aarhus.graph("lunch"), aarhus.graph("work")
    _, weights = fast.competing_non_links(target, others, seed=0)
    assert weights.sum() == target.non_link_count
    candidates = fast.best_candidates(target, others, 10)
    assert not fast.linked(target, candidates).any()
    assert fast.linked(others, candidates).sum() == others.size - others.shared_links(target)
    matrix = target.matrix()
    sums = fast.path_sums(matrix, matrix, candidates)
    assert {"three-step paths", "likeness", "nearest likeness"} < set(sums)
    common = sb.similarity(aarhus, "lunch", aarhus.labels(candidates), "CN")
    assert sums["common neighbours"][0].tolist() == common.tolist()


def test_a_pickle_of_release_1_1_finds_the_class_of_its_neural_network():
    # Only a layer of many links had one, and the stored pickles are of small layers.
    found = pickle.loads(b"csimbins_lib.models.interactions\nInteractions\n.")
    assert found.__name__ == "Interactions"
