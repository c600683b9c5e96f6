import json
import os
import re
import warnings
from pathlib import Path

import numpy as np
import pytest

import simbins_lib as sb
from simbins_lib.extras.readers import Reader

TIES = {("a", "b", "work"), ("b", "c", "work"), ("a", "c", "lunch"), ("c", "d", "lunch")}
ROWS = "a,b,work\nb,c,work\na,c,lunch\nc,d,lunch\n"
CLEAN = "source,target,layer\n" + ROWS


def read(source, **options):
    """`sb.read` without its warning, which repeats the network's notes."""
    with warnings.catch_warnings(action="ignore", category=sb.InputWarning):
        return sb.read(source, **options)


def ties(net):
    return {(min(u, v), max(u, v), layer) for u, v, layer in net.to_frame().to_numpy()}


def arcs(source, **options):
    """The links of a source, read with their directions, as 'u>v' or 'u>v:layer'."""
    net = read(source, directed=True, **options)
    ending = ":{}" if len(net.layers) > 1 else ""
    return {f"{u}>{v}{ending.format(layer)}" for u, v, layer in net.to_frame().to_numpy()}


def table(source, **options):
    return Reader(**options).read(source)


def read_twice(source, **options):
    """Read a source, and check that the options which its schema offers read it the same way."""
    first = table(source, **options)
    again = table(source, **first.schemas[0].options())
    assert (again.nodes, again.layers, again.time_error) == (
        first.nodes,
        first.layers,
        first.time_error,
    )
    for name in ("u", "v", "layer", "time", "mutual", "label", "sides"):
        np.testing.assert_array_equal(getattr(again, name), getattr(first, name))
    return read(source, **options)


def offered(error):
    """The `columns=` of each reading that an error offers."""
    return [json.loads(x) for x in re.findall(r"(?m)^ +columns=(.*?)  # ", str(error))]


def counts(net):
    return {layer: [nodes, links] for layer, nodes, links in net.summary().to_numpy()}


def notes(net):
    return " ".join(net.notes)


def folder_in(variable):
    if not os.environ.get(variable):
        pytest.skip(f"{variable} does not name a folder of samples")
    return Path(os.environ[variable]).expanduser()


@pytest.fixture
def save(tmp_path):
    """Write text, as UTF-8, or bytes to a file, and return its path."""

    def write(content, name="ties.txt"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write
