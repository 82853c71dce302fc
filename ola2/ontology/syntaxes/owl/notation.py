"""What OWL's own syntaxes spell alike: space, prefixed names, literals and numbers."""

import re
from sys import intern

from ola2.files.document import Document
from ola2.ontology.syntaxes.owl.errors import Malformed, quoted
from ola2.rdf.literals import decoded
from ola2.rdf.namespaces import DC, OWL, RDF, RDFS, SKOS, SWRL, SWRLB, XML, XSD, XSD_STRING
from ola2.rdf.terms import Literal

KNOWN_PREFIXES = {
    "rdf": RDF,
    "rdfs": RDFS,
    "owl": OWL,
    "xsd": XSD,
    "xml": XML,
    "swrl": SWRL,
    "swrlb": SWRLB,
    "dc": DC,
    "skos": SKOS,
}
"""The standard declares the first four, and the OWL API uses the others without declaring them."""

GAP = r"(?:\s++|\#[^\r\n]*+)*+"
"""Space and comments, as a pattern."""
STRING = r'"(?:[^"\\]++|\\[\s\S])*+"'

_ESCAPE = re.compile(r'\\(["\\])')


class Prefixes:
    def __init__(self, declared: dict[str, str] | None = None) -> None:
        """Declarations are also added to `declared`."""
        self._namespaces = dict(KNOWN_PREFIXES)
        self._declared = {} if declared is None else declared

    def declare(self, prefix: str, namespace: str) -> None:
        prefix = prefix.removesuffix(":")
        self._namespaces[prefix] = self._declared[prefix] = namespace

    def expand(self, name: str) -> str:
        """The IRI of `<iri>`, of `prefix:name`, or of a bare name, which has the empty prefix."""
        if name.startswith("<"):
            return intern(name[1:-1])
        prefix, local = name.split(":", 1) if ":" in name else ("", name)
        if prefix not in self._namespaces:
            raise Malformed(f"{quoted(name)} needs the prefix '{prefix[:60]}:' to be declared")
        return intern(self._namespaces[prefix] + local)


def literal(string: str, language: str = "", datatype: str = "") -> Literal:
    r"""The value of a quoted string.

    >>> saw = literal(r'"a \"saw\"@EN"', datatype=RDF + "PlainLiteral")
    >>> saw.text, saw.language
    ('a "saw"', 'en')
    """
    text = _ESCAPE.sub(r"\1", string[1:-1]) if "\\" in string else string[1:-1]
    if datatype == RDF + "PlainLiteral":
        text, language = decoded(text, language, datatype)
        datatype = ""
    return Literal(text, datatype or XSD_STRING, intern(language.lower()))


def whole_number(text: str) -> int:
    if not re.fullmatch(r"\s*\+?[0-9]{1,100}\s*", text):
        raise Malformed(f"expected a whole number, not {quoted(text)}")
    return int(text)


def text_of(document: Document) -> str:
    """The content, with one kind of line end."""
    return document.content.decode().replace("\r\n", "\n").replace("\r", "\n")


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1
