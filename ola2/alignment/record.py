"""The data of an alignment, which the formats read and write and a notebook shows."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from typing import TypeVar, cast

from ola2.alignment.complex_correspondence import ComplexCorrespondence, statement_of
from ola2.alignment.correspondence import Correspondence
from ola2.alignment.slots import Cells
from ola2.errors import Ola2Error

_One = TypeVar("_One", bound=Correspondence | ComplexCorrespondence)

UNMATCHED_ROWS = "unmatched_rows"
"""The key in `metadata` of an SSSOM file's NoTermFound rows, each a dict of its cells."""
OTHER_ROWS = "other_rows"
"""The same for its other rows that are no correspondence, such as literal mappings."""


@dataclass(frozen=True, slots=True, init=False)
class AlignmentRecord:
    """Correspondences in order of source, target and relation; of repeats, the surest stands.

    A user gets an `Alignment`, which adds the methods that depend on the formats.
    """

    correspondences: tuple[Correspondence, ...]
    source: str
    """The IRI of the source ontology; empty if unknown, as are the next three."""
    target: str
    source_location: str
    """Where the source ontology was read from."""
    target_location: str
    rejected: tuple[Correspondence, ...]
    """Statements known to be false, such as negated SSSOM rows; not iterated, not counted."""
    complex: tuple[ComplexCorrespondence, ...]
    """Those with an expression on a side; not iterated and not counted either."""
    metadata: Mapping[str, object] = field(compare=False)
    """What an SSSOM file says about the whole set, under its own keys: `license`, `curie_map`."""
    origin: str = field(compare=False)
    """The name of the file that the alignment was read from, if any."""

    def __init__(
        self,
        correspondences: Iterable[Correspondence] = (),
        *,
        source: str = "",
        target: str = "",
        source_location: str = "",
        target_location: str = "",
        rejected: Iterable[Correspondence] = (),
        complex: Iterable[ComplexCorrespondence] = (),
        metadata: Mapping[str, object] | None = None,
        origin: str = "",
    ) -> None:
        object.__setattr__(self, "origin", origin)
        object.__setattr__(self, "correspondences", _distinct(correspondences, Correspondence))
        object.__setattr__(self, "rejected", _distinct(rejected, Correspondence))
        object.__setattr__(self, "complex", _distinct(complex, ComplexCorrespondence))
        object.__setattr__(self, "metadata", dict(metadata or {}))
        object.__setattr__(self, "source", str(source or ""))
        object.__setattr__(self, "target", str(target or ""))
        object.__setattr__(self, "source_location", source_location)
        object.__setattr__(self, "target_location", target_location)

    def __iter__(self) -> Iterator[Correspondence]:
        return iter(self.correspondences)

    def __len__(self) -> int:
        return len(self.correspondences)


def unpaired_rows(metadata: Mapping[str, object], key: str) -> list[Cells]:
    """Those under `UNMATCHED_ROWS` or `OTHER_ROWS`."""
    rows = metadata.get(key)
    if not isinstance(rows, list) or not all(isinstance(row, dict) for row in rows):
        return []
    return [{str(slot): str(cell) for slot, cell in row.items() if cell != ""} for row in rows]


def _distinct(correspondences: Iterable[_One], expected: type[_One]) -> tuple[_One, ...]:
    given = list(correspondences)
    if odd := [type(c).__name__ for c in given if not isinstance(c, expected)]:
        raise Ola2Error(
            f"an Alignment was given a {odd[0]} in place of a {expected.__name__}. Complex "
            "correspondences, and only those, go in complex=; Alignment.load reads a file."
        )
    if all(a < b for a, b in pairwise(map(statement_of, given))):
        return tuple(given)
    ordered = sorted(given, key=lambda c: (statement_of(c), c.confidence))
    surest = tuple({statement_of(c): c for c in ordered}.values())
    if len(surest) == len(ordered):
        return surest
    return tuple(_gathered(list(repeats)) for _, repeats in groupby(ordered, statement_of))


def _gathered(repeats: list[_One]) -> _One:
    """The last, with the rows that say something else of where the statement comes from."""
    pairs: list[Correspondence] = [c for c in repeats if isinstance(c, Correspondence)]
    return cast(_One, _with_other_rows(pairs)) if len(pairs) > 1 else repeats[-1]


def _with_other_rows(repeats: list[Correspondence]) -> Correspondence:
    rows: dict[object, Correspondence] = {}
    for row in (row for c in repeats for row in c.rows()):
        said = row.justification, *sorted(row.annotations.items())
        # Rows that differ in nothing but their confidence are what other formats call repeats.
        key = said != ("",) and (said, row.confidence, row.source_label, row.target_label)
        rows.pop(key, None)
        rows[key] = row
    *others, last = sorted(rows.values(), key=lambda row: row.confidence)
    return replace(last, other_rows=tuple(others))
