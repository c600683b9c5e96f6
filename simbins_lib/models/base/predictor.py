"""What every predictor shares: fitting, scoring labelled pairs, and listing the best."""

import warnings
from collections.abc import Callable, Iterable
from functools import wraps
from numbers import Real
from typing import Any, Self

import numpy as np
import pandas as pd

from ...doors import extra
from ...errors import InputError, InputWarning, counted, whole_number
from ...fast import BestPairs, Graph, Pairs, ranking
from ...network import Multiplex, checked_numbers
from ...progress import task
from .cache import NO_CACHE, SplitCache
from .estimator import Estimator
from .layer_choice import choose_layers
from .scope import Scope

LAYERS_IN_REPR = 5
SCORES_AT_ONCE = 8_000_000  # over all layers
ROWS_AT_ONCE = 100_000  # of the table of `top`

Filter = Callable[[Pairs], np.ndarray]


class Predictor(Estimator):
    """The base of all models. A subclass supplies `_score`, and `_fit` if it learns.

    It may also supply `_reasons`, the further columns of `top`, and `_rank`, a quicker way to the
    best pairs. A subclass that overrides the score is ranked by its own, and does not inherit a
    `_rank`, which holds only for the score that it was written for.

    Parameters
    ----------
    exact_up_to
        The number of unlinked pairs up to which `top` scores them all.

    Attributes
    ----------
    net_, target_, auxiliary_
        What the model was fitted to.
    """

    net_: Multiplex
    target_: Any
    auxiliary_: list[Any]
    exact_up_to: int | None = None
    _not_fitted_with = ("exact_up_to",)
    _needs_auxiliary = True
    # To override one of these is to change a model's score.
    _scoring_methods: tuple[str, ...] = ("score", "score_indices", "_score")
    _cache: SplitCache = NO_CACHE

    def __init__(self, *, exact_up_to: int | None = None) -> None:
        if exact_up_to is None:  # a subclass may have a limit of its own
            return
        if not (isinstance(exact_up_to, Real) and exact_up_to >= 0):
            raise InputError(f"exact_up_to must be a number of pairs, not {exact_up_to!r}.")
        self.exact_up_to = exact_up_to

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        if cls._rescored_since("_rank"):
            cls._rank = Predictor._rank  # type: ignore[method-assign]
        if cls.fit is not Predictor.fit:
            cls.fit = _as_one_fit(cls.fit)  # type: ignore[method-assign]

    @classmethod
    def _rescored_since(cls, method: str) -> bool:
        """Whether this method is inherited from a class whose score has been overridden."""
        for ancestor in cls.__mro__:
            if method in vars(ancestor):
                break
            if any(name in vars(ancestor) for name in cls._scoring_methods):
                return True
        return False

    def fit(
        self, net: Multiplex, target: Any, auxiliary: Any = None, *, cache: SplitCache = NO_CACHE
    ) -> Self:
        """Learn to predict one layer.

        Parameters
        ----------
        net
            The multiplex.
        target
            The layer to predict.
        auxiliary
            The layers that may help: one, a list, or by default all the others.
        cache
            For `evaluate`, whose models share work within a split.

        Returns
        -------
        Predictor
            The model itself.
        """
        self.target_, self.auxiliary_ = choose_layers(
            net, target, auxiliary, needs_auxiliary=self._needs_auxiliary
        )
        self._cache = cache
        self.net_ = net
        try:
            with self._fitting(), task(f"Fitting to {self.target_!r}"):
                self._fit()
        except BaseException:
            del self.net_  # half a fit must not pass for a whole one
            raise
        return self

    def score(self, pairs: Iterable[Any]) -> np.ndarray:
        """Score pairs of nodes.

        Parameters
        ----------
        pairs
            Pairs of node labels: any iterable of them, an (n, 2) array, or a table with the
            columns u and v.

        Returns
        -------
        numpy.ndarray
            One score per pair. The higher it is, the likelier a link.
        """
        return self.score_indices(self._fitted_net().indices(pairs))

    def score_indices(self, pairs: Pairs) -> np.ndarray:
        """`score` for pairs by node index.

        Parameters
        ----------
        pairs
            By the indices of the network that the model was fitted to.

        Returns
        -------
        numpy.ndarray
        """
        self._fitted_net()
        block_size = max(SCORES_AT_ONCE // (1 + len(self.auxiliary_)), 1)
        return np.concatenate([self._score(x) for x in ranking.in_blocks(pairs, block_size)])

    def _final_scores(self, pairs: Pairs) -> np.ndarray:
        """What `score` gives for pairs by node index, also where a subclass overrides it."""
        if type(self).score is Predictor.score:
            return self.score_indices(pairs)
        scores = self.score(self._fitted_net().labels(pairs))
        return checked_numbers(scores, len(pairs), f"{type(self).__name__}.score")

    def top(self, k: int = 20, node: Any = None, *, among: Any = None) -> pd.DataFrame:
        """List the unlinked pairs that are the likeliest links.

        Parameters
        ----------
        k
            How many.
        node
            Only the pairs of this node, in either direction.
        among
            Only the pairs within these nodes. Given two lists, the pairs between them, and in a
            directed network those from the first to the second.

        Returns
        -------
        pandas.DataFrame
            `u`, `v`, `score`, and then the model's reasons; best first. Equal scores rank in the
            order of the labels.

        Examples
        --------
        >>> from simbins_lib import SimBins, load
        >>> model = SimBins().fit(load("cs-aarhus"), "lunch")
        >>> sorted(model.top(5, among=(["U1"], ["U4", "U67"]))["v"])
        ['U4', 'U67']
        """
        net = self._fitted_net()
        scopes = [] if node is None else [Scope.of_node(net, node)]
        if among is not None:
            scopes.append(Scope.among(net, among))
        filters = [scope.holds for scope in scopes] + self._filters()
        best_pairs = BestPairs(
            whole_number("k", k, 1), self._target, self._final_scores, _all_of(filters)
        )
        with task(f"Ranking the pairs of {self.target_!r}"):
            if scopes:
                self._rank_within(best_pairs, scopes[0])
            else:
                self._rank(best_pairs)
        pairs = best_pairs.pairs
        if scopes and not net.directed:
            pairs = scopes[0].first_ends_first(pairs)
        return self._table(pairs, best_pairs.scores)

    def doubtful(self, k: int = 20) -> pd.DataFrame:
        """List the target's observed links that the model believes least.

        Parameters
        ----------
        k
            How many.

        Returns
        -------
        pandas.DataFrame
            `u`, `v`, `score`, and then the model's reasons; lowest score first.

        Examples
        --------
        >>> from simbins_lib import SimBins, load
        >>> len(SimBins().fit(load("cs-aarhus"), "lunch").doubtful(3))
        3
        """
        links = self._fitted_net().graph(self.target_).links
        count = whole_number("k", k, 1)
        scores = self._final_scores(links)
        lowest = np.argsort(scores, stable=True)[:count]
        return self._table(links[lowest], scores[lowest])

    def _table(self, pairs: Pairs, scores: np.ndarray) -> pd.DataFrame:
        pairs = self._target.space.oriented(pairs)
        columns: dict[str, np.ndarray] = {}
        start = 0
        for block in ranking.in_blocks(pairs, ROWS_AT_ONCE):
            for name, values in self._reasons(block).items():
                values = np.asarray(values)
                if name not in columns:
                    columns[name] = np.empty(len(pairs), dtype=values.dtype)
                columns[name][start : start + len(block)] = values
            start += len(block)
        u, v = (pd.Series(ends).infer_objects() for ends in self.net_.labels(pairs).T)
        return pd.DataFrame({"u": u, "v": v, "score": scores, **columns}, copy=False)

    def _fit_description(self) -> str:
        text = f"fitted to {self.target_!r} ({counted(self._target.size, 'link')})"
        if len(self.auxiliary_) > LAYERS_IN_REPR:
            return f"{text} from {counted(len(self.auxiliary_), 'layer')}"
        names = ", ".join(map(repr, self.auxiliary_))
        return f"{text} from {names}" if names else text

    @property
    def _target(self) -> Graph:
        return self.net_.graph(self.target_)

    @property
    def _auxiliaries(self) -> list[Graph]:
        return [self.net_.graph(layer) for layer in self.auxiliary_]

    @property
    def _other_links(self) -> Graph:
        """The union of the auxiliary layers, which is empty if there are none."""
        return Graph.union(self._auxiliaries or [self._target.with_links(Pairs([], []))])

    def _fit(self) -> None:
        """Learn from `net_`, `target_` and `auxiliary_`."""

    def _score(self, pairs: Pairs) -> np.ndarray:
        raise NotImplementedError

    def _reasons(self, pairs: Pairs) -> dict[str, Any]:
        """The further columns of `top` for these pairs."""
        return {}

    def _filters(self) -> list[Filter]:
        """Tests that a pair must pass to be listed."""
        return []

    def _exact_limit(self) -> int:
        return self.exact_up_to or ranking.ALL_PAIRS_LIMIT

    def _rank(self, best_pairs: BestPairs) -> None:
        """Offer `best_pairs` the pairs that may be the best: all of them, unless too many."""
        if self._target.non_link_count <= self._exact_limit():
            ranking.consider_all(best_pairs)
        else:
            self._search(best_pairs)
            self._warn_of_search()

    def _rank_within(self, best_pairs: BestPairs, scope: Scope) -> None:
        is_one_row = scope.size <= self._target.nodes
        if is_one_row or scope.size <= (self.exact_up_to or ranking.ALL_PAIRS_LIMIT):
            ranking.consider_between(best_pairs, scope.first, scope.second)
        else:
            self._search(best_pairs)
            self._warn_of_search()

    def _search(self, best_pairs: BestPairs) -> None:
        """Score only likely candidates. The paper needs no such search, so it is an extra."""
        extra("plus.search").search(best_pairs, self._other_links)

    def _warn_of_search(self) -> None:
        warnings.warn(
            f"The layer has more than {self._exact_limit():,} unlinked pairs, so the best were "
            "found by a search among candidates, which may miss a few.",
            InputWarning,
            stacklevel=4,
        )


def _as_one_fit(fit: Callable[..., Any]) -> Callable[..., Any]:
    """A subclass's own `fit`, which goes on after its parent's has returned."""

    @wraps(fit)
    def whole_fit(model: Predictor, *args: Any, **kwargs: Any) -> Any:
        with model._fitting():  # noqa: SLF001
            return fit(model, *args, **kwargs)

    return whole_fit


def _all_of(filters: list[Filter]) -> Filter | None:
    if not filters:
        return None
    return lambda pairs: np.logical_and.reduce([passes(pairs) for passes in filters])
