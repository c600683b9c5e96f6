"""Starting a notebook's kernel: in this interpreter, apart from the user's set-up, and private."""

import asyncio
import os
import signal
import sys
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from threading import Event
from typing import Any

from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager

from ... import paths

COMMAND = [
    sys.executable,
    str(Path(__file__).with_name("launch.py")),
    "-f",
    "{connection_file}",
    "--InteractiveShellApp.ignore_cwd=True",
    "--HistoryManager.enabled=False",
]
LOG = "log"  # in the scratch folder: what the kernel's process prints
WATCH_SECONDS = 0.1


def manager_class(
    scratch: Path, cwd: Path | None, extra: Mapping[str, str], *, ipc: bool, stop: Event
) -> type:
    """A kernel manager for papermill, whose kernel ends as soon as `stop` is set.

    The kernel works in `cwd` with the `extra` variables, and talks through Unix sockets if `ipc`.
    """
    env = _environment(scratch) | dict(extra)
    channel = {"transport": "ipc", "ip": str(scratch / "kernel-ipc")} if ipc else {}

    class Manager(AsyncKernelManager):
        kernel_spec = KernelSpec(argv=COMMAND, language="python")

        def __init__(self, **options: Any) -> None:
            super().__init__(connection_file=str(scratch / "kernel.json"), **channel, **options)

        async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
            with (scratch / LOG).open("wb") as log:
                await super().start_kernel(env=env, cwd=cwd, stdout=log, stderr=log)
            self.group = getattr(self.provisioner, "pgid", 0)
            self.watch = asyncio.create_task(_end_when(stop, self.provisioner))

        async def cleanup_resources(self, restart: bool = False) -> None:  # type: ignore[override]
            self.watch.cancel()
            if sys.platform != "win32" and self.group:  # a kernel that dies leaves its workers
                with suppress(OSError):
                    os.killpg(self.group, signal.SIGTERM)
            await super().cleanup_resources(restart)

    return Manager


def _environment(scratch: Path) -> dict[str, str]:
    env = paths.child_environment()
    for name in ("MPLBACKEND", "PYTHONSTARTUP"):
        env.pop(name, None)
    return env | {
        "SIMBINS_HEADLESS": "1",
        "SIMBINS_OFFLINE": "1",  # the runner has fetched what can be had
        "IPYTHONDIR": str(scratch),
        "TMPDIR": str(scratch),  # so that temporary files go with it, however the kernel ends
        "PYTHONSAFEPATH": "1",  # no file in the working directory may stand in for a module
        "PYTHONUTF8": str(sys.flags.utf8_mode),
    }


async def _end_when(stop: Event, kernel: Any) -> None:
    while not stop.is_set():
        await asyncio.sleep(WATCH_SECONDS)
    await kernel.terminate()
