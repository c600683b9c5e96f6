"""Adapts each model class as it is defined, since SimBinsPlus and users' classes come later."""

from typing import Any

from ..models.base.estimator import Estimator
from . import labels

SIMBINS_PLUS = f"{__name__.partition('.')[0]}.extras.plus.models.simbins_plus", "SimBinsPlus"


def _adapt(cls: Any) -> None:
    # Up to release 1.2, a subclass supplied `_reasons` as `_evidence`, and called its parent's so.
    if "_evidence" in vars(cls):
        cls._reasons = cls._evidence
    elif "_reasons" in vars(cls):
        cls._evidence = cls._reasons
    if (cls.__module__, cls.__name__) == SIMBINS_PLUS:
        cls.explain = labels.with_label_index(cls.explain)
        cls.curves = labels.with_label_array(cls.curves)


def _adapt_descendants(cls: type[Estimator]) -> None:
    for subclass in cls.__subclasses__():
        _adapt(subclass)
        _adapt_descendants(subclass)


def _init_subclass(cls: Any, **options: Any) -> None:
    super(Estimator, cls).__init_subclass__(**options)
    _adapt(cls)


def install() -> None:
    """Adapt the classes that there are, and those to come."""
    _adapt_descendants(Estimator)
    Estimator.__init_subclass__ = classmethod(_init_subclass)  # type: ignore[assignment,method-assign]
