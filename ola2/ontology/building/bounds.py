"""What a file states to be broader or narrower than its entities, in words or in other terms."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ola2.ontology.building.annotations import texts
from ola2.ontology.graph import BoolArray, Bounds
from ola2.ontology.registries import identifier_of
from ola2.rdf.namespaces import OBO_IN_OWL, SKOS
from ola2.rdf.statements import Statements
from ola2.rdf.terms import is_blank

_SYNONYMS = {OBO_IN_OWL + "hasBroadSynonym": True, OBO_IN_OWL + "hasNarrowSynonym": False}
_MATCHES = {SKOS + "broadMatch": True, SKOS + "narrowMatch": False}
"""For both: whether the object of the property is the broader."""

_Statement = tuple[str, bool, str]


def find_loose_synonyms(statements: Statements, nodes: Mapping[str, Sequence[int]]) -> Bounds:
    """`nodes` has the entities of each IRI."""
    stated = texts(statements, _SYNONYMS)
    return _bounds(((iri, _SYNONYMS[how], text) for how, iri, text, _ in stated), nodes)


def find_loose_matches(
    statements: Statements, nodes: Mapping[str, Sequence[int]], imported: BoolArray
) -> Bounds:
    """A statement about two own terms is no mapping."""
    stated = (
        (iri, is_broader, identifier)
        for iri, is_broader, other in _matches(statements)
        if not is_blank(other)
        and (other not in nodes or imported[nodes[other][0]])
        and (identifier := identifier_of(other))
    )
    return _bounds(stated, nodes)


def _matches(statements: Statements) -> Iterator[_Statement]:
    for predicate, is_broader in _MATCHES.items():
        for one, other in statements.links.get(predicate, ()):
            yield one, is_broader, other
            yield other, not is_broader, one
        for one, text, _ in statements.literals.get(predicate, ()):
            yield one, is_broader, text


def _bounds(stated: Iterator[_Statement], nodes: Mapping[str, Sequence[int]]) -> Bounds:
    rows = sorted({(node, up, text) for iri, up, text in stated for node in nodes.get(iri, ())})
    return Bounds(
        np.array([row[0] for row in rows], np.intp),
        np.array([row[1] for row in rows], np.bool_),
        [row[2] for row in rows],
    )
