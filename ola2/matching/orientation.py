"""Which ontology goes on the left.

Ties and rounding would let the order of the two files leak into the result, so the steps always
see them in an order that depends on their content alone.
"""

from collections.abc import Iterator
from typing import Any

from ola2.ontology.graph import Link, OntologyGraph


def must_swap(source: OntologyGraph, target: OntologyGraph) -> bool:
    for one, other in zip(_content(source), _content(target), strict=True):
        if one != other:
            return bool(one > other)
    return False


def _content(graph: OntologyGraph) -> Iterator[Any]:
    yield from (len(graph), graph.keys, graph.names.normalised)
    columns: list[Any] = [graph.category, graph.names.entity, graph.names.origin, graph.deprecated]
    columns += [end for link in Link for end in (graph.links[link].tail, graph.links[link].head)]
    columns += [graph.imported, graph.mappings.entity, graph.mappings.match]
    for column in columns:
        yield column.tolist()
    yield graph.mappings.identifier
