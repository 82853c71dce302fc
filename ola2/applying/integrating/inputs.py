"""An ontology and its imports as exact triples, beside the graph that tells what each term is."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from io import BytesIO
from typing import TYPE_CHECKING
from warnings import catch_warnings, filterwarnings

from ola2.errors import InputError, Ola2Error, warn
from ola2.files.document import Document
from ola2.ontology import OntologyGraph, ReadOptions
from ola2.ontology.building import build_graph
from ola2.ontology.reading import Readable, read_closure
from ola2.ontology.reading.parts import Part, identity, merged
from ola2.ontology.syntaxes import is_code_table, syntax_of
from ola2.ontology.syntaxes.libraries import owlready_ontology, rdflib_graph
from ola2.rdf.namespaces import OWL, XSD, XSD_STRING
from ola2.rdf.statements import Statements
from ola2.rdf.syntaxes import turtle
from ola2.rdf.terms import Literal, Term, Triple

if TYPE_CHECKING:
    import rdflib


@dataclass(frozen=True, slots=True)
class Input:
    graph: OntologyGraph
    files: list[tuple[Triple, ...]]
    """Its own triples, then those of each import. Each file has blank nodes of its own."""
    identities: frozenset[str]
    """What these files may be imported as."""
    unread: tuple[str, ...]
    """The imports that are not among the files."""


def read_input(ontology: Readable, options: ReadOptions) -> Input:
    if isinstance(ontology, OntologyGraph):
        raise Ola2Error(
            f"{ontology.name} was loaded for matching, which keeps only part of its axioms. "
            "Give its file to integrate."
        )
    closure = read_closure(ontology, options)
    for message in closure.warnings:
        warn(message)
    parts = closure.parts
    files = [*_of_library(ontology), *(_of_file(part) for part in parts if part.document)]
    unread = tuple(iri for part in parts for iri in part.imports if identity(iri) in closure.unread)
    identities = frozenset(name for part in parts for name in part.identities)
    distinct = [tuple(dict.fromkeys(triples)) for triples in files]
    with catch_warnings():
        # That warning says that they are written unchanged, which holds only of alignments.
        filterwarnings("ignore", ".* has the illegal IRI ")
        graph = build_graph(merged(parts))
    return Input(graph, distinct, identities, unread)


def _of_file(part: Part) -> Iterable[Triple]:
    assert part.document
    # The file was read once already, so an error only says that its syntax gives no triples.
    with suppress(InputError):
        if syntax := syntax_of(part.document):
            return syntax.read_triples(part.document)
    # A table has only classes, parents and text, all of which the statements hold.
    if not is_code_table(part.document):
        warn(
            f"{part.statements.name} is integrated as it is read for matching: values become "
            "plain text, and some annotations and axioms may be lacking. If it has an OWL "
            "release, give that."
        )
    return list(_of_statements(part.statements))


def _of_statements(statements: Statements) -> Iterator[Triple]:
    for predicate, pairs in statements.links.items():
        yield from ((subject, predicate, value) for subject, value in pairs)
    for predicate, rows in statements.literals.items():
        datatype = XSD_STRING
        if predicate in (OWL + "deprecated", OWL + "hasSelf"):
            datatype = XSD + "boolean"
        elif predicate.startswith(OWL) and predicate.endswith("ardinality"):
            datatype = XSD + "nonNegativeInteger"
        yield from ((s, predicate, Literal(text, datatype, tag)) for s, text, tag in rows)


def _of_library(ontology: Readable) -> Iterator[Iterable[Triple]]:
    if rdflib_graph.recognises(ontology):
        yield _of_rdflib(ontology)
    elif owlready_ontology.recognises(ontology):
        for part in ontology.indirectly_imported_ontologies():
            part.save(saved := BytesIO(), format="ntriples")
            yield turtle.read_triples(Document(part.base_iri, "", saved.getvalue()))


def _of_rdflib(graph: "rdflib.Graph") -> list[Triple]:
    import rdflib

    def node(term: object) -> str:
        return f"_:{term}" if isinstance(term, rdflib.BNode) else str(term)

    def value(term: object) -> Term:
        if not isinstance(term, rdflib.Literal):
            return node(term)
        return Literal(str(term), str(term.datatype or XSD_STRING), (term.language or "").lower())

    rows = graph.quads() if isinstance(graph, rdflib.ConjunctiveGraph) else graph
    return sorted(((node(s), str(p), value(o)) for s, p, o, *_ in rows), key=repr)
