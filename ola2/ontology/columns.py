"""Many texts at once. One pass over all of them costs far less than a call for each."""

import re
from collections.abc import Sequence
from itertools import count

import numpy as np
from numpy.typing import NDArray

_Rows = NDArray[np.intp]

BATCH = 1 << 13
"""Texts that are joined at a time: enough to pay, and few enough to stay in the CPU's cache."""


def lengths(texts: Sequence[str]) -> _Rows:
    return np.fromiter(map(len, texts), np.intp, len(texts))


def taken(texts: Sequence[str], rows: _Rows) -> list[str]:
    return list(map(texts.__getitem__, rows.tolist()))


class Lines:
    """Texts joined by line ends, to be searched in a few calls.

    >>> Lines(["saw (tool)", "axe", "awl [old]"]).having(re.compile(r"[(]"), re.compile("old"))
    [0, 2]
    """

    def __init__(self, texts: Sequence[str]) -> None:
        self._batches: list[str] = []
        self.lengths = np.empty(len(texts), np.intp)
        for first in range(0, len(texts), BATCH):
            batch = texts[first : first + BATCH]
            self._batches.append("\n" + "\n".join(batch))
            self.lengths[first : first + BATCH] = lengths(batch)

    def having(self, *patterns: re.Pattern[str]) -> list[int]:
        """The rows in which a pattern is found. Each text has a line end before it, which is the
        only one that a pattern may match."""
        rows: list[int] = []
        for first, joined in zip(count(0, BATCH), self._batches, strict=False):
            if places := [found.start() for each in patterns for found in each.finditer(joined)]:
                ends = np.cumsum(self.lengths[first : first + BATCH] + 1)
                found = ends.searchsorted(places, side="right")
                rows += (first + np.flatnonzero(np.bincount(found))).tolist()
        return rows
