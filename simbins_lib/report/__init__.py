"""What a reader sees: prose, tables, figures (`plots`) and the `documents`."""

from .comparisons import comparison_table, own_models_note
from .markup import Markup, code
from .names import duplex_name, layer_name, metric_name, named, network_name
from .notebook_run import start
from .sentences import joined, listed, signed, verbatim
from .tables import Table, best_marked, csv_bytes, to_csv

__all__ = [
    "Markup",
    "Table",
    "best_marked",
    "code",
    "comparison_table",
    "csv_bytes",
    "duplex_name",
    "joined",
    "layer_name",
    "listed",
    "metric_name",
    "named",
    "network_name",
    "own_models_note",
    "signed",
    "start",
    "to_csv",
    "verbatim",
]
