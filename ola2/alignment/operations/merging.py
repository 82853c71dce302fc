"""The union of alignments."""

from collections.abc import Sequence
from itertools import pairwise

from ola2.alignment.alignment import Alignment
from ola2.alignment.operations.combining import combined
from ola2.alignment.operations.operands import AlignmentInput, loaded, point_out_opposites
from ola2.alignment.operations.results import without_rejected
from ola2.errors import warn


def merge(*alignments: AlignmentInput) -> Alignment:
    """Every statement of any of `alignments`, at its highest confidence, unless one rejects it.

    Each row keeps its provenance: a tool, a date or a licence that holds for only some of the
    sets moves into their rows.
    """
    parts = [loaded(alignment) for alignment in alignments]
    point_out_opposites(parts)
    _point_out_strangers(parts)
    return without_rejected(combined(parts))


def _point_out_strangers(parts: Sequence[Alignment]) -> None:
    """Of those that name another ontology than the one before, and share no entity with it."""
    for number, (earlier, part) in enumerate(pairwise(parts), 2):
        for side in ("source", "target"):
            named, others = getattr(part, side), (earlier.source, earlier.target)
            if not named or not all(others) or _bare(named) in map(_bare, others):
                continue
            entities = {iri for c in earlier for iri in (c.source, c.target)}
            if entities.isdisjoint(getattr(c, side) for c in part):
                warn(
                    f"alignment {number} has the {side} {named}, but the one before has "
                    f"{getattr(earlier, side)}. The result mixes the ontologies."
                )
                return


def _bare(iri: str) -> str:
    return iri.rstrip("#/")
