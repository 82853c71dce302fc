"""A file that must be parsed as RDF before it is known which format it has."""

import re
from dataclasses import replace

from ola2.alignment.formats.alignment_rdf.reading_triples import read_cells
from ola2.alignment.formats.alignment_rdf.vocabulary import EDOAL_SPELLINGS
from ola2.alignment.formats.axioms.reading import PREDICATES, read_axioms
from ola2.alignment.formats.ontologies import check_for_ontology
from ola2.alignment.formats.rdf.graph import Graph
from ola2.alignment.formats.sssom import rdf_reading
from ola2.alignment.formats.sssom.rdf_slots import Slots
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
    from ola2.rdf.parsing import parse_with_prefixes

    name, (triples, prefixes) = document.name, parse_with_prefixes(document)
    triples = list(rdf_reading.in_todays_namespace(triples))
    graph = Graph(triples)
    if (cells := read_cells(graph, name)) is not None:
        return cells
    slots = Slots(graph, prefixes, name)
    rows = rdf_reading.find_rows(graph, slots, PREDICATES, name)
    if not rows and not rdf_reading.describes_a_set(graph):
        check_for_ontology(graph, name)
        found = read_axioms(graph, slots, name)
        noted = [row.annotations for c in found for row in c.rows() if row.annotations]
        declared = slots.declarations(noted)
        return replace(found, metadata=declared) if noted else found
    # A row has the last word on its triple, which sssom-py's OWL asserts even if it is negated.
    stated = set(rows.values())
    rest = Graph(triple for triple in triples if triple[0] not in rows and triple not in stated)
    check_for_ontology(rest, name, len(rows))
    others = read_axioms(rest, slots, name, may_be_empty=True)
    found = rdf_reading.read_rows(graph, rows, slots, name)
    return replace(found, correspondences=(*found, *others), complex=others.complex)
