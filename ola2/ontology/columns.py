"""Many texts at once. One pass over all of them costs far less than a call for each."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

_Rows = NDArray[np.intp]

BATCH = 1 << 13
"""Texts that are joined at a time: enough to pay, and few enough to stay in the CPU's cache."""


def lengths(texts: Sequence[str]) -> _Rows:
    return np.fromiter(map(len, texts), np.intp, len(texts))


def taken(texts: Sequence[str], rows: _Rows) -> list[str]:
    return list(map(texts.__getitem__, rows.tolist()))


def rows_with(texts: Sequence[str], *patterns: re.Pattern[str]) -> list[int]:
    """The rows of the texts in which a pattern is found. No pattern may match a line end.

    >>> rows_with(["saw (tool)", "axe", "awl [old]"], re.compile(r"[(]"), re.compile("old"))
    [0, 2]
    """
    rows: list[int] = []
    for first in range(0, len(texts), BATCH):
        batch = texts[first : first + BATCH]
        joined = "\n".join(batch)
        if places := [found.start() for each in patterns for found in each.finditer(joined)]:
            found = np.cumsum(lengths(batch) + 1).searchsorted(places, side="right")
            rows += (first + np.flatnonzero(np.bincount(found))).tolist()
    return rows
