"""Parquet files, with the extra of that name."""

import io
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ....errors import InputError
from ..cells import cell_text
from ..sources.packing import check_size
from ..table import Table
from .memory import frame_table

SIGNATURE = b"PAR1\x15"


def read_parquet(path: Path, data: bytes, name: str) -> Table:
    """The table in a Parquet file. Its labels become text, as those of any file do."""
    try:
        from pyarrow import ArrowException, parquet
    except ImportError:
        raise InputError(
            f"{path} is a Parquet file, which needs pyarrow: install the extra 'parquet', as in "
            'pip install "simbins[parquet]".'
        ) from None
    try:
        file = parquet.ParquetFile(io.BytesIO(data))
        groups = map(file.metadata.row_group, range(file.num_row_groups))
        check_size(path, sum(group.total_byte_size for group in groups))
        frame = file.read().to_pandas(integer_object_nulls=True)
    except (ArrowException, OSError) as error:
        raise InputError(f"{path} is a damaged Parquet file ({error}).") from None
    table = frame_table(str(path), frame, name, start=1)
    cells = table.cells.copy()
    for i in cells:
        if cells[i].dtype.kind != "M":
            cells[i] = cells[i].astype(object).map(_text).astype(object)
    return replace(table, cells=cells)


def _text(value: Any) -> str:
    return cell_text(value.tolist() if isinstance(value, np.ndarray) else value)
