"""What the result of an operation keeps of its operands, and the count of what it does not."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from ola2.alignment import slots, unpaired
from ola2.alignment.alignment import Alignment
from ola2.alignment.complex_correspondence import AnyCorrespondence, statement_of
from ola2.alignment.correspondence import Correspondence
from ola2.alignment.operations.cardinality import with_true_cardinalities
from ola2.alignment.slots import Cells
from ola2.errors import warn

# These name one published set, which the result of an operation is not.
_IDENTITY = ("mapping_set_id", "mapping_set_version")
_SOURCES = "mapping_set_source"


def part_of(
    alignment: Alignment,
    keeps: Callable[[AnyCorrespondence], bool],
    keeps_rejected: Callable[[Correspondence], bool] | None = None,
    keeps_unpaired: Callable[[Cells], bool] = lambda _: True,
) -> Alignment:
    """A new set of the rows that are kept. The several rows of one pair are judged one by one."""
    rejected = (row for c in alignment.rejected for row in c.rows())
    metadata = unpaired.changed(alignment.metadata, lambda r: r if keeps_unpaired(r) else None)
    kept = replace(
        alignment,
        correspondences=tuple(row for c in alignment for row in c.rows() if keeps(row)),
        rejected=tuple(filter(keeps_rejected or keeps, rejected)),
        complex=tuple(filter(keeps, alignment.complex)),
        metadata=derived(metadata),
    )
    return with_true_cardinalities(kept)


def without_rejected(alignment: Alignment) -> Alignment:
    rejected = set(map(statement_of, alignment.rejected))
    if disputed := [c for c in alignment if statement_of(c) in rejected]:
        c = disputed[0]
        warn(
            f"{len(disputed)} pair(s) are both asserted and rejected, and stay rejected: "
            f"for one, {c.source} {c.relation} {c.target}"
        )
    return part_of(alignment, lambda c: statement_of(c) not in rejected, lambda _: True)


def origins(parts: Sequence[Alignment]) -> str:
    return " and ".join(part.origin for part in parts if part.origin)


def derived(metadata: Mapping[str, object]) -> dict[str, object]:
    """The metadata for a set that is made from this one, and names it as a source."""
    kept = {key: value for key, value in metadata.items() if key not in _IDENTITY}
    if name := metadata.get("mapping_set_id"):
        earlier = slots.values_of(_SOURCES, metadata.get(_SOURCES, ""))
        kept[_SOURCES] = list(dict.fromkeys([*earlier, str(name)]))
    return kept


def tally(counts: Counter[str]) -> str:
    return ", ".join(f"{name} ({count})" for name, count in sorted(counts.items()))
