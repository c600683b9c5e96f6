"""The small made-up files in inputs/, one of each kind that is easily misread."""

import json
from pathlib import Path

import pytest

import simbins_lib as sb

from .conftest import counts, offered, read, read_twice

INPUTS = Path(__file__).with_name("inputs")
EXPECTED = json.loads((INPUTS / "expected.json").read_text(encoding="utf-8"))
ASKED = {"seconds.txt": "u,v,layer,time"}


@pytest.mark.parametrize("name", EXPECTED)
def test_each_has_its_reading(name):
    expected = EXPECTED[name]
    if name in ASKED:
        with pytest.raises(sb.InputError) as caught:
            read(INPUTS / name)
        assert expected["or_error"] and ASKED[name] in offered(caught.value)
    net = read_twice(INPUTS / name, columns=ASKED.get(name))
    links = {layer: size for layer, (_, size) in counts(net).items()}
    is_named = isinstance(expected["links"], dict)
    assert (links if is_named else list(links.values())) == expected["links"]
    assert (len(net.nodes), net.two_mode) == (expected["nodes"], expected.get("two_mode", False))
    assert net.nodes == expected.get("labels", net.nodes)
