import numpy as np
import pytest

from .conftest import quotes, result
from .hits import by_list, interval, ratios


@pytest.fixture(scope="module")
def missing():
    return result("directions_and_dates").query("task == 'Links missing at random'")


@pytest.fixture(scope="module")
def future():
    return result("directions_and_dates").query("task == 'Links that form later'")


def test_the_quoted_figures(missing, future):
    undirected, oriented = (ratios(missing, "directed").loc[x] for x in ("undirected", "oriented"))
    undated = ratios(future, "dated").loc["directed"]
    excess = by_list(future, "expected")["dated"] / by_list(future)["dated"]
    quotes(
        "10",
        f"top 1,000 hold {undirected['mean']:.2f} times as many missing links "
        f"(95% interval {interval(undirected, 2)})",
        f"raises that to {oriented['mean']:.2f} ({interval(oriented, 2)})",
        "in the top 100 or the top 1,000 of any layer",
        f"the directed one has {undated['mean']:.2f} times its hits",
        f"the interval ({interval(undated, 2)})",
        f"expects {excess.min():.1f} to {excess.max():.1f} times",
        "halves the number of true links in the top 1,000",
    )
    assert undirected["mean"] == pytest.approx(1 / 2, abs=0.05)
    assert 1 - undated["mean"] == pytest.approx(2 / 3, abs=0.05)
    assert set(missing["split"]) == set(future["split"]) == {0}


def test_directions_matter_but_the_lead_over_degrees_is_not_significant(missing):
    shares = ratios(missing, "directed")
    assert shares.loc["undirected", "high"] < 1 < shares.loc["oriented", "high"]
    assert shares.loc["oriented", "losses"] == shares.loc["oriented", "units"] == 5
    hits = by_list(missing)
    by_network = np.log(hits["oriented"] / hits["directed"])[1000].groupby("dataset").mean()
    assert set(by_network.nsmallest(2).index) == {"c-elegans", "travian"}
    assert (hits[["ra", "reciprocation"]].max(axis=1) <= hits["directed"]).all()


def test_dates_help_on_every_layer_of_too_few_networks(future):
    hits = by_list(future).loc[1000]
    assert (len(hits), (hits["undirected"] < hits["ra"]).sum()) == (6, 5)
    assert (hits["directed"] < hits["recent-activity"])["mathoverflow"].all()
    assert (hits.drop(columns="boosted-trees").idxmax(axis=1) == "dated").all()
    undated = ratios(future, "dated").loc["directed"]
    assert undated["units"] == 2 and undated["high"] > 1


def test_the_trees_do_as_well_on_both_tasks(missing, future):
    for counts, full_model in [(missing, "directed"), (future, "dated")]:
        assert ratios(counts, full_model)["mean"]["boosted-trees"] == pytest.approx(1, abs=0.05)
