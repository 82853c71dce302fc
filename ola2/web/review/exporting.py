"""The alignment that a review has come to, with each person's rows as they were written."""

from dataclasses import replace

from ola2.alignment import Alignment
from ola2.alignment.operations.combining import extended
from ola2.alignment.operations.results import derived
from ola2.alignment.operations.rows import with_each_row
from ola2.matching import provenance
from ola2.matching.anchors import certain
from ola2.matching.curated import with_rows_of
from ola2.matching.result import Result
from ola2.web.review.queue import Queue


def reviewed_alignment(queue: Queue, anchors: Alignment, result: Result) -> Alignment:
    """`anchors` are those of `--anchors`; a decision on a pair takes the place of their rows."""
    source, target, kept = result.source, result.target, queue.kept()
    decided = with_each_row(
        queue.decisions.as_alignment(),
        lambda c: c if source.find(c.source) and target.find(c.target) else None,
        lambda row: row,
    )
    decided = replace(
        decided,
        correspondences=tuple(certain(c, decided) for c in decided),
        metadata=derived(decided.metadata),
    )
    given = replace(
        anchors,
        correspondences=tuple(c for c in anchors if (c.source, c.target) not in queue.decisions),
        rejected=tuple(c for c in anchors.rejected if (c.source, c.target) not in queue.decisions),
    )
    found = Alignment(
        kept,
        source=source.iri,
        target=target.iri,
        source_location=source.location,
        target_location=target.location,
        metadata=provenance.metadata(kept, result.evidence, result.swap),
    )
    sets = (given, decided) if given.metadata else (decided, given)
    return with_rows_of(extended(*sets), found)
