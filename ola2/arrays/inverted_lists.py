"""Approximate nearest neighbours of dense vectors, by inverted lists (Sivic and Zisserman, 2003).

Rows are grouped round centres, and a query is compared with the groups of its nearest centres.
All vectors hold small whole numbers. Their products are exact in any order of summation, so the
threads of BLAS cannot change the result.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from ola2.arrays.dense import Vectors, unit
from ola2.ontology.graph import IndexArray

_CELLS = 4_000_000
"""Products held at a time; this bounds the memory."""
_LIST = 128
"""Rows of a list, on average."""
_LONGEST = 4 * _LIST
"""A longer one is cut up, so that a heap of like vectors costs no more than others."""
_PROBES = 32
"""Lists that a query is compared with."""
_SAMPLE, _ROUNDS = 24, 3
"""Rows for each centre, and rounds, of k-means."""
_QUERIES = 50_000
"""Searched at a time."""


def whole_numbers(vectors: Vectors) -> Vectors:
    scaled = vectors * 1024
    return np.round(scaled, out=scaled)


def search(whole: Vectors, queries: IndexArray, among: IndexArray, count: int) -> IndexArray:
    """Row k holds the `count` places in `among` nearest queries[k]. It is exact unless lists
    would save half of the products, which takes some 10,000 rows and more than a few queries."""
    centres = len(among) // _LIST
    building = centres * (len(among) + _ROUNDS * _SAMPLE * centres)
    by_lists = building + len(queries) * (centres + max(_PROBES, count) * _LIST)
    if len(queries) * len(among) <= 2 * by_lists:
        return exact(whole, queries, whole[among], count)
    middles, lists = _lists(whole, among, centres)
    parts = np.array_split(queries, len(queries) // _QUERIES + 1)
    return np.vstack([_probe(whole, part, among, middles, lists, count) for part in parts])


def exact(whole: Vectors, queries: IndexArray, table: Vectors, count: int) -> IndexArray:
    """Row k holds the `count` rows of the table nearest queries[k], in any order."""
    # Copied, since a view would keep the whole order alive.
    parts = _products(whole, queries, table)
    return np.vstack([np.argpartition(part, -count, axis=1)[:, -count:].copy() for part in parts])


def _products(whole: Vectors, queries: IndexArray, table: Vectors) -> Iterator[Vectors]:
    for part in np.array_split(queries, len(queries) * len(table) // _CELLS + 1):
        yield whole[part] @ table.T


def _nearest(whole: Vectors, queries: IndexArray, table: Vectors) -> IndexArray:
    return np.concatenate([part.argmax(axis=1) for part in _products(whole, queries, table)])


def _lists(whole: Vectors, among: IndexArray, count: int) -> tuple[Vectors, list[IndexArray]]:
    """The centre of each list, and its places in `among`. None is empty."""
    sample = among[np.linspace(0, len(among) - 1, _SAMPLE * count).astype(np.intp)]
    centres = whole[sample[::_SAMPLE]]
    for _ in range(_ROUNDS):
        cells = np.ones(len(sample), np.float32), (_nearest(whole, sample, centres), sample)
        centres = whole_numbers(unit(csr_array(cells, (count, len(whole))) @ whole))
    groups = _places(_nearest(whole, among, centres), count)
    lists = [
        (centre, group[start : start + _LONGEST])
        for centre, group in enumerate(groups)
        for start in range(0, len(group), _LONGEST)
    ]
    return centres[[centre for centre, _ in lists]], [places for _, places in lists]


def _places(numbers: IndexArray, count: int) -> list[IndexArray]:
    """For each number below `count`, where it occurs."""
    ends = np.bincount(numbers, minlength=count).cumsum()
    return np.split(np.argsort(numbers, kind="stable"), ends[:-1])


def _probe(
    whole: Vectors,
    queries: IndexArray,
    among: IndexArray,
    centres: Vectors,
    lists: list[IndexArray],
    count: int,
) -> IndexArray:
    probes = min(max(_PROBES, count), len(lists))
    chosen = exact(whole, queries, centres, probes)
    # A key has a product in its high half, and a place in its low half. The least comes first.
    best: NDArray[np.int64] = np.full((len(queries), count), np.iinfo(np.int64).min)
    for places, cells in zip(lists, _places(chosen.ravel(), len(lists)), strict=True):
        rows = cells // probes
        products = whole[queries[rows]] @ whole[among[places]].T
        better = products.max(axis=1) > best[rows, 0] >> 32
        keys = (products[better].astype(np.int64) << 32) + places
        keys = np.hstack([best[rows[better]], keys])
        best[rows[better]] = np.partition(keys, -count, axis=1)[:, -count:]
    return (best & 0xFFFFFFFF).astype(np.intp)
