"""Tokens that are one word, derived, inflected or misspelt."""

import re
from collections import defaultdict
from itertools import count

import Levenshtein
import numpy as np
import Stemmer
from jellyfish import metaphone
from rapidfuzz.distance import OSA, Prefix
from rapidfuzz.process import cpdist

from ola2.arrays.groups import Groups, is_among, numbered, positions, products
from ola2.arrays.pairs import Pairs
from ola2.knowledge.related_words import is_real_run, is_real_word
from ola2.matching.texts.english import ENDINGS
from ola2.matching.texts.tokens import Tokens, marks_for
from ola2.ontology.graph import BoolArray, IndexArray

_WINDOW = 4
"""Endings are compared with those of this many tokens that follow in the alphabet."""

_SHORTEST, _LONGEST = 5, 40
"""A shorter word is one letter away from too many others to be called misspelt."""

_CLIPPED, _NO_VOWEL = re.compile("[a-z]{3,6}"), re.compile("[a-z][^aeiou]+")
_LOWER_CASE = re.compile("[a-z]+")
_CONSONANTS = re.compile("(?=([b-df-hj-np-tv-xz]{3}))")

_CONFUSED = 0.7
"""Two words with this share of their letters in common look alike."""

_PLURALS = [("is", "es"), ("us", "i"), ("um", "a"), ("a", "ae"), ("on", "a")]
_PLURALS += [("ex", "ices"), ("ix", "ices")]

_TECHNICAL = re.compile("[aeiouy](?:l|ne|se|de|te)$")
"""Suffixes in which a letter tells technical terms apart: butanol and butanal, -ene and -yne."""

_LONG = 8
"""Few real words this long are one letter from another that the dictionary lacks."""

_FEW_WORDS = 1_000
"""In a larger vocabulary nearly any few letters begin some word by chance."""

_CROWD = 400
"""More pairs of tokens than this that are equal but for one letter are codes, not misspellings."""


def same_stem(tokens: Tokens) -> Pairs:
    """`review`, `reviewer`, `reviewing`."""
    stems = Stemmer.Stemmer("english", 0).stemWords(tokens.spellings)
    first: dict[str, int] = {}
    stem = np.fromiter(map(first.setdefault, stems, count()), np.intp, len(stems))
    return Pairs.of([Groups.of(stem, np.arange(len(stem)), len(stem)).listed(stem)])


def other_ending(tokens: Tokens) -> Pairs:
    """`thymus` and `thymic`, but not `nitrite` and `nitrate`."""
    spellings = tokens.spellings
    length = _letters(spellings)
    words = np.flatnonzero(length > 3)
    if len(words) < 2:
        return Pairs.of([])
    listed = np.array(spellings, dtype=object)[words].tolist()
    # In a sorted list, two words share the least of the prefixes of the neighbours between them.
    prefix = step = cpdist(listed[:-1], listed[1:], scorer=Prefix.similarity, dtype=np.int32)
    found = []
    for n in range(1, _WINDOW + 1):
        a, b = words[:-n], words[n:]
        keep = (prefix >= 4) & (np.minimum(length[a], length[b]) - prefix <= 2)
        keep &= np.maximum(length[a], length[b]) - prefix <= 3
        rows = zip(np.flatnonzero(keep).tolist(), prefix[keep].tolist(), strict=True)
        keep[keep] = [_are_endings(listed[k], listed[k + n], shared) for k, shared in rows]
        found.append((a[keep], b[keep]))
        prefix = np.minimum(prefix[:-1], step[n:])
    return Pairs.of(found)


def _letters(spellings: list[str]) -> IndexArray:
    """The length of each, or 0 if it has other characters than letters."""
    size = np.fromiter(map(len, spellings), np.intp, len(spellings))
    return size * np.fromiter(map(str.isalpha, spellings), np.bool_, len(spellings))


def _are_endings(one: str, other: str, prefix: int) -> bool:
    """The endings may begin with the same letters. A word in another script may end as it likes."""
    for n in range(max(prefix - 2, 3), prefix + 1):
        if one[n:] in ENDINGS and other[n:] in ENDINGS:
            return True
    return not one.isascii()


