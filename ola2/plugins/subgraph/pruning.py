"""Ruling out options that no embedding, or none that is cheap enough, can use."""

from collections.abc import Iterator

import numpy as np

from ola2.plugins.subgraph.options import EdgeOptions, FloatArray, IndexArray, Options


def consistent(options: Options) -> Options:
    """Without edges that lack an end, nodes that lack an edge, and nodes of too small a degree."""
    nodes, edges = options.nodes.copy(), options.edges
    # Each pass is sound by itself; the cap keeps a long chain from being peeled node by node.
    for _ in range(len(nodes) + 2):
        alive = np.isfinite(nodes)
        edges = tuple(e.where(alive[e.start, e.tail] & alive[e.end, e.head]) for e in edges)
        around: list[list[tuple[IndexArray, IndexArray]]] = [[] for _ in nodes]
        for each in edges:
            around[each.start].append((each.tail, each.edge))
            if each.start != each.end:
                around[each.end].append((each.head, each.edge))
        for row, incident in zip(nodes, around, strict=True):
            for here, _ in incident:
                row[np.bincount(here, minlength=len(row)) == 0] = np.inf
            if len(incident) > 1:
                uses = np.unique(np.concatenate([here << 32 | edge for here, edge in incident]))
                row[np.bincount(uses >> 32, minlength=len(row)) < len(incident)] = np.inf
        if np.isfinite(nodes).sum() == alive.sum():
            break
    alive = np.isfinite(nodes)
    return Options(
        nodes, tuple(e.where(alive[e.start, e.tail] & alive[e.end, e.head]) for e in edges)
    )


def lower_bounds(options: Options) -> FloatArray:
    """Pattern node by target node: no embedding that pairs the two costs less.

    It is the exact cost, by dynamic programming, of an easier problem: nodes may share an image,
    and the edges outside a spanning forest of the pattern may lie anywhere.
    """
    roots, branches, others = _forest(options)
    bounds = options.nodes.copy()
    sent = []
    for each in reversed(branches):
        sent.append(_least(each.tail, each.cost + bounds[each.end, each.head], bounds.shape[1]))
        bounds[each.start] += sent[-1]
    best = bounds[roots].min(axis=1, initial=np.inf)
    total = best.sum() + sum(each.cost.min(initial=np.inf) for each in others)
    if np.isinf(total):
        return np.full_like(bounds, np.inf)
    bounds[roots] += (total - best)[:, None]
    for each, own in zip(branches, reversed(sent), strict=True):
        rest = bounds[each.start] - np.where(np.isfinite(own), own, 0)
        bounds[each.end] += _least(each.head, each.cost + rest[each.tail], bounds.shape[1])
    return bounds


def _least(nodes: IndexArray, costs: FloatArray, count: int) -> FloatArray:
    least = np.full(count, np.inf)
    np.minimum.at(least, nodes, costs)
    return least


def _forest(options: Options) -> tuple[list[int], list[EdgeOptions], list[EdgeOptions]]:
    """Roots; branches, turned away from the root, each after its parent; and the other edges."""
    leaving: list[list[tuple[int, EdgeOptions]]] = [[] for _ in options.nodes]
    for number, each in enumerate(options.edges):
        for turned in _both_ways(each):
            leaving[turned.start].append((number, turned))
    roots, seen = [], set()
    branches: dict[int, EdgeOptions] = {}
    for root in range(len(leaving)):
        if root in seen:
            continue
        roots.append(root)
        seen.add(root)
        queue = [root]
        for node in queue:
            for number, each in leaving[node]:
                if each.end not in seen:
                    seen.add(each.end)
                    queue.append(each.end)
                    branches[number] = each
    others = [each for number, each in enumerate(options.edges) if number not in branches]
    return roots, list(branches.values()), others


def _both_ways(each: EdgeOptions) -> Iterator[EdgeOptions]:
    yield each
    yield EdgeOptions(each.end, each.start, each.edge, each.head, each.tail, each.cost)
