"""The similarity graph of the OLA2 paper (section 3.1.2), over the candidates alone."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ola2.arrays.groups import Groups, numbered, products, total
from ola2.arrays.pairs import Pairs, encode, unrivalled
from ola2.matching.parameters import Weights
from ola2.matching.propagation.hopcroft_karp import select
from ola2.matching.propagation.joins import by_known_parts, known_neighbours, side_by_side
from ola2.matching.propagation.leaves import leaf_similarity
from ola2.ontology.graph import (
    FIRST_LEAF,
    ROLES,
    Category,
    FloatArray,
    IndexArray,
    Link,
    OntologyGraph,
)

_FAN_OUT = 64
"""A node with more leaves or facts by one label ignores them: they are compared each with each."""

_FEW_RESTRICTIONS = 16
"""Up to this many pairs of the restrictions of two classes are all taken."""

_PARTS = Link.RESTRICTION, Link.SOME, Link.ALL, Link.VALUATION
"""From a restriction to the entities that it names."""


@dataclass(frozen=True, slots=True)
class PairArcs:
    """Arc k lets the value of pair origin[k] flow into pair target[k]; sorted by target.

    Arcs with one left end, or one right end, use the same neighbour of the same pair in the same
    role, so only one of them may be selected.
    """

    target: IndexArray
    origin: IndexArray
    weight: FloatArray
    role: NDArray[np.int8]
    """Its place in `ROLES`."""
    left_end: IndexArray
    right_end: IndexArray
    contested: IndexArray
    """The arcs that share an end with another. The rest need no selection."""


@dataclass(frozen=True, slots=True)
class SimilarityGraph:
    """Pairs of nodes and the arcs between them.

    The candidates are the first rows of `pairs`, as entities are numbered before other nodes.
    """

    pairs: Pairs
    arcs: PairArcs
    from_leaves: FloatArray
    """What each pair gets from pairs of leaves, whose values never change."""
    weight_sum: FloatArray
    """The weight of the roles that either node of a pair has. Dividing by it passes the weight
    of a link that both lack to the others."""


class _Side:
    """One ontology's arcs, by tail."""

    def __init__(self, graph: OntologyGraph) -> None:
        self.graph = graph
        self.heads: dict[Link, Groups] = {}
        """Entities, restrictions and facts."""
        self.leaves: dict[Link, Groups] = {}
        self.degree: dict[str, IndexArray] = {}
        for link, arcs in graph.links.items():
            category = graph.category[arcs.head]
            keep = np.bincount(arcs.tail, minlength=len(graph))[arcs.tail] <= _FAN_OUT
            keep |= (category <= Category.RESTRICTION) | (link == Link.NAME)
            leaf = category >= FIRST_LEAF
            for groups, some in ((self.heads, keep & ~leaf), (self.leaves, keep & leaf)):
                groups[link] = self.grouped(arcs.tail[some], arcs.head[some])
            self.degree[link] = self.heads[link].size + self.leaves[link].size
            self.degree[f"^{link}"] = np.bincount(arcs.head[keep], minlength=len(graph))

    def grouped(self, tail: IndexArray, head: IndexArray) -> Groups:
        if len(tail):
            return Groups.of(tail, head, len(self.graph))
        none = np.broadcast_to(np.intp(0), len(self.graph))  # Takes no memory.
        return Groups(none, none, head)

    def restrictions(self) -> Groups:
        """Of each class, with those side by side that have links of the same labels."""
        arcs = self.graph.links[Link.ATTRIBUTION]
        rows = np.flatnonzero(self.graph.category[arcs.head] == Category.RESTRICTION)
        form = [self.degree[link][arcs.head[rows]] > 0 for link in (*_PARTS, Link.CARD)]
        rows = rows[np.lexsort(form)]
        return self.grouped(arcs.tail[rows], arcs.head[rows])

    def parts(self) -> Groups:
        arcs = [self.graph.links[link] for link in _PARTS]
        tails, heads = [a.tail for a in arcs], [a.head for a in arcs]
        return self.grouped(np.concatenate(tails), np.concatenate(heads))


def build_similarity_graph(
    left: OntologyGraph,
    right: OntologyGraph,
    candidates: Pairs,
    weights: Weights,
    leaf_floor: float,
) -> SimilarityGraph:
    sides = _Side(left), _Side(right)
    pairs = Pairs.of(
        [
            (candidates.left, candidates.right),
            *_restriction_pairs(*sides, candidates),
            *_fact_pairs(*sides, candidates, leaf_floor),
        ]
    )
    arc_weight, weight_sum = _weigh_roles(sides, pairs, weights)
    from_leaves = np.zeros(len(pairs))
    parts: list[tuple[IndexArray, IndexArray, FloatArray]] = []
    roles: list[int] = []  # Of each part, which is the targets, origins and weights of its arcs.
    for link in Link:
        forward, backward = arc_weight.get(link), arc_weight.get(f"^{link}")
        if forward is None and backward is None:
            continue
        if forward is not None:
            for row, a, b, value in _leaf_pairs(*sides, pairs, link, leaf_floor):
                at, share = _selected_leaves(row, a, b, value)
                from_leaves += total(at, share * forward[at], len(pairs))
        tail, head = known_neighbours(sides[0].heads[link], sides[1].heads[link], pairs, pairs)
        for target, origin, by_pair, role in (
            (tail, head, forward, link),
            (head, tail, backward, f"^{link}"),
        ):
            if by_pair is not None:
                keep = by_pair[target] > 0
                parts.append((target[keep], origin[keep], by_pair[target[keep]]))
                roles.append(ROLES.index(role))
    return SimilarityGraph(pairs, _join(parts, roles, pairs), from_leaves, weight_sum)


