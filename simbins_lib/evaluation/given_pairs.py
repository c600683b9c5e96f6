"""Reading the test pairs of a user's own split."""

import warnings
from os import PathLike
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError, InputWarning, counted
from ..fast import Pairs, linked
from ..network import Multiplex, ReadOptions
from ..network.link_table import LinkTable, objects
from ..network.read_options import links_of


def read_test_pairs(net: Multiplex, target: Any, test: Any) -> tuple[Pairs, np.ndarray]:
    """The pairs that can be predicted, and whether each is a link. A warning counts the others."""
    has_plain_ends = isinstance(test, pd.DataFrame) and {"u", "v"} <= set(test.columns)
    table = test if has_plain_ends else _as_table(net, test)
    if "layer" in table:
        table = table[table["layer"].astype(str) == str(target)]
    is_link = _labels(table)
    pairs = Pairs(_positions(net, table["u"], side=0), _positions(net, table["v"], side=1))
    has_known_ends = (pairs.u >= 0) & (pairs.v >= 0)
    pairs = pairs[has_known_ends]
    is_link = is_link[has_known_ends]

    graph = net.graph(target)
    is_impossible = ~graph.space.admits(pairs)
    is_known = linked(graph, pairs)
    counts = {
        "with a node that the network lacks": (~has_known_ends).sum(),
        f"that {target!r} already links": is_known.sum(),
        "that cannot be a link": is_impossible.sum(),
    }
    reasons = [f"{counted(count, 'test pair')} {why}" for why, count in counts.items() if count]
    left_out = " and ".join(reasons)
    kept = ~is_impossible & ~is_known
    if not is_link[kept].any():
        because = f", after leaving out {left_out}" if left_out else ""
        raise InputError(f"test has no link of {target!r} to find{because}.")
    if left_out:
        warnings.warn(f"Left out {left_out}.", InputWarning, stacklevel=5)
    return pairs[kept], is_link[kept]


def _as_table(net: Multiplex, source: Any) -> pd.DataFrame:
    """Any source as the columns u and v, and layer and label if it has those."""
    if isinstance(source, Multiplex):
        table = source.to_frame()
    else:
        links = _read(source, ReadOptions(two_mode=False, directed=net.directed))
        nodes = objects(links.nodes)
        layers = objects(links.layers)
        table = pd.DataFrame(
            {"u": nodes[links.u], "v": nodes[links.v], "layer": layers[links.layer]}
        )
        if links.label is not None:
            table["label"] = links.label
        if net.directed and links.mutual is not None:
            turned = table[links.mutual].rename(columns={"u": "v", "v": "u"})
            table = pd.concat([table, turned])
    names = set(table["layer"].astype(str))
    if names & set(map(str, net.layers)):
        return table
    if names == {"0", "1"} and "label" not in table:  # a column of labels that has no header
        return table.rename(columns={"layer": "label"})
    # A source of one layer may be named after its file, and is then the target's.
    return table.drop(columns="layer") if len(names) == 1 else table


def _read(source: Any, options: ReadOptions) -> LinkTable:
    """In a file of test pairs, a column of 0 and 1 that `read` takes for weights is the label."""
    links = links_of(source, options)
    stated = links.schemas[0].options() if len(links.schemas) == 1 else {}
    roles = str(stated.get("columns")).split(",")
    if links.label is not None or "weight" not in roles or not isinstance(source, str | PathLike):
        return links
    stated["columns"] = ",".join("label" if role == "weight" else role for role in roles)
    labelled = links_of(source, ReadOptions.among(stated | {"two_mode": False}))
    is_label = labelled.label is not None and np.isin(labelled.label, [0, 1]).all()
    return labelled if is_label else links


def _labels(table: pd.DataFrame) -> np.ndarray:
    if "label" not in table:
        return np.ones(len(table), dtype=bool)
    labels = pd.to_numeric(table["label"], errors="coerce")
    is_bad = ~labels.isin([0, 1]).to_numpy()
    if is_bad.any():
        row = table.index[is_bad][0]
        label = table["label"].to_numpy(object)[is_bad][0]
        raise InputError(f"Row {row} of test has the label {label!r}; it must be 0 or 1.")
    return labels.to_numpy(bool)


def _positions(net: Multiplex, labels: pd.Series, side: int) -> np.ndarray:
    """Node indices or -1. In a two-mode network, 1 also finds the node '1 (user)' of its side."""
    positions = net.positions(labels)
    if net.space.sides is None:
        return positions
    stems = {
        str(node).rpartition(" (")[0]: index
        for index, node in enumerate(net.nodes)
        if net.space.sides[index] == side and str(node).endswith(")")
    }
    by_stem = np.array([stems.get(str(label), -1) for label in labels], dtype=int)
    return np.where(positions >= 0, positions, by_stem)
