"""The small made-up files in inputs/, one of each kind that is easily misread."""

import json
from pathlib import Path

import pytest

import simbins_lib as sb

from .conftest import counts, offered, read, read_twice

INPUTS = Path(__file__).with_name("inputs")
EXPECTED = json.loads((INPUTS / "expected.json").read_text(encoding="utf-8"))
ANSWERS = {
    "seconds.txt": "u,v,layer,time",
    "counts.txt": "u,v,weight",
}


def network(name):
    expected = EXPECTED[name]
    if name in ANSWERS:
        with pytest.raises(sb.InputError) as caught:
            read(INPUTS / name)
        assert expected["or_error"] and ANSWERS[name] in offered(caught.value)
    return read_twice(INPUTS / name, **expected.get("options", {"columns": ANSWERS.get(name)}))


@pytest.mark.parametrize("name", EXPECTED)
def test_each_has_its_reading(name):
    net, expected = network(name), EXPECTED[name]
    links = {layer: size for layer, (_, size) in counts(net).items()}
    found = {
        "links": links if isinstance(expected["links"], dict) else list(links.values()),
        "nodes": len(net.nodes),
        "labels": net.nodes,
        "dated": net.dated,
    }
    if net.dated:
        events = net.events().sort_values("time")
        found |= {"events": len(events), "earliest": sorted(events.iloc[0][["u", "v"]])}
    wanted = expected.keys() - {"kind", "options", "two_mode", "or_error", "or_note"}
    assert {key: found.get(key) for key in wanted} == {key: expected[key] for key in wanted}
    assert net.two_mode == expected.get("two_mode", False)
