"""The compiled loops over paths. A weighted graph is the CSR arrays (indptr, indices, weights).

Indices are cast to unsigned types in the inner loops, which spares the check for wrap-around.
"""

import numpy as np
from numpy import ndarray as Array

from ....fast.compiler import compiled

Csr = tuple[Array, Array, Array]
ROUNDING = 1e-12  # less than this share of a sum is what rounding leaves of nothing
TINY = 1e-300  # guards a division
SPARE_ROOM = 3  # times as many nodes as are wanted gather before the lightest are dropped
WIPE_ABOVE = 0.25  # steps per node, beyond which wiping an array beats retracing the steps


@compiled
def _spread(graph: Csr, passable: Array, u: int, by_one: Array, by_two: Array) -> int:
    """Fill in the weight of the paths of one and of two steps from u, and count the steps."""
    indptr, indices, weights = graph
    steps = 0
    for first in range(indptr[u], indptr[u + 1]):
        middle = indices[first]
        by_one[middle] = weights[first]
        so_far = weights[first] * passable[middle]
        if so_far:
            steps += indptr[middle + 1] - indptr[middle]
            for second in range(np.uint64(indptr[middle]), np.uint64(indptr[middle + 1])):
                by_two[np.uint32(indices[second])] += so_far * weights[second]
    by_two[u] = 0
    return steps


@compiled
def _wipe(graph: Csr, passable: Array, u: int, by_one: Array, by_two: Array, steps: int) -> None:
    """Undo `_spread`."""
    indptr, indices, _ = graph
    neighbours = indices[indptr[u] : indptr[u + 1]]
    for middle in neighbours:
        by_one[middle] = 0
    if steps > WIPE_ABOVE * len(by_two):
        by_two[:] = 0
        return
    for middle in neighbours:
        if passable[middle]:
            for node in indices[indptr[middle] : indptr[middle + 1]]:
                by_two[node] = 0


@compiled
def paths_from(
    graph: Csr, last: Csr, same: bool, nodes: Csr, ends: Csr, rows: Array, sums: Array
) -> None:
    """Sum over the paths from u to v that take their last step in `last`; see `paths.FROM_AN_END`.

    `nodes` holds each node's damping, the same or 0 for a hub, and its overlap with itself. `ends`
    holds u, v and whether to walk the pair from u; `rows` lists pairs in the order of u. If `last`
    is the `same` as `graph`, the link u-v counts for nothing.
    """
    indptr, indices, _ = graph
    last_indptr, last_indices, last_weights = last
    damping, passable, norms = nodes
    sources, targets, is_walked = ends
    by_one = np.zeros(len(norms))
    by_two = np.zeros(len(norms))
    i = 0
    while i < len(rows):
        u = sources[rows[i]]
        neighbours = indices[indptr[u] : indptr[u + 1]]
        steps = _spread(graph, passable, u, by_one, by_two)
        triangles = 0.0
        for node in neighbours:
            triangles += by_one[node] * by_two[node]
        through_u = passable[u] if same else 0.0

        while i < len(rows) and sources[rows[i]] == u:
            row = rows[i]
            v = targets[row]
            through_v = passable[v] if same else 0.0
            own_link = by_one[v] * through_v  # which starts the paths that must be taken out
            common = allocation = l3 = cosine = nearest_cosine = 0.0
            stop = last_indptr[v + 1] if len(neighbours) and is_walked[row] else 0
            for entry in range(np.uint64(last_indptr[v]), np.uint64(stop)):
                b = np.uint32(last_indices[entry])
                weight = last_weights[entry]
                # Most terms are 0, but testing for that costs more than adding them.
                shared = by_one[b] * weight
                common += shared
                allocation += shared * damping[b] ** 2
                overlap = max(by_two[b] - own_link * weight, 0.0)
                l3 += overlap * weight * damping[b]
                norm_of_b = norms[b] - weight**2 * through_v - by_one[b] ** 2 * through_u
                term = weight * overlap**2 / max(norm_of_b, TINY)
                cosine += term
                nearest_cosine = max(nearest_cosine, term)

            sums[row, 0] = common
            sums[row, 1] = allocation
            sums[row, 2] = l3
            norm_of_u = norms[u] - by_one[v] * own_link
            if norm_of_u > ROUNDING * norms[u]:
                sums[row, 3] = cosine / norm_of_u
                sums[row, 4] = nearest_cosine / norm_of_u
                sums[row, 5] = norm_of_u
            other_triangles = triangles - own_link * common
            if same:
                other_triangles -= by_one[v] * by_two[v]
            if other_triangles > ROUNDING * triangles:
                sums[row, 6] = other_triangles
            i += 1
        _wipe(graph, passable, u, by_one, by_two, steps)


