"""How alike two entities are in all their names, and in what lies above and below them."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array, diags_array

from evidence.vectors import row_products, unit_rows
from ola2.arrays.groups import numbered
from ola2.arrays.pairs import Pairs
from ola2.matching.texts.lexicon import Lexicon, NameTable
from ola2.ontology.graph import BoolArray, FloatArray, Link, OntologyGraph

_FADE = 0.6
"""What a grandparent counts for beside a parent, and its parent beside it."""

_FAINT = 1 / 100
"""A further ancestor with a smaller share of its generation is left out, or their number would
grow as the cube of an entity's links."""

_NEIGHBOUR_SHARE = 0.5
"""What the names above, and those below, count for beside an entity's own."""

_LABELS_FIRST = 4
"""The power of a name's weight, so that many loose synonyms do not drown the label."""

_CROWD = 64
"""The names of more children than this describe no parent, and would be slow to compare."""


@dataclass(frozen=True, slots=True)
class Surroundings:
    """A row for each node of one ontology. Those of the nodes not asked about may be empty."""

    names: csr_array
    """Node by text."""
    own: csr_array
    """The tokens in its names, as `above` has those of its ancestors, `below` of its children."""
    above: csr_array
    below: csr_array
    around: csr_array
    ancestors: csr_array
    """Node by node: how near each ancestor is, up to three steps away."""
    has_children: BoolArray


Sides = tuple[Surroundings, Surroundings]


def surroundings(
    left: OntologyGraph, right: OntologyGraph, lexicon: Lexicon, pairs: Pairs
) -> Sides:
    """For the entities in these pairs."""
    ours, theirs = (
        _surroundings(graph, names, lexicon.weights, np.bincount(end, minlength=len(graph)) > 0)
        for graph, names, end in (
            (left, lexicon.left, pairs.left),
            (right, lexicon.right, pairs.right),
        )
    )
    return ours, theirs


def context_signs(
    sides: Sides, pairs: Pairs, matched: Pairs, confidence: FloatArray
) -> dict[str, FloatArray]:
    """Each from 0 to 1. `confidence` is that of the `matched` pairs."""
    ours, theirs = sides
    partners = partner_matrix(sides, matched, confidence)

    def product(one: csr_array, other: csr_array) -> FloatArray:
        return np.minimum(row_products(one, other, pairs.left, pairs.right), 1)

    return {
        "names_above": product(ours.above, theirs.above),
        "names_below": product(ours.below, theirs.below),
        "names_around": product(ours.around, theirs.around),
        "matched_ancestors": np.sqrt(product(ours.ancestors @ partners, theirs.ancestors)),
        "leaf_with_inner": 1.0
        * (ours.has_children[pairs.left] != theirs.has_children[pairs.right]),
    }


def all_trigrams(sides: Sides, trigrams: csr_array, pairs: Pairs) -> FloatArray:
    """The cosine of all the names of one entity with all those of the other."""
    ours, theirs = (unit_rows(side.names @ trigrams) for side in sides)
    return np.minimum(row_products(ours, theirs, pairs.left, pairs.right), 1)


def partner_matrix(sides: Sides, matched: Pairs, confidence: FloatArray) -> csr_array:
    shape = len(sides[0].has_children), len(sides[1].has_children)
    return csr_array((confidence, (matched.left, matched.right)), shape=shape)


def parents_in(graph: OntologyGraph) -> csr_array:
    """Node by node: superclasses, domains, ranges, and the wholes that a class is part of."""
    parents = graph.adjacency(Link.SUBSUMPTION, Link.DOMAIN, Link.RANGE)
    return csr_array(parents + graph.adjacency(Link.ATTRIBUTION) @ graph.adjacency(Link.SOME))


def _telling(shares: csr_array) -> csr_array:
    kept = csr_array(shares, copy=True)
    kept.data[kept.data < _FAINT] = 0
    kept.eliminate_zeros()
    return kept


def _surroundings(
    graph: OntologyGraph, names: NameTable, weights: csr_array, asked: BoolArray
) -> Surroundings:
    parents = parents_in(graph)
    children = np.bincount(parents.indices, minlength=len(graph))
    parents = csr_array(diags_array(1 / np.maximum(parents.sum(axis=1), 1)) @ parents)
    only = diags_array(1.0 * asked)
    first = only @ parents
    second = _telling(_telling(first) @ parents)
    ancestors = csr_array(first + _FADE * second + _FADE**2 * _telling(second @ parents))
    lower = csr_array(diags_array(1.0 * (asked & (children <= _CROWD))) @ parents.T)
    needed = asked.copy()
    needed[ancestors.indices] = needed[lower.indices] = True
    rows = np.flatnonzero(needed[names.entity])
    used, place = numbered(names.text[rows])
    weight, entity = names.weight[rows] ** _LABELS_FIRST, names.entity[rows]
    named = csr_array((weight, (entity, names.text[rows])), shape=(len(graph), weights.shape[0]))
    own = csr_array((weight, (entity, place)), shape=(len(graph), len(used)))
    own = unit_rows(own @ unit_rows(weights[used]))
    above, below = unit_rows(ancestors @ own), unit_rows(lower @ own)
    around = unit_rows(only @ own + _NEIGHBOUR_SHARE * (above + below))
    return Surroundings(csr_array(only @ named), own, above, below, around, ancestors, children > 0)
