"""What a file says of change: its version, its obsolete terms, and what replaces them."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from ola2.ontology.graph import BoolArray, Replacements
from ola2.ontology.registries import identifier_of, short_identifier_of
from ola2.rdf.namespaces import DCTERMS, OBO, OBO_IN_OWL, OWL, RDFS, SCHEMA, SKOS, TYPE
from ola2.rdf.statements import Statements, pairs

_OBSOLETE_LABEL = re.compile(
    r"obsolete[.:]? |deprecated: |.* [(\[](?:obsolete|deprecated)[)\]]$", re.IGNORECASE
)
_OBSOLETE_PARENTS = tuple(
    f"{mark}Obsolete{kind}" for mark in "#/" for kind in ("Class", "Property")
)
_REPLACED_BY = (
    OBO + "IAO_0100001",
    OBO_IN_OWL + "replacedBy",
    DCTERMS + "isReplacedBy",
    *(schema + "supersededBy" for schema in SCHEMA),
)
_CURIE = re.compile(r"([A-Za-z]\w*):(\w+)")


def find_version(statements: Statements, ontology: str) -> str:
    """The version IRI, else the version in words, else the date of an OBO file, else empty."""
    headers = (
        {ontology} if ontology else {n for n, k in pairs(statements, TYPE) if k == OWL + "Ontology"}
    )
    for predicate in (OWL + "versionIRI", OWL + "versionInfo", OBO_IN_OWL + "date"):
        if found := [value for node, value in _values(statements, predicate) if node in headers]:
            return min(found)
    return ""


def find_obsolete(statements: Statements) -> set[str]:
    """By a flag, a type, an ancestor or, unless a flag denies it, by the start of a label."""
    flags: defaultdict[str, set[str]] = defaultdict(set)
    for node, text, _ in statements.literals.get(OWL + "deprecated", ()):
        flags[text.strip().lower()].add(node)
    found = {
        node
        for predicate in (RDFS + "label", SKOS + "prefLabel")
        for node, text, _ in statements.literals.get(predicate, ())
        if (text[:1] in "OoDd" or text[-1] in ")]\n") and _OBSOLETE_LABEL.match(text)
    }
    found -= flags["false"] | flags["0"]
    types = (OWL + "DeprecatedClass", OWL + "DeprecatedProperty")
    found |= {node for node, kind in pairs(statements, TYPE) if kind in types}
    return found | flags["true"] | flags["1"] | _below_obsolete_parents(statements)


def find_replacements(
    statements: Statements, nodes: Mapping[str, Sequence[int]], obsolete: BoolArray
) -> Replacements:
    """`nodes` has the entities of each IRI."""
    given = [row for predicate in _REPLACED_BY for row in _values(statements, predicate)]
    given += [(old, new) for new, old in pairs(statements, DCTERMS + "replaces")]
    return _located(given, nodes, obsolete)


def find_suggestions(
    statements: Statements, nodes: Mapping[str, Sequence[int]], obsolete: BoolArray
) -> Replacements:
    return _located(_values(statements, OBO_IN_OWL + "consider"), nodes, obsolete)


def _located(
    given: list[tuple[str, str]], nodes: Mapping[str, Sequence[int]], obsolete: BoolArray
) -> Replacements:
    given = [
        (old, _expanded(new)) for old, new in given if old in nodes and obsolete[nodes[old][0]]
    ]
    if spelt := {new for _, new in given if new not in nodes}:
        wanted = {identifier_of(new): new for new in spelt}
        known = {wanted[i]: iri for iri in nodes if (i := short_identifier_of(iri)) and i in wanted}
        given = [(old, known.get(new, new)) for old, new in given]
    rows = sorted({(node, new) for old, new in given if new != old for node in nodes[old]})
    return Replacements(np.array([node for node, _ in rows], np.intp), [new for _, new in rows])


def _values(statements: Statements, predicate: str) -> list[tuple[str, str]]:
    texts = [(node, text.strip()) for node, text, _ in statements.literals.get(predicate, ())]
    return [row for row in (*pairs(statements, predicate), *texts) if row[1]]


def _expanded(reference: str) -> str:
    curie = _CURIE.fullmatch(reference)
    return f"{OBO}{curie[1]}_{curie[2]}" if curie else reference


def _below_obsolete_parents(statements: Statements) -> set[str]:
    below = (RDFS + "subClassOf", RDFS + "subPropertyOf")
    pending = [
        parent for _, parent in pairs(statements, *below) if parent.endswith(_OBSOLETE_PARENTS)
    ]
    found = set(pending)
    children = defaultdict(list)
    for child, parent in pairs(statements, *below) if pending else ():
        children[parent].append(child)
    while pending:
        new = children.pop(pending.pop(), [])
        found.update(new)
        pending += new
    return found
