"""What a case may bring besides its ontologies and reference, used as MELT uses it."""

from dataclasses import replace
from typing import TYPE_CHECKING

from ola2.alignment import Alignment, Correspondence
from ola2.alignment.codes import with_iris_of
from ola2.alignment.complex_correspondence import statement_of
from ola2.evaluation.running.carrying import read_field
from ola2.evaluation.tracks.cases import Case
from ola2.files.limits import Limits

if TYPE_CHECKING:
    from ola2.matching.plan import Plan


def plan_for(case: Case, plan: "Plan") -> "Plan":
    """With the anchors and parameters of the case in place of those of the run."""
    if case.anchors is not None:
        plan = replace(plan, anchors=read_field(case, "anchors", plan.reading.limits))
    if case.parameters is not None:
        # Scoring another system's files needs no matcher.
        from ola2.evaluation.tracks.parameters import read_parameters
        from ola2.matching.settings.configuration import changed

        document = read_field(case, "parameters", plan.reading.limits)
        # A track's file is written for every system, and so may hold the keys of others.
        chosen = read_parameters(document, strict=False)
        plan = replace(plan, settings=changed(plan.settings, chosen))
    return plan


def to_score(
    case: Case, alignment: Alignment, limits: Limits
) -> tuple[Alignment, list[Correspondence]]:
    """The alignment without what the case excludes from scoring, and the pairs taken out."""
    if case.excluded is None:
        return alignment, []
    listed = with_iris_of(read_field(case, "excluded", limits), alignment)
    excluded = {*map(statement_of, listed), *map(statement_of, listed.complex)}
    kept = replace(
        alignment,
        correspondences=tuple(c for c in alignment if statement_of(c) not in excluded),
        complex=tuple(c for c in alignment.complex if statement_of(c) not in excluded),
    )
    return kept, [c for c in alignment if statement_of(c) in excluded]
