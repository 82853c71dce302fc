"""Recognises an ontology that was given in place of an alignment."""

import re
from collections.abc import Iterator
from contextlib import suppress

from ola2.alignment.formats.rdf.graph import Graph
from ola2.alignment.formats.tables.spreadsheet_columns import is_pair_header, opens_table
from ola2.errors import InputError, warn
from ola2.files.code_columns import columns_of, is_code_header
from ola2.files.document import Document
from ola2.files.sheets import first_header
from ola2.files.table import find_table
from ola2.files.xml import root_element
from ola2.rdf.iris import curie_namespace
from ola2.rdf.namespaces import OBO, OWL, RDF, RDFS, SKOS, SSSOM, TYPE, XSD
from ola2.rdf.terms import Literal, is_blank

_WAY_OUT = "Align two ontologies with `ola2 align SOURCE TARGET -o FILE`, and give that file."

_OWL_XML_ROOTS = (f"{OWL}Ontology", "http://www.w3.org/2006/12/owl2-xml#Ontology")
_COMMENTS = rb"(?:\s++|[!#][^\r\n]*+)*+"
_LINE = rb"(?<![^\r\n])[ \t]*+"
_JSON = rb"\s*+(?:\[\s*+)?\{"
_DECLARATION = rb'[#:/"](?:Ontology|Class|(?:Object|Datatype)Property|Concept(?:Scheme)?)[">]'
# By syntax, how a file opens and what else it has: the title of a table may open in the same way.
_SIGNS = {
    "OBO": (
        _COMMENTS + rb"(?:\[(?i:Term|Typedef|Instance)\]|[a-z][\w-]*+ *:)",
        _LINE + rb"(?:format-version *:|\[(?i:Term|Typedef|Instance)\])",
    ),
    "functional syntax": (
        _COMMENTS + rb"(?:Prefix|Ontology)" + _COMMENTS + rb"\(",
        rb"Ontology" + _COMMENTS + rb"\(" + _COMMENTS + rb"(?:[<)]|\w++\s*+\(|[\w.-]*+:)",
    ),
    "Manchester syntax": (
        _COMMENTS + rb"(?:Prefix|Ontology|Class|\w+Property|Individual|Datatype):[\s<:]",
        rb"(?<!\S)(?:Prefix:\s*+[\w.-]*+:\s*+<|(?:Class|\w+Property|Individual):\s++[^\s,;]++\s)",
    ),
    "OBO Graphs JSON": (_JSON, rb'"(?:graphs"\s*+:\s*+\[|lbl"\s*+:|sub"\s*+:)'),
    "JSON-LD": (_JSON, _DECLARATION + rb'|[#:"](?:subClassOf|prefLabel)"'),
    "N-Quads": (
        _COMMENTS + rb"(?:<[^<>\s]*+>[ \t]*+){4}\.",
        _DECLARATION,
    ),
}
_KEY_OF_AN_ALIGNMENT = re.compile(
    rb'"format"\s*+:\s*+"ola2-|[#:/"](?:mappings|mapping_set_id|subject_id|entity1)"\s*+:'
    rb'|"resourceType"\s*+:\s*+"ConceptMap"|"classes"\s*+:\s*+\[\s*+"http'
)

_MATCH = re.compile(r"http://www\.w3\.org/2004/02/skos/(?:core|mapping)#\w+Match")
_SAME_AS = f"{OWL}sameAs"
_EQUIVALENCES = (f"{OWL}equivalentClass", f"{OWL}equivalentProperty")
_STRUCTURE = (
    *(f"{RDFS}{name}" for name in ("subClassOf", "subPropertyOf")),
    *(f"{OWL}{name}" for name in ("disjointWith", "propertyDisjointWith", "differentFrom")),
)
_DEFINING = (
    *(f"{RDFS}{name}" for name in ("domain", "range")),
    *(f"{SKOS}{name}" for name in ("broader", "narrower", "topConceptOf", "hasTopConcept")),
    f"{SKOS}definition",
    f"{OBO}IAO_0000115",
)
_DECLARED = {
    *(f"{OWL}{name}" for name in ("Ontology", "Class", "ObjectProperty", "DatatypeProperty")),
    *(f"{OWL}NamedIndividual", f"{RDFS}Class", f"{RDF}Property"),
    *(f"{SKOS}Concept", f"{SKOS}ConceptScheme"),
}
_REIFICATIONS = (
    (f"{OWL}annotatedSource", f"{OWL}annotatedProperty", f"{OWL}annotatedTarget"),
    (f"{RDF}subject", f"{RDF}predicate", f"{RDF}object"),
)
_LINKS_PER_DEFINITION = 4
"""With more links than this for each defining statement, a file is a mapping set with context."""


