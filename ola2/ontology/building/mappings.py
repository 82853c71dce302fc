"""What a file states of its entities and the terms of other vocabularies."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ola2.ontology.graph import BoolArray, Mappings, Match
from ola2.ontology.registries import identifier_of
from ola2.rdf.namespaces import OBO_IN_OWL, OWL, RDFS, SCHEMA, SKOS
from ola2.rdf.statements import Statements
from ola2.rdf.terms import is_blank

MATCHES = {
    OWL + "equivalentClass": Match.EQUIVALENT,
    OWL + "equivalentProperty": Match.EQUIVALENT,
    OWL + "sameAs": Match.EQUIVALENT,
    SKOS + "exactMatch": Match.EXACT,
    SKOS + "closeMatch": Match.CLOSE,
    OBO_IN_OWL + "hasDbXref": Match.XREF,
    **{schema + "sameAs": Match.XREF for schema in SCHEMA},
    **{f"{SKOS}{word}Match": Match.INEXACT for word in ("broad", "narrow", "related")},
    OWL + "differentFrom": Match.DIFFERENT,
    OWL + "disjointWith": Match.DIFFERENT,
    OWL + "propertyDisjointWith": Match.DIFFERENT,
}

_OWN_IDENTIFIERS = (OBO_IN_OWL + "id", OBO_IN_OWL + "hasAlternativeId")


def find_mappings(
    statements: Statements, nodes: Mapping[str, Sequence[int]], imported: BoolArray
) -> Mappings:
    """`nodes` has the entities of each IRI. An axiom between two own terms is no mapping."""
    rows = set()
    for iri, match, other, field in _stated(statements):
        if iri in nodes and not is_blank(other):
            is_inner = other in nodes and not imported[nodes[other][0]]
            if not is_inner and (identifier := identifier_of(other)):
                rows.update([(node, match, identifier, other, field) for node in nodes[iri]])
    ordered = list({row[:3]: row for row in sorted(rows)}.values())
    return Mappings(
        np.array([row[0] for row in ordered], np.intp),
        np.array([int(row[1]) for row in ordered], np.int8),
        [row[2] for row in ordered],
        [row[3] for row in ordered],
        [row[4] for row in ordered],
    )


def _stated(statements: Statements) -> Iterator[tuple[str, Match, str, str]]:
    links, literals = statements.links, statements.literals
    matches = dict(MATCHES)
    for child, parent in sorted(links.get(RDFS + "subPropertyOf", ())):
        if parent in MATCHES:
            matches.setdefault(child, MATCHES[parent])
    for predicate, match in matches.items():
        # Files from OBO 1.2 put a cross-reference on a node, as its label.
        holders = {other for _, other in links.get(predicate, ()) if match is Match.XREF}
        labels = literals.get(RDFS + "label", ()) if holders else ()
        held = {n: text for n, text, _ in labels if n in holders and _is_made_up(n)}
        for one, other in links.get(predicate, ()):
            yield one, match, held.get(other, other), predicate
            yield other, match, one, predicate
        for one, text, _ in literals.get(predicate, ()):
            yield one, match, text, predicate
    for predicate in _OWN_IDENTIFIERS:
        for one, text, _ in literals.get(predicate, ()):
            if not one.endswith(text.replace(":", "_")):
                yield one, Match.ALIAS, text, predicate


def _is_made_up(node: str) -> bool:
    return is_blank(node) or "genid" in node
