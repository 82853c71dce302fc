"""Which resources of a file are classes, properties and individuals, declared or not."""

from collections import defaultdict
from dataclasses import dataclass
from functools import partial
from itertools import chain

from ola2.ontology import vocabulary as v
from ola2.ontology.building.expressions import Expressions
from ola2.rdf.namespaces import OBO_IN_OWL, OWL, RDF, RDFS, SKOS, SKOSXL, SWRL, SWRLB, TYPE
from ola2.rdf.statements import Statements, pairs

_CLASS_TYPES = (OWL + "Class", RDFS + "Class", OWL + "DeprecatedClass")
_RELATION_TYPES = tuple(
    f"{OWL}{trait}Property"
    for trait in ("Object", "Transitive", "Symmetric", "Asymmetric", "Reflexive", "Irreflexive")
)
_PROPERTY_TYPES = (
    RDF + "Property",
    *(f"{OWL}{trait}Property" for trait in ("Functional", "InverseFunctional", "Deprecated")),
)
_PLUMBING_TYPES = (
    OWL + "Ontology",
    OWL + "Axiom",
    OWL + "Annotation",
    OWL + "Restriction",
    OWL + "AnnotationProperty",
    SKOS + "ConceptScheme",
    SKOS + "Collection",
    SKOS + "OrderedCollection",
    SKOSXL + "Label",
)
_BETWEEN_CLASSES = (
    RDFS + "subClassOf",
    OWL + "equivalentClass",
    OWL + "disjointWith",
    OWL + "complementOf",
)
_BETWEEN_CONCEPTS = tuple(
    SKOS + name
    for name in ("broader", "narrower", "broaderTransitive", "narrowerTransitive", "related")
)
_BETWEEN_PROPERTIES = (RDFS + "subPropertyOf", OWL + "equivalentProperty", OWL + "inverseOf")


@dataclass(frozen=True, slots=True)
class Entities:
    """IRIs by category; a punned IRI is in several sets. Only individuals may be blank."""

    classes: set[str]
    concepts: set[str]
    """Those classes that SKOS has, and OWL does not declare."""
    rdfs_classes: set[str]
    """Those that RDFS alone declares."""
    relations: set[str]
    properties: set[str]
    untyped: set[str]
    """Those relations that might as well be data properties."""
    individuals: set[str]
    datatypes: set[str]


def find_entities(statements: Statements, expressions: Expressions) -> Entities:
    """Go by the declarations and, where there are none, by how a term is used."""
    census = _Census(statements, expressions)
    properties = census.properties()
    concepts = census.concepts()
    classes = census.classes(properties) | concepts
    individuals = census.individuals(classes | properties, concepts, properties)
    classes |= _declarable({kind for node, kind in census.pairs(TYPE) if node in individuals})
    properties |= census.used_on(individuals)
    relations, data, untyped = census.split(properties)
    in_owl = census.typed(OWL + "Class")
    return Entities(
        classes=classes,
        concepts=concepts - in_owl,
        rdfs_classes=census.typed(RDFS + "Class") - in_owl,
        relations=relations | untyped,
        properties=data,
        untyped=untyped,
        individuals=individuals,
        datatypes=census.datatypes,
    )


def _declarable(nodes: set[str]) -> set[str]:
    """Those that may be classes or properties: neither blank nor built in."""
    foreign = ("_:", *v.BUILT_IN)
    return {node for node in nodes if not node.startswith(foreign)}


