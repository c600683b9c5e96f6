"""`help` on what users call, and on the paper's equations, names the parameters and the result."""

import inspect
import re
from importlib import import_module

import pytest


def exported(package):
    """The package's functions and classes, and the methods of those, inherited ones too."""
    module = import_module(package)
    for thing in (getattr(module, name) for name in module.__all__):
        if inspect.isclass(thing):
            yield thing
            methods = (getattr(thing, x) for x in dir(thing) if not x.startswith("_"))
            yield from (x for x in methods if inspect.isfunction(x) or inspect.ismethod(x))
        elif inspect.isfunction(thing):
            yield thing


def gaps(thing):
    if inspect.isclass(thing) and issubclass(thing, Exception):
        return []
    text = inspect.getdoc(thing)
    signature = inspect.signature(thing)
    described = text.partition("\n-----")[2]
    missing = [x for x in signature.parameters if not re.search(rf"\b{x}\b", f"self {described}")]
    has_result = not inspect.isclass(thing) and signature.return_annotation is not None
    if has_result and not re.search("Returns|Yields", text):
        missing.append("its result")
    return [f"{thing.__qualname__}: {what}" for what in missing]


@pytest.mark.parametrize("package", ["simbins_lib", "simbins_lib.method"])
def test_a_docstring_describes_every_parameter_and_the_result(package):
    things = list(exported(package))
    todays = [thing for thing in things if "._compat." not in thing.__module__]
    assert todays
    assert [gap for thing in todays for gap in gaps(thing)] == []