def same_word(tokens: Tokens, derived: Pairs) -> Pairs:
    """Those that are a Latin or Greek plural and its singular, or a slip in the ending."""
    plurals = tuple(plural for _, plural in _PLURALS)

    def holds(one: str, other: str) -> bool:
        for a, b in _PLURALS if other.endswith(plurals) else ():
            if one.endswith(a) and other == one.removesuffix(a) + b:
                return True
        is_near = len(one) >= _LONG and OSA.distance(one, other, score_cutoff=1) == 1
        return is_near and (is_real_word(one)) != (is_real_word(other))

    ends = zip(derived.left.tolist(), derived.right.tolist(), strict=True)
    words = ((tokens.words[a], tokens.words[b]) for a, b in ends)
    return derived.where(np.array([holds(a, b) or holds(b, a) for a, b in words], np.bool_))


def clipped(tokens: Tokens, ours: BoolArray, theirs: BoolArray) -> Pairs:
    """Words that one ontology shortens, at their end or within: `dept`, `qty`, `approx`."""
    spellings, found = tokens.spellings, []
    for own, other in ((ours, theirs), (theirs, ours)):
        if other.sum() > _FEW_WORDS:
            continue
        full, alone = np.flatnonzero(other).tolist(), np.flatnonzero(own & ~other).tolist()
        short = [k for k in alone if _CLIPPED.fullmatch(spellings[k])]
        by_initial = defaultdict(list)
        for k in full:
            if _LOWER_CASE.fullmatch(spellings[k]):
                by_initial[spellings[k][0]].append(k)
        for k in short:
            word = spellings[k]
            longer = [n for n in by_initial[word[0]] if _shortens(word, spellings[n])]
            if 0 < len(longer) <= 2 and not is_real_word(word):
                found += [(k, token) for token in longer]
    return Pairs.listed(found)


def _shortens(short: str, word: str) -> bool:
    """It begins the word, or it has no vowel and runs from the word's first letter to its last."""
    if len(word) < len(short) + 2:
        return False
    if word.startswith(short):
        return True
    letters = iter(word[1:-1])
    within = short[-1] == word[-1] and all(letter in letters for letter in short[1:-1])
    return within and bool(_NO_VOWEL.fullmatch(short))


def one_edit_apart(tokens: Tokens, ours: BoolArray, theirs: BoolArray) -> tuple[Pairs, Pairs]:
    """The misspellings, and the pairs of real words: `ileum` and `ilium`.

    `ours` and `theirs` mark the tokens that each ontology uses. Two tokens are one edit apart only
    if they are equal once each has lost a letter or none, so this is a join, whatever their number.
    """
    spellings = tokens.spellings
    length = _letters(spellings)
    usable = (length >= _SHORTEST) & (length <= _LONGEST)
    token, code = _deletions(spellings, np.flatnonzero(usable & (ours | theirs)))
    fewer, more = sorted((code[ours[token]], code[theirs[token]]), key=len)
    shared = is_among(code, more[is_among(more, fewer)])
    token, code = token[shared], code[shared]
    codes, place = numbered(code)
    sides = [Groups.of(place[s[token]], token[s[token]], len(codes)) for s in (ours, theirs)]
    few = np.flatnonzero(sides[0].size * sides[1].size <= _CROWD)
    near = Pairs.of((x[x != y], y[x != y]) for _, x, y in products(sides[0], sides[1], few, few))
    # If both ontologies use both words, neither is a slip.
    near = near.where(~(theirs[near.left] & ours[near.right]))
    slip, real = np.zeros((2, len(near)), np.bool_)
    in_one_name = _in_one_name(tokens, near)
    for k, (a, b) in enumerate(zip(near.left.tolist(), near.right.tolist(), strict=True)):
        one, other = spellings[a], spellings[b]
        if OSA.distance(one, other) == 1:
            known = sum(
                is_real_word(w) or is_real_word(tokens.words[t]) for w, t in ((one, a), (other, b))
            )
            real[k] = known == 2 and not _is_variant(one, other)
            slip[k] = not real[k] and _is_slip(one, other, known, in_one_name[k])
    return near.where(slip), near.where(real)


