"""From the words of names to terms: one for all the ways to spell and inflect a word."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, pairwise

import numpy as np

from ola2.matching.groups import distinct
from ola2.matching.pairs import decode, encode
from ola2.ontology.graph import IndexArray

_PREPOSITIONS = frozenset(["of", "for", "in", "on", "at", "to", "from", "with", "without"])
_STOP_WORDS = frozenset(["a", "an", "the", "and", "or", "s", "of", "for", "in", "on", "at"])
_NEGATION = re.compile(r"(?:un|non|anti)([a-z]{5,})")

REVERSERS = frozenset(["non", "not", "no", "anti", "without", "+", "of", "by"])
"""Terms that turn a name into its opposite or its inverse: "non-ferrous", "part of"."""

_ROMAN = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"]
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth"
_NUMERALS = {
    word: str(number) for row in (_ROMAN, _ORDINALS.split()) for number, word in enumerate(row, 1)
}
_SPELLINGS = [
    (re.compile(british), american)
    for british, american in (
        (r"[ao]e(?=[a-z]{3})", "e"),
        (r"(?<=[a-z]{3})our", "or"),
        (r"(?<=[a-z]{2}[iy])s(?=(e[drs]?|ing|ations?)\b)", "z"),
        (r"(?<=[a-z][bt])re(?=s?\b)", "er"),
        (r"ph", "f"),
        (r"(?<=[a-z]{2})ies\b", "y"),
        (r"(?<=[a-z](ss|sh|ch))es\b|(?<=[a-z]x)es\b|(?<=[a-z]{2}[^siu\W])s\b", ""),
    )
]


@dataclass(frozen=True, slots=True)
class Terms:
    """Row k says that text[k] holds term[k]; rows are distinct and sorted."""

    text: IndexArray
    term: IndexArray
    head: IndexArray
    """For each text, the noun that says what it names: `valve` in "valve of heart"."""
    spellings: list[str]
    """For each term, as is `words`."""
    words: list[str]
    """One of the words that the term stands for."""


def find_terms(texts: Sequence[str]) -> Terms:
    """
    >>> terms = find_terms(["2 nd haemal centres", "center of the hemal ii"])
    >>> [sorted(terms.spellings[t] for t in terms.term[terms.text == k]) for k in (0, 1)]
    [['2', 'center', 'hemal'], ['2', 'center', 'hemal']]
    """
    split = [_telling(text.split()) for text in _without_suffixes(texts)]
    words = sorted({"non", *(word for some, _ in split for word in some)})
    parts = _compounds(set(words), {pair for some, _ in split for pair in pairwise(some)})
    forms = _base_forms(words)
    spellings = sorted(set(forms))
    word_of = dict(zip(forms[::-1], words[::-1], strict=True))
    place = {form: k for k, form in enumerate(spellings)}
    number = {word: [place[form]] for word, form in zip(words, forms, strict=True)}
    number |= {word: number[one] + number[other] for word, (one, other) in parts.items()}
    rows = [[term for word in some for term in number[word]] for some, _ in split]
    head = np.array([number[word][-1] for _, word in split], dtype=np.intp)
    text = np.repeat(np.arange(len(rows)), np.fromiter(map(len, rows), np.intp, len(rows)))
    text, term = decode(distinct(encode(text, np.fromiter(chain(*rows), np.intp, len(text)))))
    return Terms(text, term, head, spellings, [word_of[form] for form in spellings])


def _without_suffixes(texts: Sequence[str]) -> list[str]:
    ordinal = re.compile(r"(?<=\d) (st|nd|rd|th)\b")
    return ordinal.sub("", "\n".join(texts)).split("\n") if texts else []


def _telling(words: list[str]) -> tuple[list[str], str]:
    """The words that carry meaning, and the head noun among them."""
    if len(words) < 2:
        return words, "".join(words)
    kept, head, ended = [], "", False
    for word in words[:-1]:
        if word in _PREPOSITIONS:
            ended = bool(head)
        if word not in _STOP_WORDS or (word == "a" and len(words) == 2):
            kept.append(_NUMERALS.get(word, word))
            head = head if ended or kept[-1].isdigit() else kept[-1]
    # At the end these words mean something: "vitamin a", "part of".
    kept.append(_NUMERALS.get(words[-1], words[-1]))
    qualifies = ended or kept[-1].isdigit() or len(kept[-1]) < 3
    return kept, head if head and qualifies else kept[-1]


def _compounds(words: set[str], neighbours: set[tuple[str, str]]) -> dict[str, tuple[str, str]]:
    """The words that some name writes as two (`seabed`, `email`), or that negate another."""
    negations = {
        word: ("non", found[1])
        for word in words
        if (found := _NEGATION.fullmatch(word)) and found[1] in words
    }
    return negations | {
        whole: (one, other)
        for whole, one, other in sorted(
            (one + other, one, other) for one, other in neighbours if one + other in words
        )
        if len(other) > 2 and len(whole) > 4 and whole.isalpha() and whole not in negations
    }


def _base_forms(words: list[str]) -> list[str]:
    """American spelling and the singular. A stemmer would make one of "presenter" and
    "presentation", so derived words stay apart and the thesaurus relates them."""
    joined = "\n".join(words)
    for pattern, replacement in _SPELLINGS:
        joined = pattern.sub(replacement, joined)
    return joined.split("\n") if words else []
