"""From confidences to the correspondences that are reported."""

import math

import numpy as np

from ola2.alignment import Correspondence
from ola2.matching.extraction import extract
from ola2.matching.fusion import Verdict
from ola2.matching.groups import total
from ola2.matching.pairs import Pairs
from ola2.matching.settings import Settings
from ola2.matching.sources import Scores
from ola2.ontology.graph import BoolArray, FloatArray, OntologyGraph

_TIE_BREAK = 1e-6
_DIGITS = 4


def choose(
    candidates: Pairs, twins: BoolArray, confidence: FloatArray, settings: Settings
) -> BoolArray:
    """The best one-to-one choice above the threshold. Of equal pairs, the `twins` win."""
    rows = np.flatnonzero((confidence.round(_DIGITS) >= settings.threshold) & (confidence > 0))
    pairs = candidates.where(rows)
    weights = confidence[rows] ** settings.convexity * (1 + _TIE_BREAK * twins[rows])
    chosen = extract(pairs, weights)
    if not settings.keep_guesses:
        chosen &= ~_is_guess(pairs, weights, chosen)
    kept = np.zeros(len(candidates), dtype=np.bool_)
    kept[rows] = chosen
    return kept


def _is_guess(pairs: Pairs, weights: FloatArray, chosen: BoolArray) -> BoolArray:
    """Whether an entity of each pair has two rivals or more that are exactly as good."""
    guess = np.zeros(len(pairs), dtype=np.bool_)
    for entity in (pairs.left, pairs.right):
        count = int(entity.max(initial=-1)) + 1
        won = total(entity, weights * chosen, count)[entity]
        guess |= total(entity, np.isclose(weights, won, 1e-9, 0) * 1.0, count)[entity] > 2
    return guess


def correspondences(
    left: OntologyGraph,
    right: OntologyGraph,
    candidates: Pairs,
    kept: BoolArray,
    scores: Scores,
    verdict: Verdict,
    settings: Settings,
) -> list[Correspondence]:
    """The kept pairs of the kinds asked for, less anonymous individuals and borrowed terms."""
    found = []
    for row in np.flatnonzero(kept).tolist():
        a, b = int(candidates.left[row]), int(candidates.right[row])
        source, target, kind = left.keys[a], right.keys[b], left.kind(a)
        if kind not in settings.kinds or source.startswith("_:") or target.startswith("_:"):
            continue
        if source == target and kind != "individual" and _is_borrowed(source, left, right):
            continue
        heard = {name: float(values[row]) for name, values in sorted(scores.items())}
        found.append(
            Correspondence(
                source,
                target,
                confidence=round(float(verdict.confidence[row]), _DIGITS),
                kind=kind,
                source_label=left.labels(a)[0],
                target_label=right.labels(b)[0],
                evidence={k: round(v, _DIGITS) for k, v in heard.items() if not math.isnan(v)},
                conflict=round(float(verdict.conflict[row]), _DIGITS),
            )
        )
    return found


def _is_borrowed(iri: str, left: OntologyGraph, right: OntologyGraph) -> bool:
    return not left.owns(iri) and not right.owns(iri)
