"""Candidates for every entity of one ontology, however faint the likeness."""

from collections.abc import Iterator

import numpy as np

from ola2.arrays.groups import Groups, products
from ola2.arrays.nearest import Part, nearest, nearest_dense
from ola2.arrays.pairs import Pairs
from ola2.matching.candidates.search import group_by_text, token_vectors
from ola2.matching.texts import Texts
from ola2.ontology.graph import IndexArray

_EFFORT = 8
"""A weak candidate shares only common words and trigrams, which the first search passes over."""

_LEAST = 0.02
"""A cosine below this is one common trigram."""

_HOMONYMS = 200
"""Of the entities that share one name, this many are tried."""


def wide_candidates(
    texts: Texts,
    side: int,
    asking: IndexArray,
    among: IndexArray,
    count: int,
    *,
    filled: bool = True,
) -> Pairs:
    """For each entity `asking`, of the left ontology if `side` is 0, at least `count` of the
    other's entities `among`, if there are so many: the nearest by each index and, if the list is
    to be `filled`, the first."""
    found = Pairs.of(_nearest(texts, side, asking, among, count))
    short = asking[np.bincount(found.left, minlength=int(asking.max()) + 1)[asking] < count]
    first = among[: count * filled]
    found |= Pairs(np.repeat(short, len(first)), np.tile(first, len(short)))
    return Pairs.of([(found.right, found.left)]) if side else found


def _nearest(
    texts: Texts, side: int, asking: IndexArray, among: IndexArray, count: int
) -> Iterator[Part]:
    lexicon = texts.lexicon
    tables = (lexicon.right, lexicon.left) if side else (lexicon.left, lexicon.right)
    ours = group_by_text(tables[0], asking, len(lexicon.texts))
    theirs = group_by_text(tables[1], among, len(lexicon.texts))
    theirs = Groups(theirs.start, np.minimum(theirs.size, _HOMONYMS), theirs.members)
    queries, names = np.flatnonzero(ours.size), np.flatnonzero(theirs.size)
    if len(queries) and len(names):
        equal = np.intersect1d(queries, names)
        near = [(equal, equal)]
        for vectors in (token_vectors(lexicon), texts.trigrams):
            near += nearest(texts.workers, vectors, [(queries, names)], count, _LEAST, _EFFORT)
        if texts.embeddings is not None:
            dense = texts.embeddings.vectors
            near.append(nearest_dense(dense, queries, names, count, both_ways=False))
        pairs = Pairs.of(near)
        for _, x, y in products(ours, theirs, pairs.left, pairs.right):
            yield x, y
    for documents in texts.documents.values():
        own, other = (documents.offset, 0) if side else (0, documents.offset)
        search = asking + own, among + other
        ((x, y),) = nearest(texts.workers, documents.vectors, [search], count // 2, _LEAST)
        yield x - own, y - other
