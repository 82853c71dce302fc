"""The entities of an ontology that a user means by a prefix or a branch."""

import re
from collections import Counter, defaultdict

import numpy as np

from ola2.errors import Ola2Error
from ola2.ontology.graph import BoolArray, Link, Match, OntologyGraph
from ola2.ontology.lookup import look_up, only, unknown
from ola2.ontology.registries import identifier_of, short_identifier_of, usual_prefix
from ola2.rdf.iris import local_name, namespace
from ola2.rdf.terms import is_blank

_BARE_PREFIX = re.compile(r"([\w.-]+?)[:_]?")
_SUGGESTED = 4
"""How many of the largest namespaces an error lists."""


def with_prefix(graph: OntologyGraph, prefix: str) -> BoolArray:
    """For each entity, whether its IRI starts so, or its CURIE has this prefix.

    A file's own prefixes are gone by now, so a word also stands for a namespace that ends in it.
    """
    keys = graph.keys[: graph.entity_count]
    start = prefix.strip().removeprefix("<").removesuffix(">")
    if bare := _BARE_PREFIX.fullmatch(start):
        word = usual_prefix(bare[1])
        found = np.array([_has_prefix(key, word) for key in keys], np.bool_)
        stated = graph.mappings
        for row in np.flatnonzero(stated.match == Match.ALIAS).tolist() if not found.any() else ():
            found[stated.entity[row]] |= stated.identifier[row].startswith(word + ":")
    else:
        found = np.array([key.startswith(start) for key in keys], np.bool_)
    if not found.any():
        spaces = Counter(namespace(key) for key in keys if not is_blank(key))
        largest = ", ".join(space for space, _ in spaces.most_common(_SUGGESTED))
        raise Ola2Error(
            f"no entity of {graph.name} has the prefix {prefix!r}. "
            f"Most of them start with {largest}"
        )
    return found


def in_branch(graph: OntologyGraph, name: str) -> BoolArray:
    """For each entity, whether it is the one so called, lies below it, or is a member of those."""
    if not (called := look_up(graph, name)[1]):
        raise unknown(name, graph)
    for is_aside in (graph.deprecated, graph.imported):
        called = [entity for entity in called if not is_aside[entity]] or called
    below = defaultdict(list)
    for link in (Link.SUBSUMPTION, Link.EQUIVALENCE, Link.INSTANTIATION):
        arcs = graph.links[link]
        for tail, head in zip(arcs.tail.tolist(), arcs.head.tolist(), strict=True):
            below[head].append(tail)
    found = np.zeros(len(graph), np.bool_)
    pending = graph.find(only(graph, name, called))
    while pending:
        found[node := pending.pop()] = True
        pending += below.pop(node, ())
    return found[: graph.entity_count]


def _has_prefix(iri: str, word: str) -> bool:
    if is_blank(iri):
        return False
    if any(spell(iri).startswith(word + ":") for spell in (identifier_of, short_identifier_of)):
        return True
    return usual_prefix(local_name(namespace(iri)).partition(".")[0]) == word
