"""What the paper claims, in its own words and with their place, and a record of our verdicts."""

from typing import Any, NamedTuple

import pandas as pd

from .verdicts import UNDECIDED

# The categories. A result is something that the paper observed, and a design argument a choice
# that it gives reasons for but does not test. A check is a question of ours.
RESULT = "result"
DESIGN = "design argument"
SLIP = "slip"
OMISSION = "omission"
COST = "cost"
CHECK = "check"

# Sections of the paper.
PROBABILITIES = "Connection Probabilities"
FUSION = "Fusion of Decisions"
EXPERIMENTS = "Experimental Results"
COMPLEXITY = "Complexity Analysis"
DISCUSSION = "Discussion"


class Claim(NamedTuple):
    """A claim in our words, and what the paper says at which place."""

    category: str
    claim: str
    paper: str
    place: str


CLAIMS = {
    "intra-layer": Claim(
        RESULT,
        "Similarity predicts links in its own layer",
        "“a positive correlation”",
        "Fig. 1",
    ),
    "trans-layer": Claim(
        RESULT,
        "Similarity predicts links in another layer, whatever the measure",
        "“in most of the real multiplex networks”",
        "Fig. 2",
    ),
    "auxiliary link": Claim(
        RESULT,
        "A link in one layer predicts a link in another",
        "“significant increase”",
        "Fig. 2",
    ),
    "own layer first": Claim(
        RESULT,
        "The target's own similarity is the stronger signal",
        "“more important roles”",
        "Fig. 3",
    ),
    "best in most": Claim(
        RESULT,
        "SimBins is the best method in most duplexes",
        "alone in “27 of 46”, tied in 12",
        EXPERIMENTS,
    ),
    "best mean": Claim(
        RESULT,
        "SimBins has the best mean AUC",
        "“no matter the choice of base measure”",
        EXPERIMENTS,
    ),
    "improves often": Claim(
        RESULT,
        "SimBins improves on the target alone, and more often than the sum does",
        "“in most of the cases”",
        EXPERIMENTS,
    ),
    "robust": Claim(
        RESULT,
        "SimBins is misled less often than the sum",
        "“more robust against deceptive signals”",
        EXPERIMENTS,
    ),
    "rarely worse": Claim(
        RESULT,
        "SimBins seldom loses to the target alone",
        "“very rarely”",
        DISCUSSION,
    ),
    "large gain": Claim(
        RESULT,
        "The gain can be large",
        "“up to 30% mean AUC boost in some cases”",
        DISCUSSION,
    ),
    "RA is best": Claim(
        RESULT,
        "RA is the best of the three base measures",
        "“in most of the multiplex networks”",
        EXPERIMENTS,
    ),
    "AA and PA": Claim(
        RESULT,
        "SimBins improves on AA and PA too",
        "“resembling results”",
        EXPERIMENTS,
    ),
    "London": Claim(
        RESULT,
        "SimBins gains nothing on London",
        "“seems to be unprofitable”",
        DISCUSSION,
    ),
    "Drosophila": Claim(
        RESULT,
        "SimBins gains nothing on the Drosophila files",
        "“seems to be unprofitable”",
        DISCUSSION,
    ),
    "Facebook": Claim(
        RESULT,
        "With ACT on the Facebook layer, only SimBins is above chance",
        "baselines “worse than random”, SimBins about 70–80",
        EXPERIMENTS,
    ),
    "few bins": Claim(
        RESULT,
        "Too few bins lower the accuracy",
        "“significant decrement”",
        PROBABILITIES,
    ),
    "10 to 50 bins": Claim(
        RESULT,
        "The accuracy is level from 10 to 50 bins",
        "“no significant sensitivity”",
        PROBABILITIES,
    ),
    "entropy": Claim(
        RESULT,
        "Choosing the number of bins by entropy does not help",
        "“no substantial improvement”",
        PROBABILITIES,
    ),
    "OR": Claim(DESIGN, "OR suits the task better than AND", "“fits much better”", FUSION),
    "weighting": Claim(
        DESIGN,
        "Weighting the OR helps",
        "to “control the superiority of one of the input opinions”",
        f"{FUSION}; Eq. 23",
    ),
    "split by link": Claim(
        DESIGN,
        "Separate curves for pairs with and without an auxiliary link help",
        "such a link is “a strong evidence of connectivity”",
        PROBABILITIES,
    ),
    "equal width": Claim(
        DESIGN,
        "Equal-width bins cost accuracy",
        "accuracy “might be affected”",
        DISCUSSION,
    ),
    "log 0": Claim(
        OMISSION,
        "Eq. 24 gives Table 2 with RA and CN, once log 0 is kept finite",
        "log 0 is left undefined",
        "Eq. 24",
    ),
    "average row": Claim(
        SLIP,
        "The AVERAGE row is the mean of the 46 rows",
        "84.9 for SimBins with RA",
        "Table 2",
    ),
    "growth": Claim(
        COST,
        "Time grows almost linearly with the number of links",
        "O(m log m)",
        COMPLEXITY,
    ),
    "overhead": Claim(
        COST,
        "SimBins adds little to the cost of its base measure",
        "“minor overhead” in a full ranking; “negligible”",
        f"{COMPLEXITY}; {DISCUSSION}",
    ),
    "equal width is quicker": Claim(
        COST,
        "Equal-width bins are quicker than equal-depth bins",
        "“even more efficiency”",
        DISCUSSION,
    ),
}


class Verdicts:
    """The verdicts of one notebook, on the paper's claims and on checks of our own.

    Examples
    --------
    >>> verdicts = Verdicts(decidable=True)
    >>> verdicts.rule("OR", ours="ahead by 0.6 points", verdict="holds")
    >>> verdicts["OR"]
    'holds'
    """

    def __init__(self, decidable: bool) -> None:
        self.decidable = decidable
        self._rows: dict[str, dict[str, str]] = {}

    def __getitem__(self, key: str) -> str:
        return self._rows[key]["verdict"]

    def rule(self, key: str, ours: str, verdict: str, decidable: bool | None = None) -> None:
        """Record the verdict on one of the paper's claims."""
        self._record(key, CLAIMS[key], ours, verdict, decidable)

    def check(self, statement: str, ours: str, verdict: str, decidable: bool | None = None) -> None:
        """Record the verdict on a statement that the paper does not make."""
        self._record(statement, Claim(CHECK, statement, "not tested", ""), ours, verdict, decidable)

    def _record(self, key: str, claim: Claim, ours: str, verdict: str, decidable: Any) -> None:
        if decidable is None:
            decidable = self.decidable
        self._rows[key] = {
            "claim": claim.claim,
            "paper": claim.paper,
            "ours": ours,
            "verdict": verdict if decidable else UNDECIDED,
            "kind": "check" if claim.category == CHECK else "claim",
            "category": claim.category,
            "place": claim.place,
        }

    def frame(self) -> pd.DataFrame:
        """All verdicts, to save."""
        claims = [self._rows[key] for key in CLAIMS if key in self._rows]
        checks = [row for key, row in self._rows.items() if key not in CLAIMS]
        return pd.DataFrame(claims + checks)

    def table(self, *categories: str) -> pd.DataFrame:
        """Some of the verdicts, to show."""
        rows = self.frame()
        rows = rows[rows["category"].isin(categories)]
        columns = {
            "Kind": rows["category"].str.capitalize(),
            "Claim": rows["claim"],
            "In the paper": rows["paper"] + " (" + rows["place"] + ")",
            "Here": rows["ours"],
            "Verdict": rows["verdict"],
        }
        if len(categories) == 1:
            del columns["Kind"]
        return pd.DataFrame(columns)
