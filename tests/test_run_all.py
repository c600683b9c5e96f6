"""The set-up's decisions. .ci/run does a real one."""

import subprocess
import sys
from types import SimpleNamespace

import pytest

import run_all


@pytest.fixture
def steps(tmp_path, monkeypatch):
    """The modules that a set-up runs, in a project that needs a package which nobody has."""
    (tmp_path / "requirements.txt").write_text("")
    (tmp_path / "pyproject.toml").write_text(
        "[project]\ndependencies = ['numpy>=1.9', 'pandas>=999', 'not-a-package>=1']\n"
        "optional-dependencies = {test = ['pytest>=1']}"
    )
    for name in ("VENV", "PYTHON", "STAMP", "ROOT"):
        monkeypatch.setattr(
            run_all, name, tmp_path / getattr(run_all, name).relative_to(run_all.ROOT)
        )
    steps = []

    def call(command, **options):
        steps.append(command[2])
        run_all.PYTHON.parent.mkdir(exist_ok=True)
        run_all.PYTHON.touch()
        return command[2] == "pip" and (tmp_path / "no network").exists()

    monkeypatch.setattr(subprocess, "call", call)
    monkeypatch.setattr(run_all, "hand_over", lambda command: command)
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONPATH", raising=False)
    return steps


def test_absent_and_old_packages_are_lacking(steps):
    assert run_all.lacking(["test"]) == ["pandas", "not-a-package"]


def test_the_set_up_is_done_once_and_again_for_new_pins(steps, capsys):
    script = str(run_all.ROOT / "run_all.py")
    assert run_all.main(["--quick"]) == [str(run_all.PYTHON), script, "run", "--quick"]
    assert "lacks pandas, not-a-package" in capsys.readouterr().err
    run_all.main([])
    assert steps == ["venv", "pip"]
    (run_all.ROOT / "requirements.txt").write_text("numpy==2")
    run_all.main([])
    assert steps[2:] == ["ensurepip", "pip"]


@pytest.mark.parametrize("users_own", [False, True])
def test_a_broken_set_up_starts_afresh_unless_the_folder_is_the_users(steps, users_own):
    if users_own:
        run_all.VENV.mkdir()
    (run_all.ROOT / "no network").touch()
    with pytest.raises(SystemExit, match="run the same command again"):
        run_all.main([])
    (run_all.VENV / "left over").touch()
    (run_all.ROOT / "no network").unlink()
    run_all.main([])
    assert steps.count("pip") == 2
    assert (run_all.VENV / "left over").exists() == users_own


def test_a_ready_python_installs_nothing_and_hands_arguments_to_pytest(steps, monkeypatch):
    monkeypatch.setattr(run_all, "lacking", lambda extras: [])
    assert run_all.main(["test", "-k", "a b"]) == [sys.executable, "-m", "pytest", "-k", "a b"]
    assert not steps


def test_the_slow_tests_get_the_tool_that_they_install_with():
    assert run_all.extras_for(["test", "-q"]) == ["test"]
    assert run_all.extras_for(["test", "--slow"]) == ["test", "lint"]


def test_help_needs_no_set_up(steps, capsys):
    assert run_all.main(["--help"]) == 0
    assert "--require-all" in capsys.readouterr().out
    assert not steps


def test_an_old_package_on_pythonpath_is_named_before_any_set_up(steps, tmp_path, monkeypatch):
    (record := tmp_path / "old" / "numpy-1.2.dist-info").mkdir(parents=True)
    (record / "METADATA").write_text("Name: numpy\nVersion: 1.2\n")
    monkeypatch.setenv("PYTHONPATH", str(record.parent))
    monkeypatch.syspath_prepend(record.parent)
    with pytest.raises(SystemExit) as stop:
        run_all.main([])
    assert f"numpy 1.2 in {record.parent} is too old" in stop.value.code
    assert not steps


def test_a_set_up_that_does_not_help_is_not_started_again(steps, monkeypatch):
    monkeypatch.setattr(sys, "prefix", str(run_all.VENV))
    with pytest.raises(SystemExit, match=r"pandas [\d.]+ in .* is too old"):
        run_all.main([])
    monkeypatch.setattr(run_all, "lacking", lambda extras: ["not-a-package"])
    with pytest.raises(SystemExit, match="lacks not-a-package even after its set-up"):
        run_all.main([])


def test_after_ctrl_c_the_program_is_left_to_tidy_up(monkeypatch):
    wait = subprocess.Popen.wait
    interrupts = [KeyboardInterrupt, KeyboardInterrupt]

    def interrupted_wait(child, timeout=None):
        if interrupts:
            raise interrupts.pop()
        return wait(child, timeout)

    monkeypatch.setattr(subprocess.Popen, "wait", interrupted_wait)
    monkeypatch.setattr(run_all, "os", SimpleNamespace(name="nt"))
    assert run_all.hand_over([sys.executable, "-c", "raise SystemExit(130)"]) == 130
    assert not interrupts
