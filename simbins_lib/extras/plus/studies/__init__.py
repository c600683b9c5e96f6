"""The long tables behind the notebooks of the extension, a module per question."""

from .back_test import BackTest, back_test_splits, check_list, list_expectation
from .fixed_splits import published_splits
from .model_comparison import (
    DEVELOPMENT_SETS,
    LAYER,
    METHOD_NAMES,
    compared_methods,
    largest_layers,
)
from .own_network import feature_bits, helpfulness, make_model, named_layers, noted
from .reliability import CALIBRATION, reliability_table, with_shares
from .top_k import hit_ratios, hits_on_layers, ratio_text

__all__ = [
    "CALIBRATION",
    "DEVELOPMENT_SETS",
    "LAYER",
    "METHOD_NAMES",
    "BackTest",
    "back_test_splits",
    "check_list",
    "compared_methods",
    "feature_bits",
    "helpfulness",
    "hit_ratios",
    "hits_on_layers",
    "largest_layers",
    "list_expectation",
    "make_model",
    "named_layers",
    "noted",
    "published_splits",
    "ratio_text",
    "reliability_table",
    "with_shares",
]
