"""OWL 2 Manchester syntax, with the OWL API's additions such as rules.

The syntax has no end mark, so a file that is cut between two entries cannot be told from a whole
one.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import pairwise

from ola2.files.document import Document
from ola2.ontology.syntaxes.owl.constructs import TRAITS, build, include
from ola2.ontology.syntaxes.owl.errors import (
    Malformed,
    TooDeep,
    likely_truncation,
    syntax_error,
    truncation,
    warn_of_open_end,
)
from ola2.ontology.syntaxes.owl.manchester.expressions import ExpressionParser
from ola2.ontology.syntaxes.owl.manchester.tokens import Tokens, is_literal, is_name, scan
from ola2.ontology.syntaxes.owl.mapping import Value
from ola2.ontology.syntaxes.owl.notation import GAP, Prefixes, line_at, text_of
from ola2.ontology.syntaxes.owl.writer import TripleWriter, statements_by, triples_by
from ola2.rdf.namespaces import SWRLB
from ola2.rdf.statements import Statements
from ola2.rdf.terms import Literal, Triple

NAME = "Manchester syntax"

_ENTITIES = {
    "Class:": "Class",
    "Datatype:": "Datatype",
    "ObjectProperty:": "ObjectProperty",
    "DataProperty:": "DataProperty",
    "AnnotationProperty:": "AnnotationProperty",
    "Individual:": "NamedIndividual",
}
_OPENING = re.compile(rf"{GAP}(?:Prefix:|Ontology:|{'|'.join(_ENTITIES)})(?:[\s<:]|\Z)".encode())

# Frame -> section -> the axiom that each entry makes, and what the entry is.
_SECTIONS = {
    "Class:": {
        "SubClassOf:": ("SubClassOf", "class"),
        "SuperClassOf:": ("SubClassOf", "class"),
        "EquivalentTo:": ("EquivalentClasses", "class"),
        "DisjointWith:": ("DisjointClasses", "class"),
        "DisjointUnionOf:": ("DisjointUnion", "classes"),
        "HasKey:": ("HasKey", "key"),
        "Individuals:": ("ClassAssertion", "name"),
    },
    "Datatype:": {"EquivalentTo:": ("DatatypeDefinition", "range")},
    "ObjectProperty:": {
        "Domain:": ("ObjectPropertyDomain", "class"),
        "Range:": ("ObjectPropertyRange", "class"),
        "SubPropertyOf:": ("SubObjectPropertyOf", "property"),
        "SuperPropertyOf:": ("SubObjectPropertyOf", "property"),
        "SubPropertyChain:": ("SubObjectPropertyOf", "chain"),
        "EquivalentTo:": ("EquivalentObjectProperties", "property"),
        "DisjointWith:": ("DisjointObjectProperties", "property"),
        "InverseOf:": ("InverseObjectProperties", "property"),
        "Inverses:": ("InverseObjectProperties", "property"),
        "Characteristics:": ("ObjectProperty", "trait"),
    },
    "DataProperty:": {
        "Domain:": ("DataPropertyDomain", "class"),
        "Range:": ("DataPropertyRange", "range"),
        "SubPropertyOf:": ("SubDataPropertyOf", "name"),
        "SuperPropertyOf:": ("SubDataPropertyOf", "name"),
        "EquivalentTo:": ("EquivalentDataProperties", "name"),
        "DisjointWith:": ("DisjointDataProperties", "name"),
        "Characteristics:": ("DataProperty", "trait"),
    },
    "AnnotationProperty:": {
        "Domain:": ("AnnotationPropertyDomain", "name"),
        "Range:": ("AnnotationPropertyRange", "name"),
        "SubPropertyOf:": ("SubAnnotationPropertyOf", "name"),
        "SuperPropertyOf:": ("SubAnnotationPropertyOf", "name"),
    },
    "Individual:": {
        "Types:": ("ClassAssertion", "class"),
        "Facts:": ("PropertyAssertion", "fact"),
        "SameAs:": ("SameIndividual", "name"),
        "DifferentFrom:": ("DifferentIndividuals", "name"),
    },
}
_SUBJECT_LAST = ("SuperClassOf:", "SuperPropertyOf:", "SubPropertyChain:", "Types:")
_LISTS = {
    "EquivalentClasses:": "class",
    "DisjointClasses:": "class",
    "EquivalentProperties:": "property",
    "DisjointProperties:": "property",
    "SameIndividual:": "name",
    "DifferentIndividuals:": "name",
}
_IDENTITY_ATOMS = {"sameas": "SameIndividualAtom", "differentfrom": "DifferentIndividualsAtom"}


def recognises(document: Document) -> bool:
    return _OPENING.match(document.content) is not None


def read(document: Document) -> Statements:
    return statements_by(_parse, document)


def read_triples(document: Document) -> list[Triple]:
    return triples_by(_parse, document)


def _parse(document: Document, writer: TripleWriter) -> None:
    text = text_of(document)
    parser = _Parser(text, document, writer)
    tokens = parser.tokens
    try:
        parser.parse()
    except TooDeep:
        raise document.limits.too_deep(document.name, line_at(text, tokens.position)) from None
    except Malformed as error:
        line = line_at(text, tokens.position)
        if tokens.next == '"':
            raise truncation(document, line, "a quoted text") from None
        if not tokens.next or text.find("\n", tokens.position) < 0:
            raise truncation(document, line, "an entry") from None
        raise syntax_error(document, NAME, line, error) from None
    if not text[-1].isspace() and parser.ends_in_part_of_a_name(text):
        raise likely_truncation(document, line_at(text, len(text)))
    unended = text[text.rfind("\n") + 1 :].strip()
    if unended and unended[0] != "#" and unended[-1] not in '">)]}':
        warn_of_open_end(document, line_at(text, len(text)))


def _declarations(text: str) -> dict[str, set[str]]:
    """Look ahead for the frames: `p some x` is read by what `p` is, and that may come later."""
    declared: dict[str, set[str]] = {keyword: set() for keyword in _ENTITIES}
    prefixes = Prefixes()
    before = ""
    for (token, _), (after, _) in pairwise(scan(text)):
        if before == "Prefix:":
            prefixes.declare(token, after[1:-1])
        elif token in declared and is_name(after):
            with suppress(Malformed):  # The parser will meet it too, and knows the line.
                declared[token].add(prefixes.expand(after))
        before = token
    return declared


class _Parser:
    def __init__(self, text: str, document: Document, writer: TripleWriter) -> None:
        self.writer = writer
        self.build = partial(build, writer)
        self.prefixes = Prefixes(writer.statements.prefixes)
        self.declared = _declarations(text)
        self.nesting = document.limits.nesting
        self.tokens = tokens = Tokens(text, writer, self.prefixes)
        self.expressions = parser = ExpressionParser(tokens, writer, self.declared, self.nesting)
        self.ontology: str | None = None
        self.readers: dict[str, Callable[[], Value]] = {
            "class": parser.expression,
            "range": partial(parser.expression, "Data"),
            "property": parser.property,
            "name": tokens.name,
            "chain": lambda: self.build("ObjectPropertyChain", parser.listed(parser.property, "o")),
        }

    def parse(self) -> None:
        tokens = self.tokens
        while keyword := tokens.next:
            if keyword in _ENTITIES:
                self.frame(tokens.take())
            elif keyword in _LISTS:
                tokens.take()
                annotations = self.annotations()
                members = self.expressions.listed(self.readers[_LISTS[keyword]])
                self.build(keyword[:-1], [*annotations, *members])
            elif tokens.accept("Prefix:"):
                self.prefix()
            elif self.ontology is None and tokens.accept("Ontology:"):
                iri, version = (tokens.name() if is_name(tokens.next) else None for _ in range(2))
                self.ontology = self.writer.header(iri, version)
            elif tokens.accept("Import:"):
                self.add_to_header([self.build("Import", [tokens.name()])])
            elif keyword == "Annotations:":
                self.add_to_header(self.annotations())
            elif tokens.accept("Rule:"):
                self.rule()
            else:
                raise tokens.unexpected("a comma, or a keyword that fits here")

    def ends_in_part_of_a_name(self, text: str) -> bool:
        """Whether the last word names nothing, but is how the name of an entity begins."""
        word = text.rsplit(None, 1)[-1]
        try:
            iri = self.prefixes.expand(word)
        except Malformed:
            return False
        names = set().union(*self.declared.values())
        return not is_literal(word) and iri not in names and any(n.startswith(iri) for n in names)

    def prefix(self) -> None:
        tokens = self.tokens
        if not tokens.next.endswith(":"):
            raise tokens.unexpected("a prefix that ends with a colon")
        prefix = tokens.take()
        if not tokens.next.startswith("<"):
            raise tokens.unexpected("an <IRI>")
        self.prefixes.declare(prefix, tokens.name())

    def add_to_header(self, items: list[Value]) -> None:
        self.ontology = self.ontology or self.writer.header(None)
        for item in items:
            include(self.writer, self.ontology, item)

    def annotations(self) -> list[Value]:
        """The list that `Annotations:` opens, if it is next. Each entry may open with its own."""
        tokens = self.tokens
        if tokens.next != "Annotations:":
            return []
        lists: list[list[Value]] = []
        annotations: list[Value] = []
        while True:
            while tokens.accept("Annotations:"):
                lists.append([])
                if len(lists) > self.nesting:
                    raise TooDeep
            lists[-1].append(
                self.build("Annotation", [*annotations, tokens.name(), tokens.name_or_literal()])
            )
            annotations = [] if tokens.accept(",") else lists.pop()
            if not lists:
                return annotations

    def frame(self, keyword: str) -> None:
        tokens = self.tokens
        annotations = self.annotations()
        # The OWL API gives a frame to an expression too, when an axiom is about one.
        reader = {"Class:": "class", "ObjectProperty:": "property"}.get(keyword, "name")
        subject = self.readers[reader]()
        self.build("Declaration", [*annotations, self.build(_ENTITIES[keyword], [subject])])
        sections = _SECTIONS[keyword]
        while True:
            if tokens.next == "Annotations:":
                for annotation in self.annotations():
                    include(self.writer, str(subject), annotation)
            elif tokens.next in sections:
                section = tokens.take()
                self.expressions.listed(partial(self.entry, subject, section, *sections[section]))
            else:
                return

    def entry(self, subject: Value, section: str, axiom: str, sort: str) -> Value:
        tokens, expressions = self.tokens, self.expressions
        annotations = self.annotations()
        operands = [subject]
        if sort == "trait":
            if tokens.next not in (TRAITS if axiom == "ObjectProperty" else ("Functional",)):
                raise tokens.unexpected("a characteristic such as Functional")
            axiom = tokens.take() + axiom
        elif sort == "fact":
            sign = "Negative" if tokens.accept("not") else ""
            on = expressions.property()
            side, value = expressions.value_of(on)
            axiom, operands = sign + side + axiom, [on, subject, value]
        elif sort == "classes":
            operands += expressions.listed(expressions.expression)
        elif sort == "key":
            # The standard puts spaces between the properties, and the OWL API commas.
            operands += expressions.listed(expressions.property)
            while is_name(tokens.next):
                operands += expressions.listed(expressions.property)
        else:
            operands.insert(0 if section in _SUBJECT_LAST else 1, self.readers[sort]())
        return self.build(axiom, [*annotations, *operands])

    def rule(self) -> None:
        tokens, listed = self.tokens, self.expressions.listed
        annotations = self.annotations()
        body = [] if tokens.next == "->" else listed(self.atom)
        tokens.expect("->")
        head = listed(self.atom) if tokens.next == "(" or is_name(tokens.next) else []
        self.build("DLSafeRule", [*annotations, self.build("Body", body), self.build("Head", head)])

    def atom(self) -> Value:
        tokens, expressions = self.tokens, self.expressions
        if construct := _IDENTITY_ATOMS.get(tokens.next.lower()):
            tokens.take()
            return self.build(construct, self.arguments())
        side = expressions.side_ahead()
        is_inverse = tokens.next == "inverse"
        predicate = expressions.property() if is_inverse else expressions.expression(side)
        arguments = self.arguments()
        declared_side = expressions.side_of(predicate)
        if str(predicate).startswith(SWRLB) or len(arguments) > 2:
            construct = "BuiltInAtom"
        elif len(arguments) == 1:
            construct = "DataRangeAtom" if side == "Data" else "ClassAtom"
        elif declared_side or is_inverse:
            is_data = declared_side == "Data" or isinstance(arguments[1], Literal)
            construct = "DataPropertyAtom" if is_data else "ObjectPropertyAtom"
        else:
            # Not declared as a property: a built-in of some other library.
            construct = "BuiltInAtom"
        return self.build(construct, [predicate, *arguments])

    def arguments(self) -> list[Value]:
        self.tokens.expect("(")
        arguments = self.expressions.listed(self.argument)
        self.tokens.expect(")")
        return arguments

    def argument(self) -> Value:
        tokens = self.tokens
        if not tokens.next.startswith("?"):
            return tokens.name_or_literal()
        name = tokens.take()[1:]
        return self.build("Variable", ["urn:swrl:var#" + name if name else tokens.name()])
