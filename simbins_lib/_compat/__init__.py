"""Keeps the programs and pickles of earlier releases working. You need not read it.

`names.toml` lists each old name and where it is now. What only old callers use is in
`retired/`. `import simbins_lib` installs this package, which changes no result.
"""

from ..models.base.estimator import Estimator
from ..network import Multiplex
from . import forwarding, methods, pickles, subclasses
from .retired import evaluation

ATTRIBUTES = [
    *methods.ATTRIBUTES,
    (Multiplex, "__setstate__", pickles.set_network_state),
    (Estimator, "__setstate__", pickles.set_model_state),
]


def install() -> None:
    """Forward old names, and migrate old pickles, from now on."""
    forwarding.install()
    subclasses.install()
    evaluation.install()
    for cls, name, value in ATTRIBUTES:
        setattr(cls, name, value)
