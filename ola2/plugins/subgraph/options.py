"""Where each part of a pattern may go in a target, and at what cost."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cdist

from ola2 import Ola2Error
from ola2.graphs import Label, LabelledGraph

IndexArray = NDArray[np.intp]
FloatArray = NDArray[np.float64]
Weights = float | Sequence[float]

_MOST_PAIRS = 50_000_000
"""Pairs of nodes and pairs of edges: their costs take 400 MB, and the search makes copies."""


@dataclass(frozen=True, slots=True)
class EdgeOptions:
    """For the pattern's edge from `start` to `end`: row r lays it on the target's edge[r], so
    that `start` falls on tail[r] and `end` on head[r]."""

    start: int
    end: int
    edge: IndexArray
    tail: IndexArray
    head: IndexArray
    cost: FloatArray

    def where(self, keep: NDArray[np.bool_]) -> "EdgeOptions":
        columns = self.edge[keep], self.tail[keep], self.head[keep]
        return EdgeOptions(self.start, self.end, *columns, self.cost[keep])


@dataclass(frozen=True, slots=True)
class Options:
    nodes: FloatArray
    """Pattern node by target node: the cost, which is infinite for what is ruled out."""
    edges: tuple[EdgeOptions, ...]


def options_of(
    pattern: LabelledGraph, target: LabelledGraph, node_weights: Weights, edge_weights: Weights
) -> Options:
    if not pattern.nodes:
        raise Ola2Error(f"{pattern.name} has no node, so there is no pattern to look for.")
    if len(pattern) * len(target) + len(pattern.edges) * len(target.edges) > _MOST_PAIRS:
        raise Ola2Error(
            f"{pattern.name} is too large a pattern for {target.name}: it has {len(pattern)} "
            f"nodes and {len(pattern.edges)} edges. Give the pattern first, or a part of it."
        )
    nodes = label_costs(pattern.labels, target.labels, node_weights)
    ours, theirs = ([edge.label for edge in graph.edges] for graph in (pattern, target))
    edges = label_costs(ours, theirs, edge_weights)
    for labels, costs in ((pattern.labels, nodes), (ours, edges)):
        for label, row in zip(labels, costs, strict=True):
            if len(row) and np.isinf(row).all():
                raise Ola2Error(
                    f"{pattern.name} has a label that is {_sort(label)}, and {target.name} has "
                    "none to compare it with. Give both graphs the same sort of labels."
                )
    if pattern.kinds and target.kinds:
        # Names may differ between ontologies; what is a class, or a domain, may not.
        nodes[np.not_equal.outer(np.array(pattern.kinds), np.array(target.kinds))] = np.inf
        for label, row in zip(ours, edges, strict=True):
            row[[other != label for other in theirs]] = np.inf

    edge = np.arange(len(target.edges))
    tail, head = np.array([each[:2] for each in target.edges], np.intp).reshape(-1, 2).T
    if not (pattern.directed and target.directed):
        back = np.flatnonzero(tail != head)
        edge, tail, head = np.r_[edge, back], np.r_[tail, head[back]], np.r_[head, tail[back]]
    return Options(
        nodes,
        tuple(
            EdgeOptions(start, end, edge, tail, head, row[edge]).where(
                np.isfinite(row[edge]) & ((tail == head) == (start == end))
            )
            for (start, end, _), row in zip(pattern.edges, edges, strict=True)
        ),
    )


def label_costs(ours: Sequence[Label], theirs: Sequence[Label], weights: Weights) -> FloatArray:
    """Edit distance over the longer length for texts; Euclidean distance for numbers and vectors.

    Labels of different sorts cannot replace each other, but no label, in `ours`, fits any.

    >>> label_costs(["Head_Bone", (0, 0), ""], ["headbones", (3, 4)], 1).round(2).tolist()
    [[0.11, inf], [inf, 5.0], [0.0, 0.0]]
    """
    scale = np.atleast_1d(np.asarray(weights, np.float64))
    if not (np.isfinite(scale) & (scale >= 0)).all():
        raise Ola2Error("A weight must be a finite number, and not negative.")
    costs = np.full((len(ours), len(theirs)), np.inf if scale.any() else 0.0)
    if not scale.any():
        return costs
    sorts = [_sort(label) for label in theirs]
    for sort in dict.fromkeys(_sort(label) for label in ours if label != ""):
        rows = [row for row, label in enumerate(ours) if _sort(label) == sort]
        columns = [column for column, other in enumerate(sorts) if other == sort]
        if columns:
            some, others = [ours[row] for row in rows], [theirs[column] for column in columns]
            costs[np.ix_(rows, columns)] = _distances(some, others, scale)
    costs[[row for row, label in enumerate(ours) if label == ""]] = 0
    return costs


def _distances(ours: list[Label], theirs: list[Label], scale: FloatArray) -> FloatArray:
    """Between labels of one sort."""
    width = len(ours[0]) if isinstance(ours[0], tuple) else 1
    if len(scale) not in (1, width):
        raise Ola2Error(f"{len(scale)} weights do not fit a label that is {_sort(ours[0])}.")
    if isinstance(ours[0], str):
        texts = [[_bare(str(label)) for label in labels] for labels in (ours, theirs)]
        scorer = Levenshtein.normalized_distance
        return np.asarray(cdist(texts[0], texts[1], scorer=scorer, dtype=np.float64) * scale)
    one, other = (np.array(side, np.float64).reshape(-1, width) * scale for side in (ours, theirs))
    return np.array([np.hypot.reduce(np.abs(other - row), axis=1) for row in one])


def _bare(text: str) -> str:
    return "".join(text.casefold().replace("_", " ").split())


def _sort(label: Label) -> str:
    if isinstance(label, tuple) and len(label) > 1:
        return f"a vector of {len(label)} numbers"
    return "text" if isinstance(label, str) else "a number"