def refuse_ontology_syntax(document: Document) -> None:
    """Raises InputError for an ontology in a syntax that no alignment is read from."""
    if syntax := _syntax_of(document):
        raise InputError(
            f"{document.name} is not an alignment: this is an ontology, in {syntax}. {_WAY_OUT} "
            "To have bridge axioms read, save them as RDF/XML or Turtle."
        )


def refuse_code_table(document: Document) -> None:
    """Raises InputError for a table of codes and labels, unless it also pairs two IRIs."""
    header = first_header(document, lambda cells: is_pair_header(cells) or is_code_header(cells))
    if header is None or is_pair_header(header):
        return
    if columns_of(header).parents or find_table(document, opens_table) is None:
        raise InputError(
            f"{document.name} is not an alignment: this is an ontology, as a table of codes and "
            f"labels. {_WAY_OUT} If its rows are pairs, head two columns source and target."
        )


def _syntax_of(document: Document) -> str | None:
    content = document.content
    # The reader of alignments mends some malformed XML, and names the fault in the rest.
    with suppress(InputError):
        if (root := root_element(document)) and root.name in _OWL_XML_ROOTS:
            return None if any(name.startswith(RDF) for name in root.attributes) else "OWL/XML"
    if re.match(_JSON, content) and _KEY_OF_AN_ALIGNMENT.search(content):
        return None
    for syntax, (opening, landmark) in _SIGNS.items():
        if re.match(opening, content) and re.search(landmark, content):
            return syntax
    return None


def check_for_ontology(graph: Graph, name: str, rows: int = 0) -> None:
    """Raises InputError for the triples of an ontology, or only warns if it states mappings.

    An ontology defines terms, where a bridge only links them. Its links to other vocabularies
    are mappings if most are matches or equivalences; otherwise they are its own hierarchy.
    `rows` counts the mappings in SSSOM's form, which were taken out of the graph.
    """
    if graph.of_type(f"{SSSOM}MappingSet"):
        return
    defining = sum(len(graph.pairs(predicate)) for predicate in _DEFINING)
    mappings, other_links = rows, 0
    for subject, predicate, value in set(_axioms(graph)):
        ends = {curie_namespace(subject), curie_namespace(value)}
        crosses = len(ends) == 2 and ends.isdisjoint((OWL, RDF, RDFS, XSD, SKOS))
        if predicate in _STRUCTURE:
            other_links += crosses
            defining += len(ends) == 1
        else:
            mappings += crosses or predicate not in _EQUIVALENCES
    if links := mappings + other_links:
        is_refused = mappings < other_links and defining > links
    else:
        is_refused = defining > 0 or any(kind in _DECLARED for _, kind in graph.pairs(TYPE))
    if is_refused:
        raise InputError(f"{name} is not an alignment: this is an ontology. {_WAY_OUT}")
    if defining > 1 and defining * _LINKS_PER_DEFINITION >= links:
        warn(
            f"{name}: this is an ontology, and only its links between namespaces were read. "
            "To find its correspondences with another, run `ola2 align SOURCE TARGET`."
        )


def _axioms(graph: Graph) -> Iterator[tuple[str, str, str]]:
    """Those between two named entities that an alignment could state, asserted or reified."""

    def relates(predicate: str) -> bool:
        known = predicate in (_SAME_AS, *_EQUIVALENCES, *_STRUCTURE)
        return known or _MATCH.fullmatch(predicate) is not None

    for predicate in filter(relates, graph.predicates()):
        for subject, value in graph.pairs(predicate):
            if not (isinstance(value, Literal) or is_blank(subject) or is_blank(value)):
                yield subject, predicate, value
    for parts in _REIFICATIONS:
        for node, _ in graph.pairs(parts[0]):
            subject, predicate, value = (graph.text(node, part) for part in parts)
            if subject and value and relates(predicate):
                yield subject, predicate, value
