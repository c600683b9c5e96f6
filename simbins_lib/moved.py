"""Forwards the modules and names of earlier releases. Nothing else in the library uses it."""

import sys
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any

PREFIX = f"{__package__}."
RETIRED = {path.stem for path in Path(__file__).with_name("retired").glob("[a-z]*.py")}

# Each old module, and the modules that now hold its names. See also `retired/`.
MOVED = {
    "benchmarks": ["studies.timings"],
    "binning": ["method.bins", "method.probabilities"],
    "commands": ["cli.predict"],
    "contest": ["studies", "studies.model_comparison"],
    "datasets": ["io.datasets"],
    "description": ["studies.layer_statistics"],
    "evaluation": ["evaluation.splits", "evaluation.top_of_list"],
    "experiments": ["studies.duplex_accuracy"],
    "fusion": ["method.fusion", "method.scores"],
    "graph": ["fast.graph", "fast.pairs"],
    "intervals": ["evaluation.confidence"],
    "io": ["network.reading"],
    "kernels": [
        "fast.kernels",
        "fast.model_kernels",
        "fast.compiler",
        "fast.threads",
        "method.bins",
    ],
    "laplacian": ["fast.laplacian"],
    "links": ["io.link_table"],
    "metrics": ["evaluation.metrics", "method.accuracy"],
    "models": [],  # which has lost only modules
    "models.additive": ["models.curves", "models.logistic"],
    "models.base": ["models.predictor", "models.layer_choice"],
    "models.evidence": ["models.feature_set", "models.training_set", "models.views"],
    "models.plus": ["models.simbins_plus", "models.curves"],
    "multiplex": ["network.multiplex", "network.reading"],
    "network": ["io.link_table"],
    "nodes": ["network.labels"],
    "notebook": ["report.notebook_run", "report.sentences"],
    "observations": ["studies.connection_probabilities"],
    "parallel": ["evaluation.workers", "fast.threads", "progress"],
    "parameters": ["studies.parameters"],
    "pipeline": ["runner"],
    "pipeline.execute": ["runner.execute"],
    "pipeline.grid": ["runner.grid"],
    "pipeline.kernel": ["runner.kernel"],
    "pipeline.lab": ["runner.lab"],
    "pipeline.manifest": ["runner.manifest"],
    "pipeline.plan": ["runner.plan"],
    "pipeline.points": ["runner.points"],
    "pipeline.run": ["runner.run"],
    "pipeline.supplement": ["report.supplement"],
    "pipeline.sweep": ["runner.sweep"],
    "pipeline.verify": ["runner.verify"],
    "plots": ["report.plots"],
    "plots.bins": ["report.plots.bins", "report.plots.extension"],
    "plots.networks": ["report.plots.networks", "report.plots.own_network"],
    "plots.results": ["report.plots.results", "report.plots.extension"],
    "plots.style": ["report.plots.style"],
    "prediction": ["studies"],
    "ranking": ["fast.ranking", "fast.exact_top", "fast.candidates"],
    "report.plots": ["report.plots.extension"],
    "sampling": ["fast.sampling"],
    "similarity": ["network.similarities", "fast.measures"],
    "studies": ["studies.own_network"],
    "synthetic": ["studies.synthetic"],
    "tables": ["report.tables", "retired.report_tables"],
}
RENAMED = {
    "Links": "LinkTable",
    "Leaders": "BestPairs",
    "FAVOURITES": "PROMISING_NODES",
    "reach": "similarity_bound",
    "best_guesses": "top_predictions",
    "rehearsal": "validation",
    "contest": "method_comparison",
    "found_by_depth": "hits_by_depth",
    "promised_and_found": "expected_and_actual",
    "GAP": "LEAST_KNOT_RATIO",
    "DOUBT": "RISE_SD",
    "BEND": "STEP_SD",
    "DEGREE_BEND": "DEGREE_STEP_SD",
}


def _has_lost_names(old: str) -> bool:
    return old in MOVED or old.replace(".", "_") in RETIRED


def _homes(old: str) -> list[str]:
    """The modules in which to look for a name that the module `old` has lost."""
    retired = old.replace(".", "_")
    homes = MOVED.get(old, [])
    return [f"retired.{retired}", *homes] if retired in RETIRED else homes


def _find(old: str, name: str) -> Any:
    """What `name` was in the module `old`: one of its modules, or a name that lives elsewhere."""
    inner = f"{old}.{name}".lstrip(".")
    if _has_lost_names(inner):
        return import_module(PREFIX + inner)
    if name == "__all__":
        return _all_names(old)
    # `from package import module` asks for the attribute first, and must not load `retired/`.
    if not name.startswith("__") and not _is_module(old, name):
        for home in _homes(old):
            module = import_module(PREFIX + home)
            for spelling in (name, RENAMED.get(name, name)):
                if hasattr(module, spelling):
                    return getattr(module, spelling)
    raise AttributeError(f"module {(PREFIX + old).rstrip('.')!r} has no attribute {name!r}")


def _is_module(package: str, name: str) -> bool:
    folder = Path(__file__).parent.joinpath(*package.split("."))
    return (folder / f"{name}.py").is_file() or (folder / name / "__init__.py").is_file()


def _all_names(old: str) -> list[str]:
    """What `from old import *` gives."""
    modules = [import_module(PREFIX + name) for name in [old, *_homes(old)]]
    names = {name for module in modules for name in vars(module) if not name.startswith("_")}
    names |= {before for before, now in RENAMED.items() if now in names}
    return sorted(names)


def _forward(module: ModuleType) -> None:
    old = f"{module.__name__}.".removeprefix(PREFIX).rstrip(".")
    vars(module)["__getattr__"] = partial(_find, old)


class _PresentModule(SourceFileLoader):
    """Loads a module that still exists, but has lost names."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _forward(module)


class _Finder:
    """Answers for the modules that have lost names, and stands in for those that are gone."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if not (name.startswith(PREFIX) and _has_lost_names(name.removeprefix(PREFIX))):
            return None
        spec = PathFinder.find_spec(name, path)
        # A folder that an upgrade left behind, with only its bytecode, has no origin.
        if spec is None or spec.origin is None:
            return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]
        spec.loader = _PresentModule(name, spec.origin)
        return spec

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        _forward(module)


def install() -> None:
    """Forward from now on, also in the modules that are loaded already."""
    sys.meta_path.insert(0, _Finder())
    library = sys.modules[PREFIX.rstrip(".")]
    _forward(library)
    for name, module in list(sys.modules.items()):
        if name.startswith(PREFIX) and _has_lost_names(name.removeprefix(PREFIX)):
            _forward(module)
    # Importing the old module `similarity` later would replace the function of that name.
    function = vars(library)["similarity"]
    import_module(PREFIX + "similarity")
    vars(library)["similarity"] = function
