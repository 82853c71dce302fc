"""The ways in which two names can contrast. Each check gives a strength for every pair of names."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache

import numpy as np

from ola2.index.names import Form
from ola2.index.notes import without_codes, without_notes
from ola2.knowledge.related_words import is_real_word
from ola2.matching.texts import Texts
from ola2.matching.texts.alternatives import has_alternatives
from ola2.matching.texts.differences import (
    Surplus,
    differences,
    strongest,
    swapped_tokens,
    tokens_of,
)
from ola2.matching.texts.variants import look_alike
from ola2.matching.texts.word_order import reverses_roles
from ola2.matching.texts.written import is_inverted, joined_in_reverse
from ola2.ontology.graph import BoolArray, FloatArray, IndexArray
from ola2.ontology.words import normalise


class Strength:
    """Of the contrasts that leave some doubt. The others have 1."""

    LEARNT = 0.35
    """Two tokens tell entities apart: many that do are synonyms elsewhere."""
    OTHER_SERIES = 0.5
    """One number goes with different words."""
    QUALIFIED = 0.7
    """Only one name states a side, a sex, a stage or a number, or their notes differ."""
    OTHER_HEAD = 0.75
    """A compound of two nouns is turned round."""


_KNOWN = 0.95
"""From here on two tokens exclude each other by the language, and not only in these ontologies."""

_ADJECTIVES = "al", "ar", "ic", "ous", "ive", "ary", "ior", "ed"
"""A word that ends so may stand before its noun or after it, as in Latin."""

_MEMBER = re.compile(r"(?<![a-z\d])\d|(?<![^\W_])(?:[IVX]+|[A-Za-z])(?![^\W_])")
"""A number or a letter that picks a member of a series, unlike in `line2` and "first name"."""


@dataclass(frozen=True, slots=True)
class _Names:
    """Pairs of names. Each field has the left ones, then the right."""

    texts: Texts
    row: tuple[IndexArray, IndexArray]
    """In the lexicon's tables."""
    text: tuple[IndexArray, IndexArray]
    entity: tuple[IndexArray, IndexArray]
    surplus: tuple[Surplus, Surplus]

    def written(self, k: int) -> tuple[str, str]:
        return self.texts.written(0, self.row[0][k]), self.texts.written(1, self.row[1][k])

    def news(self, side: int) -> Surplus:
        """Without what the other's context says: a part of a larva may leave "larval" out."""
        return self.surplus[side].beyond(self.texts.around[1 - side].context, self.entity[1 - side])


_Check = Callable[[_Names], FloatArray | BoolArray]


def compare(texts: Texts, a: IndexArray, b: IndexArray, checks: Iterable[_Check]) -> FloatArray:
    """The strongest contrast of row a[k] of the left table of names and row b[k] of the right."""
    lexicon = texts.lexicon
    x, y = lexicon.left.text[a], lexicon.right.text[b]
    entities = lexicon.left.entity[a], lexicon.right.entity[b]
    names = _Names(texts, (a, b), (x, y), entities, differences(lexicon, x, y))
    found: FloatArray = np.max([check(names) for check in checks], axis=0)
    return found


def _alternatives(names: _Names) -> FloatArray:
    lexicon = names.texts.lexicon
    excluded = strongest(lexicon.relations.excluded, *names.surplus)
    found = np.where(excluded >= _KNOWN, 1.0, Strength.LEARNT * excluded)
    rows, one, other = swapped_tokens(*names.surplus)
    found[rows[look_alike(lexicon.tokens, one, other)]] = 1
    return found


def _numbers(names: _Names) -> FloatArray:
    lexicon, (ours, theirs) = names.texts.lexicon, names.surplus
    counts = lexicon.tokens.counts
    own = ours.has(counts), theirs.has(counts)
    same_number = (lexicon.weights[names.text[0]] @ counts > 0) & ~own[0]
    found: FloatArray = Strength.OTHER_SERIES * (same_number & (ours.size > 0) & (theirs.size > 0))
    found[own[0] & own[1]] = 1
    for side in (0, 1):
        # An "s" is taken for a possessive, unless the other name has a letter in its place.
        for k in np.flatnonzero(own[side] & ~own[1 - side]).tolist():
            one, other = (lexicon.texts[names.text[s][k]] for s in (side, 1 - side))
            if " s " in other and " s " not in one:
                found[k] = 1
    return found


def _order(names: _Names) -> FloatArray:
    lexicon, tokens, (x, y) = names.texts.lexicon, names.texts.lexicon.tokens, names.text
    found = reverses_roles(lexicon, x, y).astype(np.float64)
    for k in np.flatnonzero((tokens.bag[x] == tokens.bag[y]) & (x != y) & (found == 0)).tolist():
        written, words = names.written(k), lexicon.texts[x[k]].split()
        if joined_in_reverse(*written):
            found[k] = 1
        elif (
            len(words) == len(lexicon.texts[y[k]].split()) == 2
            and tokens.head[x[k]] != tokens.head[y[k]]
            and not any(map(is_inverted, written))
            and all(is_real_word(word) and not word.endswith(_ADJECTIVES) for word in words)
        ):
            found[k] = Strength.OTHER_HEAD
    return found


def _negation(names: _Names) -> BoolArray:
    ours, theirs = (side.has(names.texts.lexicon.tokens.negates) for side in names.surplus)
    differ: BoolArray = ours != theirs
    return differ


def _qualifier(names: _Names) -> FloatArray:
    lexicon = names.texts.lexicon
    news, counts = (names.news(0), names.news(1)), lexicon.tokens.counts
    found = news[0].has(lexicon.relations.qualifies) != news[1].has(lexicon.relations.qualifies)
    for side, other in enumerate((lexicon.right, lexicon.left)):
        # "Optic II nerve" is no narrower than an "optic nerve" that is also "second cranial nerve".
        some = np.flatnonzero(news[side].has(counts) & ~news[1 - side].has(counts))
        said = tokens_of(lexicon, other, names.entity[1 - side][some])
        for k in some[news[side].of(some).beyond(said, np.arange(len(some))).has(counts)].tolist():
            found[k] |= bool(_MEMBER.search(names.written(k)[side]))
    strength: FloatArray = Strength.QUALIFIED * found
    return strength


def _notes(names: _Names) -> FloatArray:
    """Where a note in brackets was dropped: both names had one, and they share no word, or the
    note is a participle or has alternatives, as in "fig (dried)"."""
    lexicon, found = names.texts.lexicon, np.zeros(len(names.row[0]))
    note_of = cache(_note)
    forms = lexicon.left.form[names.row[0]], lexicon.right.form[names.row[1]]
    for k in np.flatnonzero((np.array(forms) == Form.WITHOUT_NOTE).any(axis=0)).tolist():
        ours, theirs = map(note_of, names.written(k))
        if ours and theirs:
            found[k] = ours.isdisjoint(theirs)
        elif len(note := ours | theirs) == 1:
            found[k] = (word := min(note)).endswith("ed") or has_alternatives(word)
    return Strength.QUALIFIED * found


def _note(name: str) -> set[str]:
    """The words that the name has only in brackets."""
    if "(" not in name and "[" not in name:
        return set()
    name = without_codes(name)
    return set(normalise(name).split()) - set(normalise(without_notes(name)).split())


BOTH_WAYS: tuple[_Check, ...] = _alternatives, _numbers, _order
"""The checks of what each name says against the other."""

ONE_SIDED: tuple[_Check, ...] = _negation, _qualifier, _notes
"""Those of what only one says. A synonym may well leave that out."""
