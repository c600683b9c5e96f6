"""The links of a matrix of numbers, which lead from row to column."""

import io
import re
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

from ....errors import InputError
from ....network.link_table import LinkTable
from ..diagnostics import Diagnostics
from .graphs.parsed import NODE_LIMIT

TOTAL = re.compile(r"(?i)(grand )?(totals?|sum)")
EDGE_LIST_WIDTH = 5  # a table this narrow is a matrix only on good evidence


def without_total(labels: list[Any]) -> list[Any]:
    """The labels of a margin, without a last one such as 'Total'."""
    return labels[:-1] if labels and TOTAL.fullmatch(str(labels[-1])) else labels


def matrix_links(
    place: str, grid: Any, rows: list[Any], columns: list[Any], layer: Any, diagnostics: Diagnostics
) -> LinkTable:
    """The links of a dense or sparse matrix. It is two-mode if its rows and columns differ."""
    try:
        matrix = sparse.csr_array(grid, dtype=float, copy=True)
    except (TypeError, ValueError) as error:
        raise InputError(f"{place} is no matrix of numbers: {error}.") from None
    rows = without_total(rows)
    columns = without_total(columns)
    if matrix.shape != (len(rows), len(columns)):
        diagnostics.notes.append(f"Skipped the totals at the edge of {place}.")
        matrix = matrix[: len(rows), : len(columns)]
    matrix.data[np.isnan(matrix.data)] = 0
    matrix.eliminate_zeros()
    is_square = len(rows) == len(columns)
    is_symmetric = False
    if diagnostics.two_mode or not is_square or set(rows) != set(columns):
        if diagnostics.two_mode is False and not is_square and rows[:1] == columns[:1]:
            raise InputError(f"{place} is {len(rows)} by {len(columns)}. It must be square.")
        diagnostics.kinds = diagnostics.kinds or ("row", "column")
        diagnostics.two_kinds(f"the rows and columns of {place} differ", rows, columns)
    elif rows == columns and not (matrix != matrix.T).nnz:
        is_symmetric = True
        matrix = sparse.triu(matrix)  # it lists each link twice by nature, which needs no note
    cells = matrix.tocoo()
    diagnostics.count("weighted", cells.data != 1)
    links = LinkTable(
        nodes=rows + columns,
        layers=[layer],
        u=cells.row,
        v=cells.col + len(rows),
        layer=np.zeros(cells.nnz, int),
        mutual=np.ones(cells.nnz, bool) if is_symmetric else None,
    )
    return links.renamed(links.nodes, links.layers)


def read_matrix_market(path: Path, data: bytes, name: str, diagnostics: Diagnostics) -> LinkTable:
    """The links of a Matrix Market file, between nodes that are numbered from 1."""
    from scipy.io import mminfo, mmread

    data = b"%%" + data.strip().lstrip(b"%") + b"\n"
    try:
        height, width, entries = mminfo(io.BytesIO(data))[:3]
        if max(height, width) > NODE_LIMIT or entries > len(data):
            raise ValueError(f"it states {height:,} by {width:,} cells, {entries:,} of them listed")
        grid = abs(mmread(io.BytesIO(data)))
    except (ValueError, OverflowError) as error:
        raise InputError(f"{path} is no readable Matrix Market file: {error}") from None
    rows = [str(i + 1) for i in range(height)]
    columns = [str(i + 1) for i in range(width)]
    return matrix_links(str(path), grid, rows, columns, name, diagnostics)
