"""English words, and their synonyms and opposites in WordNet 3.0.

`python -m benchmarks.related_words` writes the files.
"""

import gzip
from bisect import bisect_right
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

TABLE = Path(__file__).with_name("table.tsv.gz")
"""A line has a word, a tab, and `other:percent` for each related word that sorts after it."""

WORDS = Path(__file__).with_name("words.txt.gz")
"""Those of pyspellchecker's dictionary and of WordNet, sorted, one to a line."""

OPPOSITE = -100
"""The percentage of two antonyms. Otherwise it tells how far their senses coincide."""

_BLOCK = 1024
"""Bytes that are searched for a line."""

_FEW = 5_000
"""For more words than this it is quicker to go through the whole table."""


class _Lines:
    """A sorted file, searched as it is: splitting it would take longer than a small alignment."""

    def __init__(self, path: Path) -> None:
        self.data = b"\n" + gzip.decompress(path.read_bytes()).strip() + b"\n"
        starts = (self.data.rfind(b"\n", 0, end) for end in range(1, len(self.data), _BLOCK))
        self._starts = [*starts, len(self.data)]
        self._firsts = [self._line(start) for start in self._starts[1:-1]]

    def find(self, word: str, end: bytes) -> bytes:
        """The line that starts with the word and this end; empty if none does."""
        wanted = word.encode(errors="replace")
        k = bisect_right(self._firsts, wanted + b"\n")
        sought = b"\n" + wanted + end
        start = self.data.find(sought, self._starts[k], self._starts[k + 1] + 1)
        return self._line(start) if start >= 0 else b""

    def _line(self, start: int) -> bytes:
        return self.data[start + 1 : self.data.index(b"\n", start + 1)]


def related_among(number: Mapping[str, int]) -> Iterator[tuple[int, int, int]]:
    """The numbers of two related words, and their percentage."""
    table = _lines(TABLE)
    if len(number) <= _FEW:
        lines = [table.find(word, b"\t").decode() for word in number]
    else:
        lines = table.data.decode().split("\n")
    for line in lines:
        word, _, entries = line.partition("\t")
        for entry in entries.split() if word in number else ():
            other, _, percent = entry.partition(":")
            if other in number:
                yield number[word], number[other], int(percent)


def is_real_word(word: str) -> bool:
    return bool(_lines(WORDS).find(word, b"\n"))


def is_real_run(letters: str) -> bool:
    """Whether some word has these three ASCII letters in a row."""
    return bool(_runs()[tuple(letters.encode())])


@cache
def _runs() -> NDArray[np.bool_]:
    letters = np.minimum(np.frombuffer(_lines(WORDS).data, np.uint8), 127)
    found = np.zeros((128, 128, 128), np.bool_)
    found[letters[:-2], letters[1:-1], letters[2:]] = True
    return found


@cache
def _lines(path: Path) -> _Lines:
    return _Lines(path)
