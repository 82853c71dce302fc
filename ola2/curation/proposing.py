"""Pairs for the terms that a mapping set does not cover yet."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib.metadata import version
from typing import Any

from ola2.aligning import align
from ola2.alignment import Alignment, Correspondence
from ola2.alignment.operations import loaded
from ola2.alignment.relations import EQUIVALENT, INCOMPATIBLE
from ola2.curation.fitting import Releases
from ola2.curation.rows import Row
from ola2.errors import Ola2Warning

UNREVIEWED = "[Proposed by ola2 update; unreviewed.]"
_MANUAL = ("semapv:ManualMappingCuration", "semapv:MappingReview")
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
    rows: Sequence[Row], barred: Sequence[Row], releases: Releases, options: Mapping[str, Any]
) -> Alignment:
    """What the pipeline adds to `rows`, without the pairs of `barred`.

    Earlier proposals are no anchors. So a guess never vouches for another, and the next update
    makes the same run and finds nothing more.
    """
    source, target = releases
    given = options.get("anchors")
    further = Alignment() if given is None else loaded(given, options["raise_limits"])
    live = [r for r in rows if source.is_live(r.ends[0]) and target.is_live(r.ends[1])]
    anchors = _anchors([row for row in live if not is_unreviewed(row)], further)
    with warnings.catch_warnings():
        # The update names each incoherent row itself, and having nothing to propose is no fault.
        warnings.filterwarnings(
            "ignore", "the anchors are kept|the alignment is empty", Ola2Warning
        )
        found = align(source.graph, target.graph, **{**options, "anchors": anchors})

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

    wanted = tuple(_marked(c) for c in found if is_wanted(c))
    return replace(found, correspondences=wanted, rejected=(), complex=())


def _anchors(rows: Sequence[Row], further: Alignment) -> Alignment:
    """Without the mappings that the set also denies, which the pipeline would refuse."""
    rejected = [row.pair for row in rows if row.role == "rejection"]
    denied = {(c.source, c.target, c.relation) for c in rejected}
    denied |= {(*row.ends, EQUIVALENT) for row in rows if row.pair.relation == INCOMPATIBLE}
    accepted = [row.pair for row in rows if row.role == "mapping" and row.statement not in denied]
    return replace(
        further, correspondences=(*accepted, *further), rejected=(*rejected, *further.rejected)
    )


def _marked(c: Correspondence) -> Correspondence:
    tool = {"mapping_tool": "ola2", "mapping_tool_version": version("ola2")}
    justification = c.justification or "semapv:CompositeMatching"
    # SSSOM has no place for the scores, and `explain` gives them.
    c = replace(c, justification=justification, evidence={}, conflict=None)
    return Row("mapping", c).with_cells(tool).with_comment(UNREVIEWED).pair
