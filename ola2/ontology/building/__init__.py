"""From statements to the ontology graph. Only what the file states is encoded."""

import re
from bisect import bisect_right
from collections.abc import Iterable
from itertools import chain

import numpy as np

from ola2.errors import InputError, warn
from ola2.ontology.building.annotations import find_text_properties
from ola2.ontology.building.bounds import find_loose_matches, find_loose_synonyms
from ola2.ontology.building.entities import find_entities
from ola2.ontology.building.expressions import Expressions
from ola2.ontology.building.history import (
    find_obsolete,
    find_replacements,
    find_suggestions,
    find_version,
)
from ola2.ontology.building.links import Builder
from ola2.ontology.building.mappings import find_mappings
from ola2.ontology.building.normal_form import build_logic
from ola2.ontology.building.ownership import find_imported
from ola2.ontology.graph import BoolArray, Category, OntologyGraph
from ola2.rdf.iris import is_legal_iri
from ola2.rdf.namespaces import OWL, SKOS, TYPE
from ola2.rdf.statements import Statements
from ola2.rdf.terms import is_blank

_CELL_END = re.compile(r"http://knowledgeweb\.semanticweb\.org/heterogeneity/alignment#?entity1")


def build_graph(statements: Statements, label_properties: Iterable[str] = ()) -> OntologyGraph:
    if any(map(_CELL_END.fullmatch, statements.links)):
        raise InputError(
            f"{statements.name} is an alignment, not an ontology. Give the ontology that it aligns."
        )
    expressions = Expressions(statements)
    annotations = find_text_properties(statements, label_properties)
    entities = find_entities(statements, expressions)
    builder = Builder(statements, expressions, entities)
    if all(is_blank(iri) for table in builder.tables for iri in table):
        raise InputError(
            f"{statements.name} is an empty ontology: it has no class, property or individual."
        )
    _warn_of_illegal_iris(statements.name, chain(*builder.tables))
    builder.add_class_axioms()
    builder.add_property_axioms()
    builder.add_facts()
    builder.add_comments(annotations)
    names = builder.add_names(annotations)
    keys, categories, links = builder.draft.numbered()
    del builder  # Its memory serves for the logic.
    iri, nodes = _ontology_iri(statements), _entities_by_iri(keys, categories)
    obsolete = _among(keys, find_obsolete(statements))
    imported = _among(keys, find_imported(statements, entities, iri))
    return OntologyGraph(
        name=statements.name,
        iri=iri,
        location=statements.location,
        keys=keys,
        category=np.array(bytearray(categories), dtype=np.int8),
        links=links,
        names=names,
        deprecated=obsolete,
        imported=imported,
        mappings=find_mappings(statements, nodes, imported),
        loose_synonyms=find_loose_synonyms(statements, nodes),
        loose_matches=find_loose_matches(statements, nodes, imported),
        replacements=find_replacements(statements, nodes, obsolete),
        suggestions=find_suggestions(statements, nodes, obsolete),
        version=find_version(statements, iri),
        untyped=_among(keys, entities.untyped),
        concepts=_among(keys, entities.concepts),
        rdfs_classes=_among(keys, entities.rdfs_classes),
        prefixes=statements.prefixes,
        logic=build_logic(statements, expressions, keys, categories),
        unused_label_properties=annotations.unused,
    )


def _entities_by_iri(keys: list[str], categories: list[Category]) -> dict[str, tuple[int, ...]]:
    found: dict[str, tuple[int, ...]] = {}
    for node, key in enumerate(keys[: bisect_right(categories, Category.OBJECT)]):
        found[key] = (*found[key], node) if key in found else (node,)
    return found


def _among(keys: list[str], some: set[str]) -> BoolArray:
    return (
        np.fromiter(map(some.__contains__, keys), np.bool_)
        if some
        else np.zeros(len(keys), np.bool_)
    )


def _warn_of_illegal_iris(name: str, iris: Iterable[str]) -> None:
    if illegal := sorted({iri for iri in iris if not is_legal_iri(iri) and not is_blank(iri)}):
        more = f" and {len(illegal) - 1} more" if len(illegal) > 1 else ""
        warn(
            f"{name} has the illegal IRI {illegal[0]!r}{more}. "
            "IRIs go out as they came in, so a strict RDF parser may refuse the alignment."
        )


def _ontology_iri(statements: Statements) -> str:
    imported = {iri for _, iri in statements.links.get(OWL + "imports", ())}
    for header in (OWL + "Ontology", SKOS + "ConceptScheme"):
        found = {
            n for n, kind in statements.links.get(TYPE, ()) if kind == header and not is_blank(n)
        }
        if found:
            return min(found - imported or found, key=lambda iri: (len(iri), iri))
    return ""
