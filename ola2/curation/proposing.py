"""Pairs for the terms that a mapping set does not cover yet."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ola2.aligning import aligned
from ola2.alignment import Alignment, Correspondence, slots
from ola2.alignment.formats.prefixes import Prefixes
from ola2.alignment.operations import loaded
from ola2.alignment.operations.combining import extended
from ola2.alignment.relations import EQUIVALENT, INCOMPATIBLE
from ola2.curation.contradictions import Statements
from ola2.curation.fitting import Releases
from ola2.curation.rows import Row, prefixes_of, rows_of, with_rows
from ola2.judging.annotating import with_answers

UNREVIEWED = "[Proposed by ola2 update; unreviewed.]"
_MANUAL = ("semapv:ManualMappingCuration", "semapv:MappingReview")
_COMPOSITE = "semapv:CompositeMatching"
_TOOL = ("mapping_tool", "mapping_tool_version")
_OF_EVERY_ROW = ("subject_source", "object_source", "mapping_provider", *slots.CREDITS)
"""The starts of the set's slots that hold for a proposal too."""
_PEOPLE = ("author_id", "author_label", "reviewer_id", "reviewer_label")


def is_unreviewed(row: Row) -> bool:
    """A curator accepts a proposal by signing it, or by changing its comment or justification."""
    return (
        row.role == "mapping"
        and UNREVIEWED in row.cells.get("comment", "")
        and row.pair.justification not in _MANUAL
        and not any(map(row.cells.get, _PEOPLE))
    )


def propose(
    mappings: Alignment, barred: Sequence[Row], releases: Releases, options: Mapping[str, Any]
) -> Alignment:
    """What the pipeline adds to `mappings`, without the pairs of `barred`.

    Earlier proposals are no anchors. So a guess never vouches for another, and the next update
    makes the same run and finds nothing more.
    """
    (source, target), rows = releases, rows_of(mappings)
    given = options.get("anchors")
    further = Alignment() if given is None else loaded(given, options["raise_limits"])
    live = [r for r in rows if source.is_live(r.ends[0]) and target.is_live(r.ends[1])]
    decided = [row for row in live if not is_unreviewed(row)]
    decided += [row for row in rows if row.says_no_match]
    anchors = extended(with_rows(mappings, _consistent(decided), prefixes_of(mappings)), further)
    options = {**options, "anchors": replace(anchors, complex=())}
    with aligned(source.graph, target.graph, **options) as result:
        # The update names each incoherent row itself, and having nothing to propose is no fault.
        found = with_answers(result.found(warns=False), result)

    pairs = {row.ends for row in (*rows, *barred)} | {(c.source, c.target) for c in further}
    pairs |= {(b, a) for a, b in pairs}
    mapped = [row for row in live if row.role == "mapping" and row.pair.relation != INCOMPATIBLE]
    covered = {end for row in mapped for end in enumerate(row.ends)}
    taken = {end for r in mapped if r.pair.relation == EQUIVALENT for end in enumerate(r.ends)}
    closed = {iri for row in (*rows, *barred) if row.says_no_match for iri in row.ends}

    def is_wanted(c: Correspondence) -> bool:
        ends = {(0, c.source), (1, c.target)}
        if (c.source, c.target) in pairs or closed & {c.source, c.target}:
            return False
        if not (source.is_live(c.source) and target.is_live(c.target)):
            return False
        if c.relation == EQUIVALENT and ends & taken:
            return False
        if source.old or target.old:
            ends = {(side, iri) for side, iri in ends if releases[side].is_new(iri)}
        return bool(ends - covered)

    return _as_part_of(mappings, replace(found, correspondences=tuple(filter(is_wanted, found))))


def _consistent(rows: Sequence[Row]) -> list[Row]:
    """Without the denials of what the set also maps, which the pipeline would refuse."""
    stated = Statements(rows)
    return [row for row in rows if not (row.is_denial and stated.against(row))]


def _as_part_of(mappings: Alignment, found: Alignment) -> Alignment:
    """The pairs found, marked as unreviewed, with the prefixes and the credits of the set."""
    own = slots.curie_map(mappings.metadata)
    # A second prefix for one of the set's namespaces could respell its rows.
    further = {
        prefix: space
        for prefix, space in slots.curie_map(found.metadata).items()
        if not any(space.startswith(other) for other in own.values())
    }
    theirs, ours = prefixes_of(found), Prefixes(further | own)
    shared = [slot for slot in mappings.metadata if slot.startswith(_OF_EVERY_ROW)]
    tool = {slot: str(found.metadata.get(slot, "")) for slot in _TOOL}
    shared += [slot for slot in _TOOL if mappings.metadata.get(slot) == tool[slot]]

    def marked(c: Correspondence) -> Correspondence:
        fields = {
            slot: ours.shorten(theirs.expand(cell) or cell)
            for slot, cell in c.annotations.items()
            if slot.endswith("_match_field")
        }
        justification = c.justification if c.justification not in ("", *_MANUAL) else _COMPOSITE
        # SSSOM has no place for the scores, and `explain` gives them.
        c = replace(c, justification=justification, evidence={}, conflict=None)
        return Row("mapping", c).with_cells(fields | tool).with_comment(UNREVIEWED).pair

    pairs = list(map(marked, found))
    metadata = {slot: mappings.metadata[slot] for slot in shared} | {"curie_map": ours.declared}
    return Alignment(pairs, source=mappings.source, target=mappings.target, metadata=metadata)
