"""The machine that the timings ran on, and those of the recorded run at the largest sizes."""

import os
import platform
import subprocess
import sys
import tempfile
from pathlib import Path

import pandas as pd
import psutil

from ...paths import PACKAGE, ROOT
from .clock import timed

GIB = 2**30


def hardware() -> str:
    """Describe this machine."""
    info = Path("/proc/cpuinfo")
    lines = info.read_text(encoding="utf-8").splitlines() if info.exists() else []
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    processor = names[0] if names else platform.processor() or platform.machine()
    memory = psutil.virtual_memory().total / GIB
    return (
        f"{processor}, {os.cpu_count()} cores, {memory:.0f} GiB, {platform.system()}, "
        f"Python {platform.python_version()}"
    )


def first_use() -> dict[str, float]:
    """Time a new Python that ranks a tiny network, with and without compiled loops on disk."""
    code = "import simbins_lib as sb; sb.SimBins().fit(sb.load('cs-aarhus'), 'work').top()"
    with tempfile.TemporaryDirectory() as cache:

        def rank() -> None:
            settings = os.environ | {"NUMBA_CACHE_DIR": cache}
            command = [sys.executable, "-c", code]
            subprocess.run(command, env=settings, cwd=PACKAGE.parent, check=True)

        first, _ = timed(rank)
        second, _ = timed(rank)
    return {"compile_seconds": first - second, "start_seconds": second}


def recorded() -> dict[str, pd.DataFrame]:
    """Read the timings at the largest sizes, which come with the compendium."""
    files = sorted((ROOT / "data" / "benchmarks").glob("timings_*.csv"))
    return {file.stem.removeprefix("timings_"): pd.read_csv(file) for file in files}
