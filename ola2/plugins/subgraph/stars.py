"""The neighbourhood of an entity as a star, and the best embedding of one star in another."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.optimize import linear_sum_assignment

from ola2.plugin import Category, FloatArray, IndexArray, Link, OntologyGraph, Pairs

_JOINTS = (Category.RESTRICTION, Category.PROPERTY_INSTANCE)
"""Nameless nodes that only tie others together. An arm reaches through them."""
_LINKS = {link: number for number, link in enumerate(Link, 1)}
_ROLES = 2 * (len(Link) + 1) ** 2
_WIDEST = 40
"""More arms of one role than this say nothing of their centre, and are left out."""


@dataclass(frozen=True, slots=True)
class Stars:
    """Row k is an arm to the node tip[k]; rows are sorted by centre, then by role."""

    key: IndexArray
    """The centre and the role, in one number."""
    tip: IndexArray
    size: IndexArray
    """For each entity, how many arms it has."""

    @classmethod
    def of(cls, graph: OntologyGraph) -> "Stars":
        count = graph.entity_count
        arms = {(c * _ROLES + role, tip) for c, role, tip in _arms(graph) if c < count}
        key, tip = np.array(sorted(arms), np.intp).reshape(-1, 2).T
        _, group, widths = np.unique(key, return_inverse=True, return_counts=True)
        kept = widths[group] <= _WIDEST
        return cls(key[kept], tip[kept], np.bincount(key[kept] // _ROLES, minlength=count))


def _arms(graph: OntologyGraph) -> Iterator[tuple[int, int, int]]:
    """Centre, role and tip. A role is a link and its direction, or the two links of a joint."""
    joints = set(graph.nodes(*_JOINTS).tolist())
    tied: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
    for link, arcs in graph.links.items():
        if link in (Link.NAME, Link.COMMENT):
            continue
        number = _LINKS[link]
        for tail, head in zip(arcs.tail.tolist(), arcs.head.tolist(), strict=True):
            if head in joints:
                tied[head].append((number, tail))
            elif tail in joints:
                tied[tail].append((number, head))
            else:
                yield tail, 2 * number, head
                yield head, 2 * number + 1, tail
    for members in tied.values():
        if len(members) <= _WIDEST:
            for own, centre in members:
                for other, tip in members:
                    if own != other:
                        yield centre, 2 * (own * (len(Link) + 1) + other), tip


@dataclass(frozen=True, slots=True)
class Placements:
    """Each way to lay an arm on one of the same role, for some pairs of centres.

    Those of one pair and one role form a block: a matrix, stored row by row.
    """

    left: IndexArray
    right: IndexArray
    """For each placement, the two tips."""
    pair: IndexArray
    height: IndexArray
    width: IndexArray
    """For each block, its row among the pairs, and its shape."""

    @classmethod
    def of(cls, ours: Stars, theirs: Stars, pairs: Pairs) -> "Placements":
        keys, starts, heights = np.unique(ours.key, return_index=True, return_counts=True)
        first, last = (keys.searchsorted((pairs.left + step) * _ROLES) for step in (0, 1))
        pair, offset = _spread(last - first)
        group = first[pair] + offset
        wanted = pairs.right[pair] * _ROLES + keys[group] % _ROLES
        begin = theirs.key.searchsorted(wanted)
        width = theirs.key.searchsorted(wanted, side="right") - begin
        pair, group, begin, width = (each[width > 0] for each in (pair, group, begin, width))
        block, cell = _spread(heights[group] * width)
        row, column = np.divmod(cell, width[block])
        tips = ours.tip[starts[group][block] + row], theirs.tip[begin[block] + column]
        return cls(*tips, pair, heights[group], width)

    def best(self, gains: FloatArray, count: int) -> FloatArray:
        """For each of `count` pairs, the most that an embedding gains; an arm may stay unplaced.

        With the centre of a star placed, the 0-1 program is one assignment problem for each role.
        """
        if not len(self.pair):
            return np.zeros(count)
        sizes = self.height * self.width
        starts = sizes.cumsum() - sizes
        best = np.maximum.reduceat(gains, starts)  # Right for a block of one row or column.
        for block in np.flatnonzero((self.height > 1) & (self.width > 1)).tolist():
            matrix = gains[starts[block] :][: sizes[block]].reshape(self.height[block], -1)
            best[block] = matrix[linear_sum_assignment(matrix, maximize=True)].sum()
        return np.bincount(self.pair, best, count).astype(np.float64)


def _spread(sizes: IndexArray) -> tuple[IndexArray, IndexArray]:
    """For groups of these sizes, each member's group and its place in it."""
    group = np.repeat(np.arange(len(sizes)), sizes)
    return group, np.arange(len(group)) - (sizes.cumsum() - sizes)[group]
