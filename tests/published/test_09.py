import pytest

from .conftest import quotes, result
from .hits import by_list, interval, ratios

HELD_OUT = ["arxiv", "pierre-auger", "rattus"]
SIMPLE = ["ra", "ra-union", "linked-elsewhere", "simbins-summed"]
OURS = "simbins-plus"


@pytest.fixture(scope="module")
def counts():
    return result("best_guesses").rename(columns={"found": "hits", "promised": "expected"})


def excess(counts):
    return by_list(counts, "expected")[OURS] / by_list(counts)[OURS]


def best_and_ours(dataset):
    ours = result("published_splits").query("method == 'SimBinsPlus' and dataset == @dataset")
    best = result("gatne", "published").query("dataset == @dataset")["auc"].max()
    return best, ours[["as_published", "leaks_first"]].mean()


def test_the_quoted_figures(counts):
    hits = by_list(counts)
    over_ra = hits.loc[1000, OURS] / hits.loc[1000, "ra"]
    development, held_out = over_ra.drop(HELD_OUT), over_ra[HELD_OUT]
    lost = hits[SIMPLE].max(axis=1) > hits[OURS]
    ra, ours = (ratios(counts, "simbins-summed").loc[x] for x in ("ra", OURS))
    new = ratios(counts[counts["dataset"].isin(HELD_OUT)], "simbins-summed").loc[OURS]
    trees = ratios(counts, OURS).loc["boosted-trees"]
    worst = excess(counts).idxmax()
    amazon, on_amazon = best_and_ours("gatne-amazon")
    twitter, on_twitter = best_and_ours("gatne-twitter")
    later = result("future").query("depth == 1000").groupby("method")["found"].sum()
    quotes(
        "09",
        f"top 1,000 hold {development.min():.1f} to {development.max():.1f} times",
        f"{held_out.min():.1f} to {held_out.max():.1f} times as many on the held-out",
        f"loses {lost.sum()} of the {len(lost)} lists: in the top 100 of",
        f"RA has {ra['mean']:.2f} times its hits in the top 1,000 (95% interval {interval(ra, 2)})",
        f"SimBinsPlus has {ours['mean']:.1f} times its hits ({interval(ours, 1)})",
        f"the ratio is {new['mean']:.1f} ({interval(new, 1)})",
        f"1,000 hold {trees['mean']:.3f} times the hits of the whole model ({interval(trees, 3)})",
        f"the median list expects {excess(counts).median():.2f} times",
        f"In {excess(counts).between(0.8, 1.25).sum()} of the {len(hits)} lists",
        f"top {worst[0]:,} of its retweets, with {by_list(counts, 'expected')[OURS][worst]:.0f} "
        f"hits expected and {hits[OURS][worst]:.0f} found",
        f"Amazon ({on_amazon['as_published']:.2f} against {amazon:.2f})",
        f"Twitter ({on_twitter['as_published']:.2f} against {twitter:.2f})",
        f"top 1,000 of SimBinsPlus hold {later[OURS]} hits, those of the trees "
        f"{later['boosted-trees']}, and those of RA {later['ra']}.",
        f"top 1,000 pairs of SimBinsPlus hold {ours['mean']:.1f} times",
    )


@pytest.mark.needs_extra("plus")
def test_which_networks_are_held_out(counts):
    from simbins_lib.extras.plus.studies import DEVELOPMENT_SETS

    assert sorted(set(counts["dataset"]) - set(DEVELOPMENT_SETS)) == HELD_OUT


def test_the_lead_is_significant_on_all_networks_but_not_on_the_held_out_ones(counts):
    everywhere = ratios(counts, "simbins-summed").loc[OURS]
    held_out = ratios(counts[counts["dataset"].isin(HELD_OUT)], "simbins-summed").loc[OURS]
    assert everywhere["wins"] == everywhere["units"] == 7
    assert held_out["low"] < 1 < everywhere["low"]
    assert 1 < held_out["mean"] < everywhere["mean"]


def test_only_the_trees_serve_as_well(counts):
    shares = ratios(counts, OURS)
    assert (shares.loc[SIMPLE, "high"] < 1).all()
    assert 1 < shares.loc["boosted-trees", "mean"] < 1.05


def test_the_lost_lists_are_arxivs_short_ones_where_ra_leaves_little_room(counts):
    hits = by_list(counts)
    lost = hits[hits[SIMPLE].max(axis=1) > hits[OURS]]
    assert lost.index.tolist() == hits.loc[[100], ["arxiv"], :].index.tolist()
    assert (lost["linked-elsewhere"] > lost[OURS]).all()
    assert (hits.loc[100].loc[["arxiv", "pierre-auger"], "ra"] > 90).all()


def test_only_moscow_athletics_is_outside_the_band_and_it_is_overconfident(counts):
    ratio = excess(counts)
    outside = ratio[~ratio.between(0.8, 1.25)]
    assert set(outside.index.get_level_values("dataset")) == {"moscow-athletics"}
    assert outside.min() > 1 > ratio.median()
    assert outside.idxmax()[2] == "RT"


def test_the_published_splits_are_won_on_amazon_and_only_with_the_leak_on_twitter():
    best, ours = best_and_ours("gatne-amazon")
    assert ours["as_published"] > best
    best, ours = best_and_ours("gatne-twitter")
    assert ours["as_published"] < best < ours["leaks_first"]


def test_future_links_are_harder_for_every_method(counts):
    later = result("future").query("depth == 1000").groupby("method")["found"].sum()
    assert (later < by_list(counts).loc[1000].loc["mathoverflow"].sum() / 2).all()
