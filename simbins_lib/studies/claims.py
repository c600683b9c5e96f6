"""Our verdicts on the paper's claims, which `data/published/claims.csv` lists.

That file has each claim in our words, what the paper says, and at which place. Its category is a
*result* that the paper observed, a *design argument* that it gives but does not test, a claim
about *cost*, an *omission* or a *slip*. A *check* is a question of ours, and is not in the file.
"""

from typing import NamedTuple

import pandas as pd

from ..datasets import published
from .verdicts import UNDECIDED

CHECK = "check"


class Claim(NamedTuple):
    """A row of the file of claims."""

    category: str
    claim: str
    paper: str
    place: str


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
        claims = published("claims").set_index("key")
        self._claims = {key: Claim(**row) for key, row in claims.iterrows()}
        self._rows: dict[str, dict[str, str]] = {}

    def __getitem__(self, key: str) -> str:
        return self._rows[key]["verdict"]

    def rule(self, key: str, ours: str, verdict: str, decidable: bool | None = None) -> None:
        """Record the verdict on one of the paper's claims."""
        self._record(key, self._claims[key], ours, verdict, decidable)

    def check(self, statement: str, ours: str, verdict: str, decidable: bool | None = None) -> None:
        """Record the verdict on a statement that the paper does not make."""
        self._record(statement, Claim(CHECK, statement, "not tested", ""), ours, verdict, decidable)

    def _record(
        self, key: str, claim: Claim, ours: str, verdict: str, decidable: bool | None
    ) -> None:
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
        claims = [self._rows[key] for key in self._claims if key in self._rows]
        checks = [row for key, row in self._rows.items() if key not in self._claims]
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
