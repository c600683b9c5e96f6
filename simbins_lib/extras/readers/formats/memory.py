"""Tables, graphs, matrices and lists of links in memory. Their labels keep their type."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from ....errors import InputError
from ....network.link_table import LinkTable
from ..diagnostics import Diagnostics
from ..table import Table
from ..vocabulary import NOMINEE, is_header, is_named, lists_links, usual_ends_in_row
from .graphs.parsed import Link, Parsed, graph_table
from .matrix import EDGE_LIST_WIDTH, matrix_links

JUDGED_ITEMS = 100
LEAST_ZERO_SHARE = 1 / 3  # of a narrow array that is a matrix


def is_data(source: Any) -> bool:
    """Whether an object holds links itself, and is no file or collection of sources."""
    if isinstance(source, np.ndarray) or sparse.issparse(source):
        return source.ndim == 2 or bool(source.dtype.names)
    if isinstance(source, Mapping):
        return is_header(list(map(str, source))) and all(map(_is_column, source.values()))
    if isinstance(source, list):
        return bool(source) and all(map(_is_row, source[:JUDGED_ITEMS]))
    return is_graph(source) or isinstance(source, pd.DataFrame)


def is_graph(source: Any) -> bool:
    """Whether an object is a networkx graph."""
    return hasattr(source, "is_multigraph") and not isinstance(source, type)


def is_collection(source: Any) -> bool:
    """Whether an object yields sources or rows, as a generator or a stack of matrices does."""
    if isinstance(source, Mapping):
        return isinstance(source, Set)  # a graph's edges are both
    is_file = isinstance(source, str | bytes) or hasattr(source, "read")
    if is_file or sparse.issparse(source) or is_data(source):
        return False
    return isinstance(source, Iterable) and getattr(source, "ndim", 1) > 0


def _is_column(item: Any) -> bool:
    return isinstance(item, list | tuple) or getattr(item, "ndim", 0) == 1


def _is_row(item: Any) -> bool:
    if isinstance(item, tuple | Mapping):
        return True
    return isinstance(item, list) and bool(item) and not isinstance(item[0], list | tuple)


def read_data(
    source: Any, name: Any, format: str | None, diagnostics: Diagnostics
) -> Table | LinkTable:
    """The links or the table that an object holds. `format` may say whether it is a matrix."""
    as_matrix = None if format in (None, "table") else format == "matrix"
    if is_graph(source):
        return graph_table("the graph", _graph(source), name, "networkx", diagnostics)
    if isinstance(source, pd.DataFrame):
        return _frame(source, name, as_matrix, diagnostics)
    if sparse.issparse(source):
        return _numbered_matrix(source, name, diagnostics)
    is_array = isinstance(source, np.ndarray)
    if is_array and (as_matrix or (as_matrix is None and _is_matrix(source, any_square=True))):
        return _numbered_matrix(source, name, diagnostics)
    try:
        has_names = isinstance(source, Mapping) or (is_array and source.dtype.names)
        if has_names or isinstance(next(iter(source), None), Mapping):
            return frame_table("the table", pd.DataFrame(source), name)
        frame = pd.DataFrame(source, dtype=object)
    except (TypeError, ValueError) as error:
        raise InputError(
            f"The links are no table of rows such as (u, v, layer): {error}."
        ) from None
    return _rows(source, frame, name, as_matrix, diagnostics)


def _rows(
    source: Any, frame: pd.DataFrame, name: Any, as_matrix: bool | None, diagnostics: Diagnostics
) -> Table | LinkTable:
    """Read a list or array of rows, which `frame` holds."""
    if is_header(list(map(str, frame))):  # named tuples
        return frame_table("the list", frame, name)
    frame.columns = range(frame.shape[1])
    if frame.shape[1] == 3 and all(isinstance(x, Mapping) for x in frame[2]):  # edges(data=True)
        graph = Parsed(links=[Link(*row) for row in source])
        return graph_table("the list", graph, name, "networkx", diagnostics)
    first_row = list(map(str, frame.iloc[0])) if frame.size else []
    if len(first_row) > 2 and is_header(first_row):
        return frame_table("the list", frame.iloc[1:].set_axis(first_row, axis=1), name, start=1)
    grid = frame.infer_objects().to_numpy()
    if as_matrix is None:
        as_matrix = _is_matrix(grid) and not isinstance(source[0], tuple)
        is_numeric_array = isinstance(source, np.ndarray) and grid.dtype.kind in "iuf"
        if is_numeric_array and not as_matrix and frame.shape[1] > 2:
            diagnostics.notes.append(
                "Read the array's rows as links; format='matrix' reads a matrix."
            )
    if as_matrix:
        return _numbered_matrix(grid, name, diagnostics)
    return replace(frame_table("the list", frame, name), header=[], is_list=True)


def frame_table(place: str, frame: pd.DataFrame, name: Any, start: int = 0) -> Table:
    """A DataFrame as a table, whose rows are numbered from `start`."""
    header = [str(column).strip() for column in frame.columns]
    if any(frame.index.names) and not usual_ends_in_row(header):  # as set_index leaves it
        return frame_table(place, frame.reset_index(allow_duplicates=True), name)
    cells = frame.set_axis(range(len(header)), axis=1).set_axis(range(start, start + len(frame)))
    return Table(place, cells, header=header, unit="row", name=name)


def _frame(
    frame: pd.DataFrame, name: Any, as_matrix: bool | None, diagnostics: Diagnostics
) -> Table | LinkTable:
    if not (_is_labelled_matrix(frame) if as_matrix is None else as_matrix):
        return frame_table("the table", frame, name)
    if not _is_numeric(frame):
        raise InputError("The table is no matrix of numbers. Put its rows' labels in the index.")
    kinds = str(frame.index.name or "row"), str(frame.columns.name or "column")
    diagnostics.kinds = diagnostics.kinds or kinds
    grid = frame.to_numpy(float, na_value=0)
    rows, columns = (labels.tolist() for labels in frame.axes)
    return matrix_links("the table", grid, rows, columns, name, diagnostics)


def _is_numeric(frame: pd.DataFrame) -> bool:
    return all(map(pd.api.types.is_numeric_dtype, frame.dtypes))


def _is_labelled_matrix(frame: pd.DataFrame) -> bool:
    rows, columns = frame.axes
    if not frame.size or rows.nlevels > 1 or not _is_numeric(frame):
        return False
    if isinstance(columns, pd.RangeIndex):
        return _is_matrix(frame.to_numpy(float, na_value=0))
    if columns.name is not None or (len(rows) == len(columns) and set(rows) == set(columns)):
        return True  # as crosstab and to_pandas_adjacency leave it
    names = list(map(str, columns))
    is_survey = all(is_named(name, NOMINEE) for name in names)
    names_links = usual_ends_in_row(names) or lists_links(names) or is_survey
    return rows.inferred_type == "string" and not names_links


def _is_matrix(grid: np.ndarray, any_square: bool = False) -> bool:
    """A narrow array of numbers lists links, unless it holds only 0 and 1, or many zeros."""
    if grid.dtype.kind not in "biuf" or not grid.size:
        return False
    height, width = grid.shape
    is_square = height == width and (any_square or not grid.diagonal().any())
    is_binary = grid.size > 4 and np.isin(grid, (0, 1)).all()
    is_sparse = width > 3 and (grid == 0).mean() > LEAST_ZERO_SHARE
    return bool(is_square or is_binary or is_sparse or width > EDGE_LIST_WIDTH)


def _numbered_matrix(grid: Any, name: Any, diagnostics: Diagnostics) -> LinkTable:
    rows, columns = (list(range(size)) for size in grid.shape)
    return matrix_links("the matrix", grid, rows, columns, name, diagnostics)


def _graph(graph: Any) -> Parsed:
    directed = graph.is_directed()
    if graph.is_multigraph():
        edges = graph.edges(keys=True, data=True)
        links = [Link(u, v, {"key": key} | given, directed) for u, v, key, given in edges]
    else:
        links = [Link(u, v, given, directed) for u, v, given in graph.edges(data=True)]
    return Parsed(dict(graph.nodes(data=True)), links, labels={node: node for node in graph})
