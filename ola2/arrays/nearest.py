"""Nearest neighbours among vectors of unit length, in both directions."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, csr_matrix

from evidence.vectors import cosines
from ola2.arrays import inverted_lists
from ola2.arrays.pairs import encode
from ola2.ontology.graph import IndexArray
from ola2.workers import Workers

Part = tuple[IndexArray, IndexArray]
"""Pairs as two columns, in any order and with repeats."""

_QUERIES = 10_000
"""Queries to a part of the search."""

_POSTINGS = 500
"""A query uses its rarest features until they lead to this many rows, which keeps the search
linear in the size of the input. Common features say the least and cost the most."""

_COMMON = 4 * _POSTINGS
"""A feature that leads to more rows is never used, even if it is a query's rarest."""


def nearest(
    workers: Workers,
    vectors: csr_array,
    searches: list[Part],
    count: int,
    least: float,
    effort: int = 1,
) -> list[Part]:
    """For each search (queries, among), the rows nearest each query, from that cosine up.

    With more `effort`, a query uses that many times the postings.
    """
    compact = csr_matrix(vectors, dtype=np.float32)
    tables = [compact[among].T.tocsr() for _, among in searches]
    parts = [
        (k, queries[start : start + _QUERIES])
        for k, (queries, _) in enumerate(searches)
        for start in range(0, len(queries), _QUERIES)
    ]
    shared = compact, tables, [among for _, among in searches], count, least, effort
    found = list(zip(parts, workers.map(_search, shared, parts), strict=True))
    nothing = np.empty((2, 0), np.intp)
    joined = (
        np.hstack([nothing, *(pairs for (at, _), pairs in found if at == k)])
        for k in range(len(searches))
    )
    return [(pairs[0], pairs[1]) for pairs in joined]


def _search(
    shared: tuple[csr_matrix, list[csr_matrix], list[IndexArray], int, float, int],
    part: tuple[int, IndexArray],
) -> IndexArray:
    from sparse_dot_topn import sp_matmul_topn

    vectors, tables, among, count, least, effort = shared
    k, queries = part
    asked = vectors[queries]
    sizes, cost = np.diff(asked.indptr), np.diff(tables[k].indptr)[asked.indices]
    row = np.repeat(np.arange(len(queries)), sizes)
    # Each query's features, rarest first; `before` is the cost of those that come before one.
    order = np.argsort(encode(row, cost), kind="stable")
    running = np.cumsum(cost[order])
    before = running - cost[order]
    before -= before[asked.indptr[row]]
    asked.data[order[(before >= _POSTINGS * effort) | (cost[order] > _COMMON * effort)]] = 0
    asked.eliminate_zeros()
    # Part of a query gives part of its cosine, so the search is lenient and the whole is checked.
    best = sp_matmul_topn(asked, tables[k], count, threshold=least / 5).tocoo()
    a, b = queries[best.row], among[k][best.col]
    return np.array([a, b])[:, cosines(csr_array(vectors), a, b) >= least]


def nearest_dense(
    vectors: NDArray[np.float32],
    a: IndexArray,
    b: IndexArray,
    count: int,
    *,
    both_ways: bool = True,
) -> Part:
    """The `count` nearest of each row, in the order of `a`; approximate in a large search."""
    whole = inverted_lists.whole_numbers(vectors)

    def search(queries: IndexArray, among: IndexArray) -> Part:
        k = min(count, len(among))
        return np.repeat(queries, k), among[inverted_lists.search(whole, queries, among, k).ravel()]

    if not both_ways:
        return search(a, b)
    forth, back = search(a, b), search(b, a)
    return np.append(forth[0], back[1]), np.append(forth[1], back[0])
