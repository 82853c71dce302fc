"""Which pairs to ask about: those whose answer is worth most. A curator's queue is the same."""

import math

import numpy as np
from scipy.special import expit

from ola2.alignment import Alignment, Correspondence
from ola2.arrays.groups import ranks
from ola2.judging.chances import Chances
from ola2.judging.pool import Pool, pool_of
from ola2.matching.result import Result
from ola2.ontology.graph import BoolArray, FloatArray, IndexArray

_CONTROLS = 0.6
"""Times the root of the budget: the number of questions to which the answer is known."""

_SURE = 0.97
"""A pair with this chance, or its complement, can be a control."""

_IF_PERFECT = 0.05
"""The share of a perfect answer's worth that any has, so that questions stay in order where no
single answer of this judge could change a decision."""


def worth(chance: FloatArray, threshold: float, misses: float, alarms: float) -> FloatArray:
    """The expected gain from an answer with these rates of error.

    Near the best threshold t, F1 gains 1 - t from a right pair for each t that a wrong one costs.
    """
    gain, loss = chance * (1 - threshold), (1 - chance) * threshold
    now = np.maximum(gain - loss, 0)

    def answered(misses: float, alarms: float) -> FloatArray:
        if_yes, if_no = gain * (1 - misses) - loss * alarms, gain * misses - loss * (1 - alarms)
        found: FloatArray = np.maximum(if_yes, 0) + np.maximum(if_no, 0) - now
        return found

    return answered(misses, alarms) + _IF_PERFECT * answered(0, 0)


def best_rows(pool: Pool, value: FloatArray, count: int, *, apart: bool) -> IndexArray:
    """Those with the most value. If `apart`, no two share an entity: one answer may settle both."""
    rows = np.flatnonzero(value > 0)
    for end in (pool.pairs.left, pool.pairs.right) if apart else ():
        rows = rows[ranks(end[rows], value[rows]) == 0]
    return rows[np.argsort(-value[rows], kind="stable")[:count]]


def controls(pool: Pool, chance: FloatArray, askable: BoolArray, budget: int) -> IndexArray:
    """Pairs that are surely wrong and surely right, in turn, which show how reliable a judge is.

    They are the hardest to be had: wrong pairs that are much alike, and right ones that are not.
    """
    likeness = pool.signs["likeness"]
    wrong, right = (
        np.flatnonzero(askable & sure) for sure in (chance < (1 - _SURE) / 3, chance > _SURE)
    )
    count = min(round(_CONTROLS * math.sqrt(budget)), budget // 3)
    wrong = wrong[np.argsort(-likeness[wrong], kind="stable")][: (count + 1) // 2]
    return np.append(wrong, right[np.argsort(likeness[right], kind="stable")][: count // 2])


def review_order(
    result: Result, alignment: Alignment, *, is_its_own: bool = True
) -> list[Correspondence]:
    """The correspondences, the likeliest to be wrong first.

    Of another's alignment, those are the pairs that the run did not find.
    """
    pool, evidence = pool_of(result, wide=False), result.evidence
    chance = expit(Chances(pool).unaided)
    known: dict[tuple[str, str], float] = {}
    for k in np.flatnonzero(pool.reported & ~pool.decided).tolist():
        a, b = int(pool.pairs.left[k]), int(pool.pairs.right[k])
        ends = evidence.left.keys[a], evidence.right.keys[b]
        verdict = evidence.verdicts.get((a, b))
        known[ends[::-1] if result.swap else ends] = verdict.after if verdict else chance[k]
    unfound = 0 if is_its_own else -1
    return sorted(alignment, key=lambda c: known.get((c.source, c.target), c.confidence + unfound))
