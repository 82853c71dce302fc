"""The alignment that a review has come to, with each person's rows as they were written."""

from dataclasses import replace

from ola2.alignment import Alignment, Correspondence, formats, slots, unpaired
from ola2.alignment.formats.format import Part
from ola2.alignment.formats.prefixes import Prefixes
from ola2.alignment.operations.combining import extended
from ola2.alignment.operations.results import derived
from ola2.alignment.operations.rows import with_each_row
from ola2.alignment.relations import EQUIVALENT
from ola2.alignment.slots import NO_TERM, Cells
from ola2.matching import provenance
from ola2.matching.anchors import certain
from ola2.matching.curated import with_rows_of
from ola2.web.review.given import as_reviewed
from ola2.web.review.proposing import Proposer
from ola2.web.review.queue import Queue
from ola2.web.review.sheet import MANUAL


def reviewed_alignment(queue: Queue, proposer: Proposer) -> Alignment:
    """Rows of `--anchors` and `--alignment` stay, unless a decision says otherwise."""
    result, given = proposer.result, proposer.given
    source, target, kept = result.source, result.target, queue.kept() + given.unshown
    decided = with_each_row(
        queue.decisions.as_alignment(source, target),
        lambda c: c if source.find(c.source) and target.find(c.target) else None,
        lambda row: row,
    )
    decided = replace(
        decided,
        correspondences=tuple(certain(c, decided) for c in decided),
        metadata=derived(decided.metadata),
    )
    found = Alignment(
        kept,
        source=source.iri,
        target=target.iri,
        source_location=source.location,
        target_location=target.location,
        metadata=provenance.metadata(kept, result.evidence, result.swap),
    )
    sets = [_still_said(one, queue) for one in (given.alignment, proposer.anchors)] + [decided]
    # The first that describes itself gives the export its licence and its title.
    first, second, third = sorted(sets, key=lambda one: not one.metadata)
    return with_rows_of(extended(extended(first, second), third), found)


def content_of(alignment: Alignment, name: str) -> bytes:
    """What a review itself adds gets no warning: nobody who picks a plain format misses it."""
    holds = formats.choose("", name).holds

    def plain(c: Correspondence) -> Correspondence:
        if c.justification == MANUAL and Part.JUSTIFICATIONS not in holds:
            c = replace(c, justification="")
        if "author_id" not in c.annotations and Part.COLUMNS not in holds:
            others = {slot: cell for slot, cell in c.annotations.items() if slot != "mapping_date"}
            c = replace(c, annotations=others)
        return c

    if Part.METADATA not in holds:
        metadata = {k: v for k, v in alignment.metadata.items() if k != "mapping_set_source"}
        pairs = tuple(map(plain, alignment))
        alignment = replace(alignment, correspondences=pairs, rejected=(), metadata=metadata)
    return formats.write(alignment, "", name, converted=False)


def _still_said(earlier: Alignment, queue: Queue) -> Alignment:
    prefixes = Prefixes(slots.curie_map(earlier.metadata))

    def rows(some: tuple[Correspondence, ...], negated: bool) -> tuple[Correspondence, ...]:
        found: list[Correspondence] = []
        for c in some:
            stated = queue.decisions.about((c.source, c.target))
            if not stated:
                found.append(c)
            elif any((s.negated, s.pair.relation) == (negated, c.relation) for s in stated):
                found += (certain(as_reviewed(row), earlier) for row in c.rows())
        return tuple(found)

    def unless_matched(row: Cells) -> Cells | None:
        *ends, relation, _ = unpaired.statement_of(row, prefixes)
        pairs = (pair for side, iri in enumerate(ends) for pair in queue.equivalents(side, iri))
        is_no_match = NO_TERM in ends and relation == EQUIVALENT
        return None if is_no_match and any(pair in queue.decisions for pair in pairs) else row

    return replace(
        earlier,
        correspondences=rows(earlier.correspondences, False),
        rejected=rows(earlier.rejected, True),
        metadata=unpaired.changed(earlier.metadata, unless_matched),
    )
