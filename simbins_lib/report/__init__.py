"""What a reader sees: prose, tables, figures (`plots`) and the `documents`."""

from .comparisons import comparison_table
from .markup import Markup, code
from .names import duplex_name, layer_name, metric_name, named, network_name
from .notebook_run import start
from .sentences import conclude, joined, listed, say, signed, verbatim
from .tables import Table, best_marked, csv_bytes, to_csv

__all__ = [
    "Markup",
    "Table",
    "best_marked",
    "code",
    "comparison_table",
    "conclude",
    "csv_bytes",
    "duplex_name",
    "joined",
    "layer_name",
    "listed",
    "metric_name",
    "named",
    "network_name",
    "say",
    "signed",
    "start",
    "to_csv",
    "verbatim",
]
