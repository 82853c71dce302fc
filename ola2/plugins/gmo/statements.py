"""An ontology as a bipartite graph of statements and the terms in them."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from ola2.plugin import Category, IndexArray, Link, OntologyGraph

BUILT_IN = len(Link) + len(Category)
"""Terms of the language: a predicate for each link, and a type for each category."""

_PREDICATE = {link: number for number, link in enumerate(Link)}


@dataclass(frozen=True, slots=True)
class StatementGraph:
    """Statement k is (subject[k], predicate[k], object[k]).

    The terms are the nodes of the ontology graph, followed by the built-in ones.
    """

    subject: IndexArray
    predicate: IndexArray
    object: IndexArray
    terms: int

    def arcs(self) -> tuple[csr_array, csr_array]:
        """Statements by terms: the arcs from subjects, and those to predicates and objects."""
        return self._to(self.subject), self._to(self.predicate) + self._to(self.object)

    def _to(self, terms: IndexArray) -> csr_array:
        count = len(terms)
        return csr_array((np.ones(count), (np.arange(count), terms)), (count, self.terms))


def statement_graph(graph: OntologyGraph) -> StatementGraph:
    """All that the ontology states but names and comments."""
    size = len(graph)
    typed = np.flatnonzero(graph.category <= Category.RESTRICTION)
    types = size + len(Link) + graph.category[typed].astype(np.intp)
    parts = [(typed, np.full(len(typed), size + _PREDICATE[Link.INSTANTIATION]), types)]
    is_fact = graph.category == Category.PROPERTY_INSTANCE
    for link, arcs in graph.links.items():
        if link not in (Link.NAME, Link.COMMENT):
            plain = ~is_fact[arcs.tail] & ~is_fact[arcs.head]
            predicate = np.full(plain.sum(), size + _PREDICATE[link])
            parts.append((arcs.tail[plain], predicate, arcs.head[plain]))
    parts.append(_facts(graph))
    subject, predicate, object_ = (np.concatenate(column) for column in zip(*parts, strict=True))
    return StatementGraph(subject, predicate, object_, size + BUILT_IN)


def _facts(graph: OntologyGraph) -> tuple[IndexArray, IndexArray, IndexArray]:
    """(individual, property, value), which the ontology graph holds as a node with three links."""
    bearing, typing, values = (
        graph.links[link] for link in (Link.ATTRIBUTION, Link.INSTANTIATION, Link.VALUATION)
    )
    bearer = np.zeros(len(graph), np.intp)
    bearer[bearing.head] = bearing.tail
    # The members of a list hang on no property of the ontology.
    predicate = np.full(len(graph), len(graph) + _PREDICATE[Link.VALUATION])
    predicate[typing.tail] = typing.head
    facts = graph.category[values.tail] == Category.PROPERTY_INSTANCE
    return bearer[values.tail[facts]], predicate[values.tail[facts]], values.head[facts]
