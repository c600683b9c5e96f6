"""The side files of muxViz and of De Domenico's data sets: configs and lists of names."""

import re
from collections import Counter
from dataclasses import replace
from pathlib import Path, PureWindowsPath

from ..errors import InputError
from ..links import Links
from .table import split, trimmed


def config_rows(path: Path, start: str) -> list[list[str]]:
    """The rows of a muxViz config, `file;label;layout` each; none if the text is no config."""
    rows = [trimmed(split(x, ";")) for x in start.split("\n") if x.strip() and x[0] != "#"]
    file_name = r".+\.(edges|txt|csv|tsv|dat|gz)"
    if not rows or not all(1 < len(x) < 4 and re.fullmatch(file_name, x[0]) for x in rows):
        return []
    return rows if "config" in path.name.lower() or _locate(path, rows[0][0]) else []


def _locate(config: Path, entry: str) -> Path | None:
    """A config's paths start at muxViz's own folder, which may be any folder above it."""
    written = PureWindowsPath(entry)  # takes both kinds of slash
    relative = Path(written.as_posix())
    places = [config.parent / relative, config.parent / written.name]
    places += [folder / relative for folder in config.resolve().parents]
    return next((place for place in places if place.is_file()), None)


def listed_file(config: Path, entry: str) -> Path:
    if (path := _locate(config, entry)) is None:
        raise InputError(f"{config} lists {entry!r}, which is not there. Put it beside the config.")
    return path


def side_file(path: Path, kind: str) -> Path | None:
    """The `x_layers.txt` or `x_nodes.txt` beside `x_multiplex.edges`."""
    stem = re.sub(r"([_-]?multiplex|[_-]edges)?(\.\w+)?(\.gz)?$", "", path.name, count=1)
    endings = [f"_{kind}.txt", f"_{kind}.txt.gz", f"_{kind[:-1]}_mapping.txt"]
    places = (path.with_name(name + end) for name in (stem, path.stem) for end in endings)
    return next((place for place in places if place.is_file() and place != path), None)


def parse_names(path: Path, text: str) -> dict[str, str]:
    """Id to label, from rows such as `1 Tube` under the header `layerID layerLabel`."""
    lines = {i: x.strip() for i, x in enumerate(text.split("\n"), 1) if x.strip()[:1] not in "#"}
    first = next(iter(lines.values()), "")
    delimiter = next((mark for mark in "\t;," if mark in first.split(" ")[0]), " ")
    header = [name.lower() for name in trimmed(split(first, delimiter))]
    if header and not header[0].isdigit():
        del lines[min(lines)]
    else:
        header = ["id", "label"]
    column = next((i for i, x in enumerate(header) if x.endswith(("label", "name"))), None)
    names = {}
    for number, line in lines.items():
        row = trimmed(split(line, delimiter))
        if row[0] in names:
            raise InputError(f"{path}, line {number}: found the id {row[0]!r} a second time.")
        # A label may hold spaces: it is whatever the other columns leave.
        cells = [] if column is None else row[column : column + 1 + max(len(row) - len(header), 0)]
        names[row[0]] = delimiter.join(cells) or row[0]
    return names


def with_names(links: Links, layers: dict[str, str], nodes: dict[str, str]) -> Links:
    """Replace ids by labels. Ids that share a label stay apart, as 'label (id)'."""

    def distinct(ids: list[str], names: dict[str, str]) -> dict[str, str]:
        labels = {key: names.get(key, key) for key in [*names, *ids]}
        uses = Counter(labels.values())
        return {key: x if uses[x] == 1 else f"{x} ({key})" for key, x in labels.items()}

    node_labels, layer_labels = distinct(links.nodes, nodes), distinct(links.layers, layers)
    listed = set(links.nodes)
    ids = [*links.nodes, *(key for key in nodes if key not in listed)]
    return replace(links, nodes=[node_labels[key] for key in ids]).with_layers(layer_labels)
