"""The words of names: which carry meaning, and which is the head noun. The rules are English."""

import re
from bisect import bisect_left, insort
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import repeat

import numpy as np

from ola2.arrays.groups import positions
from ola2.ontology.columns import Lines, lengths
from ola2.ontology.graph import BoolArray, IndexArray
from ola2.ontology.numbering import numbered_words

_PREPOSITIONS = frozenset(["of", "for", "in", "on", "at", "to", "from", "with", "without"])
_STOP_WORDS = frozenset(["a", "an", "the", "and", "or", "s", "of", "for", "in", "on", "at"])
_BEFORE_ARTICLE = frozenset(
    [*_PREPOSITIONS, *_STOP_WORDS, "is", "has", "have", "as", "by", "into", "than", "not", "per"]
)
_ORDINAL_SUFFIX = re.compile(r"([0-9]) (?:st|nd|rd|th)\b")
_RESIDUAL = re.compile(r" (?:n e c|not elsewhere (?:classified|specified))\b")

_NUMBER = re.compile(r" (?:no|nr)(?= \d|$)(?<!yes no)(?<! or no)", re.MULTILINE)
_RESPELT = (re.compile(r" (?:st|nd|rd|th)\b"), _RESIDUAL, _NUMBER)

_UNITS = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"]
_ROMAN = " ".join("x" * (number // 10) + _UNITS[number % 10] for number in range(1, 40))
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth"
_CARDINALS = "one two three four five six seven eight nine ten eleven twelve"
NUMERALS = {
    word: str(number)
    for row in (_ROMAN, _ORDINALS, _CARDINALS)
    for number, word in enumerate(row.split(), 1)
}


@dataclass(frozen=True, slots=True)
class Words:
    """Row k is one word of text[k]. Rows follow the order of the texts, and of their words."""

    vocabulary: list[str]
    """Sorted."""
    text: IndexArray
    written: IndexArray
    """Its place in the vocabulary."""
    word: IndexArray
    """The same, or that of its digits if it is a numeral beside other words."""
    is_content: BoolArray
    """False for a stop word."""
    is_head: BoolArray
    """The noun that says what the text names: `valve` in "valve of heart"."""


def split_words(texts: Sequence[str]) -> Words:
    """For normalised texts.

    >>> words = split_words(["valve of the 2 nd ventricle"])
    >>> [words.vocabulary[k] for k in words.word[words.is_content]]
    ['valve', '2', 'ventricle']
    """
    lines = list(texts)
    for row in Lines(lines).having(*_RESPELT):
        line = _RESIDUAL.sub(" other", _ORDINAL_SUFFIX.sub(r"\1", lines[row]))
        lines[row] = _NUMBER.sub(" number", line)
    vocabulary, written, sizes = numbered_words(lines)
    numerals = _places(vocabulary, NUMERALS)
    more = sorted({NUMERALS[w] for w in numerals} - _places(vocabulary, NUMERALS.values()).keys())
    written += np.searchsorted([bisect_left(vocabulary, w) for w in more], written, side="right")
    for digit in more:
        insort(vocabulary, digit)
    text = np.repeat(np.arange(len(lines)), sizes)
    place, size = positions(sizes), np.repeat(sizes, sizes)
    digits, length = np.arange(len(vocabulary)), lengths(vocabulary)
    for numeral, k in _places(vocabulary, numerals).items():
        digits[k] = bisect_left(vocabulary, NUMERALS[numeral])
    is_first_letter = (place == 0) & (length == 1)[written]
    word = np.where((size > 1) & ~is_first_letter, digits[written], written)  # "X ray"

    def are(some: Iterable[str]) -> BoolArray:
        marks = np.zeros(len(vocabulary), np.bool_)
        marks[list(_places(vocabulary, some).values())] = True
        return marks[word]

    is_number = np.fromiter(map(str.isdigit, vocabulary), np.bool_)[word]
    is_gerund = np.fromiter(map(str.endswith, vocabulary, repeat("ing")), np.bool_)[word]
    # At the end these words mean something ("vitamin a", "part of"), as "a" does in "a road" and
    # "hepatitis a virus", and "s" where it cannot be a possessive.
    is_last = place == size - 1
    after_noun = (place > 0) & ~np.roll(are(_BEFORE_ARTICLE) | is_gerund, 1)
    is_letter = are(["a"]) & ((size == 2) | after_noun)
    is_letter |= are(["s"]) & ((place == 0) | np.roll((length < 2)[word] | is_number, 1))
    is_content = is_last | is_letter | ~are(_STOP_WORDS)
    # The head is the last noun before the first preposition that follows one.
    noun = is_content & ~is_number & ~(is_last & ((length < 3)[word] | are(["other"])))
    ends = are(_PREPOSITIONS) & ~is_last & (_so_far(noun, place) > noun)
    rows = np.flatnonzero(noun & (_so_far(ends, place) == 0))
    head = np.flatnonzero(is_last)
    last_nouns = rows[np.flatnonzero(np.diff(text[rows], append=-1))]
    head[text[last_nouns]] = last_nouns
    is_head = np.zeros(len(word), np.bool_)
    is_head[head] = True
    return Words(vocabulary, text, written, word, is_content, is_head)


def with_digits(words: set[str]) -> list[str]:
    """The words and the digits of their numerals, sorted."""
    return sorted(words.union([NUMERALS[word] for word in NUMERALS.keys() & words]))


def _places(vocabulary: list[str], words: Iterable[str]) -> dict[str, int]:
    """Where a sorted vocabulary has these words, if it has them."""
    places = {word: bisect_left(vocabulary, word) for word in words}
    return {word: k for word, k in places.items() if vocabulary[k : k + 1] == [word]}


def _so_far(marks: BoolArray, place: IndexArray) -> IndexArray:
    """How many words of its text, up to and including each, are marked."""
    running = np.cumsum(marks)
    return running - (running - marks)[np.arange(len(marks)) - place]
