"""What makes a pair of a term and a name worth a look, however alike they are."""

import re

from ola2.ontology.words import normalise
from ola2.terms.graph import parts_of

_PLACEHOLDERS = frozenset(
    normalise(
        "other others misc miscellaneous various all any none unknown unspecified undefined "
        "missing blank not applicable available specified known total totals subtotal grand sum"
    ).split()
)
"""A cell with only these takes its meaning from its table."""
_DECISIVE = frozenset(
    normalise(
        "total totals subtotal nicht ohne kein keine sans pas sin sem não senza zonder niet geen "
        "bez nie utan uden uten inte ikke ilman"
    ).split()
)
"""The sums of a table, and negations in Latin script that the English rules do not know."""
_NOT_LATIN = re.compile(r"[^\0-\u036f\u1e00-\u1eff]")
_MARKS = re.compile("[?!¬≠✗✘❌🚫]")
_MOST_ADDED = 10
"""A term with more words than this beyond the name's is a text that mentions the entity."""


def needs_a_look(term: str, name: str) -> bool:
    """
    >>> needs_a_look("Total goods", "goods"), needs_a_look("Water pumps", "water pump")
    (True, False)
    """
    ours, theirs = normalise(term).split(), normalise(name).split()
    differing = set(ours) ^ set(theirs)
    return (
        # What the parts of a heading such as "Galaxy: disk" mean together, only its author knows.
        len(parts_of(term)) > len(parts_of(name))
        or all(word in _PLACEHOLDERS or word.isdigit() for word in ours)
        or not _DECISIVE.isdisjoint(differing)
        or {"and", "or"} <= differing
        or not set(_MARKS.findall(term)) <= set(name)
        or len(ours) > len(theirs) + _MOST_ADDED
        or _differ_in_another_script(ours, theirs)
    )


def _differ_in_another_script(ours: list[str], theirs: list[str]) -> bool:
    """No rule tells an ending from a negation there, and one ideograph may be either."""
    left, right = (list(filter(_NOT_LATIN.search, words)) for words in (ours, theirs))
    return bool(left and right) and left != right
