"""An `rdflib.Graph` that the caller already holds."""

import sys
from typing import TYPE_CHECKING, TypeGuard

from ola2.rdf.literals import decoded
from ola2.rdf.statements import Statements

if TYPE_CHECKING:
    import rdflib


def recognises(source: object) -> "TypeGuard[rdflib.Graph]":
    # Whoever has a Graph has imported rdflib; nobody else should wait for it.
    library = sys.modules.get("rdflib")
    return library is not None and isinstance(source, library.Graph)


def read(graph: "rdflib.Graph") -> Statements:
    """The triples of a graph, or of all the graphs of a dataset."""
    from rdflib import BNode, ConjunctiveGraph, Literal, URIRef

    def node(term: object) -> str:
        return sys.intern(f"_:{term}" if isinstance(term, BNode) else str(term))

    is_named = isinstance(graph.identifier, URIRef)
    statements = Statements(f"the rdflib graph {graph.identifier if is_named else ''}".rstrip())
    statements.prefixes |= {prefix: str(space) for prefix, space in graph.namespaces()}
    rows = graph.quads() if isinstance(graph, ConjunctiveGraph) else graph
    for subject, predicate, value, *_ in rows:
        if isinstance(value, Literal):
            text, language = decoded(str(value), value.language or "", str(value.datatype))
            statements.literals[str(predicate)].append((node(subject), text, language))
        else:
            statements.links[str(predicate)].append((node(subject), node(value)))
    return statements
