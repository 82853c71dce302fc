"""OBO 1.2 and 1.4, mapped to OWL as the OWL API and ROBOT do, so that both releases read alike.

The parser is our own because files in use often break the grammar in harmless ways, which strict
parsers refuse. The format has no end mark: only a cut inside a line can be noticed.
"""

import re
from collections import defaultdict
from functools import partial
from urllib.parse import quote

from ola2.files.document import Document
from ola2.ontology.statements import Statements
from ola2.ontology.syntaxes import functional
from ola2.ontology.syntaxes.axioms import ENTITY_TYPES, Malformed, Value, build
from ola2.ontology.syntaxes.literals import decoded
from ola2.ontology.syntaxes.notation import (
    STRING,
    TooDeep,
    likely_truncation,
    line_at,
    syntax_error,
    text_of,
    truncation,
    warn_of_open_end,
    whole_number,
)
from ola2.ontology.syntaxes.obo_identifiers import Identifiers, is_iri
from ola2.ontology.syntaxes.obo_stanzas import (
    BadLine,
    Clause,
    Qualifiers,
    Stanza,
    split_identifiers,
    split_quotation,
    split_trailer,
    stanzas,
    unescaped,
)
from ola2.ontology.syntaxes.triples import Annotation, Literal, Triples
from ola2.ontology.vocabulary import OBO, OBO_IN_OWL, OWL, RDF, RDFS

NAME = "OBO"

_OPENING = re.compile(
    rb"(?:\s++|[!#][^\r\n]*+)*+(?=\[(?i:Term|Typedef|Instance)\]|[a-z][\w-]*+ *:)"
)
_LANDMARK = re.compile(rb"(?<![^\r\n])[ \t]*+(?:format-version *:|\[(?i:Term|Typedef|Instance)\])")
_LONGEST_HEADER = 1 << 20

_KINDS = {"Term": "Class", "Typedef": "ObjectProperty", "Instance": "NamedIndividual"}
_ANNOTATIONS = {
    "name": RDFS + "label",
    "comment": RDFS + "comment",
    "remark": RDFS + "comment",
    "is_obsolete": OWL + "deprecated",
    "def": OBO + "IAO_0000115",
    "replaced_by": OBO + "IAO_0100001",
    "is_anti_symmetric": OBO + "IAO_0000427",
    "namespace": OBO_IN_OWL + "hasOBONamespace",
    "alt_id": OBO_IN_OWL + "hasAlternativeId",
    "subset": OBO_IN_OWL + "inSubset",
    "format-version": OBO_IN_OWL + "hasOBOFormatVersion",
    **dict.fromkeys(("xref", "xref_analog", "xref_unknown"), OBO_IN_OWL + "hasDbXref"),
}
"""Any other tag is an annotation in the oboInOwl namespace, under its own name."""
_SCOPES = {
    scope.upper(): f"{OBO_IN_OWL}has{scope}Synonym"
    for scope in ("Exact", "Broad", "Narrow", "Related")
}
_SYNONYM_TAGS = {"synonym": "RELATED", **{f"{scope.lower()}_synonym": scope for scope in _SCOPES}}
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
_TRAITS = {
    "is_transitive": "Transitive",
    "is_symmetric": "Symmetric",
    "is_asymmetric": "Asymmetric",
    "is_reflexive": "Reflexive",
    "is_functional": "Functional",
    "is_inverse_functional": "InverseFunctional",
}
_CHAINS = ("transitive_over", "holds_over_chain", "equivalent_to_chain")
_DEFINITIONS = {"intersection_of": "ObjectIntersectionOf", "union_of": "ObjectUnionOf"}
_BOUNDS = {"cardinality": "Exact", "minCardinality": "Min", "maxCardinality": "Max"}
_LOGICAL_QUALIFIERS = {*_BOUNDS, "all_only", "all_some", "gci_relation", "gci_filler"}


