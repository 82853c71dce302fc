"""The regular endings of English, by WordNet's rules of detachment."""

from collections.abc import Iterator

_ENDINGS = {
    "noun": "s: ses:s xes:x zes:z ches:ch shes:sh men:man ies:y",
    "verb": "s: ies:y es:e es: ed:e ed: ing:e ing:",
    "adj": "er: est: er:e est:e",
    "adv": "",
}
_RULES = {part: [rule.split(":") for rule in rules.split()] for part, rules in _ENDINGS.items()}
_SHORTEST = 4
"""Shorter words are acronyms or particles far more often than inflected forms."""


def possible_bases(word: str, part_of_speech: str) -> Iterator[str]:
    """What a word may be inflected from; only a dictionary can tell which of them exist.

    >>> list(possible_bases("boxes", "noun")), list(possible_bases("boss", "noun"))
    (['boxe', 'box'], [])
    """
    if len(word) >= _SHORTEST and not word.endswith("ss"):
        for ending, replacement in _RULES[part_of_speech]:
            if word.endswith(ending):
                yield word.removesuffix(ending) + replacement
