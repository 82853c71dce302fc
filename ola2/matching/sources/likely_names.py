"""Which names of two entities to set side by side, so that the work grows with their sum.

Entities with few names have all their pairs compared. Of one with many, only the names that are
most like the other entity's names as a whole are, and any name that has an equal there.
"""

import numpy as np
from scipy.sparse import csr_array

from ola2.arrays.groups import Groups, distinct, numbered, products, ranks, total
from ola2.arrays.pairs import Pairs, decode, encode
from ola2.matching.texts import Texts
from ola2.matching.texts.lexicon import NameTable
from ola2.ontology.graph import FloatArray, IndexArray

_NAMES = 8
"""This many names of each entity are compared, or more if the other has fewer."""

_BY_MODEL = 3
"""The names that a model adds to those, since it needs no likeness of spelling."""

_Rows = tuple[IndexArray, IndexArray, IndexArray]
"""(k, x, y): in pair k, row x of the lexicon's left table and row y of its right one."""


def effort(texts: Texts, pairs: Pairs) -> IndexArray:
    """About how many pairs of names it takes to compare each pair of entities."""
    ours, theirs = _sizes(texts, pairs)
    return np.minimum(ours * theirs, _NAMES**2 + 2 * (ours + theirs))


def likely_names(texts: Texts, pairs: Pairs) -> _Rows:
    """Sorted."""
    tables = texts.lexicon.left, texts.lexicon.right
    ours, theirs = _sizes(texts, pairs)
    is_many = ours * theirs > _NAMES**2
    few, many = np.flatnonzero(~is_many), np.flatnonzero(is_many)
    k, x, y = _all(tables[0].by_entity, tables[1].by_entity, pairs.where(few))
    if not len(many):
        return k, x, y
    crowded, everyone = pairs.where(many), np.arange(len(many))
    chosen = _all(_best(texts, crowded, 0), _best(texts, crowded, 1), Pairs(everyone, everyone))
    parts = [(few[k], x, y)]
    parts += [(many[k], x, y) for k, x, y in (chosen, *_equal(texts, crowded))]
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


def _best(texts: Texts, pairs: Pairs, side: int) -> Groups:
    """For each pair, the label of its entity on this side, and the names most like the other's."""
    lexicon, ends = texts.lexicon, (pairs.left, pairs.right)
    own, other = ((lexicon.left, lexicon.right)[s] for s in (side, 1 - side))
    k, row = own.by_entity.listed(ends[side])
    entities, place = numbered(ends[1 - side])
    named, text, partner = _named(other, entities, len(lexicon.texts)), own.text[row], place[k]
    likeness = _covered(texts.trigrams, text, named, partner)
    likeness = likeness * own.weight[row] + (own.main[ends[side]][k] == row) * 2
    keep = ranks(k, likeness) < np.maximum(_NAMES, _NAMES**2 // np.diff(named.indptr))[partner]
    if texts.embeddings is not None:
        vectors = texts.embeddings.vectors
        used = distinct(named.indices)
        centres = named[:, used] @ vectors[used]
        keep |= ranks(k, np.einsum("ij,ij->i", vectors[text], centres[partner])) < _BY_MODEL
    return Groups.of(k[keep], row[keep], len(pairs))


def _named(names: NameTable, entities: IndexArray, count: int) -> csr_array:
    k, row = names.by_entity.listed(entities)
    return csr_array((np.ones(len(k)), (k, names.text[row])), shape=(len(entities), count))


def _covered(
    vectors: csr_array, text: IndexArray, named: csr_array, entity: IndexArray
) -> FloatArray:
    """The share of text[k] that is in any of the texts that row entity[k] of `named` marks."""
    used = distinct(named.indices)
    whole = csr_array(named[:, used] @ vectors[used]).tocsc().tocsr()  # This sorts each row.
    cells = vectors[text].tocoo()
    found = whole[entity[cells.row], cells.col] > 0 if cells.nnz else np.zeros(0)
    return total(cells.row, cells.data**2 * found, len(text))


def _equal(texts: Texts, pairs: Pairs) -> list[_Rows]:
    """The names with one text, with the same tokens, or with one concept in the background."""
    lexicon, known = texts.lexicon, texts.background_pairs
    (k, x), (j, y) = (
        lexicon.left.by_entity.listed(pairs.left),
        lexicon.right.by_entity.listed(pairs.right),
    )
    ours, theirs = lexicon.left.text[x], lexicon.right.text[y]
    _, bag = numbered(lexicon.tokens.bag[np.append(ours, theirs)])
    start, end = known.left.searchsorted(ours), known.left.searchsorted(ours, "right")
    name, synonym = Groups(start, end - start, known.right).listed(np.arange(len(ours)))
    everyone, found = np.arange(len(k)), []
    for rows, wanted, held in (
        (everyone, ours, theirs),
        (everyone, bag[: len(k)], bag[len(k) :]),
        (name, synonym, theirs),
    ):
        order = np.lexsort((-lexicon.right.weight[y], encode(j, held)))
        at = Pairs(j[order], held[order]).find(k[rows], wanted)
        hit = rows[at >= 0]
        found.append((k[hit], x[hit], y[order[at[at >= 0]]]))
    return found
