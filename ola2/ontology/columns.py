"""Many texts at once. One pass over all of them costs far less than a call for each."""

import re
from collections.abc import Iterable, Sequence
from itertools import count

import numpy as np
from numpy.typing import NDArray

_Rows = NDArray[np.intp]

BATCH = 1 << 13
"""Texts that are joined at a time: enough to pay, and few enough to stay in the CPU's cache."""


def lengths(texts: Sequence[str]) -> _Rows:
    return np.fromiter(map(len, texts), np.intp, len(texts))


def taken(texts: Sequence[str], rows: _Rows) -> list[str]:
    found: list[str] = np.fromiter(texts, object, len(texts))[rows].tolist()
    return found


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


def numbered_texts(texts: Iterable[str]) -> tuple[list[str], _Rows]:
    """The distinct texts in order, and the place of each text among them.

    >>> numbered_texts(["saw", "axe", "saw"])
    (['axe', 'saw'], array([1, 0, 1]))
    """
    seen: dict[str, int] = {}
    first = np.fromiter(map(seen.setdefault, texts, count()), np.intp)
    distinct, rows = list(seen), np.fromiter(seen.values(), np.intp, len(seen))
    del seen
    order = _order(distinct)
    place = np.empty(len(first), np.intp)
    place[rows[order]] = np.arange(len(order))
    return taken(distinct, order), place[first]


def _order(texts: list[str]) -> _Rows:
    """Python's sort is quick on what is nearly sorted, so numpy sorts by the first bytes."""
    heads = np.fromiter((text.encode(errors="surrogatepass") for text in texts), "S16", len(texts))
    nearly = np.lexsort(heads.view(">u8").reshape(-1, 2).T[::-1])
    return np.array(sorted(nearly.tolist(), key=texts.__getitem__), np.intp)
