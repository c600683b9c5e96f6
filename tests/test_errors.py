import subprocess
import sys

from simbins_lib.errors import no_such_file
from simbins_lib.paths import ROOT


def test_ipython_shows_the_message_of_bad_input_alone(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    program = "import simbins_lib as sb; sb.load('cs-aarhus').graph('wrok')"
    command = [sys.executable, "-m", "IPython", "-c", program]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    (line,) = done.stdout.strip().splitlines()
    assert "InputError: Unknown layer 'wrok'. Closest: 'work'" in line


def test_only_a_relative_path_is_told_where_it_starts(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert str(no_such_file("a.csv")) == f"a.csv: no such file. Paths start in {tmp_path}."
    assert str(no_such_file(tmp_path / "a.csv")) == f"{tmp_path / 'a.csv'}: no such file."
