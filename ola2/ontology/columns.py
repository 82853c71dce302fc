"""Many texts at once. One pass over all of them costs far less than a call for each."""

import re
from collections.abc import Iterable, Sequence
from itertools import count, repeat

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


def distinct_texts(texts: Iterable[str]) -> tuple[list[str], _Rows]:
    """The distinct texts as they first appear, and the place of each text among them."""
    seen: dict[str, int] = {}
    first = np.fromiter(map(seen.setdefault, texts, count()), np.intp)
    return list(seen), (np.cumsum(first == np.arange(len(first))) - 1)[first]


def numbered_texts(texts: Iterable[str]) -> tuple[list[str], _Rows]:
    """The distinct texts in order, and the place of each text among them.

    >>> numbered_texts(["saw", "axe", "saw"])
    (['axe', 'saw'], array([1, 0, 1]))
    """
    distinct, place = distinct_texts(texts)
    order = _order(distinct)
    rank = np.empty(len(order), np.intp)
    rank[order] = np.arange(len(order))
    return taken(distinct, order), rank[place]


def _order(texts: list[str]) -> _Rows:
    """numpy sorts by the first bytes, and Python only the texts that have those in common."""
    encoded = map(str.encode, texts, repeat("utf-8"), repeat("surrogatepass"))
    heads = np.fromiter(encoded, "S16", len(texts))
    order = np.lexsort(heads.view(">u8").reshape(-1, 2).T[::-1])
    heads = heads[order]
    is_tied = heads == np.roll(heads, 1)
    is_tied |= np.roll(is_tied, -1)
    order[is_tied] = sorted(order[is_tied].tolist(), key=texts.__getitem__)
    return order
