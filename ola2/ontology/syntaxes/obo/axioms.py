"""The header and stanzas of an OBO file as OWL's axioms."""

from collections import defaultdict
from functools import partial
from urllib.parse import quote

from ola2.files.document import Document
from ola2.ontology.syntaxes.obo.annotations import Annotator, predicate_of
from ola2.ontology.syntaxes.obo.identifiers import Identifiers, is_iri
from ola2.ontology.syntaxes.obo.stanzas import (
    BadLine,
    Clause,
    Qualifiers,
    Stanza,
    id_of,
    identifiers_in,
    is_true,
    split_trailer,
    stanzas,
    unescaped,
)
from ola2.ontology.syntaxes.owl import functional
from ola2.ontology.syntaxes.owl.constructs import build
from ola2.ontology.syntaxes.owl.errors import Malformed, TooDeep
from ola2.ontology.syntaxes.owl.mapping import ENTITY_TYPES, Value
from ola2.ontology.syntaxes.owl.notation import whole_number
from ola2.ontology.syntaxes.owl.writer import TripleWriter
from ola2.rdf.namespaces import OBO, OWL
from ola2.rdf.terms import Literal

KINDS = {"Term": "Class", "Typedef": "ObjectProperty", "Instance": "NamedIndividual"}
_LINKS = {
    "Class": {
        "is_a": "SubClassOf",
        "equivalent_to": "EquivalentClasses",
        "disjoint_from": "DisjointClasses",
    },
    "ObjectProperty": {
        "is_a": "SubObjectPropertyOf",
        "equivalent_to": "EquivalentObjectProperties",
        "disjoint_from": "DisjointObjectProperties",
        "inverse_of": "InverseObjectProperties",
        "domain": "ObjectPropertyDomain",
        "range": "ObjectPropertyRange",
    },
    "AnnotationProperty": {"is_a": "SubAnnotationPropertyOf"},
    "NamedIndividual": {"instance_of": "ClassAssertion"},
}
TRAITS = {
    "is_transitive": "Transitive",
    "is_symmetric": "Symmetric",
    "is_asymmetric": "Asymmetric",
    "is_reflexive": "Reflexive",
    "is_functional": "Functional",
    "is_inverse_functional": "InverseFunctional",
}
_CHAINS = ("transitive_over", "holds_over_chain", "equivalent_to_chain")
DEFINITIONS = {"intersection_of": "ObjectIntersectionOf", "union_of": "ObjectUnionOf"}
_BOUNDS = {"cardinality": "Exact", "minCardinality": "Min", "maxCardinality": "Max"}


