import pytest

import simbins_lib as sb
from simbins_lib.datasets import PAPER_SETS
from simbins_lib.evaluation import paired_differences

from .conftest import quotes, result

pytestmark = pytest.mark.needs_extra("plus")

METRICS = ["auc", "degree_matched_auc", "ap"]
SIMBINS = "simbins-summed"
PLUS = "simbins-plus"


@pytest.fixture(scope="module")
def layers():
    return result("comparison").rename(columns={"method": "model"})


@pytest.fixture(scope="module")
def papers(layers):
    return layers[layers["dataset"].isin([*PAPER_SETS, "drosophila"])]


@pytest.fixture(scope="module")
def held_out(layers):
    from simbins_lib.extras.plus.studies import DEVELOPMENT_SETS

    return layers[~layers["dataset"].isin(DEVELOPMENT_SETS)]


def lead(scores, baseline):
    """SimBinsPlus against one baseline, with a row per metric."""
    pair = scores[scores["model"].isin([PLUS, baseline])]
    return sb.compare(pair, baseline, metrics=METRICS).set_index("metric")


def interval(row):
    return f"{row['low']:.1f} to {row['high']:.1f}".replace("-", "−")


def losses(layers):
    """The method that leads SimBinsPlus most, where one does by a point, largest lead first."""
    scores = layers.set_index(["dataset", "target", "model"])[METRICS].stack().unstack("model")
    leads = scores.sub(scores[PLUS], axis=0)
    best = leads.agg(["idxmax", "max"], axis=1)
    return best[best["max"] >= 1].sort_values("max", ascending=False)


def test_the_quoted_figures(layers, papers, held_out):
    auc, matched, ap = (row for _, row in lead(papers, SIMBINS).iterrows())
    by_network = paired_differences(layers, SIMBINS, "auc")["auc", PLUS]
    on_held_out = by_network[held_out["dataset"].unique()]
    assert (on_held_out.idxmin(), on_held_out.idxmax()) == ("pierre-auger", "rattus")
    trees = lead(papers, "boosted-trees").loc["degree_matched_auc"]
    groups = result("calibration").query("predicted >= 0.001")
    ratios = groups["predicted"] / groups["observed"]
    quotes(
        "07",
        f"each of the paper's {auc['units']} networks",
        f"{matched['mean']:.1f} points of degree-matched AUC (95% interval {interval(matched)})",
        f"{ap['mean']:.1f} of average precision ({interval(ap)})",
        f"includes zero: {auc['mean']:.1f} points ({interval(auc)})",
        f"London, where the lead is {by_network['london']:.0f} points",
        f"The median lead, {auc['median']:.1f} points",
        f"a median of {auc['median']:.1f} points of AUC",
        f"ahead on all {len(on_held_out)} in",
        f"all {len(on_held_out)} held-out networks",
        f"from {on_held_out.min():.1f} points on Pierre Auger",
        f"to {on_held_out.max():.0f} on *R. norvegicus*",
        f"by {trees['mean']:.1f} points ({interval(trees)})",
        f"NSILR leads by {losses(layers)['max'].iloc[0]:.1f} points",
        f"above 0.001, the predicted fraction is {ratios.min():.2f} to {ratios.max():.2f} times",
    )


def test_it_leads_simbins_on_most_networks_but_not_with_every_interval(papers, held_out):
    on_papers = lead(papers, SIMBINS)
    on_held_out = lead(held_out, SIMBINS)
    assert (on_papers["wins"] == on_papers["units"]).all()
    assert (on_held_out["units"] - on_held_out["wins"]).tolist() == [0, 0, 1]
    assert paired_differences(held_out, SIMBINS, "ap")["ap", PLUS]["pierre-auger"] < 0
    assert (on_papers["low"] > 0).tolist() == [False, True, True]
    assert (on_held_out["low"] < 0).all()
    assert lead(papers[papers["dataset"] != "london"], SIMBINS)["low"]["auc"] > 0


def test_where_simbins_is_near_chance_or_the_ceiling(layers):
    auc = layers[layers["model"] == SIMBINS].groupby("dataset")["auc"].mean()
    assert 45 < auc["london"] < 55
    assert auc["rattus"] < 65
    assert auc["pierre-auger"] > 99


def test_the_learning_baselines_come_close(papers):
    trees = lead(papers, "boosted-trees")
    level = trees.loc[["auc", "ap"]]
    assert ((level["low"] < 0) & (level["high"] > 0)).all()
    assert trees["losses"]["auc"] > trees["wins"]["auc"]
    assert trees["losses"]["degree_matched_auc"] == 0
    assert (lead(papers, "forest")["low"][["auc", "ap"]] > 0).all()
    assert (trees["mean"] < lead(papers, SIMBINS)["mean"] / 4).all()


def test_the_losses(layers):
    winners = losses(layers)["idxmax"]
    assert (winners.index[0], winners.iloc[0]) == (("noordin", "financial", "ap"), "nsilr")
    assert winners[1:].isin(["forest", "boosted-trees"]).mean() > 0.5


def test_the_saved_splits_give_the_saved_means(layers):
    means = sb.summarize(result("scores_comparison"))
    assert means["model"].tolist() == layers["model"].tolist()
    assert 100 * means[METRICS].to_numpy() == pytest.approx(layers[METRICS].to_numpy(), abs=1e-3)
