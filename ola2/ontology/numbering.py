"""Texts and words numbered in sorted order, by sorting their bytes as arrays.

UTF-8 sorts as Python's strings do. A dictionary and `sorted` give the same, but on a large
ontology they spend their time waiting for strings that lie all over the memory.
"""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import repeat

import numpy as np
from numpy.typing import NDArray

from ola2.ontology.columns import BATCH, taken

_Rows = NDArray[np.intp]

_END = b"\xff"
"""UTF-8 never has this byte."""
_FEW = 200
"""Python sorts this many faster, however long they are."""
_FIRST_BYTES = np.array([2**64 - 2 ** (64 - 8 * count) for count in range(9)], np.uint64)


def numbered_texts(texts: Sequence[str]) -> tuple[list[str], _Rows]:
    """The distinct texts in order, and the place of each text among them.

    >>> numbered_texts(["saw", "axe", "saw"])
    (['axe', 'saw'], array([1, 0, 1]))
    """
    example, place = ranked_texts(texts)
    return taken(texts, example), place


def ranked_texts(texts: Sequence[str]) -> tuple[_Rows, _Rows]:
    """Like `numbered_texts`, with a row for each distinct text in place of the text."""
    batches = (texts[first : first + BATCH] for first in range(0, len(texts), BATCH))
    encoded = (map(str.encode, some, repeat("utf-8"), repeat("surrogatepass")) for some in batches)
    return _Pieces(b"".join([_END.join(some) + _END for some in encoded])).numbered()


def numbered_words(texts: Sequence[str]) -> tuple[list[str], _Rows, _Rows]:
    """The distinct words in order, the place of each running word among them, and the number of
    words in each text. The texts are normalised.

    >>> numbered_words(["hand saw", "hand"])
    (['hand', 'saw'], array([0, 1, 0]), array([2, 1]))
    """
    batches = (texts[first : first + BATCH] for first in range(0, len(texts), BATCH))
    content = b"".join([("\n".join(some) + "\n").encode() for some in batches])
    words = _Pieces(content.translate(bytes.maketrans(b" \n", 2 * _END)))
    is_last = np.frombuffer(content, np.uint8)[words.stop] == ord("\n")
    example, place = words.numbered()
    distinct: list[str] = []
    for first in range(0, len(example), BATCH):
        distinct += words.spaced(example[first : first + BATCH]).decode().split(" ")[:-1]
    return distinct, place, np.diff(np.flatnonzero(is_last), prepend=-1)


class _Pieces:
    """Piece k is the bytes from start[k] to stop[k], where `_END` closes it."""

    def __init__(self, content: bytes) -> None:
        # With 1 added to each byte, `_END` is 0 and sorts before all others.
        self.bytes = np.frombuffer(content + 8 * _END, np.uint8) + np.uint8(1)
        self.stop = np.flatnonzero(self.bytes[:-8] == 0)
        self.start = self.stop - np.diff(self.stop, prepend=-1) + 1

    def spaced(self, rows: _Rows) -> bytes:
        """These pieces, each followed by a space."""
        size = self.stop[rows] - self.start[rows] + 1
        places = np.arange(size.sum()) + np.repeat(self.stop[rows] + 1 - np.cumsum(size), size)
        return bytes((self.bytes[places] - np.uint8(1)).data).replace(_END, b" ")

    def numbered(self) -> tuple[_Rows, _Rows]:
        """A row for each distinct piece, in order, and the place of each piece among those."""
        rank = self._ranks()
        example = np.full(len(rank), -1)
        example[rank] = np.arange(len(rank))
        return example[example >= 0], (np.cumsum(example >= 0) - 1)[rank]

    def _ranks(self) -> _Rows:
        """How many pieces are less than each. Those that are tied so far read a few more bytes."""
        rank, tied = np.zeros(len(self.start), np.intp), np.arange(len(self.start))
        done, width = 0, 8
        while len(tied) > _FEW:
            key = self._read(tied, done, width)
            if done:
                key |= rank[tied].astype(np.uint64) << np.uint64(8 * width)
            order = np.argsort(key)
            tied, key = tied[order], key[order]
            del order
            is_new = _is_new(key)
            goes_on = (key.astype(np.uint8) != 0) & ~(is_new & np.roll(is_new, -1))
            del key
            rank[tied] += _run_starts(is_new) - _run_starts(_is_new(rank[tied]))
            tied = tied[goes_on]
            # The rank and the next bytes share the 64 bits of a key.
            done, width = done + width, (64 - len(rank).bit_length()) // 8
        rests = [(int(rank[k]), self.bytes[self.start[k] : self.stop[k]].tobytes()) for k in tied]
        ordered = sorted(rests)
        for k, rest in zip(tied, rests, strict=True):
            rank[k] += bisect_left(ordered, rest) - bisect_left(ordered, rest[:1])
        return rank

    def _read(self, rows: _Rows, skipped: int, width: int) -> NDArray[np.uint64]:
        """`width` bytes of each piece as a number, with zeros past its end."""
        eights = np.ndarray(len(self.bytes) - 7, ">u8", self.bytes, strides=(1,))
        start = self.start[rows] + skipped
        key: NDArray[np.uint64] = _FIRST_BYTES[np.minimum(self.stop[rows] - start, 8)]
        key &= eights[start]
        key >>= np.uint64(64 - 8 * width)
        return key


def _is_new(values: NDArray[np.uint64] | _Rows) -> NDArray[np.bool_]:
    return np.append(True, values[1:] != values[:-1])


def _run_starts(is_new: NDArray[np.bool_]) -> _Rows:
    """For each row, the last one so far that is marked."""
    starts = np.arange(len(is_new))
    starts *= is_new
    return np.maximum.accumulate(starts, out=starts)
