"""Candidates that follow from the pairs that are sure."""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_array

from ola2.arrays.groups import Groups, numbered, products
from ola2.arrays.pairs import Pairs, decode, encode
from ola2.matching.propagation.places import colours
from ola2.ontology.graph import Category, IndexArray, Link, OntologyGraph

_MOST_PAIRS = 400
"""Neighbours of a sure pair that would give more candidates are first split by their places."""

_SPLITS = 3
"""Those that still look the same this many links around cannot be told apart by shape."""

_VOTES = 1 / 3
"""A pair is left out if both its entities have a partner that so many more sure pairs point to."""

_Colours = tuple[IndexArray, IndexArray]


def neighbours_of(left: OntologyGraph, right: OntologyGraph, sure: Pairs) -> Pairs:
    """The pairs of unmatched entities that stand in one role to the two sides of a sure pair."""
    found = [np.empty(0, np.intp)]
    rounds = zip(colours(left), colours(right), strict=True)
    known: list[_Colours] = []

    def places() -> Iterator[_Colours]:
        for k in range(_SPLITS):
            if k == len(known):
                known.append(next(rounds))
            yield known[k]

    for ours, theirs in zip(_roles(left), _roles(right), strict=True):
        near = _unmatched(ours, left, sure.left), _unmatched(theirs, right, sure.right)
        for a, b in _paired(near[0].listed(sure.left), near[1].listed(sure.right), places()):
            found.append(encode(a, b)[left.category[a] == right.category[b]])
    codes, votes = np.unique(np.concatenate(found), return_counts=True)
    pairs = Pairs(*decode(codes))
    return pairs.where(votes >= _VOTES * np.minimum(*pairs.best(votes.astype(float))))


def _paired(
    ours: tuple[IndexArray, IndexArray],
    theirs: tuple[IndexArray, IndexArray],
    places: Iterator[_Colours],
) -> Iterator[tuple[IndexArray, IndexArray]]:
    """The pairs within each group, from (group, entity) on each side."""
    (here, a), (there, b) = ours, theirs
    while len(a) and len(b):
        count = int(max(here.max(), there.max())) + 1
        sides = Groups.of(here, a, count), Groups.of(there, b, count)
        many = sides[0].size * sides[1].size > _MOST_PAIRS
        few = np.flatnonzero(~many)
        for _, x, y in products(*sides, few, few):
            yield x, y
        if not many.any() or (colour := next(places, None)) is None:
            return
        group = np.concatenate([here[many[here]], there[many[there]]])
        a, b = a[many[here]], b[many[there]]
        place = numbered(np.concatenate([colour[0][a], colour[1][b]]))[1]
        here, there = np.split(numbered(encode(group, place))[1], [len(a)])


def _roles(graph: OntologyGraph) -> list[csr_array]:
    """Entity by entity, each way round. Restrictions and facts are stepped over."""
    links = (Link.SUBSUMPTION, Link.DOMAIN, Link.RANGE, Link.INVERSE, Link.RELATED)
    direct = [graph.adjacency(link) for link in links]
    through = graph.adjacency(Link.ATTRIBUTION)
    direct.append(through @ graph.adjacency(Link.SOME, Link.ALL, Link.VALUATION))
    direct.append(through @ graph.adjacency(Link.RESTRICTION))
    return [*direct, *(role.T for role in direct)]


def _unmatched(role: csr_array, graph: OntologyGraph, matched: IndexArray) -> Groups:
    arcs = role.tocoo()
    keep = (graph.category[arcs.col] <= Category.OBJECT) & ~np.isin(arcs.col, matched)
    return Groups.of(arcs.row[keep], arcs.col[keep].astype(np.intp), len(graph))
