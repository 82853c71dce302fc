"""The tokens in which two names differ."""

import re
from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array

from evidence.vectors import row_products
from ola2.arrays.groups import Groups, distinct, first_best, numbered, products, total
from ola2.matching.texts.lexicon import Lexicon, NameTable
from ola2.matching.texts.meanings import stands_for
from ola2.ontology.graph import BoolArray, FloatArray, IndexArray

ALTERNATIVES = 0.6
"""Two tokens that exclude each other this surely tell two labels apart."""

_STANDS_FOR = 0.5
"""A token is unexplained if none in the other name stands for it this well."""

_TRIED = 64
"""Narrower names are sought among this many at most."""

_MOST = 8
"""Of the tokens that one name alone has, this many are set against those of the other."""


@dataclass(frozen=True, slots=True)
class Surplus:
    """Row k says that in pair[k], one name has token[k] and the other has not."""

    count: int
    """Of the pairs."""
    pair: IndexArray
    token: IndexArray
    is_head: BoolArray
    unexplained: BoolArray
    """Nor has it a synonym, a derived word or a misspelling of it."""

    def has(self, marked: BoolArray) -> BoolArray:
        """For each pair, whether the name has an unexplained token of those `marked`."""
        rows = self.unexplained & marked[self.token]
        return np.bincount(self.pair[rows], minlength=self.count) > 0

    def of(self, pairs: IndexArray) -> "Surplus":
        """For these pairs alone, which are in order."""
        rows = np.isin(self.pair, pairs)
        pair = np.searchsorted(pairs, self.pair[rows])
        return Surplus(
            len(pairs), pair, self.token[rows], self.is_head[rows], self.unexplained[rows]
        )

    def beyond(self, context: csr_array, entity: IndexArray) -> "Surplus":
        """With the tokens explained that are in the context of each pair's other `entity`."""
        if not len(self.pair):
            return self
        return replace(self, unexplained=self.unexplained & ~context[entity[self.pair], self.token])

    @property
    def size(self) -> FloatArray:
        return total(self.pair, self.unexplained.astype(np.float64), self.count)


def differences(lexicon: Lexicon, a: IndexArray, b: IndexArray) -> tuple[Surplus, Surplus]:
    """What text a[k] has and b[k] lacks, and the reverse."""
    found = []
    for own, other in ((a, b), (b, a)):
        cells = lexicon.weights[own].tocoo()
        meant = stands_for(lexicon, other[cells.row], cells.col)
        lacks = meant < 1
        pair, token = cells.row[lacks].astype(np.intp), cells.col[lacks].astype(np.intp)
        found.append(
            Surplus(
                len(a),
                pair,
                token,
                lexicon.tokens.head[own[pair]] == token,
                meant[lacks] < _STANDS_FOR,
            )
        )
    ours, theirs = found
    rows, x, y = swapped_tokens(ours, theirs)
    is_letter = lexicon.tokens.counts
    for k in np.flatnonzero(is_letter[x] != is_letter[y]).tolist():
        text, letter, word = (a, x, y) if is_letter[x[k]] else (b, y, x)
        if _is_initial(lexicon, text[rows[k]], letter[k], word[k]):
            for side in found:
                side.unexplained[slice(*np.searchsorted(side.pair, [rows[k], rows[k] + 1]))] = False
    return ours, theirs


def _is_initial(lexicon: Lexicon, text: int, letter: int, word: int) -> bool:
    """Before a number, a letter may stand for a word: "question 4" is Q4."""
    initial = lexicon.tokens.spellings[letter]
    before_number = re.search(rf"\b{initial} \d", lexicon.texts[text])
    return lexicon.tokens.spellings[word].startswith(initial) and bool(before_number)


def swapped_tokens(ours: Surplus, theirs: Surplus) -> tuple[IndexArray, IndexArray, IndexArray]:
    """The pairs in which each name has one unexplained token, and those two."""
    single = (ours.size == 1) & (theirs.size == 1)
    one, other = (side.token[side.unexplained & single[side.pair]] for side in (ours, theirs))
    return np.flatnonzero(single), one, other


def tokens_of(lexicon: Lexicon, names: NameTable, entities: IndexArray) -> csr_array:
    """Row k marks the tokens in any name of entities[k]."""
    k, row = names.by_entity.listed(entities)
    shape = len(entities), len(lexicon.texts)
    named = csr_array((np.ones(len(k)), (k, names.text[row])), shape=shape)
    return (named @ lexicon.weights).astype(np.bool_)


def narrower_names(lexicon: Lexicon, names: NameTable, texts: IndexArray) -> IndexArray:
    """For each of the texts, how many labels in the table have all its tokens."""
    if not len(texts):
        return texts
    wanted, place = numbered(texts)
    held = lexicon.weights.astype(np.bool_).astype(np.int32)
    labels, sizes = held[distinct(names.label[names.label >= 0])], np.diff(held.indptr)
    # Only the labels with a text's rarest token need be looked at.
    cells, with_token = held[wanted].tocoo(), labels.T.tocsr()
    uses = np.diff(with_token.indptr)
    rarest = cells.col[first_best(cells.row, -1.0 * uses[cells.col])]
    text, label = Groups(
        with_token.indptr[:-1], np.minimum(uses, _TRIED), with_token.indices
    ).listed(rarest)
    shared = row_products(held, labels, wanted[text], label)
    return np.bincount(text[shared == sizes[wanted[text]]], minlength=len(wanted))[place]


def strongest(table: csr_array, ours: Surplus, theirs: Surplus) -> FloatArray:
    """For each pair, the greatest entry of the table for an unexplained token of each name."""
    found, everyone = np.zeros(ours.count), np.arange(ours.count)
    listed = np.diff(table.indptr) > 0
    sides = []
    for side in (ours, theirs):
        rows = side.unexplained & listed[side.token]
        groups = Groups.of(side.pair[rows], side.token[rows], side.count)
        sides.append(Groups(groups.start, np.minimum(groups.size, _MOST), groups.members))
    for pair, x, y in products(sides[0], sides[1], everyone, everyone):
        if len(pair):
            np.maximum.at(found, pair, table[x, y])
    return found
