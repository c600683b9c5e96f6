"""The files that stand beside the links: configs, and maps from ids to names."""

import re
from pathlib import Path, PureWindowsPath

from ....errors import InputError
from ..formats.lines import find_delimiter, split
from ..vocabulary import ends_in_own_words, is_header
from .file_names import DOCUMENT, NO_LINKS, PACKED, stem
from .files import Files

NETZSCHLEUDER = r"\A#\s*index(?=,)"  # how its nodes.csv starts
# The maps of a knowledge graph, as DGL, OpenKE, LibKGE and others name them.
ID_MAPS = {
    "nodes": ("entities.dict", "entity2id.txt", "entity_ids.del", "entity2id.tsv", "ent2id.txt"),
    "layers": (
        *("relations.dict", "relation2id.txt", "relation_ids.del", "relation2id.tsv", "rel2id.txt"),
    ),
}
ANY_ID_MAP = (
    r"(?i)entities\.\w+|.*\.dict"
    r"|(ent(ity|ities)?|rel(ation)?s?)(2|_to_)[a-z]\w*\.\w+|(entity|relation)_(ids|strings)\.\w+"
)
SPLIT = r"(?i)(train|valid|dev|test)(2id)?"
GRAPH_START = r'(?im)<graphml|<gexf|^\*(arcs|edges)|^\s*graph\s*\[|"(links|edges)"\s*:\s*\['
JUDGED_LINES = 200
CONFIG_ROWS = 2000
CHECKED_ROWS = 10


def files_of_links(paths: list[Path], files: Files) -> list[Path]:
    """Those of several files that may hold links. The others are recorded, with the reason."""
    if len(paths) < 2:
        return paths
    shown = [x for x in paths if not re.fullmatch(NO_LINKS, x.name) or _shows_links(x, files)]
    reason = "is named like a document or a list of labels, and shows no links"
    paths = _kept(shown or paths, paths, reason, files)
    if configs := [x for x in paths if files.exists(x) and config_rows(x, files.start(x), files)]:
        return _kept(configs, paths, "the config beside it does not list", files)
    if wholes := [
        x for x in paths if "multiplex.edges" in x.name or names_file(x, "layers", files)
    ]:
        return _kept(wholes, paths, "stands beside a file that holds all the layers", files)
    reason = "is a knowledge graph's map of ids, or none of its splits"
    return _kept(_triples(paths, files) or paths, paths, reason, files)


def _kept(kept: list[Path], paths: list[Path], reason: str, files: Files) -> list[Path]:
    files.skipped |= dict.fromkeys(sorted(set(paths) - set(kept)), reason)
    return kept


def _shows_links(path: Path, files: Files) -> bool:
    """Whether a file whose name speaks against links starts like a graph or an edge list."""
    if re.fullmatch(DOCUMENT, path.name):
        return False
    start = files.start(path)
    if path.suffix == ".xlsx" or re.search(GRAPH_START, start):
        return True
    lines = re.findall(r"(?m)^[^#%\s].*", start)[:JUDGED_LINES]
    delimiter = find_delimiter(lines)
    rows = [split(line, delimiter) for line in lines]
    if rows and (is_header(rows[0]) or ends_in_own_words(rows[0][:2])):
        return True
    if len(rows) < 2 or len(set(map(len, rows))) > 1 or len(rows[0]) < 2:
        return False
    first, second = ([row[i] for row in rows if row[0] != row[1]] for i in (0, 1))
    shared = set(first) & set(second)
    is_key = len(set(first)) == len(first)  # ids and the numbers beside them agree by chance
    return bool(shared) and not (is_key and all(map(str.isdecimal, shared)))


def _triples(paths: list[Path], files: Files) -> list[Path]:
    """Beside a map of ids: each split once, with names rather than ids; else all but the maps."""
    others = [x for x in paths if not re.fullmatch(ANY_ID_MAP, x.name) or _shows_links(x, files)]
    if len(others) == len(paths):
        return []
    splits: dict[tuple[Path, str], Path] = {}
    for path in sorted(others, key=holds_ids):
        if named := re.fullmatch(SPLIT, stem(path)):
            splits.setdefault((path.parent, named[1].lower()), path)
    return [path for path in others if path in splits.values()] or others


def holds_ids(path: Path) -> bool:
    """Whether a file is named as OpenKE or LibKGE name their numbered triples."""
    return stem(path).endswith("2id") or path.suffix == ".del"


def config_rows(path: Path, start: str, files: Files) -> list[list[str]]:
    """The rows of a muxViz config, `file;label;layout` each; none if the text is no config."""
    lines = [line for line in start.splitlines() if line.strip(" \t;") and line[0] != "#"]
    if not lines or not all(";" in line for line in lines):
        return []
    rows = [[*split(line, ";"), "", "", ""][:3] for line in lines[:CONFIG_ROWS]]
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
    present = (place for place in places if files.exists(place) and place != path)
    return next((place for place in present if not _shows_links(place, files)), None)


def id_map(path: Path, kind: str, files: Files) -> Path | None:
    """The map of the nodes or layers beside a knowledge graph's triples."""
    if not re.match(f"{SPLIT}|triple|fact|kg|graph", path.name):
        return None
    places = [path.parent / name for name in ID_MAPS[kind]]
    places.sort(key=lambda place: place.suffix != path.suffix)  # each library numbers its own way
    return next(filter(files.exists, places), None)
