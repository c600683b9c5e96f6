"""Opening the notebooks in JupyterLab, with this interpreter as their kernel."""

import importlib.util
import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from .. import paths
from ..errors import InputError


def lab(arguments: Sequence[str]) -> int:
    """Let JupyterLab, with these further arguments, take the place of this process."""
    if not importlib.util.find_spec("jupyterlab"):
        raise InputError("JupyterLab is not installed: pip install jupyterlab")
    root = paths.ROOT
    if not paths.IN_CHECKOUT:  # JupyterLab saves, so it gets copies; earlier ones are the user's
        root = Path.cwd() / "simbins-lab"
        for notebook in (paths.ROOT / "notebooks").glob("*.ipynb"):
            copy = root / "notebooks" / notebook.name
            if not copy.exists():
                paths.write_atomically(copy, notebook.read_bytes())
    options = [f"--ServerApp.root_dir={root}", "--LabApp.default_url=/lab/tree/notebooks"]
    command = [sys.executable, "-m", "jupyterlab", *options, *arguments]
    # This environment's "python3" kernel comes before one that the user has registered.
    env = paths.child_environment() | {"JUPYTER_PREFER_ENV_PATH": "1"}
    if sys.platform == "win32":  # where exec would return to the prompt at once
        # Ctrl-C is JupyterLab's to handle: interrupted, `call` would kill it before its kernels.
        signal.signal(signal.SIGINT, lambda *_: None)
        return subprocess.call(command, env=env)
    os.execve(sys.executable, command, env)
