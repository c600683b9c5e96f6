"""The long tables behind the notebooks of the extension, a module per question."""

from .back_test import BackTest, back_test_splits, check_list, list_expectation
from .fixed_splits import SCORED_LAYERS, leak_metrics, published_test_pairs
from .model_comparison import (
    DEVELOPMENT_SETS,
    LAYER,
    METHOD_NAMES,
    compared_methods,
    largest_layers,
)
from .own_network import feature_bits, helpfulness, make_model, named_layers, noted
from .reliability import CALIBRATION, reliability_table, with_shares
from .top_k import by_depth, hit_metrics

__all__ = [
    "CALIBRATION",
    "DEVELOPMENT_SETS",
    "LAYER",
    "METHOD_NAMES",
    "SCORED_LAYERS",
    "BackTest",
    "back_test_splits",
    "by_depth",
    "check_list",
    "compared_methods",
    "feature_bits",
    "helpfulness",
    "hit_metrics",
    "largest_layers",
    "leak_metrics",
    "list_expectation",
    "make_model",
    "named_layers",
    "noted",
    "published_test_pairs",
    "reliability_table",
    "with_shares",
]
