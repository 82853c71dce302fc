"""SSSOM's slots and their values as RDF has them."""

import re
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from ola2.alignment import slots
from ola2.alignment.formats.prefixes import BUILT_IN, Prefixes
from ola2.rdf.namespaces import DCTERMS, OBO_IN_OWL, OWL, RDF, RDFS, SKOS, SSSOM

PAV = "http://purl.org/pav/"
PROV = "http://www.w3.org/ns/prov#"
NAMESPACES = BUILT_IN | {"dcterms": DCTERMS, "pav": PAV, "prov": PROV}

MAPPING_SET = f"{SSSOM}MappingSet"
MAPPINGS = f"{SSSOM}mappings"
DEFINITIONS = "extension_definitions"
DEFINITION_PARTS = ("slot_name", "property", "type_hint")
JSON = f"{RDF}JSON"
NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)

PROPERTIES = {slot: SSSOM + slot for slot in sorted(slots.OF_A_ROW | slots.OF_A_SET)} | {
    "subject_id": f"{OWL}annotatedSource",
    "predicate_id": f"{OWL}annotatedProperty",
    "object_id": f"{OWL}annotatedTarget",
    "mapping_set_version": f"{OWL}versionInfo",
    "mapping_set_title": f"{DCTERMS}title",
    "mapping_set_description": f"{DCTERMS}description",
    "mapping_set_source": f"{PROV}wasDerivedFrom",
    "creator_id": f"{DCTERMS}creator",
    "author_id": f"{PAV}authoredBy",
    "license": f"{DCTERMS}license",
    "mapping_date": f"{DCTERMS}created",
    "publication_date": f"{DCTERMS}issued",
    "see_also": f"{RDFS}seeAlso",
    "comment": f"{RDFS}comment",
}

_ENTITY_TYPES = {
    "owl class": f"{OWL}Class",
    "owl object property": f"{OWL}ObjectProperty",
    "owl data property": f"{OWL}DataProperty",
    "owl annotation property": f"{OWL}AnnotationProperty",
    "owl named individual": f"{OWL}NamedIndividual",
    "skos concept": f"{SKOS}Concept",
    "rdfs resource": f"{RDFS}Resource",
    "rdfs class": f"{RDFS}Class",
    "rdfs literal": f"{RDFS}Literal",
    "rdfs datatype": f"{RDFS}Datatype",
    "rdf property": f"{RDF}Property",
    "composed entity expression": f"{SSSOM}ComposedEntityExpression",
}
MEANINGS = {
    **dict.fromkeys(("subject_type", "predicate_type", "object_type"), _ENTITY_TYPES),
    "predicate_modifier": {"Not": f"{SSSOM}NegatedPredicate"},
    "sssom_version": {version: f"{SSSOM}version{version}" for version in ("1.0", "1.1")},
}
"""By slot, the IRI of each of its fixed values."""

UNDEFINED = "http://sssom.invalid/"
"""The standard's namespace for an extension slot that is given no property."""
_NOT_IN_A_NAME = re.compile(r"\A[^A-Za-z]|[^A-Za-z0-9_-]|_(?=x)")
_ESCAPE = re.compile(r"_x((?:10|[0-9A-F])?[0-9A-F]{4})_")


def undefined_property(slot: str) -> str:
    """It ends in a name that XML allows.

    >>> iri = undefined_property("odds %")
    >>> iri, undefined_slot(iri)
    ('http://sssom.invalid/odds_x0020__x0025_', 'odds %')
    """
    return UNDEFINED + (_NOT_IN_A_NAME.sub(lambda odd: f"_x{ord(odd[0]):04X}_", slot) or "_")


def undefined_slot(iri: str) -> str:
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), iri.removeprefix(UNDEFINED))


def holds_references(definition: Mapping[str, str], prefixes: Prefixes) -> bool:
    """Whether the values of an extension slot are CURIEs."""
    hint = prefixes.expand(definition.get("type_hint", "")) or ""
    return hint.lower() == f"{BUILT_IN['linkml']}uriorcurie"


def standard_slots(
    given: Mapping[str, Any], known: Collection[str]
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The known slots whose values have the standard's shape, and all others."""
    standard = {s: value for s, value in given.items() if s in known and _has_shape(s, value)}
    return standard, {slot: value for slot, value in given.items() if slot not in standard}


def own_prefixes(declared: Mapping[str, str], users: Iterable[object]) -> dict[str, str]:
    """Without those that only the standard's vocabulary needs, and no value in `users`."""
    usual = NAMESPACES | {"oboInOwl": OBO_IN_OWL}
    unused = {p for p, iri in declared.items() if usual.get(p) == iri and p not in BUILT_IN}
    for text in map(str, users):
        unused -= {prefix for prefix in unused if f"{prefix}:" in text}
    return {p: iri for p, iri in sorted(declared.items()) if p not in (*unused, *BUILT_IN, "")}


def _has_shape(slot: str, value: object) -> bool:
    if slot == DEFINITIONS:
        return isinstance(value, list) and all(map(_is_definition, value))
    if slot in slots.LISTS and isinstance(value, list):
        return all(isinstance(one, str) for one in value)
    return isinstance(value, str)


def _is_definition(entry: object) -> bool:
    if not isinstance(entry, dict) or "slot_name" not in entry:
        return False
    return all(part in DEFINITION_PARTS and isinstance(v, str) for part, v in entry.items())
