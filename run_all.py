"""Regenerate every table and figure. It needs only Python 3.11 or newer, and sets up the rest.

python run_all.py [--quick] [--only 04] [-p NAME VALUE] [--out DIR] [--jobs N] [--require-all]
python run_all.py --resume             after an interruption, with the options of that run
python run_all.py --only 01 02 03 04   the paper's tables and figures alone
python run_all.py test [--slow] [pytest options]
python run_all.py verify [--only 01 04]
python run_all.py report [DIR] [--title TEXT] [--author TEXT]   the documents alone
python run_all.py lab
python run_all.py sweep 04 --grid bins=5,10,20 --out DIR

Each command has its own --help, as in `python run_all.py run --help`. See docs/running.md.
"""

from __future__ import annotations  # so that an old Python gets as far as saying that it is old

import hashlib
import importlib
import os
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from importlib import metadata
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "simbins-set-up"
UNFINISHED = "unfinished"


def lacking(extras: list[str]) -> list[str]:
    """The required packages that this interpreter does not have, or has too old."""
    import tomllib

    def release(version: str) -> list[int]:
        return [int(number) for number in re.findall(r"\d+", version)]

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    requirements = project["dependencies"]
    for extra in extras:
        requirements += project["optional-dependencies"][extra]
    names = []
    for requirement in requirements:
        name, _, least = requirement.partition(">=")
        if ";" in requirement:  # a limit for one platform, which the pins see to
            continue
        installed = next(iter(metadata.distributions(name=name)), None)
        if installed is None or release(installed.version or "") < release(least):
            names.append(name)
    return names


def refuse_shadows(names: list[str], folders: list[str]) -> None:
    """End the program if an old package in these folders would be imported before .venv's."""
    for name in names:
        for found in metadata.distributions(name=name, path=folders):
            sys.exit(
                f"{name} {found.version} in {found.locate_file('')} is too old for SimBins, and "
                "hides any newer one. Take that folder out of PYTHONPATH, or remove the package."
            )


def in_venv() -> bool:
    """Whether this interpreter is that of .venv."""
    return Path(sys.prefix).resolve() == VENV.resolve() or Path(sys.executable) == PYTHON


def set_up(extras: list[str]) -> None:
    """Bring .venv to the pinned versions, unless it has them."""
    recipe = b"".join((ROOT / name).read_bytes() for name in ("requirements.txt", "pyproject.toml"))
    wanted = hashlib.sha256(recipe + os.fsencode(ROOT)).hexdigest()  # a moved folder is stale too
    state = STAMP.read_text(encoding="utf-8") if STAMP.exists() else None
    inside = in_venv()  # and so .venv itself lacks something
    if state == wanted and PYTHON.exists() and not inside:
        return
    print("Installing the pinned versions there; this takes a few minutes.", file=sys.stderr)
    # Start afresh if pip was interrupted, as it takes a half-written package for a whole one, or if
    # the Python behind .venv is gone. A .venv without a stamp is the user's, and is never removed.
    if state is not None and not inside and (state == UNFINISHED or not PYTHON.exists()):
        shutil.rmtree(VENV)
    if not VENV.exists():
        VENV.mkdir()
        STAMP.write_text(UNFINISHED, encoding="utf-8")
    every_extra = sorted({"lab", "test", *extras})
    project = f".[{','.join(every_extra)}]"
    python = str(PYTHON)
    if PYTHON.exists():
        make = [python, "-m", "ensurepip"]  # a .venv that another tool made may have no pip
    else:
        make = [sys.executable, "-m", "venv", ".venv"]
    install = [python, "-m", "pip", "install", "-q", "-c", "requirements.txt", "-e", project]
    for step in (make, install):
        if subprocess.call(step, cwd=ROOT, stdout=sys.stderr):
            sys.exit("The set-up failed, as said above. Mend that and run the same command again.")
    STAMP.write_text(wanted, encoding="utf-8")


def wait_for(command: list[str]) -> int:
    """Run a program to its end. Ctrl-C reaches it too, and it has all the time to tidy up."""
    child = subprocess.Popen(command)  # `call` would kill it a quarter of a second after Ctrl-C
    while True:
        with suppress(KeyboardInterrupt):
            return child.wait()


def hand_over(command: list[str]) -> int:
    """Let another program take this one's place, so that a kill reaches it."""
    sys.stdout.flush()
    if os.name == "nt":  # where exec would return to the prompt at once
        return wait_for(command)
    os.execv(command[0], command)


def extras_for(arguments: list[str]) -> list[str]:
    """The optional dependencies that a command needs."""
    command = arguments[0]
    extras = [command] if command in ("test", "lab") else []
    if command == "test" and "--slow" in arguments:
        extras.append("lint")  # for uv, with which the tests install the package
    if any(word.startswith("--scheduler") for word in arguments):
        extras.append("cluster")
    return extras


def continue_in_venv(arguments: list[str], extras: list[str], names: list[str]) -> int:
    """Set up .venv, since this interpreter lacks the packages named, and start again there."""
    python_path = os.environ.get("PYTHONPATH", "").split(os.pathsep)
    refuse_shadows(names, [folder for folder in python_path if folder])
    listed = ", ".join(names[:3]) + (" and more" if names[3:] else "")
    print(f"This Python lacks {listed}; using {VENV}.", file=sys.stderr)
    set_up(extras)
    importlib.invalidate_caches()
    if in_venv() and (names := lacking(extras)):  # starting again would never end
        refuse_shadows(names, sys.path)
        sys.exit(f"{VENV} lacks {', '.join(names)} even after its set-up. Delete it and retry.")
    return hand_over([str(PYTHON), str(ROOT / "run_all.py"), *arguments])


def main(arguments: list[str]) -> int:
    """Run a command in an interpreter that has what it needs, and return its exit status."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"SimBins needs Python 3.11 or newer; this is {sys.version.split()[0]}.")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    if not arguments or arguments[0].startswith("-"):
        arguments = ["run", *arguments]
    extras = extras_for(arguments)
    if names := lacking(extras):
        return continue_in_venv(arguments, extras, names)
    if arguments[0] == "test":
        os.chdir(ROOT)
        return hand_over([sys.executable, "-m", "pytest", *arguments[1:]])
    sys.path.insert(0, str(ROOT))
    from simbins_lib.cli import main as simbins

    return simbins(arguments, prog="python run_all.py")


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
