import pandas as pd
import pytest
from scipy.stats import spearmanr

import simbins_lib as sb

from .conftest import quotes, result

NEXT_TO_NO_BITS = 0.01


def correlation(rows, column="auxiliary_bits"):
    return spearmanr(rows[column], rows["gain"]).statistic


def test_the_quoted_figures():
    bits = result("information")
    without_one = [correlation(bits[bits["dataset"] != name]) for name in set(bits["dataset"])]
    uninformed = bits[bits["auxiliary_bits"] < NEXT_TO_NO_BITS]["gain"]
    choices = [rows for _, rows in bits.groupby(["dataset", "target"]) if len(rows) > 1]
    right = sum(rows["auxiliary_bits"].idxmax() == rows["gain"].idxmax() for rows in choices)
    assert uninformed.max() < 0.2
    quotes(
        "03",
        f"the {len(bits)} duplexes",
        f"a median of {bits['target_bits'].median():.2f} bits per pair",
        f"adds a median of {bits['auxiliary_bits'].median():.2f}.",
        f"is {correlation(bits):.2f}, and stays",
        f"between {min(without_one):.2f} and {max(without_one):.2f}",
        f"about the gain ({correlation(bits, 'target_bits'):.2f})".replace("-", "−"),
        f"loses up to {-uninformed.min():.1f} points",
        f"for {right} of the {len(choices)} targets",
        f"would for about {sum(1 / len(rows) for rows in choices):.0f}.",
    )


def test_the_worked_example_leaves_little_to_gain():
    auc = result("worked_example")["auc"]
    assert auc.min() > 95
    assert auc.max() - auc.min() < 1
    gain = result("information").query("dataset == 'cs-aarhus'").groupby("target")["gain"].max()
    assert gain["leisure"] > 5 * gain["lunch"]


def test_the_answer_to_the_exercise(toy):
    def scores(net):
        pairs = [("a", "d"), ("b", "d")]
        return sb.SimBins("RA", bins=2).fit(net, "friends", "work").score(pairs).tolist()

    new_link = pd.DataFrame({"u": ["b"], "v": ["d"], "layer": ["work"]})
    ad, bd = scores(toy)
    assert ad > bd
    changed = sb.Multiplex.from_frame(pd.concat([toy.to_frame(), new_link]))
    assert scores(changed) == pytest.approx([bd, bd])
