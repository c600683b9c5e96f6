"""The files that stand beside the links: configs, and maps from ids to names."""

import csv
import re
from pathlib import Path, PureWindowsPath

from ....errors import InputError
from .file_names import NO_LINKS, PACKED, stem
from .files import Files

NETZSCHLEUDER = r"\A#\s*index(?=,)"  # how its nodes.csv starts
KONECT_SIDE_FILES = ("meta.", "ent.", "rel.")
# The maps of a knowledge graph, as DGL, OpenKE, LibKGE and others name them.
ID_MAPS = {
    "nodes": ("entities.dict", "entity2id.txt", "entity_ids.del", "entity2id.tsv", "ent2id.txt"),
    "layers": (
        *("relations.dict", "relation2id.txt", "relation_ids.del", "relation2id.tsv", "rel2id.txt"),
    ),
}
ANY_ID_MAP = (
    r"(?i)entities\.\w+|.*\.dict"
    r"|(ent(ity|ities)?|rel(ation)?s?)(2|_to_)\w+\.\w+|(entity|relation)_(ids|strings)\.\w+"
)
SPLIT = r"(?i)(train|valid|dev|test)(2id)?"
CONFIG_ROWS = 2000
CHECKED_ROWS = 10


def files_of_links(paths: list[Path], files: Files) -> list[Path]:
    """Those of several files that hold links. The others are recorded as skipped."""
    if len(paths) < 2:
        return paths
    kept = [path for path in paths if not re.fullmatch(NO_LINKS, path.name)] or paths
    for select in (_configs, _whole_multiplexes, _triples, _without_companions):
        if selected := select(kept, files):
            kept = selected
            break
    chosen = set(kept)
    files.skipped += [path for path in paths if path not in chosen]
    return kept


def _configs(paths: list[Path], files: Files) -> list[Path]:
    return [x for x in paths if files.exists(x) and config_rows(x, files.start(x), files)]


def _whole_multiplexes(paths: list[Path], files: Files) -> list[Path]:
    return [x for x in paths if "multiplex.edges" in x.name or names_file(x, "layers", files)]


def _triples(paths: list[Path], files: Files) -> list[Path]:
    """Beside a map of ids: each split once, with names rather than ids; else all but the maps."""
    others = [path for path in paths if not re.fullmatch(ANY_ID_MAP, path.name)]
    if len(others) == len(paths):
        return []
    splits: dict[tuple[Path, str], Path] = {}
    for path in sorted(others, key=holds_ids):
        if split := re.fullmatch(SPLIT, stem(path)):
            splits.setdefault((path.parent, split[1].lower()), path)
    return [path for path in others if path in splits.values()] or others


def _without_companions(paths: list[Path], files: Files) -> list[Path]:
    """Without `x_activity.txt` beside `x.edges`, and KONECT's `meta.x` beside `out.x`."""
    edges = [path for path in paths if ".edges" in path.name]
    starts = tuple(f"{_base(path)}_" for path in edges)
    if any(path.name.startswith("out.") for path in paths):
        starts += KONECT_SIDE_FILES
    return [path for path in paths if path in edges or not path.name.startswith(starts)]


def holds_ids(path: Path) -> bool:
    """Whether a file is named as OpenKE or LibKGE name their numbered triples."""
    return stem(path).endswith("2id") or path.suffix == ".del"


def config_rows(path: Path, start: str, files: Files) -> list[list[str]]:
    """The rows of a muxViz config, `file;label;layout` each; none if the text is no config."""
    lines = [line for line in start.splitlines() if line.strip(" \t;") and line[0] != "#"]
    if not lines or not all(";" in line for line in lines):
        return []
    rows = [_three_cells(line) for line in lines[:CONFIG_ROWS]]
    # Links between files that lie beside it have a layer where a config has its layout.
    for _, _, layout in rows:
        if layout and "." not in layout and not _locate(path, layout, files):
            return []
    if len(rows) > 1 and _locate(path, rows[0][1], files):
        return []
    entries = [row[0] for row in rows]
    if "config" in path.name.lower() and all(re.search(r"\.[a-zA-Z]+$", x) for x in entries):
        return rows
    checked = entries[:CHECKED_ROWS]
    present = [entry for entry in checked if _locate(path, entry, files)]
    # By chance, a node may have the bare name of a file.
    lists_files = present == checked or any(re.search(r"[./\\]", entry) for entry in present)
    return rows if lists_files else []


def _three_cells(line: str) -> list[str]:
    try:
        cells = next(csv.reader([line], delimiter=";", skipinitialspace=True))
    except csv.Error:  # a cell too long to be a path
        cells = []
    return [cell.strip() for cell in [*cells, "", "", ""][:3]]


def _locate(config: Path, entry: str, files: Files) -> Path | None:
    """A config's paths start at muxViz's own folder, which may be any folder above it."""
    written = PureWindowsPath(entry)  # takes both kinds of slash
    relative = Path(written.as_posix())
    places = [config.parent / relative, config.parent / written.name]
    places += [folder / relative for folder in (*config.parents, *config.resolve().parents)]
    return next(filter(files.exists, places), None)


def listed_file(config: Path, entry: str, files: Files) -> Path:
    """The file that an entry of a config stands for."""
    if (path := _locate(config, entry, files)) is None:
        raise InputError(f"{config} lists {entry!r}, which is not there. Put it beside the config.")
    return path


def _base(path: Path) -> str:
    return re.sub(rf"([_-]?multiplex|[_-]edges)?(\.\w+)?{PACKED}$", "", path.name, count=1)


def names_file(path: Path, kind: str, files: Files) -> Path | None:
    """The `x_layers.txt` or `x_nodes.txt` beside `x_multiplex.edges`, or Netzschleuder's nodes."""
    nodes = path.parent / "nodes.csv"
    if (path.name, kind) == ("edges.csv", "nodes") and files.exists(nodes):
        return nodes if re.match(NETZSCHLEUDER, files.start(nodes)) else None
    endings = [f"_{kind}.txt", f"_{kind}.TXT", f"_{kind}.txt.gz", f"_{kind[:-1]}_mapping.txt"]
    places = (path.parent / (name + end) for name in (_base(path), path.stem) for end in endings)
    return next((place for place in places if files.exists(place) and place != path), None)


def id_map(path: Path, kind: str, files: Files) -> Path | None:
    """The map of the nodes or layers beside a knowledge graph's triples."""
    if not re.match(f"{SPLIT}|triple|fact|kg|graph", path.name):
        return None
    places = [path.parent / name for name in ID_MAPS[kind]]
    places.sort(key=lambda place: place.suffix != path.suffix)  # each library numbers its own way
    return next(filter(files.exists, places), None)
