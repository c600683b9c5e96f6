"""The search for the best pairs under any score, where all pairs are too many to score."""

from .pair_search import search

__all__ = ["search"]
