"""Sorted lists of distinct strings. A short one is joined to a long one by binary search."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import compress, repeat

import numpy as np

from ola2.ontology.graph import BoolArray, IndexArray


def joined(
    parts: Sequence[tuple[Sequence[str], BoolArray]],
) -> tuple[list[str], list[IndexArray]]:
    """The marked strings of all the lists, and the place there of each list's; -1 if not marked.

    >>> some, both = np.array([True, False, True]), np.array([True, True])
    >>> texts, places = joined([(["a", "b", "d"], some), (["c", "d"], both)])
    >>> texts, [place.tolist() for place in places]
    (['a', 'c', 'd'], [[0, -1, 2], [1, 2]])
    """
    texts: list[str] = []
    places: list[IndexArray] = []
    for own, marked in parts:
        texts, old, new = _merged(texts, list(compress(own, marked.tolist())))
        places = [np.append(old, -1)[place] for place in places]
        places.append(np.full(len(own), -1))
        places[-1][marked] = new
    return texts, places


def places_in(texts: Sequence[str], wanted: Iterable[str]) -> dict[str, int]:
    """Those of the `wanted` that are among the texts."""
    found = ((text, bisect_left(texts, text)) for text in wanted)
    return {text: k for text, k in found if k < len(texts) and texts[k] == text}


def marked(texts: Sequence[str], wanted: Iterable[str]) -> BoolArray:
    found = np.zeros(len(texts), np.bool_)
    found[list(places_in(texts, wanted).values())] = True
    return found


def starting_with(texts: Sequence[str], prefix: str) -> range:
    return range(bisect_left(texts, prefix), bisect_left(texts, prefix + "\U0010ffff"))


def _merged(one: list[str], other: list[str]) -> tuple[list[str], IndexArray, IndexArray]:
    if len(one) < len(other):
        texts, theirs, ours = _merged(other, one)
        return texts, ours, theirs
    if not other:
        return one, np.arange(len(one)), np.arange(0)
    at = np.fromiter(map(bisect_left, repeat(one), other), np.intp, len(other))
    long, short = np.array(one, dtype=object), np.array(other, dtype=object)
    is_new = long[np.minimum(at, len(one) - 1)] != short
    ours = np.arange(len(one)) + np.cumsum(np.bincount(at[is_new], minlength=len(one) + 1))[:-1]
    theirs = at + np.cumsum(is_new) - is_new
    return np.insert(long, at[is_new], short[is_new]).tolist(), ours, theirs
