"""The scores that take the two ontologies: by kind of entity, and recall+."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from ola2.alignment import Correspondence
from ola2.errors import warn
from ola2.evaluation.scores import Evaluation, Score
from ola2.ontology import OntologyInput, load
from ola2.ontology.words import normalise

_Group = TypeVar("_Group")
_UNKNOWN = "unknown"


def break_down(evaluation: Evaluation, source: OntologyInput, target: OntologyInput) -> Evaluation:
    """The same evaluation, with `by_kind` and `nontrivial` filled in."""
    left, right = load(source), load(target)

    def kind_of(c: Correspondence) -> str:
        return left.kind_of(c.source) or right.kind_of(c.target) or _UNKNOWN

    def shares_a_label(c: Correspondence) -> bool:
        labels = {normalise(label) for label in left.labels_of(c.source)} - {""}
        return any(normalise(label) in labels for label in right.labels_of(c.target))

    by_kind = _grouped(evaluation, kind_of)
    if list(by_kind) == [_UNKNOWN]:
        warn("no entity of the alignments is in the two ontologies: are source and target swapped?")
    nontrivial = _grouped(evaluation, shares_a_label).get(False, Score())
    return replace(evaluation, by_kind=dict(sorted(by_kind.items())), nontrivial=nontrivial)


def _grouped(
    evaluation: Evaluation, group_of: Callable[[Correspondence], _Group]
) -> dict[_Group, Score]:
    correct, wrong, missed = (
        Counter(map(group_of, correspondences))
        for correspondences in (evaluation.correct, evaluation.wrong, evaluation.missed)
    )
    return {g: Score(correct[g], wrong[g], missed[g]) for g in correct + wrong + missed}
