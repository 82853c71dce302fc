"""The number that is reported for a pair. No other step changes it."""

from collections.abc import Mapping

import numpy as np

from ola2.arrays.groups import greatest, total
from ola2.matching.fusion.evidence import Evidence
from ola2.matching.fusion.weights import weighed
from ola2.matching.parameters import Settings
from ola2.ontology.graph import BoolArray, Category, FloatArray, IndexArray

DIGITS = 4
"""Confidences are rounded to this many, so that the threshold means what the output shows."""

WEAK_DIGITS = 6
"""Those of unreported pairs are small, and would tie with fewer."""

_OBJECTED = 0.6
"""The share of its confidence that a term loses by an outright objection, which leaves it under
one half. People do accept some such pairs, for want of a better."""


def confidence_of(evidence: Evidence) -> FloatArray:
    """For each candidate, as the only partner of its entities."""
    found = evidence.support * _not_by_chance(evidence)
    if evidence.shifts is not None:
        judged = evidence.judged
        found = np.where(np.isnan(judged), shifted(found, evidence.shifts), judged)
    return np.maximum(found, evidence.accepted)


def without_objections(evidence: Evidence) -> FloatArray:
    """The confidence that each candidate would have, with only the weights in its favour."""
    in_favour = np.zeros(len(evidence.candidates))
    for weight in evidence.weights.values():
        in_favour += np.maximum(weight, 0)
    return weighed(evidence.frame_support, in_favour) * _not_by_chance(evidence)


def shifted(confidence: FloatArray, shifts: FloatArray) -> FloatArray:
    """With its log-odds moved. A shift in favour does not lower one that is all but certain."""
    found: FloatArray = np.maximum(weighed(confidence, shifts), confidence * (shifts > 0))
    return found


def as_second_partner(first: FloatArray, same_label: BoolArray, settings: Settings) -> FloatArray:
    """From that of the first partner. Without the label of that, it is discounted twice."""
    found: FloatArray = first * settings.second_weight ** (2 - same_label)
    return found.round(DIGITS)


def unreported_confidence(
    signs: Mapping[str, FloatArray],
    weights: Mapping[str, float],
    reported_rival: FloatArray,
    settings: Settings,
) -> FloatArray:
    """For pairs that are not reported, most of which no source puts in any frame.

    Each sign is a simple support function on the frame {same, different}. Dempster's rule adds
    their weights of evidence, and the normalised plausibility of "same" is the logistic function
    of that sum. The result then bends, in the same order, to stay under a ceiling.
    """
    weight = sum(signs[n] * weights[n] for n in sorted(signs))
    prior = np.clip(settings.ranking_prior, 1e-9, 1 - 1e-9)
    probability = 1 / (1 + (1 - prior) / prior * np.exp(-weight))
    ceiling = np.minimum(reported_rival, settings.unreported_ceiling)
    bent: FloatArray = ceiling * probability / (ceiling + probability)
    return bent


def term_confidence(
    term: IndexArray, weight: FloatArray, objection: FloatArray, settings: Settings
) -> FloatArray:
    """For the candidates of free-text terms, from each one's summed weights of evidence.

    A term's frame is its candidates and "none of these". Each sign is a simple support function
    on one candidate, and the normalised plausibilities after Dempster's rule are these shares.
    An objection to the best candidate discounts them all: it makes no other one likelier.
    """
    odds = settings.term_prior * np.exp(weight)
    count = int(term.max(initial=0)) + 1
    against = greatest(term, objection * (odds == greatest(term, odds, count)[term]), count)
    found: FloatArray = odds * ((1 - _OBJECTED * against) / (total(term, odds, count) + 1))[term]
    return found


def _not_by_chance(evidence: Evidence) -> FloatArray:
    """The less two ontologies have in common, the more of their likenesses are coincidence.

    Classes and properties are counted together, individuals apart. Equal IRIs are no coincidence.
    """
    left, right, settings = evidence.left, evidence.right, evidence.settings
    # Each entity's group: 1 for an individual, else 0.
    ours, theirs = ((g.category[: g.entity_count] == Category.OBJECT) * 1 for g in (left, right))
    sizes = np.sqrt(np.bincount(ours, minlength=2) * np.bincount(theirs, minlength=2))
    overlap = np.bincount(ours[evidence.sure.left], minlength=2) / np.maximum(sizes, 1)
    share = np.interp(overlap, (0, settings.ample_overlap), (1 - settings.coincidence, 1))
    same = evidence.texts.same_iri.holds(evidence.candidates)
    return np.where(same, 1.0, share[ours[evidence.candidates.left]])
