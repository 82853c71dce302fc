"""From the words of names to tokens: one for all the ways to spell and inflect a word."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import repeat
from string import ascii_letters

import numpy as np

from ola2.arrays.groups import distinct
from ola2.arrays.pairs import decode, encode
from ola2.arrays.sorted_texts import joined, marked, places_in, starting_with
from ola2.index.words import NUMERALS, Words
from ola2.ontology.graph import BoolArray, IndexArray

_NEGATIONS = "un", "non", "anti"
_NEGATION = re.compile(f"(?:{'|'.join(_NEGATIONS)})([a-z]{{5,}})")
_REVERSERS = frozenset(["non", "not", "no", "anti", "without", "+", "−", "of", "by"])
_NEGATORS = frozenset(["non", "not", "anti", "without", "other", "pseudo", "+", "−", "#"])
_NEGATORS |= {"free", "vice", "deputy", "former", "false", "fake", "counterfeit", "quasi"}
_SAME_WORD = {
    **dict.fromkeys(["positive", "pos", "plus"], "+"),
    **dict.fromkeys(["negative", "neg", "minus"], "−"),
    **dict.fromkeys(["excluding", "except", "excl"], "without"),
    **dict.fromkeys(["miscellaneous", "misc", "nec"], "other"),
    **{
        "mm": "millimeter",
        "cm": "centimeter",
        "km": "kilometer",
    },
    **{"kg": "kilogram", "ml": "milliliter"},
    **{"grey": "gray", "disc": "disk", "programme": "program", "catalogue": "catalog"},
    **{"aluminium": "aluminum", "mould": "mold", "tyre": "tire", "jewellery": "jewelry"},
    **{"analogue": "analog", "dialogue": "dialog", "cheque": "check", "plough": "plow"},
}

_SPELLINGS = [
    (re.compile(british), american)
    for british, american in (
        (r"[ao]e(?=[a-z]{3})", "e"),
        (r"our(?<=[a-z]{3}our)", "or"),
        (r"s(?<=[a-z]{2}[iy]s)(?=(e[drs]?|ing|ations?)\b)", "z"),
        (r"re(?<=[a-z][bt]re)(?=s?\b)", "er"),
        (r"ph", "f"),
        (r"ies\b(?<=[a-z]{2}ies)", "y"),
        (r"es\b(?:(?<=[a-z](?:ss|sh|ch)es)|(?<=[a-z]xes))", ""),
        (r"s\b(?<=[a-z]{2}[^siu\W]s)", ""),
    )
]
"""Each looks back only after its first letters, which are then found several times as fast."""


def marks_for(count: int) -> IndexArray:
    """Random hashes. A set's hash is the sum of its members', so leaving one out subtracts."""
    return np.random.default_rng(0).integers(2**54, size=count)


def bags_of(owner: IndexArray, marks: IndexArray, count: int) -> IndexArray:
    """For each of `count` sets, the sum of its members' hashes. `bincount` would round them."""
    bags = np.zeros(count, np.intp)
    np.add.at(bags, owner, marks)
    return bags


@dataclass(frozen=True, slots=True)
class Tokens:
    """Row k says that text[k] holds token[k]; rows are distinct and sorted."""

    text: IndexArray
    token: IndexArray
    head: IndexArray
    """For each text, the noun that says what it names: `valve` in "valve of heart"."""
    spellings: list[str]
    """Sorted. For each token, as is `words`."""
    words: list[str]
    """One of the words that the token stands for."""
    reverses: BoolArray
    """Whether it turns a name into its opposite or its inverse: "non-ferrous", "part of"."""
    counts: BoolArray
    """Whether it is a number, or a letter in the place of one."""
    negates: BoolArray
    """Whether it leaves out what the rest of the name says, or some of it: "non", "other"."""
    bag: IndexArray
    """For each text, a hash of its set of tokens."""


