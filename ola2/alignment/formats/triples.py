"""A file that must be parsed as RDF before it is known which format it has."""

import re

from ola2.alignment.formats.alignment_rdf.reading_triples import read_cells
from ola2.alignment.formats.alignment_rdf.vocabulary import EDOAL_SPELLINGS
from ola2.alignment.formats.axioms.reading import read_axioms
from ola2.alignment.formats.ontologies import check_for_ontology
from ola2.alignment.formats.rdf.graph import Graph
from ola2.alignment.record import AlignmentRecord
from ola2.files.document import Document
from ola2.rdf.syntaxes.recognition import is_rdf_xml

# Stricter than the test for an ontology, since a table must not pass it.
_TURTLE = re.compile(
    rb"""(?: \s | \#[^\r\n]* )*+
    (?: @(?:prefix|base)\b | prefix\s+[\w.-]*:\s*< | base\s+< | \[\s*[\]<a] | _:\S+\s
      # A row of a table may open with two IRIs in brackets too, but then comes a number or nothing.
      | <[^<>]*> \s* (?: a\s | <[^<>]*> \s* (?: <[^<>]*> \s* [.;,] | ["\[(] | _: ) ) )""",
    re.IGNORECASE | re.VERBOSE,
)
_ALIGNMENT_ELEMENT = re.compile(rb"<(?:[\w.-]+:)?(?:Alignment|entity1)[\s/>]")
_LINKED_NODES = re.compile(rb":nodeID\s*=|<\w+:first[\s>]")


def recognises(document: Document) -> bool:
    # The Alignment format is too often invalid as RDF/XML to be read as that.
    has_cells = _ALIGNMENT_ELEMENT.search(document.content)
    if has_cells and EDOAL_SPELLINGS[-1].encode() in document.content:
        # An RDF library has taken the expressions apart, and only a parser of RDF joins them.
        has_cells = None if _LINKED_NODES.search(document.content) else has_cells
    return _TURTLE.match(document.content) is not None or (not has_cells and is_rdf_xml(document))


def read(document: Document) -> AlignmentRecord:
    # Imported here, so that reading any other format does not wait for the parser.
    from ola2.rdf.parsing import parse

    graph = Graph(parse(document))
    found = read_cells(graph, document.name)
    if found is None:
        check_for_ontology(graph, document.name)
    return read_axioms(graph, document.name) if found is None else found
