"""A judge's answers on the doubtful candidates of terms."""

from collections.abc import Callable

import numpy as np
from scipy.special import logit

from ola2.arrays.groups import ranks, total
from ola2.arrays.pairs import Pairs
from ola2.errors import warn
from ola2.judging.choosing import worth
from ola2.judging.consulting import Judging, hear
from ola2.judging.describing import questions_about
from ola2.judging.files import answers_about
from ola2.judging.question import Answer
from ola2.judging.reliability import estimate
from ola2.judging.tally import Tally, tell_tally
from ola2.ontology.graph import FloatArray, IndexArray, OntologyGraph

_FEWEST, _MOST = 25, 1_000
"""With no budget given, there are as many questions as terms, within these bounds."""
_CONTROLS = 0.1
"""The share of the questions that go to pairs which are all but certain, to measure the judge."""
_SURE = 0.97
"""A pair with this confidence can be a control, and so can its nearest rival."""
_ERROR = 0.05
"""The rate of error that is expected of a judge."""
_TRUSTED = 0.5
"""From this reliability on, a "yes" vouches for a pair. A judge that always says it has none."""
_BOUND = 1e-4
"""No confidence counts as nearer to 0 or 1, so that an answer can move it."""


def judged_confidence(
    graphs: tuple[OntologyGraph, OntologyGraph],
    pairs: Pairs,
    confidence: FloatArray,
    judging: Judging,
    tell: Callable[[str], None],
) -> tuple[FloatArray, dict[int, Answer], set[int]]:
    """The confidences with the answers fused in, the answers by row, and the rows vouched for."""
    terms, target = graphs
    answers = _from_file(graphs, pairs, judging)
    if judging.judge is not None:
        budget = judging.count or min(max(terms.entity_count, _FEWEST), _MOST)
        rows = _chosen(pairs, confidence, budget, np.array(list(answers), np.intp)).tolist()
        ends = [(int(pairs.left[row]), int(pairs.right[row])) for row in rows]
        asked = questions_about(terms, target, ends)
        iris = [(question.source, question.target) for question in asked]
        heard = hear(judging.judge, asked, tell)
        answers |= {row: heard[two] for row, two in zip(rows, iris, strict=True) if two in heard}
    if not answers:
        return confidence, answers, set()
    said = np.array(list(answers), np.intp)
    before = np.clip(confidence[said], _BOUND, 1 - _BOUND)
    probabilities = np.array([answer.probability for answer in answers.values()])
    judges = np.array([answer.judge for answer in answers.values()])
    weight, reliability = np.zeros((2, len(said)))
    measured = {}
    for judge in sorted(set(judges.tolist())):
        own = judges == judge
        is_doubtful = np.abs(before[own] - 0.5) < _SURE - 0.5
        found = estimate(probabilities[own], logit(before[own]), is_doubtful)
        weight[own], reliability[own] = found.weight, found.reliability
        measured[judge] = reliability[own & (probabilities != 0.5)].tolist()
    tell_tally(Tally(reliabilities=measured), tell)
    vouched = set(said[(probabilities > 0.5) & (reliability >= _TRUSTED)].tolist())
    # Each answer scales the share of its candidate, beside the others of its term and "none".
    shares, count = confidence.copy(), terms.entity_count
    none = np.maximum(1 - total(pairs.left, confidence, count), _BOUND)
    shares[said] = before * np.exp(weight)
    return shares / (total(pairs.left, shares, count) + none)[pairs.left], answers, vouched


def _chosen(pairs: Pairs, confidence: FloatArray, budget: int, answered: IndexArray) -> IndexArray:
    """In an order that does not tell the controls from the rest."""
    is_open = ~np.isin(np.arange(len(pairs)), answered)
    is_sure = is_open & (confidence > _SURE)
    is_decoy = (
        is_open & (ranks(pairs.left, confidence) == 1) & np.isin(pairs.left, pairs.left[is_sure])
    )
    each = int(budget * _CONTROLS / 2)
    controls = np.append(np.flatnonzero(is_sure)[:each], np.flatnonzero(is_decoy)[:each])
    value = worth(confidence, 0.5, _ERROR, _ERROR) * is_open
    value[controls] = 0
    rest = np.argsort(-value, kind="stable")[: budget - len(controls)]
    return np.sort(np.append(controls, rest[value[rest] > 0]))


def _from_file(
    graphs: tuple[OntologyGraph, OntologyGraph], pairs: Pairs, judging: Judging
) -> dict[int, Answer]:
    given = {} if judging.file is None else answers_about(judging.file, *graphs)
    nodes = [(graphs[0].find(term)[0], graphs[1].find(iri)[0]) for term, iri in given]
    rows = pairs.find(*np.array(nodes, np.intp).reshape(-1, 2).T).tolist()
    if unused := rows.count(-1):
        warn(f"{unused} answer(s) are left out: their entities are no candidates of their terms.")
    return {row: answer for row, answer in zip(rows, given.values(), strict=True) if row >= 0}