def recognises(document: Document) -> bool:
    opening = _OPENING.match(document.content)
    if opening is None:
        return False
    return _LANDMARK.search(document.content, 0, opening.end() + _LONGEST_HEADER) is not None


def read(document: Document) -> Statements:
    text = text_of(document)
    last_line = line_at(text, len(text))
    try:
        reader = _Reader(document, text)
        for stanza in stanzas(text):
            if stanza.kind in _KINDS:
                reader.add_stanza(stanza)
            elif stanza.kind:
                list(stanza.clauses())  # An unknown kind is passed over, but must be whole.
    except BadLine as error:
        if error.line == last_line:
            raise truncation(document, last_line, "a line") from None
        raise syntax_error(document, NAME, error.line, error) from None
    unended = text[text.rfind("\n") + 1 :].strip()
    if _is_cut(unended, reader.defined):
        raise likely_truncation(document, last_line)
    if unended and unended[0] not in "!#" and unended[-1] not in ']}"' and " !" not in unended:
        warn_of_open_end(document, last_line)
    return reader.triples.statements


def _is_cut(unended_line: str, defined: set[str]) -> bool:
    """Whether a last line that has no line end stops where no whole line would."""
    tag, _, value = unended_line.strip().partition(":")
    if not tag or tag[0] in "!#":
        return False
    bare = re.sub(STRING + "?", _unless_closed, value).partition("!")[0]
    if not value.strip() or any(bare.count(a) > bare.count(b) for a, b in ("[]", "{}")):
        return True
    if "!" in value or not bare.split():
        return False
    word = bare.split()[-1]
    if tag == "synonym" or tag in _TRAITS or tag == "is_obsolete":
        return any(whole.startswith(word) and whole != word for whole in (*_SCOPES, "true"))
    if tag in ("is_a", "relationship", "disjoint_from", "equivalent_to", *_DEFINITIONS):
        return word not in defined and any(known.startswith(word) for known in defined)
    return tag in ("property_value", "xref") and '"' in bare


def _unless_closed(string: re.Match[str]) -> str:
    return "" if re.fullmatch(STRING, string[0]) else '"'


def _words(clause: Clause, least: int, most: int) -> tuple[list[str], Qualifiers]:
    """The identifiers of a clause. Further words are a comment that lacks its `!`."""
    words, qualifiers = split_identifiers(clause.value)
    if len(words) < least:
        wanted = "an identifier" if least == 1 else "two identifiers"
        raise BadLine(clause.line, f"{clause.tag} needs {wanted}")
    return words[:most], qualifiers


def _identifier(stanza: Stanza, clauses: list[Clause]) -> str:
    found = [clause for clause in clauses if clause.tag == "id"]
    if not found:
        raise BadLine(stanza.line, f"the [{stanza.kind}] has no id")
    names = [" ".join(_words(clause, 1, len(clause.value))[0]) for clause in found]
    for clause, name in zip(found, names, strict=True):
        if name != names[0]:
            raise BadLine(clause.line, f"a second id, with no [{stanza.kind}] line before it")
    return names[0]


def _is_true(clause: Clause) -> bool:
    return split_trailer(clause.value)[0].lower() == "true"


