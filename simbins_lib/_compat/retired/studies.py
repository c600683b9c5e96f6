"""What `simbins_lib.studies` of release 1.1 has lost, and its notebooks use."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple, Self

import numpy as np
import pandas as pd

from ...datasets import load, open_source
from ...errors import InputWarning
from ...evaluation import by_column, overall
from ...evaluation.splits import GivenSplit
from ...evaluation.workers import run_tasks
from ...extras.plus.models.simbins_plus import SimBinsPlus
from ...extras.plus.studies.model_comparison import Layers
from ...extras.plus.studies.reliability import reliability_table
from ...extras.plus.studies.top_k import DEPTHS
from ...models import Predictor
from ...network import Multiplex
from ...network.read_options import ReadOptions
from ...studies.verdicts import FAILS, HOLDS, PARTLY, UNDECIDED, Differences, above, near_zero
from .extension import tally
from .model_comparison import on_layers

MISMATCH = (
    "no more links than chance would give. They may be unrelated, or their node ids may not "
    "match: check that one id means the same node in every layer."
)
PAST_SHARE = 0.9


def open_network(
    source: Any,
    columns: str = "",
    layer: str = "",
    encoding: str = "",
    two_mode: bool | None = None,
) -> Multiplex:
    """`open_source`, with four of its options given one by one."""
    options = ReadOptions(columns or None, layer or None, encoding or None, two_mode)
    return open_source(source, options)


def calibration(
    nets: Mapping[str, Multiplex], layers: Layers, seed: int, train_ratio: float, workers: int
) -> pd.DataFrame:
    """`reliability_table` for one split of each layer."""
    models = {"simbins-plus": SimBinsPlus(seed)}
    settings = 1, seed, train_ratio, workers
    results = on_layers(nets, layers, models, ["auc"], *settings, with_calibration=True)
    return reliability_table(results)


def lead(found: pd.DataFrame, method: str) -> pd.Series:
    """One method's hits over each other's, and over each row's "best", as a geometric mean."""
    baselines = found.drop(columns=method)
    baselines = baselines.assign(best=baselines.max(axis=1)).clip(lower=1)
    ratios = baselines.rdiv(found[method].clip(lower=1), axis=0)
    return np.exp(np.log(ratios).mean())


def dated_links() -> pd.DataFrame:
    """MathOverflow's links (u, v, layer), each with the `time` at which it first appears."""
    events = load("mathoverflow").events().astype({"u": int, "v": int, "time": int})
    events[["u", "v"]] = np.sort(events[["u", "v"]], axis=1)
    events = events[events["u"] != events["v"]]
    first = events.groupby(["layer", "u", "v"], as_index=False).min()
    return first[["u", "v", "time", "layer"]]


def future(links: pd.DataFrame, models: Mapping[str, Predictor], workers: int) -> pd.DataFrame:
    """`tally` for each layer of dated links, cut where that layer has 90% of its links."""
    work = partial(_on_future, links, models)
    parts = run_tasks([(work, target) for target in links["layer"].unique()], workers, "Future")
    return pd.concat(parts, ignore_index=True).drop(columns="promised")


def _on_future(links: pd.DataFrame, models: Mapping[str, Predictor], target: str) -> pd.DataFrame:
    is_past = links["time"] <= links["time"][links["layer"] == target].quantile(PAST_SHARE)
    with warnings.catch_warnings(action="ignore", category=InputWarning):  # on the new nodes
        net = Multiplex.from_frame(links.loc[is_past, ["u", "v", "layer"]])
        split = GivenSplit(net, target, links[~is_past])
    table = tally(split, target, None, models, DEPTHS)
    return table.assign(target=target)[["target", *table]]


class Ruling(NamedTuple):
    """A row of the table of claims, which a notebook shows as a sentence."""

    claim: str
    paper: str
    ours: str
    verdict: str
    kind: str

    def _repr_markdown_(self) -> str:
        whose = "The paper's claim" if self.kind == "claim" else "Our check"
        return f"{whose}: *{self.claim}.* We find: {self.ours}. Verdict: **{self.verdict}**."


@dataclass(frozen=True)
class Judge:
    """Records rulings of one kind, "claim" or "check". Without their data they are undecided."""

    kind: str
    has_data: bool
    rulings: dict[str, Ruling] = field(default_factory=dict)

    def given(self, has_data: bool) -> Self:
        """The judge for a claim that needs other data than the rest."""
        return replace(self, has_data=has_data)

    def rule(self, claim: str, paper: str, ours: str, verdict: str) -> Ruling:
        """Record a verdict."""
        verdict = verdict if self.has_data else UNDECIDED
        self.rulings[claim] = Ruling(claim, paper, ours, verdict, self.kind)
        return self.rulings[claim]

    def better(
        self, claim: str, paper: str, leads: Differences, unit: str = "points", by: float = 0
    ) -> Ruling:
        """Rule that every lead exceeds `by`. The least is quoted, and named at a {} in `unit`."""
        columns = pd.DataFrame(leads)
        least = columns.mean().idxmin()
        ours = f"{overall(columns[least])} {unit.format(least)}"
        return self.rule(claim, paper, ours, above(leads, by))

    def same(self, claim: str, paper: str, differences: Differences) -> Ruling:
        """Rule that no difference matters, and quote the one that may be largest."""
        columns = pd.DataFrame(differences)
        worst = by_column(columns).abs().max(axis=1).idxmax()
        ours = f"{overall(columns[worst])} points at worst ({worst})"
        return self.rule(claim, paper, ours, near_zero(differences))

    def table(self) -> pd.DataFrame:
        """The rulings of this judge's kind."""
        rows = pd.DataFrame(self.rulings.values(), columns=Ruling._fields)
        return rows[rows.pop("kind") == self.kind]

    def tally(self) -> str:
        """Their counts in words, such as "2 hold, 1 holds partly"."""
        words = {
            HOLDS: ("holds", "hold"),
            PARTLY: ("holds partly", "hold partly"),
            FAILS: ("does not hold", "do not hold"),
            UNDECIDED: ("is undecided", "are undecided"),
        }
        counts = self.table()["verdict"].value_counts()
        found = [f"{counts[x]} {words[x][int(counts[x] > 1)]}" for x in words if x in counts]
        return " and ".join(filter(None, [", ".join(found[:-1]), *found[-1:]]))
