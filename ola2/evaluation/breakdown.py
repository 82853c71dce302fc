"""The scores that take the two ontologies: by kind of entity, and recall+."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from ola2.alignment import Correspondence
from ola2.errors import warn
from ola2.evaluation.scores import UNKNOWN_KIND, Evaluation, Score
from ola2.ontology import OntologyGraph, OntologyInput, load
from ola2.ontology.words import normalise
from ola2.rdf.iris import local_name

_Group = TypeVar("_Group")


def break_down(evaluation: Evaluation, source: OntologyInput, target: OntologyInput) -> Evaluation:
    """The same evaluation, with `by_kind` and `nontrivial` filled in."""
    evaluation = as_far_as_known(evaluation, load(source), load(target))
    if list(evaluation.by_kind) == [UNKNOWN_KIND]:
        warn("no entity of the alignments is in the two ontologies: are source and target swapped?")
    return evaluation


def as_far_as_known(
    evaluation: Evaluation, left: OntologyGraph | None, right: OntologyGraph | None
) -> Evaluation:
    """In an ontology that could not be read, an entity has no kind and only its local name."""

    def labels(graph: OntologyGraph | None, iri: str) -> set[str]:
        return set(map(normalise, [local_name(iri)] if graph is None else graph.labels_of(iri)))

    def kind_of(c: Correspondence) -> str:
        ends = (left, c.source), (right, c.target)
        kinds = (graph.kind_of(iri) for graph, iri in ends if graph is not None)
        return next(filter(None, kinds), UNKNOWN_KIND)

    def shares_a_label(c: Correspondence) -> bool:
        return any(labels(left, c.source) & labels(right, c.target))

    by_kind = _grouped(evaluation, kind_of)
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
