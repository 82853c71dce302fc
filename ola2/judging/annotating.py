"""A run's alignment, with each judged pair saying what was answered and by whom."""

from dataclasses import replace

from ola2.alignment import Alignment, Correspondence, judged
from ola2.matching.fusion.answers import Verdict
from ola2.matching.result import Result


def annotated_alignment(result: Result) -> Alignment:
    return with_answers(result.alignment(), result)


def with_answers(alignment: Alignment, result: Result) -> Alignment:
    if not result.evidence.verdicts:
        return alignment
    verdicts = {}
    for nodes, verdict in result.evidence.verdicts.items():
        source, target = reversed(nodes) if result.swap else nodes
        verdicts[result.source.keys[source], result.target.keys[target]] = verdict
    # An anchor is its author's statement, and owes nothing to a judge.
    for c in result.anchors:
        verdicts.pop((c.source, c.target), None)
    pairs = (_annotated(c, verdicts.get((c.source, c.target))) for c in alignment)
    return replace(alignment, correspondences=tuple(pairs))


def _annotated(c: Correspondence, verdict: Verdict | None) -> Correspondence:
    if verdict is None:
        return c
    cells = judged.cells(verdict.judge, verdict.probability, verdict.relation, verdict.reason)
    return replace(c, annotations={**c.annotations, **cells})
