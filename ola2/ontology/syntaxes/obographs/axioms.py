"""The nodes, edges and axioms of OBO Graphs JSON as OWL's triples."""

from itertools import pairwise

from ola2.files.document import Document
from ola2.files.json import JsonObject
from ola2.ontology import vocabulary as v
from ola2.ontology.syntaxes.obo.identifiers import Identifiers, is_iri
from ola2.ontology.syntaxes.obographs.annotations import Annotator
from ola2.ontology.syntaxes.obographs.fields import (
    BadField,
    choice,
    objects,
    required,
    text,
    texts,
)
from ola2.ontology.syntaxes.owl.writer import TripleWriter
from ola2.rdf.namespaces import OBO, OBO_IN_OWL, OWL, RDFS, SKOS, TYPE
from ola2.rdf.statements import Statements

_CLASS, _INDIVIDUAL = OWL + "Class", OWL + "NamedIndividual"
_RELATION, _ANNOTATION = OWL + "ObjectProperty", OWL + "AnnotationProperty"
_TYPES = {"CLASS": _CLASS, "INDIVIDUAL": _INDIVIDUAL}
_PROPERTY_TYPES = {"OBJECT": _RELATION, "DATA": OWL + "DatatypeProperty", "ANNOTATION": _ANNOTATION}
_SUBCLASS, _SUBPROPERTY = RDFS + "subClassOf", RDFS + "subPropertyOf"
_EDGES = {
    "is_a": _SUBCLASS,
    "subClassOf": _SUBCLASS,
    "subPropertyOf": _SUBPROPERTY,
    "inverseOf": OWL + "inverseOf",
    "type": TYPE,
}
"""The predicates that the format has a word for."""


def translate(document: Document, value: object) -> Statements:
    """Of a document with `graphs`, or of graphs by themselves."""
    top: JsonObject = value if isinstance(value, dict) else {"graphs": value}
    if not {"graphs", "nodes", "edges"} & top.keys():
        raise BadField(top, 'the outermost object has no "graphs"')
    graphs = objects(top, "graphs") if "graphs" in top else [top]
    translator = _Translator(document, top, text(graphs[0], "id") if graphs else "")
    for number, graph in enumerate(graphs):
        translator.add_nodes(graph, is_first=not number)
    translator.declare(graphs)
    for graph in graphs:
        translator.add_axioms(graph)
    return translator.writer.statements


