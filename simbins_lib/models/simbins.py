"""SimBins, the paper's model (Algorithm 1 and Eq. 24)."""

import html
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .. import ranking
from ..binning import BINNINGS, Curve, assign_bins, bin_edges
from ..errors import InputError, one_of, whole_number
from ..fusion import FUSIONS, estimated_probability, probability_bits, similarity_bits
from ..graph import Pairs
from ..sampling import training_pairs
from ..similarity import (
    NEIGHBOUR_WEIGHTS,
    Measure,
    check_measure,
    layer_similarity,
    linked,
    reach,
)
from .base import Predictor

MOST_BINS = 1000


@dataclass(frozen=True)
class Binned:
    """One layer's bins of U'. `counts` is indexed [linked here, linked in the target, bin]."""

    low: float
    high: float
    edges: np.ndarray
    counts: np.ndarray

    def curve(self, linked_here: bool | None = None) -> Curve:
        """The connection probability of all pairs, or of those linked or not in this layer."""
        counts = self.counts.sum(axis=0) if linked_here is None else self.counts[int(linked_here)]
        return Curve.from_counts(counts[1], counts[0] + counts[1])


class SimBins(Predictor):
    """Scores a pair by its similarity in the target layer and by the bins that it falls in.

    score = log2(offset + s) + log2(p_intra + (p_trans - p_intra p_trans) (j - 1) / b)  (Eq. 24)

    With several auxiliary layers, their scores are summed, as the paper's Discussion proposes.

    Parameters
    ----------
    measure
        The base similarity: "RA", "CN", "AA", "PA", "ACT", "CT", or a function (see `similarity`).
    bins
        The number of bins per layer, or "entropy" to choose it from 5, 10, ..., 50.
    seed
        Seeds the sample of non-links.
    offset
        0 gives the formula as printed, which does not reproduce the paper's Table 2.
    binning
        "depth" or "width".
    fusion
        "weighted-or" (Eq. 23), "or" or "and".
    split_by_link
        Whether pairs linked in the auxiliary layer have their own p_trans (Eq. 13 and 14).

    >>> from simbins_lib import load
    >>> model = SimBins().fit(load("cs-aarhus"), target="lunch", auxiliary="work")
    >>> model
    SimBins(measure='RA') fitted to 'lunch' (193 links) from 'work'
    >>> model.top(3)[["u", "v"]].shape
    (3, 2)
    """

    def __init__(
        self,
        measure: Measure = "RA",
        bins: int | str = 10,
        seed: int = 0,
        *,
        offset: float = 1.0,
        binning: str = "depth",
        fusion: str = "weighted-or",
        split_by_link: bool = True,
    ) -> None:
        if not (isinstance(offset, int | float | np.number) and 0 <= offset < np.inf):
            raise InputError(f"offset must be a number of at least 0, not {offset!r}.")
        self.measure = check_measure(measure)
        self.bins = bins if bins == "entropy" else whole_number("bins", bins, 1, MOST_BINS)
        self.seed = whole_number("seed", seed, 0)
        self.offset = float(offset)
        self.binning = one_of("binning", binning, BINNINGS)
        self.fusion = one_of("fusion", fusion, FUSIONS)
        self.split_by_link = split_by_link

    def curves(self) -> pd.DataFrame:
        """The learnt connection probabilities, one row per layer, curve and bin.

        The curves are "intra" for the target, and "all", "linked" and "unlinked" for the others.
        """
        self._fitted_net()
        kinds = {"all": None, "linked": True, "unlinked": False}
        named = [(self.target_, "intra", self._binned[self.target_].curve())]
        for layer in self.auxiliary_:
            named += [(layer, kind, self._binned[layer].curve(x)) for kind, x in kinds.items()]
        rows = [
            (layer, kind, i + 1, curve.pairs[i], curve.probability[i], curve.imputed[i])
            for layer, kind, curve in named
            for i in range(len(curve.pairs))
        ]
        return pd.DataFrame(
            rows, columns=["layer", "curve", "bin", "pairs", "probability", "imputed"]
        )

    def _repr_html_(self) -> str | None:
        if not hasattr(self, "net_"):
            return None
        table = self.curves().pivot_table("probability", ["layer", "curve"], "bin", sort=False)
        caption = f"<b>{html.escape(repr(self))}</b><br>Connection probability per bin:"
        rows = table.to_html(float_format="{:.2f}".format, max_rows=16, max_cols=20, border=0)
        return f'<div class="mathjax_ignore">{caption}{rows}</div>'

    def _sample(self) -> Pairs:
        key = "training pairs", self.target_, self.seed
        return self.net_._once(key, lambda: training_pairs(self._target, self.seed))

    def _fit(self) -> None:
        sample = self._sample()
        self._binned = {x: self._bin(x, sample) for x in [self.target_, *self.auxiliary_]}
        intra = self._binned[self.target_].curve().probability
        self._probability, self._bits = {}, {}
        for layer in self.auxiliary_:
            groups = (False, True) if self.split_by_link else (None, None)
            trans = [self._binned[layer].curve(group).probability for group in groups]
            table = np.array([estimated_probability(intra, x, self.fusion) for x in trans])
            self._probability[layer], self._bits[layer] = table, probability_bits(table)

    def _bin(self, layer: Any, sample: Pairs) -> Binned:
        from .. import kernels

        key = layer, self.measure, self.bins, self.binning
        if key not in sample.known:
            values = layer_similarity(self.net_, layer, sample, self.measure)
            edges = bin_edges(values, self.bins, self.binning)
            bins, here = assign_bins(values, edges), linked(self.net_._graph(layer), sample)
            parts = slice(self._target.size, None), slice(self._target.size)
            counts = [kernels.tally(bins[part], here[part], len(edges) + 1) for part in parts]
            sample.known[key] = Binned(values.min(), values.max(), edges, np.stack(counts, axis=1))
        return sample.known[key]

    def _place(self, layer: Any, pairs: Pairs) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The pairs' similarity in a layer, their bin, and whether they are linked there."""
        values = layer_similarity(self.net_, layer, pairs, self.measure)
        is_link = linked(self.net_._graph(layer), pairs)
        return values, assign_bins(values, self._binned[layer].edges), is_link

    def _total(self, values: np.ndarray, terms: Iterable[np.ndarray]) -> np.ndarray:
        """Eq. 24 summed over the auxiliary layers, given each one's second term."""
        target = self._binned[self.target_]
        total = similarity_bits(values, target.low, target.high, self.offset) * len(self.auxiliary_)
        for term in terms:
            total += term
        return total

    def _score(self, pairs: Pairs) -> np.ndarray:
        if len(pairs) * len(self.auxiliary_) > 8 * ranking.BLOCK and len(pairs) > 1:
            halves = pairs[: len(pairs) // 2], pairs[len(pairs) // 2 :]  # bounds the memory
            return np.concatenate([self._score(half) for half in halves])
        values, i, _ = self._place(self.target_, pairs)
        terms = []
        for layer in self.auxiliary_:
            _, j, is_link = self._place(layer, pairs)
            terms.append(self._bits[layer][is_link.view(np.uint8), i, j])
        return self._total(values, terms)

    def _evidence(self, pairs: Pairs) -> dict[str, Any]:
        values, i, _ = self._place(self.target_, pairs)
        columns = {"target_similarity": values, "target_bin": i + 1}
        for layer in self.auxiliary_:
            values, j, is_link = self._place(layer, pairs)
            suffix = f" [{layer}]" if len(self.auxiliary_) > 1 else ""
            columns |= {
                f"auxiliary_similarity{suffix}": values,
                f"auxiliary_bin{suffix}": j + 1,
                f"auxiliary_linked{suffix}": is_link,
                f"probability{suffix}": self._probability[layer][is_link.view(np.uint8), i, j],
            }
        return columns

    def _rank(self, leaders: ranking.Leaders) -> None:
        if self.measure not in NEIGHBOUR_WEIGHTS:
            return super()._rank(leaders)
        measure, tables = str(self.measure), []
        for layer, graph in zip(self.auxiliary_, self._auxiliaries, strict=True):
            # The best bits in any 2-d bin up to (i, j), since curves need not rise.
            so_far = np.maximum.accumulate(np.maximum.accumulate(self._bits[layer][0], 0), 1)
            tables.append((so_far, assign_bins(reach(graph, measure), self._binned[layer].edges)))

        def ceiling(values: np.ndarray, nodes: np.ndarray) -> np.ndarray:
            i = assign_bins(values, self._binned[self.target_].edges)
            return self._total(values, (so_far[i, j[nodes]] for so_far, j in tables))

        shared = self._total(np.zeros(1), (self._bits[x][0, :1, 0] for x in self.auxiliary_))
        layers = [self._target, *self._auxiliaries]
        return ranking.rank_local(leaders, layers, measure, ceiling, shared[0])
