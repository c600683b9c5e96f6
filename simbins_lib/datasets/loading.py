"""The registered data sets: their links, put together as the registry says."""

import warnings
import zipfile
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..doors import extra
from ..network import Multiplex
from ..network.link_table import LinkTable
from ..paths import ROOT
from .downloads import files, registry

PAPER_SETS = (
    *("air-train", "c-elegans", "drosophila-published", "brain"),
    *("physicians", "noordin", "london", "cs-aarhus"),
)
BUNDLED = "cs-aarhus"
# Where the list that R makes of an igraph object has the links' ends, and its attributes.
IGRAPH_ENDS = (2, 3)
IGRAPH_ATTRIBUTES = 8


def load(name: str, *, directed: bool = False) -> Multiplex:
    """Load a registered data set, which is downloaded on first use.

    Parameters
    ----------
    name : str
        A key of `simbins_lib.io.registry()`, such as "cs-aarhus". docs/data.md lists them.
    directed : bool
        Whether (u, v) and (v, u) are different pairs. In a set that has no directions, each link
        then leads both ways.

    Returns
    -------
    Multiplex

    Raises
    ------
    InputError
        If the name is unknown, or the set's files are damaged or cannot be had.

    Examples
    --------
    >>> load("cs-aarhus")
    Multiplex(61 nodes, 5 layers, 620 links)
    """
    return Multiplex.from_links(links(name), directed=directed)


def published(table: str) -> pd.DataFrame:
    """Published figures, to compare with."""
    return pd.read_csv(ROOT / "data" / "published" / f"{table}.csv")


def links(name: str) -> LinkTable:
    """The links of a data set, put together as its registry entry says."""
    paths = files(name)
    entry = registry()[name]
    found = _published_links(entry, paths)
    if "layers" in entry:
        found = found.with_layers(entry["layers"])
    if entry.get("active_nodes_only"):
        found = _without_idle_nodes(found.only(found.u != found.v))
    numbered = {str(number + 1) for number in range(entry.get("numbered_nodes", 0))}
    found.nodes += sorted(numbered - set(found.nodes))
    undirected = entry.get("undirected_layers", []) if entry.get("directed") else found.layers
    found.schemas = ()  # the registry, and no option, says how a set is read
    found.mutual = np.array([layer in undirected for layer in found.layers])[found.layer]
    return found


def _published_links(entry: dict[str, Any], paths: dict[str, Path]) -> LinkTable:
    if "igraphs" in entry:
        return _igraph_links(paths[entry["igraphs"]])
    if "mpx" in entry:
        return extra("readers").Reader().read(paths[entry["mpx"]])
    if "matrices" in entry:
        (archive,) = paths.values()
        return _matrix_links(archive, entry["matrices"])
    if "layer_files" in entry:
        parts = []
        for layer, file in entry["layer_files"].items():
            part = (
                extra("readers")
                .Reader(**entry.get("options", {}), two_mode=False)
                .read(paths[file])
            )
            parts.append(part.with_layers(dict.fromkeys(part.layers, layer)))
        return LinkTable.stacked(parts)
    names = (paths.get(entry.get(key, "")) for key in ("layer_names", "node_names"))
    return extra("readers").Reader().read_numbered(paths[entry["edges"]], *names)


def _without_idle_nodes(found: LinkTable) -> LinkTable:
    active, ends = np.unique(np.stack([found.u, found.v]), return_inverse=True)
    u, v = ends.reshape(2, -1)
    return replace(found, nodes=[found.nodes[i] for i in active], u=u, v=v)


def _matrix_links(path: Path, members: dict[str, str]) -> LinkTable:
    """Links from large labelled matrices of counts. Looking for digits spares parsing the zeros."""
    parts = []
    with zipfile.ZipFile(path) as archive:
        for layer, member in members.items():
            header, *rows = archive.read(member).splitlines()
            columns = header.decode().split(",")[1:]
            u: list[str] = []
            v: list[str] = []
            for row in rows:
                label, _, cells = row.partition(b",")
                linked = _nonzero_columns(cells)
                u += [label.decode()] * len(linked)
                v += [columns[i] for i in linked]
            parts.append(LinkTable.from_labels(u, v, [layer] * len(u), nodes=columns))
    return LinkTable.stacked(parts)


def _nonzero_columns(cells: bytes) -> list[int]:
    letters = np.frombuffer(cells, np.uint8)
    digits = np.flatnonzero((letters >= ord("1")) & (letters <= ord("9")))
    commas = np.flatnonzero(letters == ord(","))
    return sorted(set(np.searchsorted(commas, digits).tolist()))


def _igraph_links(path: Path) -> LinkTable:
    """Links from an R list of igraph objects. Nodes get numbers: the names are real people's."""
    import rdata

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # rdata has no class for igraph, and returns plain lists
        (graphs,) = rdata.read_rda(path).values()
    parts = []
    for graph in graphs:
        u, v = ([str(int(node) + 1) for node in graph[end]] for end in IGRAPH_ENDS)
        title = str(graph[IGRAPH_ATTRIBUTES][1]["name"][0])
        parts.append(LinkTable.from_labels(u, v, [title.partition("_")[2]] * len(u)))
    return LinkTable.stacked(parts)
