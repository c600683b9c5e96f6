"""Timings differ from run to run, so the text quotes only the recorded ones."""

import numpy as np

from .conftest import quotes, result


def recorded(name):
    return result(f"timings_{name}", "benchmarks")


def exponent(rows):
    slope, _ = np.polyfit(np.log(rows["links"]), np.log(rows["seconds"]), 1)
    return slope


def test_the_quoted_growth_overheads_and_speeds():
    scaling = recorded("scaling").set_index("links", drop=False)
    most = scaling.index.max()
    largest = scaling.loc[most]
    test_set = recorded("overhead").eval("seconds / base_seconds")
    all_pairs = recorded("full_ranking").set_index("measure").eval("seconds / base_seconds")
    binning = recorded("binning").iloc[0]
    saving = (binning["depth"] - binning["width"]) / scaling["seconds"][int(binning["links"])]
    peers = recorded("peers")
    factor = peers[["networkx", "networkit", "graphblas"]].div(peers["ours"], axis=0).min()
    top = recorded("top").iloc[-1]
    assert 1.5 < test_set.max() < 4  # small, but not negligible
    quotes(
        "05",
        f"the exponent is {exponent(scaling):.2f}, and {most:,} links per layer",
        f"take {largest['seconds']:.0f} s and {largest['peak_gb']:.1f} GB",
        f"tenfold alone the exponent is {exponent(scaling.loc[most // 10 :]):.2f}",
        f"is at most {test_set.max():.1f}",
        f"falls to {largest['seconds'] / largest['base_seconds']:.1f} at the largest size",
        f"{all_pairs['RA']:.1f} with RA and {all_pairs['ACT']:.1f} with ACT",
        f"cut {binning['depth'] / binning['width']:.1f} times as fast",
        f"only {saving:.0%} of the whole time",
        f"at least {int(factor['networkx'])} times as fast as NetworkX",
        f"{int(factor['networkit'])} times as fast as NetworKit",
        f"{int(10 * factor['graphblas']) / 10} times as fast as GraphBLAS",
        top["network"].replace("synthetic,", "a synthetic duplex of"),
        f"has {top['pairs'] / 1e9:.0f} billion unlinked pairs",
        f"takes {top['seconds']:.0f} s and {top['peak_gb']:.1f} GB",
    )


def test_the_verdicts_bear_out_the_words():
    claims = [result("timings_claims"), result("claims")]
    growth, accuracy = (x.set_index("claim")["verdict"] for x in claims)
    assert growth["Time grows almost linearly with the number of links"] == "holds"
    assert accuracy["Equal-width bins cost accuracy"] == "holds"
