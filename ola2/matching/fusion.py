"""From the sources' scores to one confidence a pair, by way of belief functions.

An entity's frame is its candidates plus "no partner". Each direction is fused by itself, and the
confidence is the geometric mean of the two pignistic probabilities.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from evidence.batch import Fused, Masses, fuse
from evidence.rules import Rule
from ola2.matching.groups import greatest, total
from ola2.matching.pairs import Pairs
from ola2.matching.settings import Source
from ola2.matching.sources import Scores
from ola2.ontology.graph import BoolArray, FloatArray, IndexArray

_LEAST_SHARE = 0.1
"""A candidate with less of a source's support gives it to the frame: focal sets stay few."""


@dataclass(frozen=True, slots=True)
class Verdict:
    """Row k is about candidate k."""

    confidence: FloatArray
    conflict: FloatArray


def fuse_scores(
    candidates: Pairs, twins: BoolArray, scores: Scores, sources: Mapping[str, Source], rule: Rule
) -> Verdict:
    """`twins` marks the candidates with equal identifiers, which win any tie."""
    left, right = (
        _fused(e, twins, scores, sources, rule) for e in (candidates.left, candidates.right)
    )
    return Verdict(
        confidence=np.sqrt(_support(left) * _support(right)),
        conflict=(left.conflict[candidates.left] + right.conflict[candidates.right]) / 2,
    )


def masses(entity: IndexArray, twins: BoolArray, scores: FloatArray, source: Source) -> Masses:
    """Mass on each entity's best candidates, and on "no partner" as far as the best is poor."""
    count = int(entity.max(initial=-1)) + 1
    rows = np.flatnonzero(~np.isnan(scores))
    frame, score = entity[rows], scores[rows]
    best = greatest(frame, score, count)
    strength = np.clip((best - source.floor) / (source.ceiling - source.floor), 0, 1)
    share = np.exp((score - best[frame]) / max(source.temperature, 1e-9))
    winner = twins[rows] & (score == best[frame])
    share = np.where(greatest(frame, winner * 1.0, count)[frame] > 0, winner, share)
    share /= total(frame, share, count)[frame]
    single = np.zeros(len(entity))
    single[rows] = source.reliability * strength[frame] * np.where(share >= _LEAST_SHARE, share, 0)
    speaks = np.bincount(frame, minlength=count) > 0
    return Masses(single, source.reliability * source.doubt * (1 - strength) * speaks)


def _fused(
    entity: IndexArray, twins: BoolArray, scores: Scores, sources: Mapping[str, Source], rule: Rule
) -> Fused:
    heard = [masses(entity, twins, scores[name], sources[name]) for name in sorted(scores)]
    return fuse(entity, int(entity.max(initial=-1)) + 1, heard, rule)


def _support(fused: Fused) -> FloatArray:
    """Ignorance alone would give a lone candidate 1/2, so a pair needs some belief."""
    return np.where(fused.belief > 0, fused.pignistic, 0.0)
