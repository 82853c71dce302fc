"""The symbols for relations, their inverses, and the other names that tools give them."""

import re
from functools import lru_cache

from ola2.rdf.namespaces import RDFS, SEMAPV, SKOS, SSSOM

EQUIVALENT = "="
INCOMPATIBLE = "%"
UNDECIDED = "?"
CLOSE = "http://www.w3.org/2004/02/skos/core#closeMatch"
"""It has no symbol, so it goes by its IRI, as when it is read from SSSOM or SKOS."""

_NAMES = {
    EQUIVALENT: "equivalence equiv equivalent equivalentto equal equals exact exactmatch "
    "equivalentclass equivalentproperty sameas ≡ ==",
    # SKOS names the role of the target: in `a broadMatch b`, b is the broader one.
    "<": "subsumed subsumedby broadmatch subclassof subpropertyof ⊑ <=",
    ">": "subsume subsumes narrowmatch superclassof superpropertyof ⊒ >=",
    INCOMPATIBLE: "disjoint disjointwith incompat incompatible propertydisjointwith differentfrom",
    UNDECIDED: "unknown",
}
_SYMBOLS = {name: symbol for symbol, names in _NAMES.items() for name in (symbol, *names.split())}
_SKOS_NAMES = {
    EQUIVALENT: "exactMatch",
    "<": "broadMatch",
    ">": "narrowMatch",
    **dict.fromkeys(("close", "closematch"), "closeMatch"),
    **dict.fromkeys(("related", "relatedmatch"), "relatedMatch"),
}
_WITHOUT_SYMBOL = {
    *_SKOS_NAMES,
    *("instanceof", "hasinstance", "partof", "hasa", "hasdbxref", "~>", "<~", "^"),
    # These do not say which of the two is the broader, so they are not read as `<` or `>`.
    *("broad", "broader", "narrow", "narrower"),
}
_OPPOSITES = {"<": ">", "InstanceOf": "HasInstance", "PartOf": "HasA", "~>": "<~"}
_INVERSES = _OPPOSITES | {second: first for first, second in _OPPOSITES.items()}
_SYMMETRIC = re.compile(
    r"[=%?^]|(.*[#/:])?(close|related|closeMatch|relatedMatch|crossSpecies(Exact|Close)Match)",
    re.IGNORECASE,
)
_OPPOSITE_PREDICATES = {
    f"{SKOS}broadMatch": f"{SKOS}narrowMatch",
    f"{SKOS}broader": f"{SKOS}narrower",
    f"{RDFS}subClassOf": f"{SSSOM}superClassOf",
    f"{SEMAPV}crossSpeciesBroadMatch": f"{SEMAPV}crossSpeciesNarrowMatch",
}
_INVERSE_PREDICATES = _OPPOSITE_PREDICATES | {b: a for a, b in _OPPOSITE_PREDICATES.items()}

FAMILIAR = frozenset({EQUIVALENT, INCOMPATIBLE, UNDECIDED, *_INVERSES})
"""The relations of the Alignment API."""


@lru_cache(maxsize=256)
def symbol_for(relation: str) -> str:
    """The symbol for a word, Java class or IRI; a relation that has none keeps its name.

    >>> symbol_for("fr.inrialpes.exmo.align.impl.rel.EquivRelation")
    '='
    >>> symbol_for("http://www.w3.org/2004/02/skos/core#broadMatch"), symbol_for("PartOf")
    ('<', 'PartOf')
    """
    return _SYMBOLS.get(_key(relation), relation)


def inverse_of(relation: str) -> str | None:
    """The relation from the target to the source, if that is known."""
    if _SYMMETRIC.fullmatch(relation):
        return relation
    return _INVERSES.get(relation) or inverse_predicate(relation)


def inverse_predicate(iri: str) -> str | None:
    """The predicate that says the same from the other end, for one that is not symmetric."""
    return _INVERSE_PREDICATES.get(iri)


@lru_cache(maxsize=256)
def skos_name(relation: str) -> str | None:
    """The mapping property of SKOS that means the same, if there is one.

    >>> skos_name("<"), skos_name("Close"), skos_name("%")
    ('broadMatch', 'closeMatch', None)
    """
    return _SKOS_NAMES.get(_key(symbol_for(relation))) if is_known(relation) else None


def is_known(text: str) -> bool:
    """Whether some tool spells a relation so."""
    # An entity may well be called Unknown or Related; a relation's IRI is from a known vocabulary.
    if ":" in text and not re.search("w3.org/|sssom|oboInOwl|^(skos|owl|rdfs):", text):
        return False
    return _key(text) in _SYMBOLS or _key(text) in _WITHOUT_SYMBOL


def _key(relation: str) -> str:
    name = re.split(r"[#/:.]", relation)[-1].lower()
    return re.sub("[ _]", "", name).removesuffix("relation")
