"""What release 1 wrote still opens.

`manifest.json` is that of its full run. `sweep/` is what its `simbins sweep 01 --grid bins=1,2`
made of the notebook in tests/runner/tiny.py. Release 1.1 makes the same, but for versions and ids.
"""

import json
import shutil
from pathlib import Path

import pytest

from simbins_lib import paths
from simbins_lib.cli import main
from simbins_lib.runner import manifest, store

from ...runner.tiny import snapshot

HERE = Path(__file__).parent


def test_its_manifest_is_read_whole(tmp_path):
    content = (HERE / "manifest.json").read_bytes()
    paths.write_atomically(tmp_path / manifest.NAME, content)
    notebooks = json.loads(content)["notebooks"]
    assert len(notebooks) == 8
    for name, record in notebooks.items():
        assert manifest.recorded(tmp_path, "outputs")[name] == record["outputs"] != {}


def test_the_points_of_its_sweep_are_found_whole():
    ids = json.loads((HERE / "sweep" / "sweep.json").read_bytes())["points"]
    found = [store.load(HERE / "sweep" / "points" / name, "01_one") for name in ids]
    assert [len(files) for files in found] == [3, 3]


@pytest.mark.slow
def test_its_sweep_goes_on_to_the_same_table_and_keeps_its_points(project):
    before = snapshot(shutil.copytree(HERE / "sweep", Path("out")))
    assert main(["sweep", "01", "--grid", "bins=1,2,3", "--out", "out"]) == 0
    after = snapshot(Path("out"))
    assert after["sweep.csv"] == before["sweep.csv"] + b"3,lunch,NA,3.5\n"
    assert all(after[name] == content for name, content in before.items() if "/" in name)
