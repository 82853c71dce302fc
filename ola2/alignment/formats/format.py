"""What a writable format can hold, and the warning for what it cannot."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import Flag, auto

from ola2.alignment import by_products, judged
from ola2.alignment.complex_correspondence import ComplexCorrespondence
from ola2.alignment.correspondence import Correspondence
from ola2.alignment.record import OTHER_ROWS, UNMATCHED_ROWS, AlignmentRecord, unpaired_rows
from ola2.errors import warn


class Part(Flag):
    """What an alignment may have besides its pairs, their relations and their confidences."""

    KINDS = auto()
    LABELS = auto()
    EVIDENCE = auto()
    ONTOLOGIES = auto()
    LOCATIONS = auto()
    JUSTIFICATIONS = auto()
    COLUMNS = auto()
    METADATA = auto()
    REJECTED = auto()
    ROWS = auto()
    """The several rows of one pair, and the rows that are no pair."""


# What matching adds to every result, asked for or not.
_BY_PRODUCTS = Part.KINDS | Part.LABELS | Part.EVIDENCE | Part.ONTOLOGIES | Part.LOCATIONS


@dataclass(frozen=True, slots=True)
class Format:
    title: str
    write: Callable[[AlignmentRecord], bytes]
    """Is given only correspondences that the format can state."""
    holds: Part
    can_state: Callable[[Correspondence], bool] = lambda _: True
    is_rdf: bool = False
    can_state_complex: Callable[[ComplexCorrespondence], bool] = lambda _: False

    def held(self, alignment: AlignmentRecord) -> list[Correspondence]:
        return [c for c in alignment if self.can_state(c)]

    def held_complex(self, alignment: AlignmentRecord) -> tuple[ComplexCorrespondence, ...]:
        return tuple(filter(self.can_state_complex, alignment.complex))

    def held_rejections(self, alignment: AlignmentRecord) -> list[Correspondence]:
        return [c for c in alignment.rejected if Part.REJECTED in self.holds and self.can_state(c)]

    def warn_of_losses(self, alignment: AlignmentRecord, *, converted: bool) -> None:
        """By-products of matching count as a loss only if they were `converted` from a file."""
        statements = [*alignment, *(alignment.rejected if Part.REJECTED in self.holds else ())]
        if lost := Counter(c.relation for c in statements if not self.can_state(c)):
            tally = ", ".join(f"{relation!r} ({n})" for relation, n in sorted(lost.items()))
            warn(
                f"left out {lost.total()} pair(s) whose relation {self.title} cannot state: "
                f"{tally}. Alignment RDF, CSV and JSON hold every relation."
            )
        held = self.held_complex(alignment)
        if count := len(alignment.complex) - len(held):
            warn(
                f"left out {count} complex correspondence(s) that {self.title} "
                "cannot state. Alignment RDF and JSON hold them."
            )
        unmissed = self.holds if converted else self.holds | _BY_PRODUCTS
        if held:  # Beside expressions, every entity is written with its kind.
            unmissed |= Part.KINDS
        parts = _parts_of(alignment, held, converted)
        if names := [name for part, name in parts if part not in unmissed]:
            warn(f"left out what {self.title} cannot hold: {'; '.join(names)}. JSON holds it all.")


def _parts_of(
    alignment: AlignmentRecord, held: Sequence[ComplexCorrespondence], converted: bool
) -> Iterator[tuple[Part, str]]:
    pairs = (*alignment, *alignment.rejected)
    unmissed: frozenset[str] = frozenset()
    if not converted:
        unmissed = judged.COLUMNS | by_products.COLUMNS | by_products.METADATA
        unmissed |= by_products.JUSTIFICATIONS
    if alignment.rejected:
        yield Part.REJECTED, f"{len(alignment.rejected)} rejected pair(s)"
    if count := sum(len(c.other_rows) for c in pairs):
        yield Part.ROWS, f"{count} further row(s) of pairs that have several"
    for key, what in ((UNMATCHED_ROWS, "that say NoTermFound"), (OTHER_ROWS, "that are no pair")):
        if count := len(unpaired_rows(alignment.metadata, key)):
            yield Part.ROWS, f"{count} row(s) {what}"
    if any(c.kind for c in pairs):
        yield Part.KINDS, "kinds"
    if any(c.source_label or c.target_label for c in pairs):
        yield Part.LABELS, "labels"
    if any(c.evidence or c.conflict is not None for c in pairs) or any(c.evidence for c in held):
        yield Part.EVIDENCE, "evidence and conflict"
    if any(c.justification and c.justification not in unmissed for c in pairs):
        yield Part.JUSTIFICATIONS, "justifications"
    annotations = [c.annotations for c in pairs] + [c.annotations for c in held]
    if columns := sorted({name for some in annotations for name in some if some[name]} - unmissed):
        yield Part.COLUMNS, f"the columns {', '.join(columns)}"
    if alignment.source or alignment.target:
        yield Part.ONTOLOGIES, "the ontologies' IRIs"
    if alignment.source_location or alignment.target_location:
        yield Part.LOCATIONS, "the ontologies' locations"
    if keys := sorted(alignment.metadata.keys() - unmissed - {UNMATCHED_ROWS, OTHER_ROWS}):
        yield Part.METADATA, f"the metadata {', '.join(keys)}"