class _Translator:
    def __init__(self, document: Document, top: JsonObject, name: str) -> None:
        self.writer = TripleWriter(document)
        self.state = self.writer.state
        identifiers = Identifiers(name.removesuffix(".owl"))
        identifiers.idspaces |= {"skos": SKOS, "oio": OBO_IN_OWL}
        contexts = top.get("@context")
        for context in contexts if isinstance(contexts, list) else [contexts]:
            for prefix, given in context.items() if isinstance(context, dict) else ():
                space = given.get("@id") if isinstance(given, dict) else given
                if isinstance(space, str) and is_iri(space):
                    identifiers.idspaces[prefix] = self.writer.statements.prefixes[prefix] = space
        self.iri = identifiers.iri
        self.annotator = Annotator(self.writer, self.iri)
        self.types: dict[str, set[str]] = {}
        self.untold: dict[str, str] = {}
        """The nodes whose type is not told in full -> what they are unless their use says more."""
        self.own: set[str] = set()

    def add_nodes(self, graph: JsonObject, *, is_first: bool) -> None:
        name = text(graph, "id")
        ontology = name if is_iri(name) or not name else f"{OBO}{name.removesuffix('.owl')}.owl"
        if is_first:
            self.annotator.annotate(self.writer.header(ontology), graph)
        for node in objects(graph, "nodes"):
            subject = self.iri(required(node, "id", "a node"))
            kind = choice(node, "type", (*_TYPES, "PROPERTY"))
            sort = choice(node, "propertyType", tuple(_PROPERTY_TYPES))
            if told := _TYPES.get(kind) or _PROPERTY_TYPES.get(sort):
                self.types.setdefault(subject, set()).add(told)
            elif kind or text(node, "lbl") or text(node, "label"):
                self.untold[subject] = _RELATION if kind else _CLASS
            if is_first:
                self.own.add(subject)
            elif subject not in self.own:
                self.writer.statements.declared_in[subject] = ontology
            self.annotator.annotate(subject, node)

    def declare(self, graphs: list[JsonObject]) -> None:
        """Older files do not say what kind of property a node is, and some give no type at all."""
        relations, parents = set(), []
        for edge in (edge for graph in graphs for edge in objects(graph, "edges")):
            subject, predicate, value = self._ends(edge)
            relations.add(predicate)
            if predicate in (_SUBPROPERTY, _EDGES["inverseOf"]):
                parents.append((subject, value))
            elif predicate == TYPE:
                self.untold[subject] = _INDIVIDUAL
        annotations = self.annotator.properties - relations
        annotations |= {*v.NAME_PROPERTIES, *v.COMMENT_PROPERTIES} & self.untold.keys()
        annotations |= {child for child, parent in parents if parent.startswith(OBO_IN_OWL)}
        relations.update(*parents)
        for iri in annotations:
            self.types.setdefault(iri, {_ANNOTATION})
        for iri, usual in self.untold.items():
            self.types.setdefault(iri, {_RELATION if iri in relations else usual})
        for iri, types in self.types.items():
            for kind in types:
                self.writer.declare(iri, kind)

    def add_axioms(self, graph: JsonObject) -> None:
        for edge in objects(graph, "edges"):
            self._add_edge(*self._ends(edge))
        for group in objects(graph, "equivalentNodesSets"):
            self._add_equivalence(self._all(group, "representativeNodeId", "nodeIds"))
        for axiom in objects(graph, "logicalDefinitionAxioms"):
            self._add_definition(axiom)
        for axiom in objects(graph, "domainRangeAxioms"):
            relation = self.iri(required(axiom, "predicateId", "a domain or range axiom"))
            for end in ("domain", "range"):
                for value in self._all(axiom, end + "ClassIds"):
                    self.state(relation, RDFS + end, value)
            for subject, on, value in map(self._ends, objects(axiom, "allValuesFromEdges")):
                self.state(subject, _SUBCLASS, self._restriction(on, "all", value))
        for axiom in objects(graph, "propertyChainAxioms"):
            relation = self.iri(required(axiom, "predicateId", "a property chain"))
            if chain := self._all(axiom, "chainPredicateIds"):
                self.state(relation, OWL + "propertyChainAxiom", self.writer.sequence(chain))

    def _all(self, holder: JsonObject, *keys: str) -> list[str]:
        return [self.iri(one) for key in keys for one in texts(holder, key)]

    def _ends(self, edge: JsonObject) -> tuple[str, str, str]:
        # The format's first drafts wrote `subj`.
        subject = text(edge, "subj") or required(edge, "sub", "an edge")
        word, value = required(edge, "pred", "an edge"), required(edge, "obj", "an edge")
        return self.iri(subject), _EDGES.get(word) or self.iri(word), self.iri(value)

    def _type(self, iri: str) -> str:
        types = self.types.get(iri, {_CLASS})
        return _CLASS if _CLASS in types else min(types)

    def _add_edge(self, subject: str, predicate: str, value: str) -> None:
        """Between classes, an edge with a relation is an existential restriction."""
        kind = self._type(subject)
        if predicate == _SUBCLASS and kind.endswith("Property"):
            self.state(subject, _SUBPROPERTY, value)
        elif v.is_built_in(predicate) or kind != _CLASS or self._type(predicate) == _ANNOTATION:
            self.state(subject, predicate, value)
        else:
            self.writer.declare(predicate, _RELATION)
            self.state(subject, _SUBCLASS, self._restriction(predicate, "some", value))

    def _add_equivalence(self, members: list[str]) -> None:
        """Each node of the file is stated to equal the members that the file only mentions."""
        members = list(dict.fromkeys(members))
        known = [iri for iri in members if iri in self.types] or members[:1]
        kind = self._type(known[0]) if known else _CLASS
        word = {_CLASS: "equivalentClass", _INDIVIDUAL: "sameAs"}.get(kind, "equivalentProperty")
        for one, other in pairwise(known):
            self.state(one, OWL + word, other)
        for other in members:
            if other not in self.types and other != known[0]:
                self.state(known[0], OWL + word, other)

    def _add_definition(self, axiom: JsonObject) -> None:
        defined = self.iri(required(axiom, "definedClassId", "a logical definition"))
        parts, given = self._all(axiom, "genusIds"), axiom.get("restrictions")
        # Writers leave a null, or half a restriction, for what the format cannot say.
        is_whole = not (isinstance(given, list) and None in given)
        for restriction in objects(axiom, "restrictions"):
            on, filler = text(restriction, "propertyId"), text(restriction, "fillerId")
            if on and filler:
                parts.append(self._restriction(self.iri(on), "some", self.iri(filler)))
            else:
                is_whole = False
        if is_whole and parts[1:]:
            both = self.writer.node(_CLASS, (OWL + "intersectionOf", self.writer.sequence(parts)))
            self.state(defined, OWL + "equivalentClass", both)
        else:
            for part in parts:
                self.state(defined, _SUBCLASS, part)

    def _restriction(self, relation: str, quantifier: str, filler: str) -> str:
        facts = (OWL + "onProperty", relation), (f"{OWL}{quantifier}ValuesFrom", filler)
        return self.writer.node(OWL + "Restriction", *facts)
