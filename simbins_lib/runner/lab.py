"""Opening the notebooks in JupyterLab, with this interpreter as their kernel."""

import importlib.util
import json
import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from .. import paths
from ..errors import InputError

FIRST_PAGE = "notebooks/README.md"
SETTINGS = Path(__file__).with_name("lab_settings")  # which show Markdown typeset


def lab(arguments: Sequence[str]) -> int:
    """Let JupyterLab, with these further arguments, take the place of this process."""
    if not importlib.util.find_spec("jupyterlab"):
        raise InputError("JupyterLab is not installed: pip install jupyterlab")
    root = paths.ROOT
    if not paths.IN_CHECKOUT:  # JupyterLab saves, so it gets copies; earlier ones are the user's
        root = Path.cwd() / "simbins-lab"
        for file in filter(Path.is_file, (paths.ROOT / "notebooks").iterdir()):
            copy = root / "notebooks" / file.name
            if not copy.exists():
                paths.write_atomically(copy, file.read_bytes())
    options = [
        f"--ServerApp.root_dir={root}",
        f"--LabApp.default_url=/lab/tree/{FIRST_PAGE}",
        f"--LabApp.app_settings_dir={SETTINGS}",
        f"--ContentsManager.pre_save_hook={__name__}.{keep_python_version.__name__}",
    ]
    command = [sys.executable, "-m", "jupyterlab", *options, *arguments]
    # This environment's "python3" kernel comes before one that the user has registered.
    env = paths.child_environment() | {"JUPYTER_PREFER_ENV_PATH": "1"}
    if sys.platform == "win32":  # where exec would return to the prompt at once
        # Ctrl-C is JupyterLab's to handle: interrupted, `call` would kill it before its kernels.
        signal.signal(signal.SIGINT, lambda *_: None)
        return subprocess.call(command, env=env)
    os.execve(sys.executable, command, env)


def keep_python_version(model: dict[str, Any], path: str, contents_manager: Any, **_: Any) -> None:
    """Before a save, undo the version of Python that JupyterLab notes on opening a notebook."""
    if model["type"] != "notebook":
        return
    with suppress(OSError, ValueError, KeyError):  # a new notebook, or one that has never run
        saved = json.loads(Path(contents_manager.root_dir, path.strip("/")).read_bytes())
        metadata = model["content"]["metadata"]
        if metadata["kernelspec"]["name"] == saved["metadata"]["kernelspec"]["name"]:
            metadata["language_info"] = saved["metadata"]["language_info"]