class _Census:
    def __init__(self, statements: Statements, expressions: Expressions) -> None:
        self.statements = statements
        self.pairs = partial(pairs, statements)
        self.expressions = expressions
        self.by_type: defaultdict[str, set[str]] = defaultdict(set)
        for node, kind in self.pairs(TYPE):
            self.by_type[kind].add(node)
        self.datatypes = self.typed(RDFS + "Datatype", OWL + "DataRange")
        self.annotations = self.typed(OWL + "AnnotationProperty") - self.typed(
            OWL + "DatatypeProperty", *_RELATION_TYPES
        )

    def ends(self, *predicates: str) -> set[str]:
        return set(chain.from_iterable(self.pairs(*predicates)))

    def typed(self, *types: str) -> set[str]:
        return set().union(*(self.by_type.get(kind, ()) for kind in types))

    def is_datatype(self, node: str) -> bool:
        return node in self.datatypes or v.is_built_in_datatype(node)

    def properties(self) -> set[str]:
        found = self.typed(OWL + "DatatypeProperty", *_RELATION_TYPES, *_PROPERTY_TYPES)
        implied = {node for node, _ in self.pairs(RDFS + "domain", RDFS + "range")}
        implied |= {node for _, node in self.pairs(OWL + "onProperty")}
        for child, parent in self.pairs(*_BETWEEN_PROPERTIES):
            if not (parent in v.NAME_PROPERTIES or {child, parent} & self.annotations):
                implied |= {child, parent}
        return _declarable(found | implied) - self.annotations

    def concepts(self) -> set[str]:
        kinds = [
            kind for kind, parent in self.pairs(RDFS + "subClassOf") if parent == SKOS + "Concept"
        ]
        implied = self.ends(*_BETWEEN_CONCEPTS)
        implied |= {node for node, _ in self.pairs(SKOS + "topConceptOf", SKOS + "inScheme")}
        implied |= {node for _, node in self.pairs(SKOS + "hasTopConcept")}
        implied |= {row[0] for row in self.statements.literals.get(SKOS + "prefLabel", ())}
        implied |= {node for node, _ in self.pairs(SKOSXL + "prefLabel")}
        implied -= self.typed(*self.by_type)
        return _declarable(self.typed(SKOS + "Concept", *kinds) | implied)

    def classes(self, properties: set[str]) -> set[str]:
        used = self.ends(*_BETWEEN_CLASSES)
        used |= {
            n for _, n in self.pairs(OWL + "someValuesFrom", OWL + "allValuesFrom", OWL + "onClass")
        }
        used |= {n for p, n in self.pairs(RDFS + "domain", RDFS + "range") if p in properties}
        for node, head in self.pairs(
            OWL + "unionOf", OWL + "intersectionOf", OWL + "disjointUnionOf"
        ):
            used |= {node, *self.expressions.items(head)}
        used -= self.datatypes | self.typed(OWL + "Restriction")
        return _declarable(self.typed(*_CLASS_TYPES) | used)

    def individuals(self, schema: set[str], concepts: set[str], properties: set[str]) -> set[str]:
        found = self.typed(*(kind for kind in self.by_type if not v.is_built_in(kind)))
        found |= self.typed(OWL + "NamedIndividual")
        implied = self.typed(OWL + "Thing") | {n for _, n in self.pairs(OWL + "hasValue")}
        implied |= self.ends(*properties)
        for predicate in properties:
            implied |= {row[0] for row in self.statements.literals.get(predicate, ())}
        for _, head in self.pairs(OWL + "oneOf"):
            implied.update(self.expressions.items(head))
        plumbing = self.typed(
            *_PLUMBING_TYPES,
            *(k for k in self.by_type if k.startswith((OBO_IN_OWL, SWRL, SWRLB))),
        )
        plumbing |= {n for _, n in self.pairs(*v.NAME_PROPERTIES, *v.COMMENT_PROPERTIES)}
        found = (found | (implied - schema)) - concepts - plumbing - self.datatypes
        return {node for node in found if not v.is_built_in(node)}

    def used_on(self, individuals: set[str]) -> set[str]:
        """Undeclared predicates that describe individuals."""
        found = {
            predicate
            for table in (self.statements.links, self.statements.literals)
            for predicate, rows in table.items()
            if not v.is_built_in(predicate) and any(row[0] in individuals for row in rows)
        }
        return found - self.annotations - {*v.NAME_PROPERTIES, *v.COMMENT_PROPERTIES}

    def split(self, properties: set[str]) -> tuple[set[str], set[str], set[str]]:
        """Object properties, data properties, and those that could be either."""
        relations = properties & self.typed(*_RELATION_TYPES)
        data = (properties & self.typed(OWL + "DatatypeProperty")) - relations
        unknown = properties - relations - data
        to_objects = self.ends(OWL + "inverseOf") | {
            p for p in unknown if self.statements.links.get(p)
        }
        to_data = {p for p in unknown if self.statements.literals.get(p)}
        for node, value in self.pairs(RDFS + "range"):
            if node in unknown:
                is_data = any(map(self.is_datatype, [value, *self.expressions.named(value)]))
                (to_data if is_data else to_objects).add(node)
        relations |= unknown & (to_objects - to_data)
        data |= unknown & (to_data - to_objects)
        return relations, data, properties - relations - data
