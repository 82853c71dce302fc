"""What IRIs say. Equal ones name one thing; equal local names may be chance, as with counters."""

import numpy as np

from ola2.matching.pairs import Pairs
from ola2.ontology.graph import KIND_OF_CATEGORY, BoolArray, Category, OntologyGraph
from ola2.ontology.iris import local_name


def same_iri(left: OntologyGraph, right: OntologyGraph) -> Pairs:
    found = [
        (a, b)
        for a, iri in enumerate(left.keys[: left.entity_count])
        for b in right.find(iri)
        if left.kind(a) == right.kind(b)
    ]
    return Pairs.listed(found)


def same_local_name(left: OntologyGraph, right: OntologyGraph) -> Pairs:
    """The pairs of one kind whose local name no other entity has."""
    ours, theirs = _by_local_name(left), _by_local_name(right)
    return Pairs.listed(
        [(a, b) for key, a in ours.items() if min(a, b := theirs.get(key, -1)) >= 0]
    )


def nameless(graph: OntologyGraph) -> BoolArray:
    """For each entity, whether a code is all that it goes by."""
    return np.equal(np.bincount(graph.names.entity, minlength=graph.entity_count), 0)


def _by_local_name(graph: OntologyGraph) -> dict[tuple[str, str], int]:
    found: dict[tuple[str, str], int] = {}
    kinds = [KIND_OF_CATEGORY.get(category, "") for category in Category]
    for entity, category in enumerate(graph.category[: graph.entity_count].tolist()):
        if not graph.keys[entity].startswith("_:"):
            key = kinds[category], local_name(graph.keys[entity])
            found[key] = -1 if key in found else entity
    return found
