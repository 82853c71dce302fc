"""The place of a node in its graph, by colour refinement, and the pairs that it singles out."""

from collections.abc import Iterator
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from ola2.arrays.groups import numbered
from ola2.arrays.pairs import Pairs, unrivalled
from ola2.ontology.graph import Category, IndexArray, Link, OntologyGraph

ARCS = [link for link in Link if link not in (Link.NAME, Link.COMMENT, Link.DISJOINTNESS)]
"""The links that give an entity its place."""

_ROUNDS = 8
"""What these leave untold is found by growth from the seeds."""

_BY_CHANCE = 12
"""Unrelated trees can have a small branch in common, which gives about this many seeds."""

_LIKE_COUNTS = 0.6
"""Below this share of entities with a counterpart in their numbers of links, none is sought."""


def colours(graph: OntologyGraph) -> Iterator[IndexArray]:
    """For k = 1, 2, ...: a number for each node, which it shares with those, in any graph, whose
    surroundings look the same for k links around."""
    colour = graph.category.astype(np.uint64)
    while True:
        mixed = _hashed(colour, 0)
        for k, link in enumerate(ARCS):
            arcs = graph.links[link]
            np.add.at(mixed, arcs.tail, _hashed(colour[arcs.head], 2 * k + 1))
            np.add.at(mixed, arcs.head, _hashed(colour[arcs.tail], 2 * k + 2))
        colour = mixed
        yield colour.view(np.intp)


def _hashed(values: NDArray[np.uint64], salt: int) -> NDArray[np.uint64]:
    """SplitMix64's mixing, so that sums of different colours differ."""
    mixed = values + np.uint64((salt + 1) * 0x9E3779B97F4A7C15 % 2**64)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        mixed = (mixed ^ (mixed >> np.uint64(shift))) * np.uint64(factor)
    mixed ^= mixed >> np.uint64(31)
    return mixed


def seeds_of(left: OntologyGraph, right: OntologyGraph) -> tuple[Pairs, float]:
    """The pairs of classes and properties that their places single out, and the share of the
    larger ontology that they make up beyond chance.

    Each of the two is the only one of its colour in some round. Among many entities that happens
    by chance, so they must still have one colour in the next round.
    """
    ours, theirs = (int(np.searchsorted(g.category, Category.OBJECT)) for g in (left, right))
    size = max(ours, theirs, 1)
    seeds = single = Pairs.of([])
    if min(ours, theirs) < _LIKE_COUNTS * size:
        return seeds, 0.0
    for done, (a, b) in enumerate(islice(zip(colours(left), colours(right), strict=True), _ROUNDS)):
        seeds |= single.where(a[single.left] == b[single.right])
        found, colour = numbered(np.concatenate([a[:ours], b[:theirs]]))
        sides = colour[:ours], colour[ours:]
        here, there = (np.bincount(side, minlength=len(found)) for side in sides)
        if not done and np.minimum(here, there).sum() < _LIKE_COUNTS * size:
            break
        partner = np.zeros(len(found), np.intp)
        partner[sides[1]] = np.arange(theirs)
        alone = np.flatnonzero(((here == 1) & (there == 1))[sides[0]])
        single = Pairs(alone, partner[sides[0][alone]])
    seeds = seeds.where(unrivalled(seeds.left, seeds.right))
    return seeds, max(len(seeds) - _BY_CHANCE, 0) / size
