"""Which names of two entities to set side by side, so that the work grows with their sum.

Entities with few names have all their pairs compared. Of one with many, only the names that are
most like the other entity's names as a whole are, and any name that has an equal there.
"""

import numpy as np

from ola2.arrays.groups import Groups, distinct, numbered, products, ranks
from ola2.arrays.pairs import Pairs, decode, encode
from ola2.matching.texts import Texts
from ola2.ontology.graph import IndexArray

_NAMES = 8
"""This many names of each entity are compared, or more if the other has fewer."""

_BY_MODEL = 3
"""The names that a model adds to those, since it needs no likeness of spelling."""

_CHUNK, _PLACES = 200, 2**14
"""Pairs of entities at a time, and the places in the table of each entity's trigrams."""

_Names = tuple[IndexArray, IndexArray]
"""(k, x): one entity of pair k has row x of its table in the lexicon."""

_Rows = tuple[IndexArray, IndexArray, IndexArray]
"""(k, x, y): in pair k, row x of the lexicon's left table and row y of its right one."""


def effort(texts: Texts, pairs: Pairs) -> IndexArray:
    """About how many pairs of names it takes to compare each pair of entities."""
    ours, theirs = _sizes(texts, pairs)
    least: IndexArray = np.minimum(ours * theirs, _NAMES**2 + 2 * (ours + theirs))
    return least


def likely_names(texts: Texts, pairs: Pairs) -> _Rows:
    """Sorted."""
    tables = texts.lexicon.left, texts.lexicon.right
    ours, theirs = _sizes(texts, pairs)
    is_many = ours * theirs > _NAMES**2
    few, many = np.flatnonzero(~is_many), np.flatnonzero(is_many)
    k, x, y = _all(tables[0].by_entity, tables[1].by_entity, pairs.where(few))
    if not len(many):
        return k, x, y
    parts = [(few[k], x, y)]
    for some in np.split(many, range(_CHUNK, len(many), _CHUNK)):
        crowded, everyone = pairs.where(some), np.arange(len(some))
        names = tables[0].by_entity.listed(crowded.left), tables[1].by_entity.listed(crowded.right)
        chosen = _all(*_best(texts, names, len(some)), Pairs(everyone, everyone))
        parts += [(some[k], x, y) for k, x, y in (chosen, *_equal(texts, names))]
    k, x, y = map(np.concatenate, zip(*parts, strict=True))
    start = tables[0].by_entity.start[pairs.left], tables[1].by_entity.start[pairs.right]
    k, place = decode(distinct(encode(k, (x - start[0][k]) * theirs[k] + y - start[1][k])))
    x, y = np.divmod(place, theirs[k])
    return k, x + start[0][k], y + start[1][k]


def _sizes(texts: Texts, pairs: Pairs) -> tuple[IndexArray, IndexArray]:
    lexicon = texts.lexicon
    return lexicon.left.by_entity.size[pairs.left], lexicon.right.by_entity.size[pairs.right]


def _all(ours: Groups, theirs: Groups, pairs: Pairs) -> _Rows:
    chunks = products(ours, theirs, pairs.left, pairs.right)
    k, x, y = map(np.concatenate, zip(*chunks, strict=True))
    return k, x, y


def _best(texts: Texts, names: tuple[_Names, _Names], count: int) -> tuple[Groups, Groups]:
    """For each entity of `count` pairs, its label and the names that are most like the other's."""
    tables, found = (texts.lexicon.left, texts.lexicon.right), []
    text = [table.text[row] for table, (_, row) in zip(tables, names, strict=True)]
    trigrams = [texts.trigrams[some] for some in text]
    cells = [
        np.repeat(k * _PLACES, np.diff(own.indptr)) + own.indices % _PLACES
        for (k, _), own in zip(names, trigrams, strict=True)
    ]
    for own, other in ((0, 1), (1, 0)):
        table, (k, row), partner = tables[own], names[own], names[other][0]
        held = np.zeros(count * _PLACES, np.bool_)
        held[cells[other]] = True
        # The share of each name's trigrams that any name of the other entity has.
        shares = trigrams[own].data ** 2 * held[cells[own]]
        likeness = np.add.reduceat(np.append(shares, 0), trigrams[own].indptr[:-1])
        likeness = likeness * table.weight[row] + 2 * (table.main[table.entity[row]] == row)
        keep = ranks(k, likeness) < np.maximum(_NAMES, _NAMES**2 // np.bincount(partner))[k]
        if texts.embeddings is not None:
            vectors = texts.embeddings.vectors
            sums = np.add.reduceat(vectors[text[other]], partner.searchsorted(np.arange(count)))
            keep |= ranks(k, np.einsum("ij,ij->i", vectors[text[own]], sums[k])) < _BY_MODEL
        found.append(Groups.of(k[keep], row[keep], count))
    return found[0], found[1]


def _equal(texts: Texts, names: tuple[_Names, _Names]) -> list[_Rows]:
    """The names with one text, with the same tokens, or with one concept in the background."""
    lexicon, known, ((k, x), (j, y)) = texts.lexicon, texts.background_pairs, names
    ours, theirs = lexicon.left.text[x], lexicon.right.text[y]
    _, bag = numbered(lexicon.tokens.bag[np.append(ours, theirs)])
    start, end = known.left.searchsorted(ours), known.left.searchsorted(ours, "right")
    name, synonym = Groups(start, end - start, known.right).listed(np.arange(len(ours)))
    everyone, found = np.arange(len(k)), []
    by_weight = np.argsort(-lexicon.right.weight[y], kind="stable")
    for rows, wanted, held in (
        (everyone, ours, theirs),
        (everyone, bag[: len(k)], bag[len(k) :]),
        (name, synonym, theirs),
    ):
        order = by_weight[np.argsort(encode(j, held)[by_weight], kind="stable")]
        at = Pairs(j[order], held[order]).find(k[rows], wanted)
        hit = rows[at >= 0]
        found.append((k[hit], x[hit], y[order[at[at >= 0]]]))
    return found
