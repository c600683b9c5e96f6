"""The script of a kernel that starts and ends quickly, and never outlives the runner."""

import os
import signal
import sys
import threading
import time
from typing import Any

WATCH_SECONDS = 0.2


def end_with_workers() -> None:
    """End this process and its children: jupyter_client gives each kernel a group of its own."""
    os.killpg(0, signal.SIGTERM)


def watch(runner: int) -> None:
    """Wait until the runner's process is gone, and then end too."""
    while os.getppid() == runner:
        time.sleep(WATCH_SECONDS)
    end_with_workers()


def main() -> None:
    """Serve the connection file that the command line names."""
    sys.modules["debugpy"] = None  # type: ignore[assignment]  # slow to load, and no one can attach
    from ipykernel.ipkernel import IPythonKernel
    from ipykernel.kernelapp import launch_new_instance

    class PromptKernel(IPythonKernel):
        """ipykernel's own shutdown waits for seconds on joblib's helper processes."""

        def do_shutdown(self, restart: bool) -> Any:
            if self.shell:
                self.shell.reset()  # closes any file that the notebook has left open
            end_with_workers()

    if sys.platform == "win32":  # which has no process groups, and keeps ipykernel's own ways
        launch_new_instance()
        return
    # With this variable, ipykernel's own watch would end the kernel but leave joblib's workers.
    runner = int(os.environ.pop("JPY_PARENT_PID"))
    threading.Thread(target=watch, args=[runner], daemon=True).start()
    launch_new_instance(kernel_class=PromptKernel)


if __name__ == "__main__":
    main()
