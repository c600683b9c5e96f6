import pandas as pd

from simbins_lib.datasets import published
from simbins_lib.studies import Verdicts


def test_a_verdict_is_recorded_once_and_only_if_the_run_can_decide_it():
    verdicts = Verdicts(decidable=False)
    verdicts.check("Ours", "1", "holds")
    verdicts.rule("average row", "2", "holds", decidable=True)
    verdicts.rule("average row", "3", "does not hold", decidable=True)
    verdicts.rule("OR", "4", "holds")
    rows = verdicts.frame()
    assert list(rows)[:5] == ["claim", "paper", "ours", "verdict", "kind"]  # as released
    assert rows[["ours", "verdict", "kind", "category"]].to_numpy().tolist() == [
        ["4", "undecided", "claim", "design argument"],
        ["3", "does not hold", "claim", "slip"],
        ["1", "undecided", "check", "check"],
    ]
    shown = verdicts.table("design argument").reset_index(drop=True)
    expected = {
        "Claim": "OR suits the task better than AND",
        "In the paper": "“fits much better” (Fusion of Decisions)",
        "Here": "4",
        "Verdict": "undecided",
    }
    pd.testing.assert_frame_equal(shown, pd.DataFrame([expected]))


def test_every_listed_claim_is_whole_and_has_a_key_of_its_own():
    claims = published("claims")
    assert claims.notna().all(axis=None)
    assert claims["key"].is_unique
    assert set(claims["category"]) == {"result", "design argument", "cost", "omission", "slip"}
