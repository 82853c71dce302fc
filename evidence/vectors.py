"""Texts as sparse TF-IDF vectors of unit length, a row a text."""

import sys
from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np
import Stemmer
from numpy.typing import NDArray
from scipy.sparse import csr_array

_TEXTS, _CELLS = 5_000, 500_000
"""Texts, and cells, that are worked on at a time; this bounds the memory."""


def word_vectors(texts: Sequence[str]) -> csr_array:
    """Over the English stems of the words between spaces."""
    split = [text.split() for text in texts]
    tokens = list(chain.from_iterable(split))
    words = sorted(set(tokens))
    stems = Stemmer.Stemmer("english", 0).stemWords(
        [word.encode(errors="replace").decode() for word in words]
    )
    number: dict[str, int] = {}
    column = {w: number.setdefault(s, len(number)) for w, s in zip(words, stems, strict=True)}
    columns = np.fromiter(map(column.__getitem__, tokens), np.int32, len(tokens))
    return _weighted(np.fromiter(map(len, split), np.intp, len(split)), columns)


def trigram_vectors(texts: Sequence[str]) -> csr_array:
    """Over the runs of three characters, with a space added at either end."""
    lengths = np.fromiter(map(len, texts), np.intp, len(texts))
    parts = [
        f" {'  '.join(texts[start : start + _TEXTS])} " for start in range(0, len(texts), _TEXTS)
    ]
    used = np.ones(128, np.bool_)
    if not all(map(str.isascii, parts)):
        used = np.zeros(sys.maxunicode + 1, np.bool_)
        for part in parts:
            used[_code_points(part)] = True
    alphabet = np.flatnonzero(used)
    base = len(alphabet)
    codes = np.empty(lengths.sum(), np.int32 if base**3 < 2**31 else np.int64)
    number, done = np.zeros(len(used), codes.dtype), 0
    number[alphabet] = np.arange(base)
    for k, part in enumerate(parts):
        letters = number.take(_code_points(part))
        runs = (letters[:-2] * base + letters[1:-1]) * base + letters[2:]
        ends = np.cumsum(lengths[k * _TEXTS : (k + 1) * _TEXTS] + 2)[:-1]
        runs = np.delete(runs, np.append(ends - 2, ends - 1))
        codes[done : done + len(runs)] = runs
        done += len(runs)
    return _weighted(lengths, _renumbered(codes))


def _code_points(text: str) -> NDArray[np.uint32]:
    return np.frombuffer(text.encode("utf-32-le", errors="surrogatepass"), dtype=np.uint32)


def cosines(
    vectors: csr_array, left: NDArray[np.intp], right: NDArray[np.intp]
) -> NDArray[np.float64]:
    """The cosine of rows left[k] and right[k], for each k."""
    return np.minimum(row_products(vectors, vectors, left, right), 1.0)


def row_products(
    one: csr_array, other: csr_array, left: NDArray[np.intp], right: NDArray[np.intp]
) -> NDArray[np.float64]:
    """The dot product of row left[k] of one matrix and row right[k] of the other, for each k."""
    found = np.zeros(len(left))
    cells = one.indptr[1:][left] - one.indptr[left] + other.indptr[1:][right] - other.indptr[right]
    cuts = np.flatnonzero(np.diff(np.cumsum(cells) // _CELLS)) + 1
    for part in map(slice, [0, *cuts], [*cuts, len(left)]) if len(left) else ():
        found[part] = one[left[part]].multiply(other[right[part]]).sum(axis=1)
    return found.round(12)


def unit_rows(matrix: csr_array) -> csr_array:
    """Each row scaled to length 1; one of zeros stays so."""
    length = np.sqrt(matrix.multiply(matrix).sum(axis=1))
    unit = csr_array(matrix, dtype=np.float64, copy=True)
    unit.data *= np.repeat(1 / np.maximum(length, 1e-12), np.diff(unit.indptr))
    unit.eliminate_zeros()
    unit.sort_indices()
    return unit


def _renumbered(codes: NDArray[np.integer[Any]]) -> NDArray[np.int32]:
    """The place of each code among the distinct ones; by a table where that beats sorting.
    The codes may be overwritten."""
    size = int(codes.max(initial=0)) + 1
    if size > 10 * len(codes) + 1000:
        return np.unique(codes, return_inverse=True)[1].astype(np.int32)
    used = np.zeros(size, np.bool_)
    parts = np.split(codes, range(_CELLS, len(codes), _CELLS))
    for part in parts:
        used[part.astype(np.intp)] = True
    places = np.cumsum(used, dtype=codes.dtype) - 1
    for part in parts:
        part[:] = places.take(part)
    return codes.astype(np.int32, copy=False)


def _weighted(lengths: NDArray[np.intp], columns: NDArray[np.int32]) -> csr_array:
    """Row k holds the next lengths[k] of the columns."""
    count, width = len(lengths), int(columns.max(initial=0)) + 1
    starts = np.append(0, np.cumsum(lengths)).astype(np.int32 if len(columns) < 2**31 else np.int64)
    vectors = csr_array((np.ones(len(columns), np.bool_), columns, starts), shape=(count, width))
    vectors.sum_duplicates()
    rarity = np.log1p(count / np.maximum(np.bincount(vectors.indices, minlength=width), 1))
    norms, weights = np.sqrt(vectors @ rarity**2), np.empty(vectors.nnz)
    for start in range(0, count, _TEXTS):
        bounds = vectors.indptr[start : start + _TEXTS + 1]
        part = slice(bounds[0], bounds[-1])
        norm = np.repeat(norms[start : start + _TEXTS], np.diff(bounds))
        weights[part] = rarity.take(vectors.indices[part]) / norm
    vectors.data = weights
    return vectors
