"""The triples of a document in RDF/XML or Turtle, with the checks that an ontology gets."""

from ola2.files.document import Document
from ola2.rdf.syntaxes import rdfxml, turtle
from ola2.rdf.syntaxes.oxigraph import parse_with_repeats
from ola2.rdf.terms import Triple


def parse(document: Document) -> list[Triple]:
    """The triples, each as often as it is stated. What is not RDF/XML is read as Turtle.

    Blank nodes are numbered from `_:0`, and statements about quoted triples are left out.
    Raises InputError for a document that is malformed, truncated or past its limits.

    >>> parse(Document("shed.ttl", "http://example.org/", b"[] <holds> <saw> ."))
    [('_:0', 'http://example.org/holds', 'http://example.org/saw')]
    """
    return parse_with_prefixes(document)[0]


def parse_with_prefixes(document: Document) -> tuple[list[Triple], dict[str, str]]:
    """What `parse` gives, and the namespace of each prefix that the document declares."""
    read_with = rdfxml.read_with if rdfxml.recognises(document) else turtle.read_with
    return read_with(document, parse_with_repeats)
