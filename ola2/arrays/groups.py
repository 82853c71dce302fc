"""Array operations on rows that fall into numbered groups."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ola2.ontology.graph import BoolArray, FloatArray, IndexArray

_CHUNK = 1_000_000
"""Rows that a join produces at a time; this bounds its memory."""


@dataclass(frozen=True, slots=True)
class Groups:
    """Group g holds members[start[g] : start[g] + size[g]]."""

    start: IndexArray
    size: IndexArray
    members: IndexArray

    @classmethod
    def of(cls, group: IndexArray, members: IndexArray, count: int) -> "Groups":
        size = np.bincount(group, minlength=count)
        return cls(np.cumsum(size) - size, size, members[in_order(group)])

    def listed(self, groups: IndexArray) -> tuple[IndexArray, IndexArray]:
        """(k, x) for every member x of group groups[k]."""
        sizes = self.size[groups]
        k = np.repeat(np.arange(len(groups)), sizes)
        return k, self.members[self.start[groups][k] + positions(sizes)]


def products(
    left: Groups, right: Groups, a: IndexArray, b: IndexArray
) -> Iterator[tuple[IndexArray, IndexArray, IndexArray]]:
    """In chunks, (k, x, y) for every member x of left group a[k] and y of right group b[k]."""
    sizes = left.size[a] * right.size[b]
    rows = np.flatnonzero(sizes)
    chunk = (np.cumsum(sizes[rows]) - 1) // _CHUNK
    for part in np.split(rows, np.flatnonzero(np.diff(chunk)) + 1):
        k = np.repeat(part, sizes[part])
        x, y = np.divmod(positions(sizes[part]), right.size[b[k]])
        yield k, left.members[left.start[a[k]] + x], right.members[right.start[b[k]] + y]


def in_order(group: IndexArray) -> IndexArray:
    """The rows by group, and in their own order within each. It beats a stable `argsort`."""
    return np.sort(group.astype(np.intp) << 32 | np.arange(len(group))) & (2**32 - 1)


def is_among(hashes: IndexArray, others: IndexArray) -> BoolArray:
    """As `np.isin`, but a table of the last bits rules out most before any is searched for."""
    mask = (1 << (8 * len(others)).bit_length()) - 1
    seen = np.zeros(mask + 1, np.bool_)
    seen[others & mask] = True
    found: BoolArray = seen[hashes & mask]
    ordered, wanted = np.sort(others), hashes[found]
    found[found] = ordered[np.minimum(ordered.searchsorted(wanted), len(others) - 1)] == wanted
    return found


def positions(sizes: IndexArray) -> IndexArray:
    """0, 1, ... within each of consecutive runs of these sizes."""
    return np.arange(sizes.sum()) - np.repeat(np.cumsum(sizes) - sizes, sizes)


def greatest(group: IndexArray, values: FloatArray, count: int) -> FloatArray:
    """The greatest value of each group, or 0 if that is more."""
    best = np.zeros(count)
    np.maximum.at(best, group, values)
    return best


def total(group: IndexArray, values: FloatArray, count: int) -> FloatArray:
    return np.bincount(group, weights=values, minlength=count).astype(np.float64, copy=False)


def ranks(group: IndexArray, values: FloatArray) -> IndexArray:
    """Each row's place in its group, from 0 for the greatest value; ties keep the row order."""
    order = np.lexsort((-values, group))
    rank = np.empty(len(group), dtype=np.intp)
    rank[order] = positions(np.bincount(group))
    return rank


def first_best(group: IndexArray, values: FloatArray) -> IndexArray:
    """For each run of equal groups, the first row with its greatest value."""
    if not len(group):
        return group
    starts = np.flatnonzero(np.diff(group, prepend=-1))
    best = np.repeat(np.maximum.reduceat(values, starts), np.diff(starts, append=len(group)))
    rows = np.flatnonzero(values == best)
    return rows[np.flatnonzero(np.diff(group[rows], prepend=-1))]


def spread(
    rows: IndexArray | BoolArray, values: FloatArray, count: int, rest: float = np.nan
) -> FloatArray:
    """An array of `count` rows from the values of some."""
    whole = np.full(count, rest)
    whole[rows] = values
    return whole


def numbered(codes: IndexArray) -> tuple[IndexArray, IndexArray]:
    """The distinct codes in order, and the place of each code among them."""
    distinct, place = np.unique(codes, return_inverse=True)
    return distinct, place


def distinct(codes: IndexArray) -> IndexArray:
    """The distinct codes in order. Sorting is several times faster here than `np.unique`."""
    ordered = np.sort(codes)
    return ordered[np.flatnonzero(np.diff(ordered, prepend=-1))]
