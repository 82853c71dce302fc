"""Texts as sparse TF-IDF vectors of unit length, a row a text."""

from collections.abc import Sequence

import numpy as np
import Stemmer
from numpy.typing import NDArray
from scipy.sparse import csr_array

_CHUNK = 50_000
"""Pairs multiplied at a time; this bounds the memory."""


def word_vectors(texts: Sequence[str]) -> csr_array:
    """Over the English stems of the words between spaces."""
    split = [text.split() for text in texts]
    words = sorted({word for some in split for word in some})
    stems = Stemmer.Stemmer("english").stemWords(
        [word.encode(errors="replace").decode() for word in words]
    )
    number: dict[str, int] = {}
    column = {w: number.setdefault(s, len(number)) for w, s in zip(words, stems, strict=True)}
    columns = np.array([column[word] for some in split for word in some], dtype=np.intp)
    rows = np.repeat(np.arange(len(texts)), np.array([len(s) for s in split], dtype=np.intp))
    return _weighted(rows, columns, len(texts))


def trigram_vectors(texts: Sequence[str]) -> csr_array:
    """Over the runs of three characters, with a space added at either end."""
    joined = "".join([f" {text} " for text in texts]).encode("utf-32-le", errors="surrogatepass")
    points = np.frombuffer(joined, dtype=np.uint32).astype(np.int64)
    lengths = np.fromiter(map(len, texts), np.intp, len(texts))
    rows = np.repeat(np.arange(len(texts)), lengths)
    starts = np.arange(len(rows)) + 2 * rows
    codes = (points[starts] << 42) | (points[starts + 1] << 21) | points[starts + 2]
    return _weighted(rows, np.unique(codes, return_inverse=True)[1], len(texts))


def cosines(
    vectors: csr_array, left: NDArray[np.intp], right: NDArray[np.intp]
) -> NDArray[np.float64]:
    """The cosine of rows left[k] and right[k], for each k."""
    found = np.zeros(len(left))
    for start in range(0, len(left), _CHUNK):
        part = slice(start, start + _CHUNK)
        found[part] = vectors[left[part]].multiply(vectors[right[part]]).sum(axis=1)
    return np.minimum(found.round(12), 1.0)


def _weighted(rows: NDArray[np.intp], columns: NDArray[np.intp], count: int) -> csr_array:
    shape = (count, int(columns.max(initial=0)) + 1)
    ends = rows.astype(np.int32), columns.astype(np.int32)
    vectors = csr_array((np.ones(len(rows)), ends), shape=shape)
    frequency = np.bincount(vectors.indices, minlength=shape[1])
    weights = np.log1p(count / frequency[vectors.indices])
    row = np.repeat(np.arange(count), np.diff(vectors.indptr))
    vectors.data = weights / np.sqrt(np.bincount(row, weights**2, count))[row]
    return vectors