@compiled
def detours(
    indptr: Array, indices: Array, u: Array, v: Array, budget: int, length: Array, island: Array
) -> None:
    """Search breadth-first from both ends of each pair, without the pair's own link.

    `length` gets the steps of the shortest path. If one end runs out of nodes first, `island` gets
    their number. Both stay 0 if the next level would bring the links followed above `budget`.
    """
    seen_in = np.full(len(indptr) - 1, -1, np.int64)  # 2 * pair + side
    queues = np.empty((2, budget + 1), np.int32)
    level_start = np.empty(2, np.int64)
    level_stop = np.empty(2, np.int64)
    level_cost = np.empty(2, np.int64)
    for pair in range(len(u)):
        for side, end in enumerate((min(u[pair], v[pair]), max(u[pair], v[pair]))):
            seen_in[end] = 2 * pair + side
            queues[side, 0] = end
            level_start[side] = 0
            level_stop[side] = 1
            # The pair's own link must not count, so the first level's cost is found by walking it.
            level_cost[side] = 0
        spent = 0
        steps = 0
        while not length[pair] and not island[pair]:
            side = 0 if level_cost[0] <= level_cost[1] else 1
            if spent + level_cost[side] > budget:
                break
            steps += 1
            count = level_stop[side]
            level_cost[side] = 0
            for node in queues[side, level_start[side] : level_stop[side]]:
                for other in indices[indptr[node] : indptr[node + 1]]:
                    if node + other == u[pair] + v[pair] and (node == u[pair] or node == v[pair]):
                        continue
                    spent += 1
                    if spent > budget:
                        break
                    if seen_in[other] == 2 * pair + 1 - side:
                        length[pair] = steps
                    elif seen_in[other] != 2 * pair + side:
                        seen_in[other] = 2 * pair + side
                        queues[side, count] = other
                        count += 1
                        level_cost[side] += indptr[other + 1] - indptr[other]
            if spent > budget:
                break
            if count == level_stop[side] and not length[pair]:
                island[pair] = count
            level_start[side] = level_stop[side]
            level_stop[side] = count


@compiled
def _step_on(
    graph: Csr, nodes: Array, weights: Array, budget: int, add: bool, sums: Array, reached: Array
) -> int:
    """Pass the weights of nodes on to their neighbours, along at most `budget` links.

    Without `add`, a neighbour keeps the first weight that it gets. Returns how many were `reached`.
    """
    indptr, indices, _ = graph
    count = 0
    for i, node in enumerate(nodes):
        degree = indptr[node + 1] - indptr[node]
        if weights[i] and degree <= budget:
            budget -= degree
            for entry in range(np.uint64(indptr[node]), np.uint64(indptr[node + 1])):
                other = np.uint32(indices[entry])
                is_new = sums[other] == 0
                reached[count] = other
                count += is_new  # an `if` would often be guessed wrong
                if add or is_new:
                    sums[other] += weights[i]
    return count


@compiled
def _take_heaviest(reached: Array, sums: Array, most: int, nodes: Array, weights: Array) -> int:
    """Move the `most` heaviest of the reached nodes, heaviest first, into `nodes` and `weights`.

    `sums` is wiped on the way. Returns how many there are.
    """
    floor = 0.0
    count = 0
    for node in reached:
        weight = sums[node]
        sums[node] = 0
        if weight > floor:
            nodes[count] = node
            weights[count] = weight
            count += 1
            if count == SPARE_ROOM * most:
                count = _sort_and_cut(nodes[:count], weights[:count], most)
                floor = weights[most - 1]
    return _sort_and_cut(nodes[:count], weights[:count], most)


@compiled
def _sort_and_cut(nodes: Array, weights: Array, most: int) -> int:
    order = np.argsort(-weights)[:most]
    best_nodes = nodes[order]
    best_weights = weights[order]
    for i in range(len(order)):
        nodes[i] = best_nodes[i]
        weights[i] = best_weights[i]
    return len(order)


@compiled
def best_partners(
    graph: Csr,
    taken: Csr,
    passable: Array,
    norms: Array,
    effort: int,
    places: Array,
    sources: Array,
    best: Csr,
) -> None:
    """For each of the `sources`, its best partners by paths of two or three steps.

    A node on a path weighs `passable`. With an `effort`, the best two-step paths go a third step,
    over that many links per link of the source. With `norms`, a partner's weight is the cosine
    similarity to the source of its most similar neighbour. Partners that are `taken` are left out,
    and the rest fill `best` with (source, partner, weight) from `places[source]` on.
    """
    indptr, indices, _ = graph
    taken_indptr, taken_indices, _ = taken
    sums = np.zeros(len(passable))
    reached = np.empty(len(passable) + 1, np.int32)
    nodes = np.empty(len(passable), np.int32)
    weights = np.empty(len(passable))
    for u in sources:
        room = places[u + 1] - places[u]
        degree = indptr[u + 1] - indptr[u]
        for i in range(degree):
            nodes[i] = indices[indptr[u] + i]
            weights[i] = passable[nodes[i]]
        count = _step_on(graph, nodes[:degree], weights, len(indices), True, sums, reached)
        sums[u] = 0
        if effort:
            for node in reached[:count]:
                if len(norms):
                    sums[node] *= sums[node] / max(norms[node] * norms[u], TINY)
                else:
                    sums[node] *= passable[node]
            kept = _take_heaviest(reached[:count], sums, room, nodes, weights)
            add = len(norms) == 0
            count = _step_on(graph, nodes[:kept], weights, effort * degree, add, sums, reached)
            sums[u] = 0
        for node in taken_indices[taken_indptr[u] : taken_indptr[u + 1]]:
            sums[node] = 0
        for i in range(_take_heaviest(reached[:count], sums, room, nodes, weights)):
            best[0][places[u] + i] = u
            best[1][places[u] + i] = nodes[i]
            best[2][places[u] + i] = weights[i]
