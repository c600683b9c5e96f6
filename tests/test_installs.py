"""SimBins as a user installs it: from a wheel, on other platforms, and with the lowest versions.

These tests ask a package registry, through uv.
"""

import os
import re
import shlex
import sys

import networkx as nx
import pypdf
import pytest

from simbins_lib.paths import ROOT

from .programs import call

pytestmark = pytest.mark.installs

PLATFORMS = ["linux", "windows", "aarch64-apple-darwin", "x86_64-apple-darwin"]
PYTHONS = ["3.11", "3.12", "3.13", "3.14"]
UNSUPPORTED = ("x86_64-apple-darwin", "3.14")  # numba's last release for Intel Macs is older
LOWEST = ["--resolution", "lowest-direct"]
PAPERS_NETWORKS = re.compile(
    "Air/Train|elegans|Drosophila|brain|Physicians|Noordin|London|Aarhus", re.IGNORECASE
)
ASCII_LOCALE = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}


def uv(*arguments):
    return call(sys.executable, "-m", "uv", *arguments, "--quiet")


class Environment:
    """A new virtual environment with the dependencies, chosen by uv's `options`."""

    def __init__(self, folder, *options):
        self.folder = folder
        self.scripts = folder / ("Scripts" if os.name == "nt" else "bin")
        uv("venv", "--python", sys.executable, folder)
        self.install("-r", "pyproject.toml", *options)
        self.variables = os.environ | {
            "PATH": os.pathsep.join([str(self.scripts), os.environ["PATH"]]),
            "NUMBA_CACHE_DIR": str(folder / "kernels"),  # another numba would overwrite the user's
        }
        for name in ("PYTHONPATH", "PYTHONDONTWRITEBYTECODE"):
            self.variables.pop(name, None)

    def install(self, *arguments):
        uv("pip", "install", "--python", self.folder, *arguments)

    def call(self, program, *arguments, cwd=ROOT, **variables):
        return call(self.scripts / program, *arguments, cwd=cwd, env=self.variables | variables)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    uv("build", "--wheel", "--python", sys.executable, "--out-dir", folder)
    (file,) = folder.glob("*.whl")
    return file


@pytest.fixture(scope="module")
def pinned(wheel, tmp_path_factory):
    folder = tmp_path_factory.mktemp("pins") / "pinned versions"
    environment = Environment(folder, "-c", "requirements.txt")
    environment.install("--no-deps", wheel)
    return environment


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def check_a_quick_run(environment, **variables):
    """Run the wheel outside the checkout, in an ASCII locale, and return the folder of outputs."""
    (package,) = environment.folder.glob("**/site-packages/simbins_lib")
    environment.call("python", "-m", "compileall", "-q", package)
    before = contents(package)
    cwd = environment.folder.with_name("my folder")
    cwd.mkdir()
    command = ["simbins", "run", "--quick", "--out", "my results"]
    printed = environment.call(*command, cwd=cwd, **ASCII_LOCALE, **variables)

    assert contents(package) == before
    out = cwd / "my results"
    assert list(cwd.iterdir()) == [out]
    notebooks = {path.name for path in ROOT.glob("notebooks/*.ipynb")}
    assert {path.name for path in out.glob("notebooks/*")} == notebooks
    assert (out / "data" / "results" / "table2.csv").stat().st_size
    assert (out / "supplement.html").stat().st_size
    assert (out / "supplement.pdf").read_bytes().startswith(b"%PDF-")
    (out / "printed.txt").write_text(printed, encoding="utf-8")
    return out


@pytest.mark.parametrize(
    ("platform", "python"), [(x, y) for x in PLATFORMS for y in PYTHONS if (x, y) != UNSUPPORTED]
)
def test_every_pin_has_a_wheel(platform, python):
    target = ["--python-platform", platform, "--python-version", python]
    uv("pip", "compile", "requirements.txt", "--only-binary", ":all:", *target)


def test_the_wheel_runs_on_the_pins_with_no_data_but_the_bundled_set(pinned, tmp_path):
    out = check_a_quick_run(pinned, SIMBINS_DATA="", SIMBINS_CACHE=str(tmp_path / "empty cache"))
    # The tests marked quick_run come later, and need not make such a run again.
    os.environ.setdefault("SIMBINS_BARE_RUN", str(out))


def blocks_of_the_page(language):
    page = (ROOT / "docs" / "your-network.md").read_text(encoding="utf-8")
    return re.findall(rf"(?s)```{language}\n(.*?)```", page)


def made_up_rows():
    """Two layers over the same four groups of people."""
    for seed, layer in enumerate(["friendship", "work"]):
        for u, v in nx.planted_partition_graph(4, 10, 0.5, 0.03, seed=seed).edges:
            yield f"person {u},person {v},{layer}\n"


def test_the_page_leads_from_a_users_file_and_model_to_a_pdf_of_them_alone(pinned, tmp_path):
    (first_rows,), (model,), (script,) = map(blocks_of_the_page, ["csv", "python", "py"])
    (tmp_path / "village.csv").write_text(first_rows + "".join(made_up_rows()), encoding="utf-8")
    (tmp_path / "mine.py").write_text(model, encoding="utf-8")
    place = {"cwd": tmp_path, "SIMBINS_DATA": "", "SIMBINS_CACHE": str(tmp_path / "empty cache")}
    for command in "".join(blocks_of_the_page("sh")).splitlines():
        pinned.call(*shlex.split(command), **place)

    pages = pypdf.PdfReader(tmp_path / "my-study" / "supplement.pdf").pages
    text = " ".join(" ".join(page.extract_text() for page in pages).split())
    assert "Who knows whom" in text
    assert "the network village" in text
    assert re.search(r"Mine [+−][\d.]+ \S+ to \S+", text)  # its paired difference, with an interval
    assert PAPERS_NETWORKS.findall(text) == []
    assert re.search(r"auc +Mine .* networks", pinned.call("python", "-c", script, **place))


@pytest.mark.lowest_versions
def test_the_wheel_runs_and_the_tests_pass_on_the_lowest_versions(wheel, tmp_path, capsys):
    environment = Environment(tmp_path / "lowest versions", *LOWEST)
    environment.install("--no-deps", wheel)
    check_a_quick_run(environment)

    uv("pip", "uninstall", "--python", environment.folder, "simbins")
    extras = [f"--extra={name}" for name in ("test", "lab", "cluster", "parquet", "peers")]
    environment.install("-r", "pyproject.toml", *LOWEST, *extras)
    printed = environment.call(
        "python",
        "-m",
        "pytest",
        "-q",
        "-m",
        "not (old_notebooks or quick_run or installs or core_alone)",
        "--disable-warnings",
        "-p",
        "no:cacheprovider",
        f"--basetemp={tmp_path / 't'}",
    )
    with capsys.disabled():
        print(f"\nOn the lowest versions: {printed.splitlines()[-1]}")
