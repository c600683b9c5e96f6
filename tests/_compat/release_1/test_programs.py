"""The examples in the README and the docs of release 1 run unchanged."""

import re
from pathlib import Path

HERE = Path(__file__).parent
EXAMPLES = re.findall(r"(?s)```python\n(.*?)```", (HERE / "examples.md").read_text("utf-8"))


def test_the_examples_run(aarhus, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    links = aarhus.to_frame().replace({"leisure": "friendship"})
    links.to_csv("ties.csv", index=False)
    Path("layers").mkdir()
    for layer, letter in (("work", "a"), ("lunch", "b")):
        for name in (f"net_{layer}.csv", f"{letter}.txt", f"layers/{layer}.txt"):
            links[links["layer"] == layer][["u", "v"]].to_csv(name, index=False)
    names = {}
    for example in EXAMPLES:
        exec(example, names)
    assert (len(EXAMPLES), len(names["best"]), len(names["results"])) == (5, 5, 10)
    assert "bits [work]" in capsys.readouterr().out
