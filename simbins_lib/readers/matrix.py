"""A table that is a square adjacency matrix, labelled or not."""

from collections import Counter

import numpy as np
import pandas as pd

from ..errors import InputError
from ..links import Links
from .columns import is_header
from .edgelist import Findings, number
from .table import Table, trimmed

EDGE_LIST_WIDTH = 5  # a table this narrow is a matrix only on good evidence


def read_matrix(table: Table, layer: str, found: Findings) -> Links | None:
    """The links of an adjacency matrix; None if the table is not one."""
    head = table.head(10)
    width = max(map(len, head.values()), default=0)
    if width < 2 or len(head) > width + 3 or (len(table.cells) > 3 * width + 50):
        return None
    rows = dict(zip(table.cells.index, map(trimmed, table.cells.to_numpy().tolist()), strict=True))
    rows = {line: row for line, row in rows.items() if row}
    while len(rows) > 2 and len(rows[min(rows)]) == 1 and width > 2:
        del rows[min(rows)]  # a title
    header, *body = rows.values()
    if not body or is_header(header):
        return None

    size, width = len(body), max(map(len, rows.values()))
    padded = np.array([row + [""] * (width - len(row)) for row in rows.values()], dtype=object)
    names = header[-size:]
    label_columns = width - size
    if label_columns in (1, 2) and len(set(names)) == size > 1:
        for key in padded[1:, :label_columns].T:
            if set(key) == set(names):
                labels = padded[1:, label_columns - 1]
                labels = labels if len(set(labels) - {""}) == size else key
                grid = padded[1:, label_columns:][:, [names.index(name) for name in key]]
                return _links(table, list(rows)[1:], grid, list(labels), layer, found)

    values = _numbers(padded)
    if width == size and len(set(header)) == size:  # names above the columns only
        lines, grid, values, labels = list(rows)[1:], padded[1:], values[1:], header
    elif width == size + 2 and np.isnan(values[:, 0]).all():  # names before the rows only
        lines, grid, values, labels = list(rows), padded[:, 1:], values[:, 1:], list(padded[:, 0])
    elif width == size + 1:
        lines, grid, labels = list(rows), padded, [str(i + 1) for i in range(width)]
    elif width > EDGE_LIST_WIDTH + 2 and np.isnan(values[1:, 2:]).mean() < 0.01:
        raise InputError(
            f"{table.place} looks like an adjacency matrix but has {size + 1} rows of {width} "
            "cells. It must be square, with the same labels on its rows and columns."
        )
    else:
        return None
    if np.isnan(values).mean() > 0.2:
        return None
    tidy = (
        not values.diagonal().any() or (values == values.T).all() or np.isin(values, (0, 1)).all()
    )
    if len(grid) <= EDGE_LIST_WIDTH and not tidy:
        return None
    usual = Counter(len(rows[line]) for line in lines).most_common(1)[0]
    for line in lines:
        if usual[1] > len(lines) / 2 and len(rows[line]) != usual[0]:
            raise table.error(line, f"{usual[0]} cells, as in the matrix's other rows")
    return _links(table, lines, grid, labels, layer, found)


def _numbers(grid: np.ndarray) -> np.ndarray:
    codes, texts = pd.factorize(grid.ravel())
    return np.array([number(text, missing=0) for text in texts])[codes].reshape(grid.shape)


def _links(
    table: Table, lines: list[int], grid: np.ndarray, labels: list[str], layer: str, found: Findings
) -> Links:
    values = _numbers(grid)
    for row, column in np.argwhere(np.isnan(values))[:1]:
        raise InputError(
            f"{table.place}, line {lines[row]}: found {grid[row, column]!r} in the column of "
            f"{labels[column]!r}, expected a number."
        )
    # A symmetric matrix lists each link twice by nature, which is not worth a note.
    u, v = np.nonzero(np.triu(values) if (values == values.T).all() else values)
    found.counts["weighted"] += int((values[u, v] != 1).sum())
    return Links(labels, [layer], u, v, np.zeros(len(u), dtype=int))
