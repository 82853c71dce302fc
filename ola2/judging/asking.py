"""The rounds of questions."""

from collections.abc import Mapping

import numpy as np

from ola2.arrays.pairs import Pairs
from ola2.errors import warn
from ola2.judging.chances import Chances
from ola2.judging.choosing import best_rows, controls, worth
from ola2.judging.describing import questions_about
from ola2.judging.pool import Pool, pool_of
from ola2.judging.question import Answer, Answers, Judge, Question
from ola2.judging.settling import Beliefs, believe, settled
from ola2.matching.result import Result
from ola2.matching.selection.scope import are_reportable, in_scope
from ola2.matching.settings import DEFAULT
from ola2.ontology.graph import BoolArray, FloatArray, IndexArray

_ENTITIES_A_QUESTION, _FEWEST, _MOST = 8, 25, 1_000
"""With no budget given, it goes by the smaller ontology, within these bounds."""

_ROUNDS, _LEAST_ROUND = 10, 4
"""The budget is spent in this many rounds, of at least this many questions."""

_UNKNOWN_JUDGE = 0.05
"""The rate of error that is expected of a judge before it has answered."""

_USELESS, _TRIAL = 0.9, 40
"""A judge whose two rates of error sum to this, after this many answers, is asked no more."""


def first_questions(result: Result, count: int | None) -> list[Question]:
    """At most `count`, for a judge that answers all at once. None chooses a number by size."""
    pool, budget = pool_of(result), _budget(result, count)
    beliefs = believe(Chances(pool), {})
    askable = _askable(result, pool) & ~Pairs.listed(list(result.evidence.verdicts)).holds(
        pool.pairs
    )
    known = controls(pool, beliefs.chance, askable, budget)
    askable[known] = False
    value = _worth(beliefs, None) * askable
    rows = np.append(known, best_rows(pool, value, budget - len(known), apart=False))
    return sorted(_questions(result, pool, rows), key=lambda question: question.id)


def judged(result: Result, given: Answers, judge: Judge | None, count: int | None) -> Result:
    """With the `given` answers, and those of the judge to at most `count` more questions."""
    if not given and judge is None:
        return result
    located = _located(result, given)
    pool = pool_of(result, Pairs.listed(list(located)))
    chances, askable = Chances(pool), _askable(result, pool)
    rows = pool.pairs.find(*np.array(list(located), np.intp).reshape(-1, 2).T).tolist()
    answers = {row: a for row, a in zip(rows, located.values(), strict=True) if askable[row]}
    if unused := len(given) - len(answers):
        warn(
            f"{unused} answer(s) are left out: the anchors decide their pairs, or their entities "
            "are out of scope or of two kinds."
        )
    askable[rows] = False
    if judge is not None:
        answers |= _ask(result, pool, chances, askable, answers, judge, _budget(result, count))
    return settled(result, pool, chances, answers)


def _ask(
    result: Result,
    pool: Pool,
    chances: Chances,
    askable: BoolArray,
    given: Mapping[int, Answer],
    judge: Judge,
    budget: int,
) -> dict[int, Answer]:
    answers: dict[int, Answer] = {}
    askable, asked, name = askable.copy(), 0, None
    while asked < budget:
        beliefs = believe(chances, {**given, **answers})
        measured = None if name is None else beliefs.judges[name]
        is_tried = len(answers) >= _TRIAL
        if measured and is_tried and measured.misses + measured.false_alarms >= _USELESS:
            break
        known = controls(pool, beliefs.chance, askable, 0 if asked else budget)
        askable[known] = False
        size = min(max(budget // _ROUNDS, _LEAST_ROUND), budget - asked - len(known))
        value = _worth(beliefs, name) * askable
        rows = np.append(known, best_rows(pool, value, size, apart=True))
        if not len(rows):
            break
        askable[rows], asked = False, asked + len(rows)
        for row, answer in zip(
            rows.tolist(), judge.ask(_questions(result, pool, rows)), strict=True
        ):
            if answer is not None:
                answers[row], name = answer, answer.judge
    return answers


def _budget(result: Result, count: int | None) -> int:
    size = min(result.source.entity_count, result.target.entity_count)
    return min(max(size // _ENTITIES_A_QUESTION, _FEWEST), _MOST) if count is None else count


def _worth(beliefs: Beliefs, judge: str | None) -> FloatArray:
    known = None if judge is None else beliefs.judges[judge]
    rates = (known.misses, known.false_alarms) if known else (_UNKNOWN_JUDGE, _UNKNOWN_JUDGE)
    return worth(beliefs.chance, DEFAULT.threshold, *rates)


def _askable(result: Result, pool: Pool) -> BoolArray:
    """The pairs that could be reported, and that no person has decided."""
    evidence, pairs, settings = result.evidence, pool.pairs, result.settings
    found = ~pool.decided & are_reportable(evidence.left, evidence.right, pairs, settings)
    found &= in_scope(evidence.left, evidence.anchors.scope.left, settings)[pairs.left]
    found &= in_scope(evidence.right, evidence.anchors.scope.right, settings)[pairs.right]
    return found


def _questions(result: Result, pool: Pool, rows: IndexArray) -> list[Question]:
    source, target, some = result.source, result.target, pool.pairs.where(rows)
    ends = (some.right, some.left) if result.swap else (some.left, some.right)
    pairs = list(zip(ends[0].tolist(), ends[1].tolist(), strict=True))
    return questions_about(source, target, pairs)


def _located(result: Result, given: Answers) -> dict[tuple[int, int], Answer]:
    """By the left node and the right. Of a punned IRI, the first entity of a kind asked for."""
    source, target, found = result.source, result.target, {}
    for (one, other), answer in given.items():
        alike = (
            (b, a) if result.swap else (a, b)
            for a in source.find(one)
            for b in target.find(other)
            if source.kind(a) == target.kind(b) and source.kind(a) in result.settings.kinds
        )
        if pair := next(alike, None):
            found[pair] = answer
    return found
