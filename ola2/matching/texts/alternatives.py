"""Tokens that English itself sets against each other."""

from collections import defaultdict
from itertools import chain, combinations, compress, count, product, repeat

from ola2.arrays.pairs import Pairs
from ola2.arrays.sorted_texts import marked, places_in, starting_with
from ola2.matching.texts.english import ALTERNATIVES, PREFIXES, QUALIFIERS, SUFFIXES
from ola2.matching.texts.tokens import Tokens, base_forms
from ola2.ontology.graph import BoolArray

_SHORTEST_REST, _SHORTEST_STEM = 4, 3

_MEMBERS = frozenset(word for series in ALTERNATIVES for member in series for word in member)


def opposites(tokens: Tokens) -> Pairs:
    """Members of one series, and words that differ in an affix alone: hypo- and hyperkalemia."""
    spellings = tokens.spellings
    form = _forms([word for series in ALTERNATIVES for member in series for word in member])
    number = places_in(spellings, form.values())
    found: list[tuple[int, int]] = []
    for series in ALTERNATIVES:
        members = [[number[form[w]] for w in member if form[w] in number] for member in series]
        found += [pair for two in combinations(members, 2) for pair in product(*two)]
    for row in PREFIXES:
        by_rest = defaultdict(list)
        for prefix in row:
            for k in starting_with(spellings, prefix):
                if len(rest := spellings[k][len(prefix) :]) >= _SHORTEST_REST:
                    by_rest[rest].append(k)
        found += [pair for some in by_rest.values() for pair in combinations(some, 2)]
    has_suffix = map(str.endswith, spellings, repeat(tuple(chain(*SUFFIXES))))
    suffixed = [(spellings[k], k) for k in compress(count(), has_suffix)]
    for ends in SUFFIXES:
        by_stem = defaultdict(list)
        for word, k in [(word, k) for word, k in suffixed if word.endswith(ends)]:
            by_stem[word[: -len(max(filter(word.endswith, ends), key=len))]].append(k)
        stems = (some for stem, some in by_stem.items() if len(stem) >= _SHORTEST_STEM)
        found += [pair for some in stems for pair in combinations(some, 2)]
    return Pairs.listed(found)


def has_alternatives(word: str) -> bool:
    return word in _MEMBERS


def qualifiers(tokens: Tokens) -> BoolArray:
    """For each token, whether it names a side, a sex or a stage of life."""
    words = [word for series in QUALIFIERS for member in series for word in member]
    return marked(tokens.spellings, base_forms(words))


def _forms(words: list[str]) -> dict[str, str]:
    return dict(zip(words, base_forms(words), strict=True))