def _in_one_name(tokens: Tokens, pairs: Pairs) -> BoolArray:
    """For each two tokens, whether they are all in which two names of several words differ."""
    several = (np.bincount(tokens.text) > 1)[tokens.text]
    texts = Groups.of(tokens.token[several], tokens.text[several], len(tokens.spellings))
    is_rarer = texts.size[pairs.left] <= texts.size[pairs.right]
    a, b = np.where(is_rarer, [pairs.left, pairs.right], [pairs.right, pairs.left])
    (k, text), marks = texts.listed(a), marks_for(len(tokens.spellings))
    found = is_among(tokens.bag[text] - marks[a[k]] + marks[b[k]], tokens.bag)
    return np.bincount(k[found], minlength=len(pairs)) > 0


def look_alike(tokens: Tokens, a: IndexArray, b: IndexArray) -> BoolArray:
    """Whether a[k] and b[k] are two real words that measures of spelling would confuse, such as
    `ureter` and `urethra`. Two with a long stem in common may be forms of one word."""
    ones, others = ([tokens.words[k] for k in some.tolist()] for some in (a, b))
    if not ones:
        return np.zeros(0, np.bool_)
    found: BoolArray = cpdist(ones, others, scorer=OSA.normalized_similarity) >= _CONFUSED
    found &= cpdist(ones, others, scorer=Prefix.similarity) < _SHORTEST
    found[found] = [
        is_real_word(ones[k]) and is_real_word(others[k]) for k in np.flatnonzero(found).tolist()
    ]
    return found


def _is_variant(one: str, other: str) -> bool:
    """Dictionaries list both `adviser` and `advisor`, `enrol` and `enroll`, `defence` and
    `defense`, `judgment` and `judgement`."""
    shorter, longer = sorted((one, other), key=len)
    if len(shorter) < len(longer):
        return shorter in (longer.replace("ll", "l"), longer.replace("ement", "ment"))
    return one[:-2] == other[:-2] and {one[-2:], other[-2:]} in ({"er", "or"}, {"ce", "se"})


def _is_slip(one: str, other: str, known: int, in_one_name: bool) -> bool:
    """The dictionary lacks most names and technical terms, which one letter may tell apart too. So
    a changed letter must keep the sound, unless the word is long and one spelling is known, or two
    names agree in all else and the letter makes one of them unreadable."""
    longer = max(len(one), len(other))
    if longer <= _SHORTEST or one[0] != other[0]:
        return False
    swapped = Levenshtein.distance(one, other) == 2
    endings = one[-3:], other[-3:]
    if one[:-3] == other[:-3] and all(_TECHNICAL.search(ending) for ending in endings):
        return False
    if swapped or (known > 0 and longer >= _LONG) or metaphone(one) == metaphone(other):
        return True
    return in_one_name and _is_garbled(one, other)


def _is_garbled(one: str, other: str) -> bool:
    """Whether, where they differ, just one has three consonants in a row that no known word has.

    >>> _is_garbled("cefazolin", "cefxzolin"), _is_garbled("cefazolin", "cefozolin")
    (True, False)
    """
    ours, theirs = (set(_CONSONANTS.findall(word)) for word in (one, other))
    return all(map(is_real_run, ours - theirs)) != all(map(is_real_run, theirs - ours))


def _deletions(spellings: list[str], some: IndexArray) -> tuple[IndexArray, IndexArray]:
    """(token, hash) for each of `some` tokens, whole and with each letter left out in turn."""
    words = [spellings[k] for k in some.tolist()]
    size = np.fromiter(map(len, words), np.intp, len(words))
    joined = "".join(words).encode("utf-32-le", errors="surrogatepass")
    letter, place = np.frombuffer(joined, np.uint32).astype(np.intp), positions(size)
    factor = np.random.default_rng(0).integers(2**30, size=_LONGEST + 1)
    word, start = np.repeat(np.arange(len(words)), size), np.cumsum(size) - size
    # A hash is the sum of each letter times the factor of its place; later letters move up by one.
    here, moved = (np.append(0, np.cumsum(letter * factor[place - n])) for n in (0, 1))
    row, end = np.arange(len(letter)), start + size
    without = here[row] - here[start[word]] + moved[end[word]] - moved[row + 1]
    return np.append(some, some[word]), np.append(here[end] - here[start], without)
