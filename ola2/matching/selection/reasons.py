"""Why each candidate was kept or left out."""

from dataclasses import dataclass
from enum import IntEnum, auto

import numpy as np
from numpy.typing import NDArray

from ola2.arrays.groups import ranks
from ola2.arrays.pairs import Pairs
from ola2.matching.fusion.confidence import DIGITS, without_objections
from ola2.matching.fusion.evidence import Evidence
from ola2.matching.selection.extraction import Choice
from ola2.matching.selection.scope import are_reportable, of_wanted_kind
from ola2.matching.sources import stated
from ola2.ontology.graph import BoolArray, FloatArray, IndexArray


class Reason(IntEnum):
    ANCHOR = auto()
    EXTRACTED = auto()
    EXTRACTED_OVER_SURER = auto()
    """Its rival is surer, but the alignment as a whole gains without that."""
    ONE_OF_MANY = auto()
    SECOND_BY_LABEL = auto()
    """A second partner with the label of the first."""
    SECOND_PARTNER = auto()
    """By its own names. Its rival is the first, as for the last."""

    REJECTED = auto()
    DROPPED_BY_REPAIR = auto()
    """It would be reported otherwise."""
    DROPPED_OUT_OF_SCOPE = auto()
    KIND_NOT_ASKED = auto()
    BORROWED = auto()
    OUT_OF_SCOPE = auto()
    """The scope has the cause for each of its entities."""
    STATED_TO_DIFFER = auto()
    RIVAL_IS_STATED = auto()
    RIVAL_IS_ANCHOR = auto()
    REFUSED = auto()
    """Objections kept it out of the frames."""
    RIVAL_WAS_SURE = auto()
    NOT_SCORED = auto()
    """By the matcher plugin."""
    NOT_PROPOSED = auto()
    OBJECTED_TO = auto()
    """It would pass the threshold without the weights against it."""
    UNDER_THRESHOLD = auto()
    OUTBID = auto()
    TIED = auto()


REPORTED = [reason for reason in Reason if reason <= Reason.SECOND_PARTNER]


@dataclass(frozen=True, slots=True)
class Reasons:
    """Row k is about candidate k."""

    reason: NDArray[np.int8]
    rival: IndexArray
    """The candidate that the reason speaks of, or -1."""


def record_reasons(evidence: Evidence, choice: Choice, kept: BoolArray) -> Reasons:
    pairs, settings, confidence = evidence.candidates, evidence.settings, choice.confidence
    reason, rival = np.zeros(len(pairs), np.int8), np.full(len(pairs), -1)

    def note(why: Reason, rows: BoolArray | bool, rivals: IndexArray | None = None) -> None:
        """The first reason that holds for a candidate is the one recorded."""
        new = (reason == 0) & rows
        reason[new] = why
        if rivals is not None:
            rival[new] = rivals[new]

    def best(among: BoolArray) -> IndexArray:
        return _best_rival(pairs, among, confidence)

    chosen, asked = choice.chosen, of_wanted_kind(evidence.left, settings)[pairs.left]
    reportable = chosen.copy()
    reportable[chosen] = are_reportable(
        evidence.left, evidence.right, pairs.where(chosen), settings
    )
    anchors = evidence.anchors
    inside = anchors.scope.holds(pairs) | evidence.accepted
    note(Reason.DROPPED_BY_REPAIR, chosen & ~kept & asked & reportable & inside)
    note(Reason.DROPPED_OUT_OF_SCOPE, chosen & ~kept)
    note(Reason.KIND_NOT_ASKED, chosen & ~asked)
    note(Reason.BORROWED, chosen & ~reportable)
    note(Reason.OUT_OF_SCOPE, chosen & ~inside)
    note(Reason.ANCHOR, evidence.accepted)
    note(Reason.ONE_OF_MANY, chosen & (settings.many_to_many and not settings.one_to_one))
    first, unchosen = best(choice.first), best(~chosen & (confidence > 0))
    note(Reason.SECOND_BY_LABEL, _same_label(evidence, choice.second, first), first)
    note(Reason.SECOND_PARTNER, choice.second, first)
    surer = (unchosen >= 0) & (confidence[unchosen] > confidence)
    note(Reason.EXTRACTED_OVER_SURER, chosen & surer, unchosen)
    note(Reason.EXTRACTED, chosen)

    note(Reason.REJECTED, evidence.anchors.reject(pairs))
    note(Reason.OUT_OF_SCOPE, ~inside)
    judged = ~np.isnan(evidence.judged)
    note(Reason.UNDER_THRESHOLD, judged & (confidence < settings.threshold))
    note(Reason.OUTBID, judged & (first >= 0), first)
    note(Reason.STATED_TO_DIFFER, anchors.denied.holds(pairs))
    if evidence.accepted.any():
        anchor = best(evidence.accepted)
        note(Reason.RIVAL_IS_ANCHOR, anchor >= 0, anchor)
    if len(anchors.overruled):
        claimed = best(evidence.scores.get(stated.SOURCE.name, confidence) > 0)
        note(Reason.RIVAL_IS_STATED, anchors.overruled.holds(pairs), claimed)
    note(Reason.REFUSED, evidence.refused & bool(settings.sources))
    for among in (kept, evidence.free):
        sure = best(among & (confidence > 0))
        note(Reason.RIVAL_WAS_SURE, ~evidence.free & (sure >= 0), sure)
    note(Reason.RIVAL_WAS_SURE, ~evidence.free)
    if settings.plugin:
        note(Reason.NOT_SCORED, np.isnan(evidence.scores.get(settings.plugin, np.nan)))
    note(Reason.NOT_PROPOSED, ~evidence.is_open & bool(settings.sources))
    weak = (confidence < settings.threshold) | (confidence <= 0)
    if settings.sources and evidence.weights:
        unopposed = without_objections(evidence).round(DIGITS)
        note(Reason.OBJECTED_TO, weak & (unopposed >= settings.threshold) & (unopposed > 0))
    note(Reason.UNDER_THRESHOLD, weak)
    note(Reason.OUTBID, first >= 0, first)
    note(Reason.TIED, True)
    return Reasons(reason, rival)


def _same_label(evidence: Evidence, second: BoolArray, first: IndexArray) -> BoolArray:
    """Whether a `second` partner has the label of the entity in its `first` pair."""
    lexicon, pairs, rows = evidence.texts.lexicon, evidence.candidates, np.flatnonzero(second)
    same = np.zeros(len(pairs), np.bool_)
    for label, end in ((lexicon.left.label, pairs.left), (lexicon.right.label, pairs.right)):
        one, two = end[first[rows]], end[rows]
        same[rows] |= (one != two) & (label[one] == label[two]) & (label[one] >= 0)
    return same


def _best_rival(pairs: Pairs, among: BoolArray, confidence: FloatArray) -> IndexArray:
    """For each candidate that is not `among` them, the surest that shares an entity; or -1."""
    rows, found = np.flatnonzero(among), []
    for entity in (pairs.left, pairs.right):
        surest = rows[ranks(entity[rows], confidence[rows]) == 0]
        table = np.full(int(entity.max(initial=0)) + 1, -1)
        table[entity[surest]] = surest
        found.append(table[entity])
    a, b = found
    value = np.append(confidence, -1)
    return np.where((value[a] > value[b]) | ((value[a] == value[b]) & (a < b)), a, b)
