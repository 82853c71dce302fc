"""SSSOM's `mapping_cardinality`, which is about the whole set and so changes with it."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from ola2.alignment import slots, unpaired
from ola2.alignment.alignment import Alignment
from ola2.alignment.correspondence import Correspondence
from ola2.alignment.formats.prefixes import Prefixes
from ola2.alignment.formats.sssom.rows import can_state, cells_of
from ola2.alignment.operations.rows import with_each_row
from ola2.alignment.slots import NO_TERM, Cells

_SLOT, _SCOPE = "mapping_cardinality", "cardinality_scope"

_Partners = dict[tuple[object, ...], set[str]]
"""By side, entity and the values of a scope's slots: the other ends."""


def with_true_cardinalities(alignment: Alignment) -> Alignment:
    """Each row that states a cardinality gets the one that it has in this set."""
    pairs = [row for c in (*alignment, *alignment.rejected) for row in c.rows()]
    others = unpaired.rows_in(alignment.metadata)
    if not any(cells.get(_SLOT) for cells in (*others, *(c.annotations for c in pairs))):
        return alignment
    prefixes = Prefixes(slots.curie_map(alignment.metadata))
    shared = {
        slot: slots.as_cell(value)
        for slot, value in alignment.metadata.items()
        if slot in slots.PROPAGATED
    }
    table = [shared | row for row in (*others, *(cells_of(c, prefixes) for c in pairs))]
    by_scope: dict[str, _Partners] = {}

    def key(row: Mapping[str, str], scope: str, side: int, entity: str) -> tuple[object, ...]:
        return side, entity, *(row.get(slot) for slot in slots.values_of(_SCOPE, scope))

    def partners(scope: str) -> _Partners:
        if scope not in by_scope:
            found = by_scope[scope] = defaultdict(set)
            for row in table:
                subject, value, *_ = unpaired.statement_of(row, prefixes)
                if NO_TERM not in (subject, value):
                    found[key(row, scope, 0, subject)].add(value)
                    found[key(row, scope, 1, value)].add(subject)
        return by_scope[scope]

    def cardinality(own: Cells) -> str:
        row = shared | own
        scope, (subject, value, *_) = row.get(_SCOPE, ""), unpaired.statement_of(row, prefixes)
        if NO_TERM in (subject, value):
            return f"{int(subject != NO_TERM)}:{int(value != NO_TERM)}"
        counts = (len(partners(scope)[key(row, scope, *end)]) for end in ((1, value), (0, subject)))
        return ":".join("n" if count > 1 else "1" for count in counts)

    def corrected(c: Correspondence) -> Correspondence:
        if not (c.annotations.get(_SLOT) and can_state(c)):
            return c
        return replace(c, annotations={**c.annotations, _SLOT: cardinality(cells_of(c, prefixes))})

    return with_each_row(
        alignment, corrected, lambda row: row | {_SLOT: cardinality(row)} if _SLOT in row else row
    )
