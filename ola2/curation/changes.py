"""What an update did, and what a curator should look at."""

from collections import Counter
from dataclasses import astuple, dataclass, fields

from ola2.alignment import Alignment
from ola2.curation.rows import Row
from ola2.files.cells import delimited

MEANINGS = {
    "set aside": "taken out of the set, for a curator to decide",
    "followed": "rewritten to the term that replaces theirs",
    "incoherent": "kept, though at odds with other rows or with the ontologies",
    "outdated": "kept, though an expression names a term that is obsolete or gone",
    "relabelled": "kept, though a term has another label now",
    "moved": "kept, though a term has lost a parent",
    "proposed": "added, and marked as unreviewed",
    "unreviewed": "proposed by an earlier update",
    "unchecked": "kept, with a term of neither ontology",
}
"""Each kind of change, the most pressing first."""


@dataclass(frozen=True, slots=True)
class Change:
    """One finding about one row. A row that was followed is given with its new terms."""

    kind: str
    """`set aside`, `followed`, `incoherent`, `outdated`, `relabelled`, `moved`, `proposed`,
    `unreviewed` or `unchecked`."""
    row: str
    """`mapping`, `rejection`, `no match`, `literal` or `complex`."""
    source: str
    """An IRI, as is `target`; empty where the row has no term."""
    source_label: str
    relation: str
    target: str
    target_label: str
    detail: str


@dataclass(frozen=True, slots=True, repr=False)
class Updated:
    """What `update` gives. Save both alignments: no row of `set_aside` is in `alignment`."""

    alignment: Alignment
    set_aside: Alignment
    """The rows that could not be carried over, whole, with the cause in their comment."""
    changes: tuple[Change, ...]
    kept: int
    """How many rows are as they were, flagged or not."""
    notes: tuple[str, ...]
    """What changed about the whole set, and what could not be checked."""

    @property
    def counts(self) -> dict[str, int]:
        """How many rows have each kind of change."""
        found = Counter(change.kind for change in self.changes)
        return {kind: found[kind] for kind in MEANINGS}

    @property
    def needs_review(self) -> bool:
        """Whether there is any change but `unchecked`."""
        return any(change.kind != "unchecked" for change in self.changes)

    def __repr__(self) -> str:
        counts = "".join(f", {count} {kind}" for kind, count in self.counts.items() if count)
        return f"<Updated: {self.kept} kept{counts}>"


def change_of(kind: str, row: Row, detail: str) -> Change:
    c = row.pair
    return Change(
        kind, row.role, c.source, c.source_label, c.relation, c.target, c.target_label, detail
    )


def as_table(updated: Updated, separator: str) -> bytes:
    header = [field.name for field in fields(Change)]
    table = delimited([header, *map(astuple, updated.changes)], separator)
    return table.encode(errors="backslashreplace")
