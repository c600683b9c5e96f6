"""What a package exports is promised for ever, so it exports only what is used."""

import re
from importlib import import_module

import nbformat
import pytest

from simbins_lib.paths import ROOT

LIBRARY = ROOT / "simbins_lib"
MODULES = [path for path in LIBRARY.rglob("*.py") if "_compat" not in path.parts]
PACKAGES = sorted(path.parent for path in MODULES if path.name == "__init__.py")
MOST_MODULES = 16


def dotted(folder):
    return ".".join(folder.relative_to(ROOT).parts)


def words(text):
    return set(re.findall(r"\w+", text))


@pytest.fixture(scope="module")
def words_by_file():
    files = [*MODULES, ROOT / "README.md", ROOT / "run_all.py", *ROOT.glob("docs/*.md")]
    found = {path: words(path.read_text(encoding="utf-8")) for path in files}
    for path in ROOT.glob("notebooks/*.ipynb"):
        found[path] = words("\n".join(cell.source for cell in nbformat.read(path, 4).cells))
    return found


@pytest.mark.parametrize("package", PACKAGES, ids=dotted)
def test_a_package_says_what_it_exports(package):
    module = import_module(dotted(package))
    assert [name for name in vars(module)["__all__"] if not hasattr(module, name)] == []


@pytest.mark.needs_extra("readers", "plus")
@pytest.mark.parametrize("package", PACKAGES, ids=dotted)
def test_every_export_is_used_outside_its_package(package, words_by_file):
    outside = [found for path, found in words_by_file.items() if package not in path.parents]
    assert set(import_module(dotted(package)).__all__) - set().union(*outside) == set()


@pytest.mark.parametrize("package", PACKAGES, ids=dotted)
def test_a_folder_can_be_taken_in_at_a_glance(package):
    assert len(list(package.glob("[!_]*.py"))) <= MOST_MODULES
