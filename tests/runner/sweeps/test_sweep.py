import json
import os
import signal
import subprocess
from pathlib import Path

import pytest

from simbins_lib.cli.parser import main

from ..tiny import POSIX, has_ended, snapshot, wait_for

SWEEP = ["sweep", "01", "--out", "out", "--jobs", "2"]


def gathered():
    return Path("out/sweep.csv").read_text(encoding="utf-8-sig").splitlines()


def test_points_are_kept_and_gathered_with_labels_as_text(project):
    assert main([*SWEEP, "--grid", "bins=5", "--grid", "target=007,é"]) == 0
    assert gathered() == [
        "bins,parameter_target,target,method,auc",
        "5,007,007,NA,5.5",
        "5,é,é,NA,5.5",
    ]
    files = snapshot(Path("out"))
    assert (files["sweep.pdf"][:4], files["sweep.png"][1:4]) == (b"%PDF", b"PNG")
    index = json.loads(files["sweep.json"])
    assert index["format"] == 1
    first = next(iter(index["points"]))
    assert b'target = \\"007\\"' in files[f"points/{first}/notebooks/01_one.ipynb"]


@pytest.mark.slow
def test_a_failed_or_damaged_point_loses_no_other_and_is_run_again(project, capsys):
    command = [*SWEEP, "--grid", "bins=1,2,3"]
    (project.control / "fail-2").touch()
    assert main(command) == 1
    assert "FAILED bins=2: 01_one, cell 3: AssertionError" in capsys.readouterr().err
    assert [line[0] for line in gathered()[1:]] == ["1", "3"]
    assert len(list(Path("out/failed").iterdir())) == 1
    (project.control / "fail-2").unlink()
    first = next(iter(json.loads(Path("out/sweep.json").read_bytes())["points"]))
    Path("out/points", first, "data/results/one.csv").write_text("cut")
    assert main(command) == 0
    assert [run[0] for run in project.executions()] == [1, 1, 2, 2, 3]
    assert gathered()[1:] == [f"{bins},lunch,NA,{bins}.5" for bins in (1, 2, 3)]
    assert not Path("out/failed").exists()


@pytest.mark.slow
def test_a_killed_sweep_leaves_no_kernel_and_resumes(project):
    command = [*SWEEP, "--grid", "bins=1,2"]
    (project.control / "hold-2").touch()
    with project.start(*command) as process:
        try:
            wait_for(lambda: list(Path().glob("out/points/*/data/results/manifest.json")))
            ((_, kernel, _),) = wait_for(lambda: project.executions(2))
        finally:
            process.kill()
    assert wait_for(lambda: has_ended(kernel))
    (project.control / "hold-2").unlink()
    assert main(command) == 0
    assert [run[0] for run in project.executions()] == [1, 2, 2]
    assert len(gathered()) == 3


@pytest.mark.skipif(not POSIX, reason="sends a signal")
@pytest.mark.slow
def test_a_terminated_sweep_tidies_up_and_says_how_to_resume(project, tmp_path):
    (project.control / "hold-2").touch()
    (scratch := tmp_path / "t").mkdir()
    command = [*SWEEP, "--jobs", "1", "--grid", "bins=1,2,3"]
    env = os.environ | {"TMPDIR": str(scratch)}
    with project.start(*command, stderr=subprocess.PIPE, text=True, env=env) as process:
        try:
            wait_for(lambda: list(Path().glob("out/points/*/data/results/manifest.json")))
            ((_, kernel, _),) = wait_for(lambda: project.executions(2))
            assert list(scratch.iterdir())
        finally:
            process.send_signal(signal.SIGTERM)
        said = process.communicate()[1]
    assert said == "Stopped, with 1 of 3 points kept in out. The same command resumes.\n"
    assert (process.returncode, has_ended(kernel), list(scratch.iterdir())) == (143, True, [])
    assert not project.executions(3) and not Path("out/failed").exists()


def test_a_point_without_its_main_table_has_failed(project, capsys):
    project.add("01_one", "pass")
    assert main([*SWEEP, "--grid", "bins=1"]) == 1
    assert "FAILED bins=1: 01_one wrote no data/results/one.csv." in capsys.readouterr().err
    assert not Path("out/points").exists()


@pytest.mark.parametrize("index", ['{"format": 2}', "[]", "not JSON"])
def test_a_folder_of_another_format_is_left_alone(project, capsys, index):
    Path("out").mkdir()
    Path("out/sweep.json").write_text(index)
    assert main([*SWEEP, "--grid", "bins=1"]) == 2
    assert "reads format 1" in capsys.readouterr().err
    assert snapshot(Path("out")) == {"sweep.json": index.encode()}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--grid", "bin=1"], "Closest: 'bins'"),
        (["--grid", "bins=1", "-p", "bins", "2"], "both -p and --grid"),
        (["--grid", "source=absent.csv"], "no such file"),
        (["--grid", "source=cs-arhus"], "Closest: 'cs-aarhus'"),
    ],
)
@pytest.mark.needs_extra("readers")
def test_a_bad_sweep_is_refused_before_anything_is_written(project, capsys, options, message):
    assert main([*SWEEP, *options]) == 2
    assert message in capsys.readouterr().err
    assert not Path("out").exists()
