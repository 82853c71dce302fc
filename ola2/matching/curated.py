"""The rows of the anchors, in the alignment of a run: as they came, beside the run's own."""

from dataclasses import replace

from ola2.alignment import Alignment, Correspondence, slots, unpaired
from ola2.alignment.complex_correspondence import statement_of
from ola2.alignment.formats.prefixes import Prefixes
from ola2.alignment.formats.sssom.rows import TYPE_COLUMNS, cells_of
from ola2.alignment.operations.cardinality import with_true_cardinalities
from ola2.alignment.operations.combining import extended
from ola2.alignment.operations.results import derived
from ola2.alignment.relations import INCOMPATIBLE
from ola2.matching.anchors import is_curated

_VERSIONS = ("subject_source_version", "object_source_version")


def with_rows_of(anchors: Alignment, found: Alignment) -> Alignment:
    """`found` has the anchored pairs already, as the run sees them."""
    if not (len(anchors) or anchors.rejected or anchors.metadata):
        return found
    given = {statement_of(c): c for c in anchors}
    curated = replace(
        anchors,
        correspondences=tuple(
            _as_given(given[key], c, anchors) for c in found if (key := statement_of(c)) in given
        ),
        source=anchors.source or found.source,
        target=anchors.target or found.target,
        metadata=_metadata(anchors, found),
    )
    own = replace(found, correspondences=tuple(c for c in found if statement_of(c) not in given))
    if len(own) or own.complex:
        source, target = found.source or anchors.source, found.target or anchors.target
    else:  # Every row is the curator's, and so is all that the set says of them.
        source, target = curated.source, curated.target
        prefixes = slots.curie_map(found.metadata) | slots.curie_map(curated.metadata)
        curated = replace(curated, metadata={**curated.metadata, "curie_map": prefixes})
    return replace(
        with_true_cardinalities(extended(curated, own)),
        source=source,
        target=target,
        source_location=found.source_location,
        target_location=found.target_location,
        origin="",
    )


def _as_given(anchor: Correspondence, seen: Correspondence, anchors: Alignment) -> Correspondence:
    """The curator's row, with the kind and the evidence that the run saw."""
    if is_curated(anchor, anchors):
        # Blank, so that no type is written that the row did not state.
        types = dict.fromkeys(TYPE_COLUMNS * (anchor.kind is None), "")
    else:
        types = {slot: seen.annotations[slot] for slot in TYPE_COLUMNS if slot in seen.annotations}
    return replace(
        seen,
        unscored=anchor.unscored,
        source_label=anchor.source_label or seen.source_label,
        target_label=anchor.target_label or seen.target_label,
        justification=anchor.justification or slots.UNSPECIFIED,
        annotations=types | dict(anchor.annotations),
        other_rows=anchor.other_rows,
    )


def _metadata(anchors: Alignment, found: Alignment) -> dict[str, object]:
    """That of the anchors, with the `%` rows, which are no correspondences of the run."""
    versions = {slot: found.metadata[slot] for slot in _VERSIONS if slot in found.metadata}
    metadata = versions | derived(anchors.metadata)
    prefixes = Prefixes(slots.curie_map(metadata))
    kept = set(map(statement_of, found))
    rows = [
        cells_of(row, prefixes)
        for c in anchors
        if c.relation == INCOMPATIBLE and is_curated(c, anchors) and statement_of(c) not in kept
        for row in c.rows()
    ]
    if not rows:
        return metadata
    metadata["curie_map"] = prefixes.declared
    return unpaired.with_rows(metadata, [*unpaired.rows_in(metadata), *rows])
