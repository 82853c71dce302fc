"""The symbols for relations, and the other names that tools give them."""

import re

EQUIVALENT = "="
INCOMPATIBLE = "%"
UNDECIDED = "?"

_NAMES = {
    EQUIVALENT: "equivalence equiv equivalent exactmatch equivalentclass equivalentproperty sameas",
    # SKOS names the role of the target: in `a broadMatch b`, b is the broader one.
    "<": "subsumed subsumedby broadmatch subclassof subpropertyof",
    ">": "subsume subsumes narrowmatch",
    INCOMPATIBLE: "disjoint disjointwith incompat incompatible",
    UNDECIDED: "unknown",
}
_SYMBOLS = {name: symbol for symbol, names in _NAMES.items() for name in names.split()}


def symbol_for(relation: str) -> str:
    """The symbol for a word, Java class or IRI; a relation that has none keeps its name.

    >>> symbol_for("fr.inrialpes.exmo.align.impl.rel.EquivRelation")
    '='
    >>> symbol_for("http://www.w3.org/2004/02/skos/core#broadMatch"), symbol_for("PartOf")
    ('<', 'PartOf')
    """
    name = re.split(r"[#/:.]", relation)[-1].lower().removesuffix("relation")
    return _SYMBOLS.get(name, relation)
