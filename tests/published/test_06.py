import pandas as pd
import pytest
from scipy import stats

import simbins_lib as sb

from .conftest import quotes, result

DUPLEX = ["dataset", "target", "auxiliary"]
MEASURES = ["RA", "CN", "ACT"]


@pytest.fixture(scope="module")
def printed():
    """The mean AUC of every method, on the duplexes of Table 2."""
    return result("all_duplexes").merge(result("table2")[DUPLEX].drop_duplicates())


@pytest.fixture(scope="module")
def claims():
    keys = result("claims", "published").set_index("claim")["key"]
    return result("claims").set_index("claim").rename(index=keys)


def wide(rows, value="auc"):
    return rows.pivot_table(value, DUPLEX, ["method", "measure"])


def changes(table, method):
    """A method minus the target layer alone, as a table of one decimal shows it."""
    return (table[method].round(1) - table["target"].round(1))[MEASURES].round(1)


def best_lead(table):
    best = {x: table[x][MEASURES].round(1).max(axis=1) for x in ("simbins", "target", "sum")}
    return best["simbins"] - pd.concat([best["target"], best["sum"]], axis=1).max(axis=1)


def over_splits(scores, better, worse):
    by_split = (scores[better] - scores[worse]).groupby(scores["split"]).mean()
    low, high = stats.ttest_1samp(by_split, 0).confidence_interval()
    return f"{by_split.mean():.1f} points ({low:.1f} to {high:.1f} over splits)"


def figures(claims, key):
    """The numbers in what we found about a claim."""
    return [word.strip(",") for word in claims["ours"][key].split() if word.strip(",").isdecimal()]


def phrases_on_wins(printed, claims):
    auc = wide(printed)
    ra, cn, act = figures(claims, "trans-layer")
    assert ra == cn == act
    link, networks = figures(claims, "auxiliary link")
    clear_wins, _, clear_losses = figures(claims, "SimBins' wins are statistically significant")
    change = changes(auc, "simbins")
    in_paper = changes(wide(result("table2"), "published"), "simbins")
    every = wide(result("all_duplexes"))
    return [
        f"informative in {ra} of {networks} networks",
        f"a link in that layer in {link}.",
        f"it is {(auc['target', 'RA'] - auc['auxiliary', 'RA']).mean():.1f} points ahead",
        f"first place in {(best_lead(auc) > 0).sum()} of {len(auc)} duplexes",
        f"the paper reports {claims['paper']['best in most'].split('“')[1].split()[0]}.",
        f"wins {clear_wins} are significant, and so are {clear_losses} losses",
        f"in {(change > 0).sum().sum()} of {change.size} cases",
        f"behind it in {(change < 0).sum().sum()}, against {(in_paper < 0).sum().sum()} in",
        f"The sum falls behind in {(changes(auc, 'sum') < 0).sum().sum()}.",
        f"loses up to {-change['ACT'].min():.1f} points there",
        f"at most {-change[['RA', 'CN']].min(axis=None):.1f} with RA or CN",
        f"omits {len(every) - len(auc)} ordered duplexes",
        f"with all {len(every)}, the gain",
        f"RA is {(every['simbins', 'RA'] - every['target', 'RA']).mean():.1f} points",
    ]


def phrases_on_variants():
    gain = result("variants").set_index("method")["gain"]
    depth = gain.filter(like="equal depth")
    ten = gain["10 bins, equal depth"]
    weight = over_splits(result("scores_variants"), "RA, OR", "RA, weighted OR")
    return [
        f"between {depth.min():.1f} and {depth.max():.1f} points",
        f"from {depth.index[0].split()[0]} to {depth.index[-1].split()[0]} bins",
        f"only {ten - gain['2 bins, equal depth']:.1f} points behind ten",
        f"equal width lose {ten - gain['10 bins, equal width']:.1f} points",
        f"weighted OR gains {gain['weighted OR']:.1f} points",
        f"the plain OR {gain['OR']:.1f} and AND {gain['AND']:.1f}",
        f"therefore costs {weight}",
        f"worth {gain['weighted OR'] - gain['weighted OR, no split by link']:.1f} points",
        f"{gain['OR'] - gain['OR, no split by link']:.1f} under the plain one",
        f"adds another {gain['OR'] - gain['weighted OR']:.1f} points",
    ]