def _weigh_roles(
    sides: tuple[_Side, _Side], pairs: Pairs, weights: Weights
) -> tuple[dict[str, FloatArray], FloatArray]:
    """By role, the weight of one arc into each pair; and each pair's `weight_sum`."""
    left, right = sides
    arc_weight, weight_sum = {}, np.zeros(len(pairs))
    for role in ROLES:
        by_category = _weight_by_category(weights, role)
        for side in sides:
            # A link that one whole ontology does without says nothing about any pair.
            users = side.graph.category[side.degree[role] > 0]
            by_category *= np.bincount(users, minlength=len(Category)) > 0
        if by_category.any():
            degree = np.maximum(left.degree[role][pairs.left], right.degree[role][pairs.right])
            weight = by_category[left.graph.category[pairs.left]] * (degree > 0)
            weight_sum += weight
            arc_weight[role] = weight / np.maximum(degree, 1)
    return arc_weight, weight_sum


def _weight_by_category(weights: Weights, role: str) -> FloatArray:
    return np.array([weights.get(c.name.lower(), {}).get(role, 0.0) for c in Category])


def _leaf_pairs(
    left: _Side, right: _Side, pairs: Pairs, link: Link, floor: float
) -> Iterator[tuple[IndexArray, IndexArray, IndexArray, FloatArray]]:
    """(row, a', b', similarity) for each row (a, b) where a links to a leaf a' and b to b'."""
    for row, a, b in products(left.leaves[link], right.leaves[link], pairs.left, pairs.right):
        keep = left.graph.category[a] == right.graph.category[b]
        row, a, b = row[keep], a[keep], b[keep]
        yield row, a, b, leaf_similarity(left.graph, right.graph, a, b, floor)


def _selected_leaves(
    row: IndexArray, a: IndexArray, b: IndexArray, value: FloatArray
) -> tuple[IndexArray, FloatArray]:
    """(row, value) for the like leaves (a, b) of each row; 0 where a better pair took a leaf."""
    alike = value > 0
    row, a, b, value = row[alike], a[alike], b[alike], value[alike]
    return row, value * select(numbered(encode(row, a))[1], numbered(encode(row, b))[1], value)


def _restriction_pairs(
    left: _Side, right: _Side, candidates: Pairs
) -> Iterator[tuple[IndexArray, IndexArray]]:
    """The candidates' pairs of restrictions.

    Where those are many, the ones whose properties or values are candidates. Any other says only
    that both classes have a restriction of some form, and one partner for each says that as well.
    """
    held = left.restrictions(), right.restrictions()
    many = held[0].size[candidates.left] * held[1].size[candidates.right] > _FEW_RESTRICTIONS
    for _, a, b in products(*held, candidates.left[~many], candidates.right[~many]):
        yield a, b
    if many.any():
        rich = candidates.where(many)
        yield from by_known_parts(held, (left.parts(), right.parts()), rich, candidates)
        yield side_by_side(*held, rich)


def _fact_pairs(
    left: _Side, right: _Side, candidates: Pairs, leaf_floor: float
) -> Iterator[tuple[IndexArray, IndexArray]]:
    """The candidates' pairs of property instances with a like value."""
    some = candidates.where(left.graph.category[candidates.left] == Category.OBJECT)
    if not len(some):
        return
    held = left.heads[Link.ATTRIBUTION], right.heads[Link.ATTRIBUTION]
    values = left.heads[Link.VALUATION], right.heads[Link.VALUATION]
    yield from by_known_parts(held, values, some, candidates)
    for _, a, b in products(*held, some.left, some.right):
        for row, _, _, value in _leaf_pairs(left, right, Pairs(a, b), Link.VALUATION, leaf_floor):
            yield a[row[value > 0]], b[row[value > 0]]


def _join(
    parts: list[tuple[IndexArray, IndexArray, FloatArray]], roles: list[int], pairs: Pairs
) -> PairArcs:
    """Lay the arcs of all roles out as one graph, in which no two roles share an end."""
    role = np.repeat(np.array(roles, np.int8), np.array([len(part[0]) for part in parts], np.intp))
    nothing = np.empty(0, dtype=np.intp)
    parts = [(nothing, nothing, np.empty(0)), *parts]
    ends = []
    for side in (pairs.left, pairs.right):
        numbers, offset = [], 0
        for target, origin, _ in parts:
            codes, place = numbered(encode(target, side[origin]))
            numbers.append(place + offset)
            offset += len(codes)
        ends.append(np.concatenate(numbers))
    target, origin, weight = (np.concatenate(column) for column in zip(*parts, strict=True))
    order = np.argsort(target, kind="stable")
    ours, theirs = ends[0][order], ends[1][order]
    contested = np.flatnonzero(~unrivalled(ours, theirs))
    return PairArcs(
        target[order], origin[order], weight[order], role[order], ours, theirs, contested
    )
