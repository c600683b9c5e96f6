"""A copy of the project with notebooks so small that they run in a moment."""

import os
import subprocess
import sys
import time

import nbformat
import psutil
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

PARAMETERS = """\
bins = 10  # a comment with an = in it
target = "lunch"
source = "cs-aarhus"
other_datasets = []
workers = -1
output_dir = ""
"""
# It logs each execution, and a file can hold a point up; both are outside what identifies a point.
WRITE = """\
import os, pathlib, time
control = pathlib.Path(os.environ["TINY_CONTROL"])
(control / f"started-{bins}-{os.getpid()}-{os.getppid()}").write_text(str(workers))
while (control / f"hold-{bins}").exists():
    time.sleep(0.05)
assert not (control / f"fail-{bins}").exists(), "told to fail"
size = os.path.getsize(source) if os.path.isfile(source) else 0
folder = pathlib.Path(output_dir, "data", "results")
folder.mkdir(parents=True)
text = f"target,method,auc\\n{target},NA,{bins + size + 0.5}\\n"
(folder / "TABLE.csv").write_text(text, encoding="utf-8")
(folder / "timings_TABLE.csv").write_text(f"seconds\\n{os.getpid()}\\n")
"""


class Project:
    def __init__(self, root, control):
        self.root, self.control = root, control

    def add(self, name, *code, parameters=PARAMETERS, **settings):
        """Add a notebook that runs `code`, or by default writes the table of its name."""
        cells = [
            new_markdown_cell(f"# Notebook {name}\nSome text."),
            new_code_cell(parameters, metadata={"tags": ["parameters"]}),
            *map(new_code_cell, code or [WRITE.replace("TABLE", name[3:])]),
        ]
        sweep = {"table": name[3:], "value": "auc", "by": ["method"]}
        kernel = {"name": "not-installed", "display_name": "Other", "language": "python"}
        settings = {"quick": {"bins": 2}, "sweep": sweep} | settings
        metadata = {"simbins": settings, "kernelspec": kernel}
        path = self.root / "notebooks" / f"{name}.ipynb"
        nbformat.write(new_notebook(cells=cells, metadata=metadata), path)

    def add_numbered(self, count, *code, **settings):
        """Add 01_one, 02_two, ... Each has its number as `bins`, and writes only the same bytes."""
        for number, word in enumerate(["one", "two", "three", "four", "five", "six"][:count], 1):
            write = WRITE.replace("TABLE", word).replace("{os.getpid()}\\n", "1\\n")
            parameters = PARAMETERS.replace("10", str(number))
            quick = {"target": "quick"}
            self.add(
                f"0{number}_{word}", write, *code, parameters=parameters, quick=quick, **settings
            )

    def started(self):
        """The `bins` of each execution so far."""
        return [bins for bins, _, _ in self.executions()]

    def start(self, *arguments, **options):
        command = [sys.executable, self.root / "run_all.py", *arguments]
        return subprocess.Popen(command, stdout=subprocess.DEVNULL, **options)

    def executions(self, bins="*"):
        """(bins, the kernel's process id, its parent's) of each execution so far."""
        names = (path.name for path in self.control.glob(f"started-{bins}-*"))
        return sorted(tuple(map(int, name.split("-")[1:])) for name in names)


def snapshot(folder):
    files = (x for x in folder.rglob("*") if x.is_file() and "__pycache__" not in x.parts)
    return {x.relative_to(folder).as_posix(): x.read_bytes() for x in files}


def wait_for(condition):
    """The first true value of `condition()`. The limit only keeps a broken test from hanging."""
    for _ in range(2400):
        if value := condition():
            return value
        time.sleep(0.05)
    raise AssertionError("What the test waits for never happened.")


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


POSIX = os.name == "posix"
