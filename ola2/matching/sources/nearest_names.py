"""The pairs of names behind each candidate, and the nearest of them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from evidence.vectors import cosines
from ola2.arrays.groups import first_best, spread
from ola2.arrays.pairs import Pairs
from ola2.index.names import Form
from ola2.matching.candidates import mixes_properties
from ola2.matching.parameters import Settings
from ola2.matching.sources.likely_names import likely_names
from ola2.matching.texts import Texts
from ola2.matching.texts.wording import overlap
from ola2.ontology.graph import FloatArray, IndexArray

_TWO_NOTES = 0.7
"""What two names count for if both lost a note. It takes their context to make a pair of them."""

_CHUNK = 120_000
"""Pairs of names whose tokens are compared at a time; this bounds the memory."""

MatchedNames = NDArray[np.int32]
"""Row k holds two rows of `names`, of the left graph and of the right; -1 for none."""


@dataclass(frozen=True, slots=True)
class NamePairs:
    """Row k sets a name of each entity of candidate[k] side by side. Sorted by candidate."""

    count: int
    """Of the candidates. One whose entity has no name has no row."""
    candidate: IndexArray
    left: IndexArray
    """A row of the lexicon's left table, as `right` is of the right one."""
    right: IndexArray
    left_text: IndexArray
    right_text: IndexArray
    weight: FloatArray
    """What the two names count for."""

    def where(self, rows: IndexArray) -> "NamePairs":
        columns = self.candidate, self.left, self.right, self.left_text, self.right_text
        candidate, left, right, left_text, right_text = (column[rows] for column in columns)
        weight = self.weight[rows]
        return NamePairs(self.count, candidate, left, right, left_text, right_text, weight)

    def matched(self, texts: Texts) -> MatchedNames:
        """For each candidate, given that it has one row at most."""
        names = np.full((self.count, 2), -1, np.int32)
        names[self.candidate, 0] = texts.lexicon.left.name[self.left]
        names[self.candidate, 1] = texts.lexicon.right.name[self.right]
        return names

    def best(self, texts: Texts, similarity: FloatArray) -> tuple[FloatArray, MatchedNames]:
        """For each candidate, the greatest weighted similarity of its rows, and their names."""
        values = similarity * self.weight
        rows = np.flatnonzero(~np.isnan(values))
        rows = rows[first_best(self.candidate[rows], values[rows])]
        return spread(self.candidate[rows], values[rows], self.count), self.where(rows).matched(
            texts
        )


@dataclass(frozen=True, slots=True)
class NearestNames:
    """The two names by which every measure of spelling judges a candidate."""

    pairs: NamePairs
    """One row for each candidate with names, as in the next three."""
    weight: FloatArray
    """What the two names count for, less if they are in two languages or contrast."""
    wording: FloatArray
    trigram: FloatArray
    names: MatchedNames
    all_wording: FloatArray
    """For every pair of names that is compared, nearest or not."""
    all_likeness: FloatArray
    """The greater of that and their trigram cosine."""

    def weighted(self, similarity: FloatArray) -> FloatArray:
        """A score for each candidate, from a similarity for each row."""
        return spread(self.pairs.candidate, similarity * self.weight, self.pairs.count)


def name_pairs(texts: Texts, candidates: Pairs, settings: Settings) -> NamePairs:
    ours, theirs = texts.lexicon.left, texts.lexicon.right
    row, x, y = likely_names(texts, candidates)
    weight = ours.weight[x] * theirs.weight[y]
    weight[mixes_properties(texts.left, texts.right, candidates)[row]] *= settings.mixed_properties
    return NamePairs(len(candidates), row, x, y, ours.text[x], theirs.text[y], weight)


def nearest_names(texts: Texts, pairs: NamePairs, settings: Settings) -> NearestNames:
    lexicon, weight = texts.lexicon, pairs.weight.copy()
    shared = lexicon.left.languages[pairs.left] & lexicon.right.languages[pairs.right]
    weight[shared == 0] *= settings.foreign_weight
    cuts = range(_CHUNK, len(weight), _CHUNK)
    parts = zip(np.split(pairs.left, cuts), np.split(pairs.right, cuts), strict=True)
    found = (overlap(lexicon, texts.around, names, settings) for names in parts)
    wording, contrast = map(np.concatenate, zip(*found, strict=True))
    weight[contrast] *= settings.contrast_weight
    trigram = cosines(texts.trigrams, pairs.left_text, pairs.right_text)
    # A note may be dropped to meet a name that has none, but two notes must be compared.
    forms = lexicon.left.form[pairs.left], lexicon.right.form[pairs.right]
    weight[(forms[0] == Form.WITHOUT_NOTE) & (forms[1] == Form.WITHOUT_NOTE)] *= _TWO_NOTES
    likeness = np.maximum(wording, trigram)
    # Trigrams break the ties.
    best = first_best(pairs.candidate, (likeness + trigram / 10) * weight)
    nearest = pairs.where(best)
    return NearestNames(
        nearest,
        weight[best],
        wording[best],
        trigram[best],
        nearest.matched(texts),
        wording,
        likeness,
    )
