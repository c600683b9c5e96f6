"""Keeps the programs and pickles of earlier releases working. You need not read it.

`names.toml` lists each old name and where it is now. What only old callers use is defined here,
in a module named after the one that lost it. Nothing else in the library uses this package.
"""

from ..models.base.estimator import Estimator
from ..network import Multiplex
from . import forwarding, methods, models_classes, models_evaluation, pickles

ATTRIBUTES = [
    *methods.ATTRIBUTES,
    (Multiplex, "__setstate__", pickles.set_network_state),
    (Estimator, "__setstate__", pickles.set_model_state),
]


def install() -> None:
    """Forward old names, and migrate old pickles, from now on."""
    forwarding.install()
    models_classes.install()
    models_evaluation.install()
    for cls, name, value in ATTRIBUTES:
        setattr(cls, name, value)