def phrases_on_undefined_cases(printed, claims):
    distance = result("offsets").query("measure == 'ACT'").set_index("offset")["median_distance"]
    means = wide(printed).mean()
    gains = means["simbins"] - means["target"]
    (effect,) = figures(claims, "ACT's AUC is independent of the score of two inactive nodes")
    return [
        f"distance of {distance[1]:.1f} points against {distance[1e-12]:.1f}",
        f"ahead of ACT by {means['target', 'CT'] - means['target', 'ACT']:.1f} points",
        f"gains {gains['ACT']:.1f} over ACT and {gains['CT']:.1f} over CT",
        f"by up to {effect} points",
    ]


def test_the_quoted_figures(printed, claims):
    shared = result("overlap_drosophila").set_index("dataset")["shared"]
    aligned = result("scores_drosophila").query("dataset == 'drosophila'")
    results = claims.query("category == 'result'")["verdict"]
    holding = (results == "holds").sum()
    partly = (results == "partly").sum()
    paper = wide(result("table2", "published"))
    average = result("table2_average", "published").set_index(["method", "measure"])["auc"]
    (divisor,) = set((paper.sum() / average).round().astype(int))
    assert "up to 30%" in claims["paper"]["large gain"]
    assert "about 70" in claims["paper"]["Facebook"]
    quotes(
        "06",
        '"up to 30%"',
        "SimBins reaches 70",
        *phrases_on_wins(printed, claims),
        *phrases_on_variants(),
        *phrases_on_undefined_cases(printed, claims),
        f"share {shared['drosophila-published']} links",
        f"aligned they share {shared['drosophila']}.",
        f"{over_splits(aligned, 'RA, simbins', 'RA, target')} on the aligned data",
        f"{len(results)} results we confirm {holding} in full and {partly} in part",
        f"{len(results)} results on accuracy we confirm {holding} fully and {partly} in part",
        f"divided by {divisor}, although there are {len(paper)} rows",
    )


def test_the_verdicts_that_the_text_relies_on(claims):
    verdicts = claims["verdict"]
    holding = ["own layer first", "best mean", "AA and PA", "London", "Drosophila", "log 0"]
    assert set(verdicts[holding]) == {"holds"}
    assert verdicts["weighting"] == "does not hold"
    contradicted = claims.query("category == 'result' and verdict == 'does not hold'")
    assert list(contradicted.index) == ["few bins"]
    assert -1 < result("variants").set_index("method")["gain"]["shuffled"] < 0
    literal = result("offsets").query("offset == 0 and measure != 'ACT'")
    assert literal["median_distance"].min() > 1


def test_act_has_the_largest_gains_and_wins_most_of_the_duplexes_that_simbins_loses(printed):
    auc = wide(printed)
    assert changes(auc, "simbins").max().idxmax() == "ACT"
    lost = auc.loc[best_lead(auc) < 0, (["target", "sum"], MEASURES)]
    assert list(lost.idxmax(axis=1)).count(("target", "ACT")) > len(lost) / 2


def test_over_networks_the_gain_is_clear_with_every_measure_but_act(printed):
    scores = printed.query("method in ['target', 'simbins']").rename(columns={"method": "model"})
    lows = {name: sb.compare(rows, "target")["low"][0] for name, rows in scores.groupby("measure")}
    assert len(lows) == 6
    assert [name for name, low in lows.items() if low <= 0] == ["ACT"]


def test_the_gain_grows_when_the_training_fraction_falls():
    scores = result("scores_train_ratios")
    gains = scores.filter(like=", simbins").mean().array - scores.filter(like=", target").mean()
    assert len(gains) == 5
    assert gains.sort_index().is_monotonic_decreasing


def test_the_two_versions_of_drosophila_differ_in_their_alignment():
    overlap = result("overlap_drosophila").set_index("dataset")
    assert overlap["same_degrees"].all()
    assert overlap["beyond_chance"].to_dict() == {"drosophila-published": False, "drosophila": True}
    means = result("scores_drosophila").query("dataset == 'drosophila'").mean(numeric_only=True)
    assert means["RA, sum"] == pytest.approx(means["RA, simbins"], abs=0.1)
