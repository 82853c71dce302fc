"""The best partners of each source entity, whether or not they are reported."""

from collections.abc import Iterable, Sequence

import numpy as np

from ola2.alignment.correspondence import KIND_OF_PLURAL
from ola2.arrays.groups import ranks
from ola2.arrays.pairs import Pairs
from ola2.errors import warn
from ola2.matching.candidates import compares_all
from ola2.matching.candidates.wide import wide_candidates
from ola2.matching.correspondences import first_labels
from ola2.matching.propagation.growth import neighbours_of
from ola2.matching.ranking.scoring import Scored, score_pairs
from ola2.matching.result import Result
from ola2.matching.selection.scope import in_scope
from ola2.ontology.graph import KIND_OF_CATEGORY, KINDS, BoolArray, IndexArray
from ola2.ranking import Candidate

_LEAST_DEPTH = 12
"""Each index gives an entity at least this many, so that a `k` up to 10 only cuts the same list."""


def best_candidates(result: Result, k: int) -> list[Candidate]:
    """Up to `k` for each source entity in scope, by its IRI. No rejected pair is among them."""
    scored = score_pairs(result, widened(result, max(k + 2, _LEAST_DEPTH)))
    return _ranked(_candidates(result, scored, ranks_of(scored) < k), k)


def ranks_of(scored: Scored) -> IndexArray:
    """Each row's place among those of its source entity, from 0."""
    return ranks(scored.source, scored.confidence + scored.reported)


def widened(result: Result, depth: int, *, for_targets: bool = False) -> Pairs:
    """The run's candidates and fainter ones, between entities in scope.

    The fainter ones are sought for each source entity, or else for each target entity.
    """
    evidence, side = result.evidence, int(result.swap != for_targets)
    left, right, settings = evidence.left, evidence.right, result.settings
    causes = evidence.anchors.scope
    scope = in_scope(left, causes.left, settings), in_scope(right, causes.right, settings)
    pairs = evidence.candidates
    if not compares_all(evidence.texts, settings):
        pairs |= neighbours_of(left, right, pairs.where(result.selection.kept))
        for categories in KINDS.values():
            ends = left.nodes(*categories), right.nodes(*categories)
            ours, theirs = (ends[s][scope[s][ends[s]]] for s in (side, 1 - side))
            if len(ours) and len(theirs):
                pairs |= wide_candidates(evidence.texts, side, ours, theirs, depth)
    wanted = scope[0][pairs.left] & scope[1][pairs.right] & ~evidence.anchors.refused.holds(pairs)
    return pairs.where(wanted) | evidence.candidates.where(result.selection.reported)


def given_candidates(
    result: Result, pairs: Sequence[tuple[str, str]], k: int | None
) -> list[Candidate]:
    """For pairs of IRIs. One that cannot be compared gets confidence 0, and a warning."""
    source, target = result.source, result.target
    nodes = [
        (b, a) if result.swap else (a, b)
        for one, other in pairs
        for a in source.find(one)
        for b in target.find(other)
        if source.kind(a) == target.kind(b)
    ]
    scored = score_pairs(result, Pairs.listed(nodes))
    found = _candidates(result, scored, np.ones(len(scored.source), np.bool_))
    _point_out_other_kinds(found, result)
    known = {(c.source, c.target) for c in found}
    if rest := [pair for pair in pairs if pair not in known]:
        swapped = any(source.find(other) and target.find(one) for one, other in rest)
        warn(
            f"{len(rest)} of the {len(pairs)} pairs got confidence 0, as they do not join two "
            f"entities of one kind from {source.name} to {target.name}, such as {rest[0][0]} with "
            f"{rest[0][1]}.{' Are source and target swapped?' * swapped}"
        )
    return _ranked([*found, *(Candidate(*pair, 0, 0.0, False) for pair in rest)], k)


def _point_out_other_kinds(found: Sequence[Candidate], result: Result) -> None:
    kinds = result.settings.kinds
    asked = {(c.source, c.target) for c in found if c.kind in kinds}  # An IRI may be punned.
    if others := {(c.source, c.target): c.kind for c in found if (c.source, c.target) not in asked}:
        names = [plural for plural, kind in KIND_OF_PLURAL.items() if kind in others.values()]
        warn(
            f"{len(others)} pair(s) are of a kind that this run does not align, so none of them is "
            f"reported and their confidences stay low. Add {' and '.join(names)} to --entities."
        )


def _candidates(result: Result, scored: Scored, keep: BoolArray) -> list[Candidate]:
    """Not yet numbered, but the better of two with one rounded confidence comes first."""
    rows = np.flatnonzero(keep)
    rows = rows[np.argsort(-scored.confidence[rows], kind="stable")]
    a, b = scored.source[rows], scored.target[rows]
    source, target = result.source, result.target
    return [
        Candidate(
            source.keys[x],
            target.keys[y],
            0,
            confidence,
            reported,
            one,
            other,
            KIND_OF_CATEGORY[category],
        )
        for x, y, confidence, reported, one, other, category in zip(
            a.tolist(),
            b.tolist(),
            scored.rounded[rows].tolist(),
            scored.reported[rows].tolist(),
            first_labels(source, a),
            first_labels(target, b),
            source.category[a].tolist(),
            strict=True,
        )
    ]


def _ranked(candidates: Iterable[Candidate], k: int | None) -> list[Candidate]:
    """By IRI, since a punned one is several entities."""
    by_source: dict[str, dict[str, Candidate]] = {}
    for c in sorted(candidates, key=lambda c: (c.source, -c.confidence, not c.reported)):
        by_source.setdefault(c.source, {}).setdefault(c.target, c)
    return [
        Candidate(
            c.source,
            c.target,
            rank,
            c.confidence,
            c.reported,
            c.source_label,
            c.target_label,
            c.kind,
        )
        for own in by_source.values()
        for rank, c in enumerate(list(own.values())[:k], 1)
    ]
