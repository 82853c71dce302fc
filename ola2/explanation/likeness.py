"""How the names of two entities are alike, as a clause."""

from itertools import product
from typing import NamedTuple

from rapidfuzz.distance import Indel, Prefix

from ola2.ontology.graph import OntologyGraph, Origin

_KINDS = {
    Origin.LABEL: "label",
    Origin.LOCAL_NAME: "name",
    Origin.SYNONYM: "synonym",
    Origin.RELATED: "related synonym",
    Origin.LOOSE: "broad or narrow synonym",
}
_FILLERS = frozenset(["a", "an", "and", "by", "for", "has", "in", "is", "of", "on", "the", "to"])
_SPELT_ALIKE = 0.8
_STEM = 5
"""Words that begin with this many equal letters are alike."""
_MOST_NAMES = 30
"""Of an entity, when each is compared with each. Labels come first."""


class Name(NamedTuple):
    text: str
    origin: Origin
    normalised: str
    words: frozenset[str]

    def __str__(self) -> str:
        return f"the {_KINDS[self.origin]} {self.text!r}"


def names_of(graph: OntologyGraph, entity: int) -> list[Name]:
    names, found = graph.names, []
    for row in range(*names.entity.searchsorted([entity, entity + 1])):
        if normalised := names.normalised[row]:
            words = frozenset(normalised.split())
            origin = Origin(names.origin[row])
            found.append(Name(names.text[row], origin, normalised, words - _FILLERS or words))
    return found


def likeness(ours: list[Name], theirs: list[Name]) -> str | None:
    """None if no two names share a word or are spelt alike."""
    firmest = {name.normalised: name for name in reversed(theirs)}
    if equal := [(a, firmest[a.normalised]) for a in ours if a.normalised in firmest]:
        return _equal(*min(equal, key=lambda both: both[0].origin + both[1].origin))
    pairs = [(a, b) for a in ours[:_MOST_NAMES] for b in theirs[:_MOST_NAMES]]
    if not pairs:
        return None
    a, b = max(pairs, key=_overlap)
    if a.words == b.words:
        return f"{_both(a, b)} have the same main words"
    closest = max(pairs, key=_spelling)
    if _spelling(closest) == 1:
        return f"{_both(*closest)} differ only in spacing"
    # Two long names that differ by a whole word are spelt alike too, which would hide that word.
    if _spelling(closest) >= _SPELT_ALIKE and not closest[0].words & closest[1].words:
        return f"{_both(*closest)} are spelt alike"
    shared = [word for word in dict.fromkeys(a.normalised.split()) if word in a.words & b.words]
    said = [f"share {', '.join(map(repr, shared))}"] if shared else []
    for x, y in product(sorted(a.words - b.words), sorted(b.words - a.words)):
        if Prefix.similarity(x, y) >= _STEM:
            said.append(f"have the like words {x!r} and {y!r}")
            break
    return f"{_both(a, b)} {' and '.join(said)}" if said else None


def _overlap(pair: tuple[Name, Name]) -> float:
    return len(pair[0].words & pair[1].words) / len(pair[0].words | pair[1].words)


def _spelling(pair: tuple[Name, Name]) -> float:
    return Indel.normalized_similarity(*(name.normalised.replace(" ", "") for name in pair))


def _equal(a: Name, b: Name) -> str:
    if max(a.origin, b.origin) <= Origin.LOCAL_NAME:
        kind = "label" if a.origin == b.origin == Origin.LABEL else "name"
        return f"both have the {kind} {a.text!r}"
    if a.origin == b.origin:
        return f"both have {a}"
    side, looser, firmer = ("source", a, b) if a.origin > b.origin else ("target", b, a)
    return (
        f"the {side}'s {_KINDS[looser.origin]} {looser.text!r} "
        f"equals the other's {_KINDS[firmer.origin]}"
    )


def _both(a: Name, b: Name) -> str:
    """Labels stand beside the sentence, so only synonyms are spelt out."""
    if max(a.origin, b.origin) <= Origin.LOCAL_NAME:
        return "the names"
    return f"{a} and {b}"
