"""The compiled loops of the similarities. They take CSR arrays and release the GIL.

Indices are cast to unsigned types in the inner loops, which spares the check for wrap-around.
"""

import numpy as np
from numpy import ndarray as Array

from .compiler import compiled

SIGNIFICANT_DIGITS = 10
LARGEST_EXPONENT = 290  # numbers beyond it, or below its negative, are left unrounded
POWERS_OF_TEN = 10.0 ** np.arange(LARGEST_EXPONENT + SIGNIFICANT_DIGITS + 1)
READ_AHEAD = 32  # rows


@compiled
def _rounded(value: float) -> float:
    largest = POWERS_OF_TEN[LARGEST_EXPONENT]
    if not 1 / largest < abs(value) < largest:
        return value
    exponent = int(np.floor(np.log10(abs(value))))
    shift = SIGNIFICANT_DIGITS - 1 - exponent
    scale = POWERS_OF_TEN[abs(shift)]
    if shift > 0:
        return np.rint(value * scale) / scale
    return np.rint(value / scale) * scale


@compiled
def round_in_place(values: Array) -> None:
    """Round to `SIGNIFICANT_DIGITS`."""
    for i, value in enumerate(values):
        values[i] = _rounded(value)


@compiled
def are_linked(indptr: Array, indices: Array, u: Array, v: Array) -> Array:
    """Whether each v is in the sorted list of its u, by bisection."""
    found = np.zeros(len(u), np.bool_)
    for i in range(len(u)):
        low = indptr[u[i]]
        stop = high = indptr[u[i] + 1]
        while low < high:
            middle = (low + high) // 2
            if indices[middle] < v[i]:
                low = middle + 1
            else:
                high = middle
        found[i] = low < stop and indices[low] == v[i]
    return found


def by_hub(degree: Array, u: Array, v: Array) -> Array:
    """Rows (hub, other end, position), grouped by hub: the end with the higher degree.

    Pairs with an end that has no link are left out, since nothing joins them.
    """
    # NumPy asks for large pages of memory and numba does not, which tells in a scattered write.
    hubs = np.empty(len(u), np.uint32)
    rows = np.empty((len(u), 3), np.int32)
    count = _sort_by_hub(degree.astype(np.int32), u, v, hubs, rows)
    return rows[:count]


@compiled
def _sort_by_hub(degree: Array, u: Array, v: Array, hubs: Array, rows: Array) -> int:
    """A counting sort, in which the pairs that are left out come last."""
    left_out = np.uint32(len(degree))
    for i in range(len(u)):
        low = np.uint32(min(u[i], v[i]))
        high = np.uint32(max(u[i], v[i]))
        hub = low if degree[low] >= degree[high] else high
        hubs[i] = hub if min(degree[low], degree[high]) else left_out
    starts = np.zeros(len(degree) + 2, np.uint32)
    for hub in hubs:
        starts[hub + 1] += 1
    for node in range(len(degree)):
        starts[node + 1] += starts[node]
    count = starts[left_out]
    for i, hub in enumerate(hubs):
        row = starts[hub]
        starts[hub] = row + 1
        rows[row, 0] = hub
        rows[row, 1] = u[i] + v[i] - hub
        rows[row, 2] = i
    return count


@compiled
def common_neighbours(
    indptr: Array, indices: Array, weights: Array, rows: Array, sums: Array, linked: Array
) -> int:
    """Sum the weights of each pair's common neighbours: mark the hub's once, scan the other's.

    What it returns means nothing: it only keeps the compiler from dropping the reads that fetch
    the next rows' lists into the processor's cache.
    """
    marked_by = np.full(len(weights), -1, np.int32)
    common = np.empty(len(weights), np.uint32)
    current_hub = -1
    fetched = 0
    for i in range(len(rows)):
        if i % READ_AHEAD == 0:
            for ahead in range(i, min(i + READ_AHEAD, len(rows))):
                first_entry = indptr[np.uint32(rows[ahead, 1])]
                fetched += indices[np.uint64(first_entry)]
        hub = rows[i, 0]
        other = np.uint32(rows[i, 1])
        position = np.uint32(rows[i, 2])
        if hub != current_hub:
            current_hub = hub
            for entry in range(np.uint64(indptr[hub]), np.uint64(indptr[hub + 1])):
                marked_by[np.uint32(indices[entry])] = hub
        count = np.uint64(0)
        for entry in range(np.uint64(indptr[other]), np.uint64(indptr[other + 1])):
            node = np.uint32(indices[entry])
            common[count] = node
            count += np.uint64(marked_by[node] == hub)  # an `if` would often be guessed wrong
        if count:
            total = 0.0
            for k in range(count):
                total += weights[common[k]]
            sums[position] = _rounded(total)
        if marked_by[other] == hub:
            linked[position] = True
    return fetched


@compiled
def skip_taken(ranks: Array, taken: Array) -> None:
    """Turn ranks among the numbers that are not `taken` into those numbers. Both ascend."""
    passed = 0
    for i, rank in enumerate(ranks):
        while passed < len(taken) and taken[passed] <= rank + passed:
            passed += 1
        ranks[i] = rank + passed


@compiled
def live_neighbours(indptr: Array, indices: Array, live: Array) -> tuple[Array, Array]:
    """The CSR arrays without the neighbours that are not live."""
    starts = np.zeros(len(indptr), np.int64)
    kept = np.empty(len(indices), np.int32)
    count = 0
    for row in range(len(live)):
        for node in indices[indptr[row] : indptr[row + 1]]:
            if live[node]:
                kept[count] = node
                count += 1
        starts[row + 1] = count
    return starts, kept[:count]


@compiled
def second_neighbours(
    first: tuple[Array, Array],
    second: tuple[Array, Array],
    weights: Array,
    live: Array,
    start: int,
    limit: int,
) -> tuple[Array, Array, Array, int]:
    """Pairs u < v of live nodes with common neighbours, and the summed weights of those.

    A path takes a step in the CSR arrays `first` and one in `second`. It goes row by row from
    `start`, stops after the row that reaches `limit` pairs, and returns the next row too.
    """
    first_indptr, first_indices = first
    indptr, indices = second
    nodes = len(live)
    u = np.empty(limit + nodes, np.int32)
    v = np.empty(limit + nodes, np.int32)
    sums = np.empty(limit + nodes)
    row_sums = np.zeros(nodes)
    count = 0
    row = start
    while row < nodes and count < limit:
        if live[row]:
            row_start = count
            for middle in first_indices[first_indptr[row] : first_indptr[row + 1]]:
                for entry in range(indptr[middle + 1] - 1, indptr[middle] - 1, -1):
                    other = indices[entry]
                    if other <= row:
                        break
                    if live[other]:
                        v[count] = other
                        count += row_sums[other] == 0  # an `if` would often be guessed wrong
                        row_sums[other] += weights[middle]
            for i in range(row_start, count):
                u[i] = row
                sums[i] = row_sums[v[i]]
                row_sums[v[i]] = 0
        row += 1
    return u[:count], v[:count], sums[:count], row
