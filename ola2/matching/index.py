"""Nearest neighbours among vectors of unit length, in both directions."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, csr_matrix

from ola2.ontology.graph import IndexArray

Part = tuple[IndexArray, IndexArray]
"""Pairs as two columns, in any order and with repeats."""

_DENSE_CELLS = 4_000_000


def nearest(vectors: csr_array, a: IndexArray, b: IndexArray, count: int, least: float) -> Part:
    """For each row of `a` the nearest few of `b` with at least that cosine, and the reverse."""
    from sparse_dot_topn import sp_matmul_topn

    compact = csr_matrix(vectors, dtype=np.float32)
    ours, theirs = compact[a], compact[b]
    forth = sp_matmul_topn(ours, theirs.T.tocsr(), count, threshold=least).tocoo()
    back = sp_matmul_topn(theirs, ours.T.tocsr(), count, threshold=least).tocoo()
    return a[np.append(forth.row, back.col)], b[np.append(forth.col, back.row)]


def nearest_dense(vectors: NDArray[np.float32], a: IndexArray, b: IndexArray, count: int) -> Part:
    # Products of small whole numbers are exact, so the threads of BLAS cannot change the result.
    whole = np.round(vectors * 1024)

    def search(queries: IndexArray, among: IndexArray) -> Part:
        k, table = min(count, len(among)), whole[among].T
        parts = np.array_split(queries, len(queries) * len(among) // _DENSE_CELLS + 1)
        best = [np.argpartition(whole[part] @ table, -k, axis=1)[:, -k:].ravel() for part in parts]
        return np.repeat(queries, k), among[np.concatenate(best)]

    forth, back = search(a, b), search(b, a)
    return np.append(forth[0], back[1]), np.append(forth[1], back[0])
