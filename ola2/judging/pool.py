"""The pairs that may be worth a question, and what the run says of each."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from evidence.vectors import row_products
from ola2.arrays.groups import greatest, ranks
from ola2.arrays.pairs import Pairs
from ola2.matching.ranking import widened
from ola2.matching.ranking.scoring import signs_of, weights_of_signs
from ola2.matching.result import Result
from ola2.matching.texts.context import parents_in
from ola2.ontology.graph import BoolArray, Category, FloatArray, IndexArray, Link

_SEARCHED, _KEPT = 8, 4
"""Of this many candidates for each entity, the best few enter the pool."""

_OF_THE_RUN = frozenset({"confidence", "taken"})
"""The signs of a ranking that rest on what was reported, which answers may overturn."""


@dataclass(frozen=True, slots=True)
class Pool:
    """Row k is about pair k, which runs from left to right."""

    pairs: Pairs
    reported: BoolArray
    is_second: BoolArray
    """Reported beside another partner, so that it has no rival."""
    decided: BoolArray
    """By a person: an anchor, the rival of one, or rejected. No answer changes it."""
    signs: dict[str, FloatArray]
    """Each of the order of 1."""
    parents: tuple[csr_array, csr_array]
    """Node by node, in the left graph and the right."""

    def neighbours(self, chance: FloatArray) -> FloatArray:
        """For each pair, how likely its parents are partners, and its children."""
        (ours, theirs), pairs = self.parents, self.pairs
        shape, likely = (ours.shape[0], theirs.shape[0]), chance > 0.05
        matched = csr_array((chance[likely], (pairs.left[likely], pairs.right[likely])), shape)
        above = row_products(ours @ matched, theirs, pairs.left, pairs.right)
        below = row_products(
            csr_array(ours.T @ matched), csr_array(theirs.T), pairs.left, pairs.right
        )
        found: FloatArray = (np.minimum(above, 1) + np.minimum(below / 2, 1)) / 2
        return found


def pool_of(result: Result, also: Pairs | None = None, *, wide: bool = True) -> Pool:
    """The reported pairs, the best others of each entity, and `also` those given. Unless `wide`,
    the others are only sought among the run's own short list, which is quick."""
    evidence, selection = result.evidence, result.selection
    reported = evidence.candidates.where(selection.reported)
    given = reported if also is None else reported | also
    pairs = given | (
        widened(result, _SEARCHED) if wide else evidence.candidates.where(evidence.is_open)
    )
    signs, weights = signs_of(result, pairs), weights_of_signs(result)
    likeness = np.sum([weights[n] * signs[n] for n in sorted(signs.keys() - _OF_THE_RUN)], axis=0)
    best = np.minimum(ranks(pairs.left, likeness), ranks(pairs.right, likeness)) < _KEPT
    keep = best | given.holds(pairs)
    pairs, row = pairs.where(keep), evidence.candidates.find(pairs.left[keep], pairs.right[keep])

    def of_run(values: FloatArray | BoolArray) -> FloatArray:
        taken: FloatArray = np.append(values.astype(np.float64), 0)[row]
        return taken

    is_reported, left, right = reported.holds(pairs), evidence.left, evidence.right
    children = [
        np.log1p(np.bincount(graph.links[Link.SUBSUMPTION].head, minlength=len(graph)))[end]
        for graph, end in ((left, pairs.left), (right, pairs.right))
    ]
    confidence = np.clip(of_run(selection.confidence), 0.02, 0.98)
    objections = [w for name, w in evidence.weights.items() if evidence.sources[name].objects]
    category, size = left.category[pairs.left], max(left.entity_count, right.entity_count, 1)
    surest = np.sqrt(max(left.entity_count * right.entity_count, 1))
    found = {
        "base": np.ones(len(pairs)),
        "confidence": np.log(confidence / (1 - confidence)) / 4,
        "likeness": likeness[keep] / 4,
        "lead": _lead(pairs, likeness[keep], is_reported),
        "objections": np.minimum(-sum(map(of_run, objections), np.zeros(len(pairs))) / 4, 1),
        "unlike_child_counts": np.minimum(np.abs(children[0] - children[1]), 2) / 2,
        "property": 1.0 * np.isin(category, (Category.RELATION, Category.PROPERTY)),
        "data_property": 1.0 * (category == Category.PROPERTY),
        "size": np.full(len(pairs), np.log10(size) - 3),
        "overlap": np.full(len(pairs), min(len(reported) / surest, 1)),
    }
    anchors = evidence.anchors
    decided = np.isin(pairs.left, anchors.accepted.left) | anchors.reject(pairs)
    decided |= np.isin(pairs.right, anchors.accepted.right)
    is_second = np.zeros(len(pairs), np.bool_)
    for end in (pairs.left, pairs.right):
        is_second[is_reported] |= ranks(end[is_reported], confidence[is_reported]) > 0
    parents = parents_in(left), parents_in(right)
    return Pool(pairs, is_reported, is_second, decided, found, parents)


def _lead(pairs: Pairs, likeness: FloatArray, reported: BoolArray) -> FloatArray:
    """Over the best rival whose other entity has no partner, on the side where that is less."""

    def over_rivals(own: IndexArray, other: IndexArray) -> FloatArray:
        counted = np.maximum(likeness, 0) * (reported | ~np.isin(other, other[reported]))
        place, count = ranks(own, counted), int(own.max(initial=0)) + 1
        first, second = (greatest(own, counted * (place == k), count)[own] for k in (0, 1))
        return likeness - np.where(place == 0, second, first)

    lead = np.minimum(over_rivals(pairs.left, pairs.right), over_rivals(pairs.right, pairs.left))
    found: FloatArray = np.clip(lead / 2, -1, 1)
    return found
