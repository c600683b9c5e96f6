"""The compiled loops that apply a fitted model. `values` has a row per feature."""

import numpy as np
from numpy import ndarray as Array

from ....fast.compiler import compiled

BLOCK = 512  # pairs at a time, whose features stay in the processor's cache


@compiled
def add_curve(values: Array, knots: Array, heights: Array, totals: Array) -> None:
    """`totals += np.interp(values, knots, heights)`, but without branches, and so faster."""
    for start in range(0, len(values), BLOCK):
        block = values[start : start + BLOCK]
        sums = totals[start : start + BLOCK]
        sums += heights[0]
        for k in range(len(knots) - 1):
            low = knots[k]
            width = knots[k + 1] - low
            slope = (heights[k + 1] - heights[k]) / width
            for i in range(len(block)):
                sums[i] += slope * min(max(block[i] - low, 0.0), width)


@compiled
def add_trees(
    values: Array, features: Array, thresholds: Array, outputs: Array, start: int, totals: Array
) -> None:
    """Add the trees' outputs for the pairs from `start` on. See `trees.Trees`.

    A block of pairs goes down a tree together, so that no step waits for the one before.
    """
    depth = int(np.log2(outputs.shape[1]))
    block = np.empty((len(values), BLOCK), np.float32)
    node = np.empty(BLOCK, np.uint32)
    for first in range(0, len(totals), BLOCK):
        size = min(BLOCK, len(totals) - first)
        for row in range(len(values)):
            for i in range(size):
                block[row, i] = values[row, start + first + i]
        for tree in range(len(outputs)):
            node[:] = 1
            for _ in range(depth - 1):
                for i in range(np.uint64(size)):
                    at = node[i]
                    goes_right = block[features[tree, at], i] > thresholds[tree, at]
                    node[i] = np.uint32(2) * at + np.uint32(goes_right)
            for i in range(size):
                totals[first + i] += outputs[tree, node[i]]


@compiled
def add_contributions(
    values: Array, features: Array, thresholds: Array, outputs: Array, contributions: Array
) -> None:
    """Credit each feature with the change of output at the splits on it, along each pair's path."""
    first_leaf = outputs.shape[1] // 2
    for first in range(0, values.shape[1], BLOCK):
        for tree in range(len(outputs)):
            for pair in range(first, min(first + BLOCK, values.shape[1])):
                node = 1
                while node < first_leaf:
                    feature = features[tree, node]
                    child = 2 * node + int(values[feature, pair] > thresholds[tree, node])
                    contributions[feature, pair] += outputs[tree, child] - outputs[tree, node]
                    node = child
