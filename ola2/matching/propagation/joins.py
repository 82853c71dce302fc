"""Pairs of neighbours of a pair, found without trying each neighbour against each."""

from collections.abc import Iterator

import numpy as np

from ola2.arrays.groups import Groups, distinct, positions, products
from ola2.arrays.pairs import Pairs, decode, encode
from ola2.ontology.graph import IndexArray

_CHUNK = 200_000
"""Left neighbours that are looked up at a time; this bounds the memory."""


def known_neighbours(
    ours: Groups, theirs: Groups, pairs: Pairs, known: Pairs
) -> tuple[IndexArray, IndexArray]:
    """(row, k) for each row (a, b) of `pairs` and row k = (x, y) of `known`, where x is in our
    group a and y in their group b. Sorted.

    Each x is tried against its known partners or against the group of b, whichever are fewer.
    """
    partners = Groups.of(known.left, np.arange(len(known)), len(ours.size))
    arcs = Pairs.of([theirs.listed(np.arange(len(theirs.size)))])
    rows = np.flatnonzero(ours.size[pairs.left] * theirs.size[pairs.right])
    chunk = np.cumsum(ours.size[pairs.left[rows]]) // _CHUNK
    found = []
    for part in np.split(rows, np.flatnonzero(np.diff(chunk)) + 1):
        at, x = ours.listed(pairs.left[part])
        row = part[at]
        b = pairs.right[row]
        by_partner = partners.size[x] < theirs.size[b]
        at, k = partners.listed(x[by_partner])
        linked = arcs.find(b[by_partner][at], known.right[k]) >= 0
        found.append(encode(row[by_partner][at], k)[linked])
        at, y = theirs.listed(b[~by_partner])
        k = known.find(x[~by_partner][at], y)
        found.append(encode(row[~by_partner][at], k)[k >= 0])
    return decode(distinct(np.concatenate(found)))


def side_by_side(ours: Groups, theirs: Groups, pairs: Pairs) -> tuple[IndexArray, IndexArray]:
    """For each pair of groups, the first members, the second members, and so on."""
    sizes = np.minimum(ours.size[pairs.left], theirs.size[pairs.right])
    place = positions(sizes)
    return (
        ours.members[np.repeat(ours.start[pairs.left], sizes) + place],
        theirs.members[np.repeat(theirs.start[pairs.right], sizes) + place],
    )


def by_known_parts(
    holders: tuple[Groups, Groups], parts: tuple[Groups, Groups], pairs: Pairs, known: Pairs
) -> Iterator[tuple[IndexArray, IndexArray]]:
    """In chunks, the pairs of what the two sides of a pair hold that have a known pair of parts."""
    reach, ways, middles = [], [], []
    for held, own in zip(holders, parts, strict=True):
        holder, middle = held.listed(np.arange(len(held.size)))
        at, part = own.listed(middle)
        way = Pairs.of([(holder[at], part)])
        reach.append(Groups.of(way.left, way.right, len(held.size)))
        middles.append(Groups.of(way.find(holder[at], part), middle[at], len(way)))
        ways.append(way)
    row, k = known_neighbours(reach[0], reach[1], pairs, known)
    a, b = (
        ways[0].find(pairs.left[row], known.left[k]),
        ways[1].find(pairs.right[row], known.right[k]),
    )
    for _, x, y in products(middles[0], middles[1], a, b):
        yield x, y