class Translator:
    def __init__(self, document: Document, text: str) -> None:
        self.document = document
        self.writer = TripleWriter(document)
        self.build = partial(build, self.writer)
        self.defined: set[str] = set()
        self.relations: dict[str, str] = {}
        """The IRI of each [Typedef] -> the kind of property that it is."""
        header = list(next(stanzas(text)).clauses())
        facts = {clause.tag: unescaped(split_trailer(clause.value)[0]) for clause in header}
        self.identifiers = Identifiers(facts.get("ontology", ""))
        self.iri = self.identifiers.iri
        self.annotator = Annotator(self.writer, self.iri, self.relations)
        for clause in header:
            if clause.tag == "idspace" and len(words := clause.value.split()) > 1:
                self.identifiers.idspaces[words[0]] = words[1]
                self.writer.statements.prefixes[words[0]] = words[1]
        # Terms come first in a file, but how to read their lines depends on the relations.
        for stanza in stanzas(text):
            if stanza.kind == "Typedef":
                self.learn_relation(stanza)
        self.add_header(header, facts.get("ontology", ""), facts.get("data-version", ""))

    def learn_relation(self, stanza: Stanza) -> None:
        clauses = list(stanza.clauses())
        name = id_of(stanza, clauses)
        xrefs = [word for c in clauses if c.tag == "xref" for word in identifiers_in(c, 0, 1)[0]]
        self.identifiers.learn_shorthand(name, xrefs)
        if any(clause.tag == "is_metadata_tag" and is_true(clause) for clause in clauses):
            self.relations[self.iri(name)] = "AnnotationProperty"
        else:
            self.relations.setdefault(self.iri(name), "ObjectProperty")

    def add_header(self, header: list[Clause], name: str, release: str) -> None:
        if not name or is_iri(name):
            ontology = self.writer.header(name)
        else:
            version = release and f"{OBO}{name}/{release}/{name}.owl"
            ontology = self.writer.header(f"{OBO}{name}.owl", version)
        if release and (not name or is_iri(name)):
            self.writer.state(ontology, OWL + "versionInfo", Literal(release))
        for clause in header:
            if clause.tag == "import":
                for target in identifiers_in(clause, 0, 1)[0]:
                    self.writer.state(ontology, OWL + "imports", self.imported(target))
            elif clause.tag == "owl-axioms":
                self.add_owl_axioms(ontology, clause)
            elif clause.tag == "id":
                raise BadLine(clause.line, "an id, with no [Term] line before it")
            elif clause.tag not in ("ontology", "data-version", "idspace"):
                self.annotator.annotate(ontology, clause)

    def imported(self, target: str) -> str:
        """An import gives a URL, a file's path, or the short name of an OBO ontology."""
        if is_iri(target):
            return target
        if "." in target:
            return f"{self.document.location.rpartition('/')[0]}/{quote(target)}"
        return f"{OBO}{target}.owl"

    def add_owl_axioms(self, ontology: str, clause: Clause) -> None:
        """The OWL API keeps here, in functional syntax, whatever OBO cannot say."""
        limits = self.document.limits
        try:
            functional.parse_text(unescaped(clause.value), self.writer, limits.nesting, ontology)
        except functional.Failure as failure:
            if isinstance(failure.reason, TooDeep):
                raise limits.too_deep(self.document.name, clause.line) from None
            cause = failure.reason or f"{failure.unfinished} is unfinished"
            raise BadLine(clause.line, f"in owl-axioms, {cause}") from None

    def add_stanza(self, stanza: Stanza) -> None:
        clauses = list(stanza.clauses())
        name = id_of(stanza, clauses)
        self.defined.add(name)
        subject = self.iri(name)
        kind = self.relations[subject] if stanza.kind == "Typedef" else KINDS[stanza.kind]
        self.writer.declare(subject, ENTITY_TYPES[kind])
        operands: defaultdict[str, list[Value]] = defaultdict(list)
        for clause in clauses:
            try:
                if kind == "Class" and clause.tag in DEFINITIONS:
                    operands[clause.tag].append(self.expression(*identifiers_in(clause, 1, 2)))
                elif not self.add_axiom(subject, kind, clause):
                    self.annotator.annotate(subject, clause)
            except Malformed as error:
                raise BadLine(clause.line, str(error)) from None
        for tag, parts in operands.items():
            self.build("EquivalentClasses", [subject, self.build(DEFINITIONS[tag], parts)])

    def add_axiom(self, subject: str, kind: str, clause: Clause) -> bool:
        """State a clause if it is more than an annotation, and tell whether it was."""
        tag = clause.tag
        if tag in _LINKS[kind]:
            (target,), qualifiers = identifiers_in(clause, 1, 1)
            pair = [self.narrowed(subject, qualifiers), self.iri(target)]
            pair = pair[::-1] if tag == "instance_of" else pair
            self.build(_LINKS[kind][tag], [*self.annotator.of_qualifiers(qualifiers), *pair])
        elif tag == "relationship":
            self.add_relationship(subject, kind, *identifiers_in(clause, 2, 2))
        elif kind == "ObjectProperty" and tag in TRAITS and is_true(clause):
            self.build(TRAITS[tag] + kind, [subject])
        elif kind == "ObjectProperty" and tag in _CHAINS:
            first = [subject] if tag == "transitive_over" else []
            words, qualifiers = identifiers_in(clause, 2 - len(first), 2 - len(first))
            chain = self.build("ObjectPropertyChain", [*first, *map(self.iri, words)])
            self.build(
                "SubObjectPropertyOf", [*self.annotator.of_qualifiers(qualifiers), chain, subject]
            )
        else:
            if tag == "alt_id":
                self.add_merged(subject, kind, clause)
            return False
        return True

    def add_merged(self, subject: str, kind: str, clause: Clause) -> None:
        """An alternative id is that of a term which was merged into this one."""
        for word in identifiers_in(clause, 0, 1)[0]:
            if (merged := self.iri(word)) != subject:
                self.writer.declare(merged, ENTITY_TYPES[kind])
                self.writer.state(merged, OWL + "deprecated", Literal("true"))
                self.writer.state(merged, predicate_of("replaced_by"), subject)

    def add_relationship(
        self, subject: str, kind: str, words: list[str], qualifiers: Qualifiers
    ) -> None:
        relation, target = map(self.iri, words)
        annotations = self.annotator.of_qualifiers(qualifiers)
        if self.relations.get(relation) == "AnnotationProperty" or kind.endswith("Property"):
            self.writer.state(subject, relation, target, annotations)
        elif kind == "NamedIndividual":
            self.build("ObjectPropertyAssertion", [*annotations, relation, subject, target])
        else:
            pair = [self.narrowed(subject, qualifiers), self.expression(words, qualifiers)]
            self.build("SubClassOf", [*annotations, *pair])

    def narrowed(self, subject: str, qualifiers: Qualifiers) -> Value:
        """The subject of a line, which may hold only for those members that are in a relation."""
        given = dict(qualifiers)
        if "gci_relation" not in given or "gci_filler" not in given:
            return subject
        condition = self.expression([given["gci_relation"], given["gci_filler"]], [])
        return self.build("ObjectIntersectionOf", [subject, condition])

    def expression(self, words: list[str], qualifiers: Qualifiers) -> Value:
        """A class, or a restriction on a relation: existential unless the qualifiers say more."""
        if len(words) == 1:
            return self.iri(words[0])
        pair = [self.iri(word) for word in words]
        given = dict(qualifiers)
        parts = []
        for key, bound in _BOUNDS.items():
            if key in given and (number := whole_number(given[key])) == 0 and bound != "Min":
                none = self.build("ObjectComplementOf", pair[1:])
                return self.build("ObjectAllValuesFrom", [pair[0], none])
            if key in given:
                parts.append(self.build(f"Object{bound}Cardinality", [number, *pair]))
        if not parts and given.get("all_only") == "true":
            parts.append(self.build("ObjectAllValuesFrom", pair))
        if not parts or given.get("all_only") == given.get("all_some") == "true":
            parts.append(self.build("ObjectSomeValuesFrom", pair))
        return parts[0] if len(parts) == 1 else self.build("ObjectIntersectionOf", parts)
