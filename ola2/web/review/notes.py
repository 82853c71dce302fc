"""The definitions and other notes of entities, as they were written."""

from collections.abc import Iterable
from typing import NamedTuple

from ola2.ontology.building.annotations import find_text_properties, texts
from ola2.ontology.words import normalise
from ola2.rdf.iris import is_code, local_name
from ola2.rdf.namespaces import OBO, RDFS, SKOS
from ola2.rdf.statements import Statements

_CODED = {OBO + "IAO_0000115": "definition", OBO + "IAO_0000600": "elucidation"}
_EXPLAINING = (RDFS + "comment", SKOS + "scopeNote")

DEFINITION, EXPLANATION, OTHER = range(3)
"""The ranks of notes. A `dcterms:description` comes last, as many hold a code or a history."""


class Note(NamedTuple):
    rank: int
    property: str
    """Its name in words."""
    language: str
    text: str


def find_notes(statements: Statements, label_properties: Iterable[str]) -> dict[str, list[Note]]:
    """By IRI. The graph has them too, but in lower case and cut short."""
    properties = find_text_properties(statements, label_properties).comments
    names = {iri: normalise(local_name(iri)).removeprefix("has ") for iri in properties}
    for _, iri, label, _ in sorted(t for t in texts(statements, [RDFS + "label"]) if t[1] in names):
        if is_code(local_name(iri)):
            names[iri] = label
    names |= _CODED
    defining = {iri for iri, name in names.items() if iri in _CODED or "definition" in name.lower()}
    parents = statements.links.get(RDFS + "subPropertyOf", ())
    defining |= {child for child, parent in parents if parent in defining}
    found: dict[str, list[Note]] = {}
    for predicate, iri, text, language in texts(statements, properties):
        rank = EXPLANATION if predicate in _EXPLAINING else OTHER
        note = Note(DEFINITION if predicate in defining else rank, names[predicate], language, text)
        found.setdefault(iri, []).append(note)
    return found
