"""OWL 2 functional syntax, with SWRL rules."""

import re
from dataclasses import dataclass, field

from ola2.files.document import Document
from ola2.ontology.syntaxes.owl.constructs import build, include
from ola2.ontology.syntaxes.owl.errors import Malformed, TooDeep, quoted, syntax_error, truncation
from ola2.ontology.syntaxes.owl.mapping import Value
from ola2.ontology.syntaxes.owl.notation import (
    GAP,
    STRING,
    Prefixes,
    line_at,
    literal,
    text_of,
    whole_number,
)
from ola2.ontology.syntaxes.owl.writer import TripleWriter, statements_by, triples_by
from ola2.rdf.statements import Statements
from ola2.rdf.terms import Triple

NAME = "OWL functional syntax"

_OPENING = re.compile(rf"{GAP}(?:Prefix|Ontology){GAP}\(".encode())
_IRI = r"<[^<>\n]*+>"
_WORD = r'[^\s()<>"]++'
_TOKEN = re.compile(
    rf"""{GAP} (?:
        (?P<prefix> Prefix {GAP} \( {GAP} (?P<short>[^\s()<>":=]*+) : {GAP} = {GAP}
                    (?P<long>{_IRI}) {GAP} \) )
      | (?P<open> (?P<construct>[A-Za-z]*+) {GAP} \( )
      | (?P<close> \) )
      | (?P<name> {_IRI} | {_WORD} )
      | (?P<literal> (?P<string>{STRING})
                     (?: \s*+@(?P<language>[\w-]*+) | \s*+\^\^\s*+(?P<type>{_IRI}|{_WORD}) )? )
      | (?P<stray> \S )
      | (?P<end> \Z ) )""",
    re.VERBOSE,
)


def recognises(document: Document) -> bool:
    return _OPENING.match(document.content) is not None


def read(document: Document) -> Statements:
    return statements_by(_parse, document)


def read_triples(document: Document) -> list[Triple]:
    return triples_by(_parse, document)


def _parse(document: Document, writer: TripleWriter) -> None:
    text = text_of(document)
    try:
        parse_text(text, writer, document.limits.nesting)
    except Failure as failure:
        line = line_at(text, failure.position)
        if isinstance(failure.reason, TooDeep):
            raise document.limits.too_deep(document.name, line) from None
        if failure.unfinished:
            raise truncation(document, line, failure.unfinished) from None
        raise syntax_error(document, NAME, line, failure.reason) from None


@dataclass
class Failure(Exception):
    """Why a text cannot be read, and where. The text may be a part of some other file."""

    position: int
    reason: Malformed | TooDeep | None = None
    unfinished: str = ""
    """What the text ends in the middle of, if it does."""


def parse_text(text: str, writer: TripleWriter, nesting: int, ontology: str | None = None) -> None:
    """State what `text` holds. Given the node of an `ontology`, add to that one."""
    parser = _Parser(writer, ontology)
    for token in _TOKEN.finditer(text):
        kind = token.lastgroup or ""
        if kind == "end":
            break
        try:
            parser.take(kind, token)
        except Malformed as error:
            if token[kind] == '"':
                raise Failure(parser.blamed, unfinished="a quoted text") from None
            is_last = not parser.is_finished and text.find(")", token.start(kind)) < 0
            raise Failure(parser.blamed, error, "an axiom" if is_last else "") from None
        if len(parser.open) > nesting:
            raise Failure(parser.blamed, TooDeep())
    if len(parser.open) > 1:
        raise Failure(parser.open[1].position, unfinished="an axiom")
    if not parser.is_finished:
        raise Failure(len(text.rstrip()), unfinished="the ontology")


@dataclass(slots=True)
class _Bracket:
    construct: str
    position: int
    arguments: list[Value] = field(default_factory=list)


class _Parser:
    def __init__(self, writer: TripleWriter, ontology: str | None) -> None:
        self.writer = writer
        self.ontology = ontology
        self.prefixes = Prefixes(writer.statements.prefixes)
        self.header: list[str] = []
        self.open: list[_Bracket] = []
        self.is_finished = False
        self.blamed = 0
        """Where the thing that is being read begins."""

    def take(self, kind: str, token: re.Match[str]) -> None:
        self.blamed = token.start(kind)
        if self.is_finished:
            raise Malformed(f"{quoted(token[kind])} follows the bracket that ends the ontology")
        if not self.open:
            self.take_preamble(kind, token)
        elif kind == "name":
            self.add(self.name(token[kind]))
        elif kind == "open":
            if not token["construct"] and self.open[-1].construct != "HasKey":
                raise Malformed("a bracket opens without the name of a construct")
            self.open.append(_Bracket(token["construct"], self.blamed))
        elif kind == "close":
            self.close()
        elif kind == "literal":
            datatype = self.prefixes.expand(token["type"]) if token["type"] else ""
            self.add(literal(token["string"], token["language"] or "", datatype))
        else:
            raise Malformed(f"{quoted(token[kind])} is out of place")

    def take_preamble(self, kind: str, token: re.Match[str]) -> None:
        if kind == "prefix":
            self.prefixes.declare(token["short"], token["long"][1:-1])
        elif token["construct"] == "Ontology":
            self.open.append(_Bracket("Ontology", self.blamed))
        else:
            raise Malformed("expected Prefix(name:=<IRI>) or Ontology(")

    def name(self, word: str) -> Value:
        if word.startswith("_:"):
            node = self.writer.anonymous(word)
        elif ":" in word or word.startswith("<"):
            node = self.prefixes.expand(word)
        elif word.isdecimal():
            return whole_number(word)
        else:
            raise Malformed(f"{quoted(word)} is neither an IRI nor a prefixed name")
        return node

    def add(self, value: Value) -> None:
        if len(self.open) > 1:
            self.open[-1].arguments.append(value)
        elif isinstance(value, str) and self.is_header_next():
            self.header.append(value)
        else:
            include(self.writer, self.ontology_node(), value)

    def is_header_next(self) -> bool:
        return self.ontology is None and len(self.header) < 2

    def ontology_node(self) -> str:
        if self.ontology is None:
            iri, version = [*self.header, None, None][:2]
            self.ontology = self.writer.header(iri, version)
        return self.ontology

    def close(self) -> None:
        self.ontology_node()
        bracket = self.open.pop()
        construct, arguments = bracket.construct, bracket.arguments
        self.blamed = bracket.position
        if not self.open:
            self.is_finished = True
        elif not construct:
            self.open[-1].arguments += arguments
        else:
            if construct == "DatatypeRestriction":
                arguments[1:] = self.facets(arguments[1:])
            self.add(build(self.writer, construct, arguments))

    def facets(self, flat: list[Value]) -> list[Value]:
        pairs = (flat[start : start + 2] for start in range(0, len(flat), 2))
        return [build(self.writer, "FacetRestriction", pair) for pair in pairs]
