"""Keys for anonymous individuals that depend on what is said of them, not on the parser."""

from collections import Counter, defaultdict
from hashlib import blake2b

from ola2.ontology.statements import Statements

_ROUNDS = 8
"""How many links away a difference still tells two blank nodes apart."""


def canonical_keys(statements: Statements, blanks: set[str]) -> dict[str, str]:
    """Colour refinement. Nodes that end with one colour are alike, and are simply numbered."""
    if not blanks:
        return {}
    around: defaultdict[str, set[tuple[str, str]]] = defaultdict(set)
    for predicate, pairs in statements.links.items():
        for subject, value in pairs:
            if subject in blanks:
                around[subject].add((">" + predicate, value))
            if value in blanks:
                around[value].add(("<" + predicate, subject))
    for predicate, rows in statements.literals.items():
        for subject, text, _ in rows:
            if subject in blanks:
                around[subject].add((predicate, '"' + text))
    colours = dict.fromkeys(blanks, "")
    for _ in range(_ROUNDS):
        before = len(set(colours.values()))
        colours = {node: _colour(around[node], colours) for node in blanks}
        if len(set(colours.values())) == before:
            break
    seen: Counter[str] = Counter()
    keys = {}
    for node in sorted(blanks):
        seen[colours[node]] += 1
        keys[node] = f"_:{colours[node]}.{seen[colours[node]]}"
    return keys


def _colour(links: set[tuple[str, str]], colours: dict[str, str]) -> str:
    view = sorted(
        (link, colours.get(other, "") if other.startswith("_:") else other) for link, other in links
    )
    return blake2b(ascii(view).encode(), digest_size=8).hexdigest()
