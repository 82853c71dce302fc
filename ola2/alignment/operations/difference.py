"""What two alignments say alike, and what not."""

from dataclasses import dataclass

from ola2.alignment import slots, unpaired
from ola2.alignment.alignment import Alignment
from ola2.alignment.complex_correspondence import AnyCorrespondence, statement_of
from ola2.alignment.formats.prefixes import Prefixes
from ola2.alignment.operations.operands import AlignmentInput, loaded, point_out_opposites
from ola2.alignment.operations.results import part_of


@dataclass(frozen=True, slots=True)
class Difference:
    """Two alignments, compared by source, target and relation; rejections with rejections."""

    only_first: Alignment
    only_second: Alignment
    both: Alignment
    """As the first has them."""
    changed: tuple[tuple[AnyCorrespondence, AnyCorrespondence], ...]
    """Those of `both` whose confidence differs: as the first has each, and as the second."""


def diff(first: AlignmentInput, second: AlignmentInput) -> Difference:
    """What only one of two alignments says, and what both say."""
    one, other = loaded(first), loaded(second)
    point_out_opposites([one, other])
    twins = {statement_of(c): c for c in _asserted(other)}
    both = _overlap(one, other, shared=True)
    return Difference(
        only_first=_overlap(one, other, shared=False),
        only_second=_overlap(other, one, shared=False),
        both=both,
        changed=tuple((c, twin) for c in _asserted(both) if (twin := twins[statement_of(c)]) != c),
    )


def _asserted(alignment: Alignment) -> list[AnyCorrespondence]:
    return [*alignment, *alignment.complex]


def _overlap(one: Alignment, other: Alignment, *, shared: bool) -> Alignment:
    asserted, rejected = (
        set(map(statement_of, _asserted(other))),
        set(map(statement_of, other.rejected)),
    )
    ours, theirs = (Prefixes(slots.curie_map(part.metadata)) for part in (one, other))
    said = {unpaired.statement_of(row, theirs) for row in unpaired.rows_in(other.metadata)}
    return part_of(
        one,
        lambda c: (statement_of(c) in asserted) == shared,
        lambda c: (statement_of(c) in rejected) == shared,
        lambda row: (unpaired.statement_of(row, ours) in said) == shared,
    )
