"""Which tokens may stand for one another, exclude one another or be left out.

It is learnt from the two ontologies, from spelling, and from general knowledge of English.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, eye_array

from ola2.arrays.nearest import nearest_dense
from ola2.arrays.pairs import Pairs, greatest_by_pair
from ola2.knowledge.related_words import OPPOSITE, related_among
from ola2.matching.parameters import Settings
from ola2.matching.texts.alternatives import opposites, qualifiers
from ola2.matching.texts.tokens import Tokens
from ola2.matching.texts.usage import Named, TokenPairs, usage_of
from ola2.matching.texts.variants import clipped, one_edit_apart, other_ending, same_stem, same_word
from ola2.ontology.graph import BoolArray, FloatArray, IndexArray

_NEAR_WORDS = 0.48, 0.75
"""The cosines at which two words start to stand for each other, and do so fully."""

_COINCIDING_SENSES = (25, 70), (0.67, 1)
"""Percentages of senses in common, and what two words then count for as synonyms."""

_ONE_MEANING = 70
"""From this percentage on, two words are synonyms even if both ontologies use both."""

_REAL_WORDS = 0.95
"""How surely two dictionary words that are one letter apart differ in meaning."""

_FAMILIES = 0.5
"""What two parallel head nouns count for, which leaves them short of explaining each other."""

_APART = 0.5
"""The share that a derived word or a misspelling loses if the two tell entities apart."""


@dataclass(frozen=True, slots=True)
class TokenRelations:
    related: csr_array
    """Token by token: how far one stands for the other; 1 on the diagonal."""
    optional: FloatArray
    """For each token, how freely names leave it out."""
    excluded: csr_array
    """Token by token: how surely the two name alternatives; 1 if English itself says so."""
    conventional: FloatArray
    """For each token, how often it is all that a name has more than one of the other ontology."""
    qualifies: BoolArray
    """For each token, whether it names a side, a sex or a stage."""


def learn_relations(tokens: Tokens, named: Named, settings: Settings) -> TokenRelations:
    count, usage = len(tokens.spellings), usage_of(tokens, named, settings.thesaurus_caution)
    ours, theirs = usage.used
    slips, real = one_edit_apart(tokens, ours, theirs)
    derived = same_stem(tokens) | other_ending(tokens)
    across = derived.where(
        (derived.left != derived.right)
        & (
            (ours[derived.left] & theirs[derived.right])
            | (theirs[derived.left] & ours[derived.right])
        )
    )
    slips |= same_word(tokens, across)
    real = real.where(~(derived.holds(real) | (derived.find(real.right, real.left) >= 0)))
    listed, antonyms = _in_the_dictionary(tokens, ours, theirs, settings)
    known = _matrix([_valued(opposites(tokens) | antonyms, 1), _valued(real, _REAL_WORDS)], count)
    learnt = _matrix([usage.alternatives], count)
    one, other, share = usage.synonyms
    synonyms = _matrix([(one, other, settings.synonym_weight * share**0.25)], count)
    guessed = _matrix(
        [
            _parallels(usage.parallels, tokens, settings),
            _valued(derived, settings.derived_weight),
            _valued(clipped(tokens, ours, theirs) | slips, settings.slip_weight),
            listed,
        ],
        count,
    )
    related = synonyms.maximum(guessed - guessed.multiply(learnt) * _APART)
    related = (related - related.multiply(known >= 1)).maximum(eye_array(count, format="csr"))
    related.eliminate_zeros()
    excluded = known.maximum(learnt)
    return TokenRelations(related, usage.optional, excluded, usage.conventional, qualifiers(tokens))


def _parallels(pairs: Pairs, tokens: Tokens, settings: Settings) -> TokenPairs:
    """Two head nouns are often two families of things, such as "X pollution" and "X tax". They
    count in full only if each is a name by itself, and so can be judged as a pair too."""
    count = len(tokens.spellings)
    is_head = 2 * np.bincount(tokens.head, minlength=count) > np.bincount(
        tokens.token, minlength=count
    )
    is_name = (
        np.bincount(
            tokens.head[np.bincount(tokens.text, minlength=len(tokens.head)) == 1], minlength=count
        )
        > 0
    )
    a, b = pairs.left, pairs.right
    families = is_head[a] & is_head[b] & ~(is_name[a] & is_name[b])
    return a, b, settings.synonym_weight * np.where(families, _FAMILIES, 1)


def _in_the_dictionary(
    tokens: Tokens, ours: BoolArray, theirs: BoolArray, settings: Settings
) -> tuple[TokenPairs, Pairs]:
    """Its synonyms, and its opposites. If both ontologies use both words, they mean two things."""
    rows = list(related_among(dict(zip(tokens.spellings, range(len(ours)), strict=True))))
    a, b, percent = np.array(rows, np.intp).reshape(-1, 3).T
    value = settings.dictionary_weight * np.interp(percent, *_COINCIDING_SENSES)
    both, opposite = ours & theirs, percent == OPPOSITE
    keep = ~opposite & ~(both[a] & both[b] & (percent < _ONE_MEANING))
    return (a[keep], b[keep], value[keep]), Pairs.of([(a[opposite], b[opposite])])


def _valued(pairs: Pairs, value: float) -> TokenPairs:
    return pairs.left, pairs.right, np.full(len(pairs), float(value))


def with_model(
    relations: TokenRelations,
    vectors: NDArray[np.float32],
    ours: IndexArray,
    theirs: IndexArray,
    settings: Settings,
) -> TokenRelations:
    """Adds the tokens that are each other's nearest in a model, if one ontology lacks either."""
    if not len(ours) or not len(theirs):
        return relations
    a, b = nearest_dense(vectors, ours, theirs, 2)
    near = Pairs.of([(a[a != b], b[a != b])])
    near = near.where(~(np.isin(near.left, theirs) & np.isin(near.right, ours)))
    cosine = np.einsum("ij,ij->i", vectors[near.left], vectors[near.right]).astype(float).round(5)
    value = settings.model_term_weight * np.interp(cosine, _NEAR_WORDS, (0, 1))
    keep = (value > 0) & (cosine >= np.minimum(*near.best(cosine)))
    related = _matrix([(near.left[keep], near.right[keep], value[keep])], len(vectors))
    return replace(
        relations, related=relations.related.maximum(related - related.multiply(relations.excluded))
    )


def _matrix(parts: list[TokenPairs], count: int) -> csr_array:
    one, other, value = (np.concatenate(column) for column in zip(*parts, strict=True))
    cells, best = greatest_by_pair(np.append(one, other), np.append(other, one), np.tile(value, 2))
    return csr_array((best, (cells.left, cells.right)), shape=(count, count))
