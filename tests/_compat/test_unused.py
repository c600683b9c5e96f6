"""Today's code and notebooks use no name that only `_compat` supplies."""

import ast
from importlib.util import resolve_name

import nbformat
import pytest

from simbins_lib._compat.forwarding import OLD_NAMES
from simbins_lib.paths import ROOT

MODULES = [x for x in (ROOT / "simbins_lib").rglob("*.py") if "_compat" not in x.parts]
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))


def old_names_in(code, package="simbins_lib"):
    """The old names that some code imports, or takes from a module that it imports."""
    nodes = list(ast.walk(ast.parse(code)))
    imported = {"sb": "simbins_lib"}
    for node in nodes:
        if isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            imported |= {x.asname or x.name: f"{module}.{x.name}" for x in node.names}
    used = set(imported.values())
    for node in nodes:
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", None) in imported:
            used.add(f"{imported[node.value.id]}.{node.attr}")
    return used & {f"{module}.{name}" for module, names in OLD_NAMES.items() for name in names}


def test_an_old_name_is_noticed():
    code = "from . import fast\nfrom .models import SimBins, Forest\nfast.path_sums"
    assert old_names_in(code) == {"simbins_lib.fast.path_sums", "simbins_lib.models.Forest"}


def test_the_library_uses_none():
    found = {}
    for path in MODULES:
        package = ".".join(path.parent.relative_to(ROOT).parts)
        found |= dict.fromkeys(old_names_in(path.read_text(encoding="utf-8"), package), path.name)
    assert found == {}


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_uses_none(path):
    cells = [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    assert old_names_in("\n".join(cells)) == set()