def find_tokens(parts: Sequence[tuple[Words, IndexArray]], count: int) -> Tokens:
    """For `count` texts. A part gives the words of some, and the number of each of its texts among
    them, or -1 for one to leave out. No text is in two parts.

    >>> from ola2.index.words import split_words
    >>> words = split_words(["2 nd haemal centres", "center of the hemal ii"])
    >>> tokens = find_tokens([(words, np.arange(2))], 2)
    >>> [sorted(tokens.spellings[t] for t in tokens.token[tokens.text == k]) for k in (0, 1)]
    [['2', 'center', 'hemal'], ['2', 'center', 'hemal']]
    """
    words, text, word, is_head = _content_words(parts)
    forms = base_forms(words)
    order = np.array(sorted(range(len(forms)), key=forms.__getitem__), np.intp)
    ordered = np.array(forms, dtype=object)[order]
    is_new = np.append(True, ordered[1:] != ordered[:-1])
    spellings, token = ordered[is_new].tolist(), np.empty(len(forms), np.intp)
    token[order] = np.cumsum(is_new) - 1
    first, last = (token[part][word] for part in _compounds(words, text, word))
    head = np.zeros(count, np.intp)
    head[text[is_head]] = last[is_head]
    held = distinct(np.append(encode(text, first), encode(text, last)[first != last]))
    text, token = decode(held)
    return Tokens(
        text,
        token,
        head,
        spellings,
        np.array(words, dtype=object)[order[is_new]].tolist(),
        marked(spellings, _REVERSERS),
        marked(spellings, ascii_letters) | np.fromiter(map(str.isdigit, spellings), np.bool_),
        marked(spellings, _NEGATORS),
        bags_of(text, marks_for(len(spellings))[token], count),
    )


def _content_words(
    parts: Sequence[tuple[Words, IndexArray]],
) -> tuple[list[str], IndexArray, IndexArray, BoolArray]:
    """One vocabulary, and for each content word its text, its place there and if it is the head."""
    lists = [(["non"], np.ones(1, np.bool_))]
    for words, texts in parts:
        used = np.bincount(words.written[texts[words.text] >= 0], minlength=len(words.vocabulary))
        numerals = places_in(words.vocabulary, NUMERALS)
        digits = [NUMERALS[word] for word, k in numerals.items() if used[k]]
        lists.append((words.vocabulary, (used > 0) | marked(words.vocabulary, digits)))
    vocabulary, places = joined(lists)
    columns = []
    for (words, texts), place in zip(parts, places[1:], strict=True):
        rows = words.is_content & (texts[words.text] >= 0)
        columns.append((texts[words.text[rows]], place[words.word[rows]], words.is_head[rows]))
    text, word, is_head = map(np.concatenate, zip(*columns, strict=True))
    return vocabulary, text, word, is_head


def _compounds(
    words: list[str], text: IndexArray, word: IndexArray
) -> tuple[IndexArray, IndexArray]:
    """The two parts of each word that some name writes as two (`seabed`, `email`) or that negates
    another; any other word is both its parts."""
    number = dict(zip(words, range(len(words)), strict=True))
    first, last = np.arange(len(words)), np.arange(len(words))
    a, b = decode(distinct(encode(word[:-1], word[1:])[text[:-1] == text[1:]]))
    table = np.array(words, dtype=object)
    whole = np.fromiter(
        map(number.get, (table[a] + table[b]).tolist(), repeat(-1)), np.intp, len(a)
    )
    for k in np.flatnonzero(whole >= 0).tolist():
        if len(words[b[k]]) > 2 and len(words[whole[k]]) > 4 and words[whole[k]].isalpha():
            first[whole[k]], last[whole[k]] = a[k], b[k]
    negated = (words[k] for prefix in _NEGATIONS for k in starting_with(words, prefix))
    for found in filter(None, map(_NEGATION.fullmatch, negated)):
        if found[1] in number:
            first[number[found[0]]], last[number[found[0]]] = number["non"], number[found[1]]
    return first, last


def base_forms(words: list[str]) -> list[str]:
    """American spelling and the singular. A stemmer would make one of "presenter" and
    "presentation", so derived words stay apart and the thesaurus relates them."""
    lines = "\n".join(words)
    for pattern, replacement in _SPELLINGS:
        lines = pattern.sub(replacement, lines)
    forms = lines.split("\n") if words else []
    return list(map(_SAME_WORD.get, forms, forms))
