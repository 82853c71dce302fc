"""What IRIs say. Equal ones name one thing; equal local names may be chance, as with counters."""

from itertools import repeat

import numpy as np

from ola2.arrays.pairs import Pairs
from ola2.index import index_of
from ola2.ontology.graph import KINDS, BoolArray, IndexArray, OntologyGraph
from ola2.rdf.codes import table_of


def same_iri(left: OntologyGraph, right: OntologyGraph) -> Pairs:
    return _equal(left, right, [graph.keys[: graph.entity_count] for graph in (left, right)])


def same_local_name(left: OntologyGraph, right: OntologyGraph) -> Pairs:
    """The pairs of one kind whose local name no other entity has."""
    if table_of(left.iri) and table_of(right.iri):  # Each table numbers its rows in its own way.
        return Pairs.of([])
    return _equal(left, right, [index_of(graph).local_names for graph in (left, right)])


def nameless(graph: OntologyGraph) -> BoolArray:
    """For each entity, whether a code is all that it goes by."""
    return np.equal(np.bincount(graph.names.entity, minlength=graph.entity_count), 0)


def kind_numbers(graph: OntologyGraph, nodes: IndexArray) -> IndexArray:
    """The place in `KINDS` of each node's kind; -1 for a number that is no entity's."""
    kinds = np.full(len(graph) + 1, -1)
    for number, categories in enumerate(KINDS.values()):
        kinds[graph.nodes(*categories)] = number
    return kinds[np.clip(nodes, -1, len(graph))]


def _equal(left: OntologyGraph, right: OntologyGraph, keys: list[list[str]]) -> Pairs:
    """The pairs of one kind with a key that no other entity of that kind has."""
    fewer, more = sorted(keys, key=len)
    shared = sorted(key for key in set(fewer).intersection(more) if not key.startswith("_:"))
    if not shared:
        return Pairs.of([])
    number = {key: k for k, key in enumerate(shared)}
    owners = []
    for graph, own in zip((left, right), keys, strict=True):
        place = np.fromiter(map(number.get, own, repeat(-1)), np.intp, len(own))
        entities = np.flatnonzero(place >= 0)
        code = place[entities] * len(KINDS) + kind_numbers(graph, entities)
        owner = np.full(len(KINDS) * len(shared), -1)
        owner[code] = np.where(np.bincount(code)[code] == 1, entities, -1)
        owners.append(owner)
    both = np.minimum(*owners) >= 0
    return Pairs.of([(owners[0][both], owners[1][both])])
