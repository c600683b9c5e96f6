import os
import subprocess
import sys

import pytest

from simbins_lib import paths
from simbins_lib.cli.parser import main


def python(*arguments, env=(), **options):
    env = paths.child_environment() | dict(env)
    return subprocess.run([sys.executable, *arguments], env=env, stderr=subprocess.PIPE, **options)


def test_help_lists_the_commands_and_loads_no_heavy_tool():
    done = python("-X", "importtime", "-m", "simbins_lib", "--help", stdout=subprocess.PIPE)
    for command in (b"inspect", b"predict", b"run", b"verify", b"sweep", b"lab"):
        assert b"    " + command in done.stdout
    for module in (b"papermill", b"matplotlib", b"distributed", b"IPython"):
        assert module not in done.stderr


@pytest.mark.parametrize("arguments", [[], ["run", "--fast"], ["sweep", "04"], ["run", "-p", "x"]])
def test_a_wrong_command_line_exits_with_2(arguments, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(arguments)
    assert "error:" in capsys.readouterr().err


def test_bad_input_is_one_line(capsys):
    assert main(["run", "--jobs", "0"]) == 2
    assert len(capsys.readouterr().err.splitlines()) == 1


@pytest.mark.needs_extra("readers")
def test_a_label_that_the_terminal_lacks_is_escaped(tmp_path):
    (tmp_path / "ties.csv").write_text("u,v,layer\na,b,é\na,c,x\n", encoding="utf-8")
    command = ["-m", "simbins_lib", "inspect", tmp_path / "ties.csv"]
    done = python(*command, env={"PYTHONIOENCODING": "ascii"}, stdout=subprocess.PIPE)
    assert (done.returncode, rb"\xe9" in done.stdout) == (0, True)


@pytest.mark.skipif(os.name != "posix", reason="Windows reports a closed pipe as EINVAL")
def test_a_closed_pipe_is_quiet():
    reader, writer = os.pipe()
    os.close(reader)
    done = python("-m", "simbins_lib", "inspect", "cs-aarhus", stdout=writer)
    os.close(writer)
    assert done.returncode == 141
    assert b"Error" not in done.stderr
