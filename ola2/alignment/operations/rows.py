"""One change, made to every row of an alignment."""

from collections.abc import Callable
from dataclasses import replace

from ola2.alignment import unpaired
from ola2.alignment.alignment import Alignment
from ola2.alignment.correspondence import Correspondence
from ola2.alignment.slots import Cells


def with_each_row(
    alignment: Alignment,
    of_a_pair: Callable[[Correspondence], Correspondence | None],
    of_cells: Callable[[Cells], Cells | None],
) -> Alignment:
    """`of_cells` is for the rows that are no pair. None from either leaves the row out."""

    def changed(some: tuple[Correspondence, ...]) -> tuple[Correspondence, ...]:
        return tuple(filter(None, (of_a_pair(row) for c in some for row in c.rows())))

    return replace(
        alignment,
        correspondences=changed(alignment.correspondences),
        rejected=changed(alignment.rejected),
        metadata=unpaired.changed(alignment.metadata, of_cells),
    )


def with_cells(alignment: Alignment, change: Callable[[Cells], Cells]) -> Alignment:
    """`change` is given a pair's annotations, or all the cells of a row that is no pair."""
    return with_each_row(
        alignment, lambda c: replace(c, annotations=change(dict(c.annotations))), change
    )