class _Reader:
    def __init__(self, document: Document, text: str) -> None:
        self.document = document
        self.triples = Triples(Statements(document.name, document.location))
        self.build = partial(build, self.triples)
        self.defined: set[str] = set()
        self.relations: dict[str, str] = {}
        """The IRI of each [Typedef] -> the kind of property that it is."""
        header = list(next(stanzas(text)).clauses())
        facts = {clause.tag: unescaped(split_trailer(clause.value)[0]) for clause in header}
        self.identifiers = Identifiers(facts.get("ontology", ""))
        self.iri = self.identifiers.iri
        for clause in header:
            if clause.tag == "idspace" and len(words := clause.value.split()) > 1:
                self.identifiers.idspaces[words[0]] = words[1]
        # Terms come first in a file, but how to read their lines depends on the relations.
        for stanza in stanzas(text):
            if stanza.kind == "Typedef":
                self.learn_relation(stanza)
        self.add_header(header, facts.get("ontology", ""), facts.get("data-version", ""))

    def learn_relation(self, stanza: Stanza) -> None:
        clauses = list(stanza.clauses())
        name = _identifier(stanza, clauses)
        xrefs = [word for c in clauses if c.tag == "xref" for word in _words(c, 0, 1)[0]]
        self.identifiers.learn_shorthand(name, xrefs)
        if any(clause.tag == "is_metadata_tag" and _is_true(clause) for clause in clauses):
            self.relations[self.iri(name)] = "AnnotationProperty"
        else:
            self.relations.setdefault(self.iri(name), "ObjectProperty")

    def add_header(self, header: list[Clause], name: str, release: str) -> None:
        if not name or is_iri(name):
            ontology = self.triples.header(name)
        else:
            version = release and f"{OBO}{name}/{release}/{name}.owl"
            ontology = self.triples.header(f"{OBO}{name}.owl", version)
        for clause in header:
            if clause.tag == "import":
                for target in _words(clause, 0, 1)[0]:
                    self.triples.state(ontology, OWL + "imports", self.imported(target))
            elif clause.tag == "owl-axioms":
                self.add_owl_axioms(ontology, clause)
            elif clause.tag == "id":
                raise BadLine(clause.line, "an id, with no [Term] line before it")
            elif clause.tag not in ("ontology", "data-version", "idspace"):
                self.annotate(ontology, clause)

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
            functional.parse(unescaped(clause.value), self.triples, limits.nesting, ontology)
        except functional.Failure as failure:
            if isinstance(failure.reason, TooDeep):
                raise limits.too_deep(self.document.name, clause.line) from None
            cause = failure.reason or f"{failure.unfinished} is unfinished"
            raise BadLine(clause.line, f"in owl-axioms, {cause}") from None

    def add_stanza(self, stanza: Stanza) -> None:
        clauses = list(stanza.clauses())
        name = _identifier(stanza, clauses)
        self.defined.add(name)
        subject = self.iri(name)
        kind = self.relations[subject] if stanza.kind == "Typedef" else _KINDS[stanza.kind]
        self.triples.declare(subject, ENTITY_TYPES[kind])
        operands: defaultdict[str, list[Value]] = defaultdict(list)
        for clause in clauses:
            try:
                if kind == "Class" and clause.tag in _DEFINITIONS:
                    operands[clause.tag].append(self.expression(*_words(clause, 1, 2)))
                elif not self.add_axiom(subject, kind, clause):
                    self.annotate(subject, clause)
            except Malformed as error:
                raise BadLine(clause.line, str(error)) from None
        for tag, parts in operands.items():
            self.build("EquivalentClasses", [subject, self.build(_DEFINITIONS[tag], parts)])

    def add_axiom(self, subject: str, kind: str, clause: Clause) -> bool:
        """State a clause if it is more than an annotation, and tell whether it was."""
        tag = clause.tag
        if tag in _LINKS[kind]:
            (target,), qualifiers = _words(clause, 1, 1)
            pair = [self.narrowed(subject, qualifiers), self.iri(target)]
            pair = pair[::-1] if tag == "instance_of" else pair
            self.build(_LINKS[kind][tag], [*self.notes(qualifiers), *pair])
        elif tag == "relationship":
            self.add_relationship(subject, kind, *_words(clause, 2, 2))
        elif kind == "ObjectProperty" and tag in _TRAITS and _is_true(clause):
            self.build(_TRAITS[tag] + kind, [subject])
        elif kind == "ObjectProperty" and tag in _CHAINS:
            first = [subject] if tag == "transitive_over" else []
            words, qualifiers = _words(clause, 2 - len(first), 2 - len(first))
            chain = self.build("ObjectPropertyChain", [*first, *map(self.iri, words)])
            self.build("SubObjectPropertyOf", [*self.notes(qualifiers), chain, subject])
        else:
            if tag == "alt_id":
                self.add_merged(subject, kind, clause)
            return False
        return True

    def add_merged(self, subject: str, kind: str, clause: Clause) -> None:
        """An alternative id is that of a term which was merged into this one."""
        for word in _words(clause, 0, 1)[0]:
            if (merged := self.iri(word)) != subject:
                self.triples.declare(merged, ENTITY_TYPES[kind])
                self.triples.state(merged, OWL + "deprecated", Literal("true"))
                self.triples.state(merged, _ANNOTATIONS["replaced_by"], subject)

    def add_relationship(
        self, subject: str, kind: str, words: list[str], qualifiers: Qualifiers
    ) -> None:
        relation, target = map(self.iri, words)
        notes = self.notes(qualifiers)
        if self.relations.get(relation) == "AnnotationProperty" or kind.endswith("Property"):
            self.triples.state(subject, relation, target, notes)
        elif kind == "NamedIndividual":
            self.build("ObjectPropertyAssertion", [*notes, relation, subject, target])
        else:
            pair = [self.narrowed(subject, qualifiers), self.expression(words, qualifiers)]
            self.build("SubClassOf", [*notes, *pair])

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

    def notes(self, qualifiers: Qualifiers) -> list[Annotation]:
        return [
            Annotation(self.iri(key) if ":" in key else _predicate(key), Literal(value))
            for key, value in qualifiers
            if key not in _LOGICAL_QUALIFIERS
        ]

    def annotate(self, subject: str, clause: Clause) -> None:
        tag, value, _ = clause
        if tag == "def" or tag in _SYNONYM_TAGS:
            self.add_quotation(subject, clause)
        elif tag == "property_value":
            self.add_property_value(subject, clause)
        elif tag == "subset":
            for word in _words(clause, 0, 1)[0]:
                self.triples.state(subject, _predicate(tag), self.iri(word))
        else:
            text, qualifiers = split_trailer(value)
            if tag.startswith("xref"):
                text = text.partition(' "')[0]
            if text:
                notes = self.notes(qualifiers) if qualifiers else ()
                self.triples.state(subject, _predicate(tag), Literal(unescaped(text)), notes)

    def add_quotation(self, subject: str, clause: Clause) -> None:
        text, words, xrefs, qualifiers = split_quotation(clause.value)
        notes = self.notes(qualifiers)
        notes += [Annotation(_ANNOTATIONS["xref"], Literal(xref)) for xref in xrefs]
        predicate = _SCOPES.get(_SYNONYM_TAGS.get(clause.tag, ""), _ANNOTATIONS["def"])
        language = ""
        for word in words:
            if word.startswith("@"):
                language = word[1:].lower()
            elif clause.tag != "def" and word.upper() in _SCOPES:
                predicate = _SCOPES[word.upper()]
            elif clause.tag != "def":
                notes.append(Annotation(OBO_IN_OWL + "hasSynonymType", self.iri(word)))
        self.triples.state(subject, predicate, Literal(text, language), notes)

    def add_property_value(self, subject: str, clause: Clause) -> None:
        if len(halves := clause.value.split(None, 1)) < 2:
            raise BadLine(clause.line, "property_value needs a property and a value")
        predicate = self.iri(unescaped(halves[0]).removesuffix(":"))
        value: str | Literal
        if halves[1].startswith('"'):
            text, words, _, qualifiers = split_quotation(halves[1])
            value = Literal(*decoded(text, "", "".join(words[:1]).replace("rdf:", RDF)))
        else:
            words, qualifiers = _words(clause._replace(value=halves[1]), 1, 2)
            value = self.iri(words[0]) if len(words) == 1 else Literal(words[0])
        if predicate not in self.relations:
            self.triples.declare(predicate, OWL + "AnnotationProperty")
        self.triples.state(subject, predicate, value, self.notes(qualifiers))


def _predicate(tag: str) -> str:
    return _ANNOTATIONS.get(tag) or OBO_IN_OWL + tag
