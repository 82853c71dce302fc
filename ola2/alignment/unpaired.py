"""The rows of a mapping set that are no correspondence: "no match", and literal mappings.

They are kept as cells in the metadata, with the CURIEs of its `curie_map`.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Literal

from ola2.alignment import slots
from ola2.alignment.correspondence import NO_ENTITY
from ola2.alignment.formats.prefixes import Prefixes
from ola2.alignment.record import OTHER_ROWS, UNMATCHED_ROWS, AlignmentRecord, unpaired_rows
from ola2.alignment.relations import EQUIVALENT, INCOMPATIBLE, symbol_for
from ola2.alignment.slots import NO_TERM, Cells
from ola2.rdf.iris import local_name

KEYS = (UNMATCHED_ROWS, OTHER_ROWS)

Side = Literal["subject", "object"]
SIDES: tuple[Side, Side] = ("subject", "object")


def rows_in(metadata: Mapping[str, object]) -> list[Cells]:
    return [row for key in KEYS for row in unpaired_rows(metadata, key)]


def with_rows(metadata: Mapping[str, object], rows: Iterable[Cells]) -> dict[str, object]:
    """The metadata with these rows in place of its own."""
    prefixes, found = Prefixes(slots.curie_map(metadata)), dict[str, list[Cells]]()
    for row in rows:
        ends = (prefixes.expand(row.get(end, "")) for end in ("subject_id", "object_id"))
        found.setdefault(UNMATCHED_ROWS if NO_TERM in ends else OTHER_ROWS, []).append(row)
    return {key: value for key, value in metadata.items() if key not in KEYS} | found


def changed(
    metadata: Mapping[str, object], change: Callable[[Cells], Cells | None]
) -> dict[str, object]:
    """The metadata with `change` applied to each row. None leaves the row out."""
    rows = rows_in(metadata)
    return with_rows(metadata, filter(None, map(change, rows))) if rows else dict(metadata)


def statement_of(row: Cells, prefixes: Prefixes) -> tuple[str, str, str, bool]:
    """Its two ends, as IRIs or literals, its relation, and whether it is negated."""

    def end(side: Side) -> str:
        curie = row.get(f"{side}_id", "")
        return prefixes.expand(curie) or curie or row.get(f"{side}_label", "")

    predicate = row.get("predicate_id", EQUIVALENT)
    relation = symbol_for(prefixes.expand(predicate) or predicate)
    return end("subject"), end("object"), relation, "predicate_modifier" in row


def without_match(alignment: AlignmentRecord, side: Side, other_ontology: str = "") -> set[str]:
    """The IRIs on one side that are said to have no equivalent.

    A row that names the ontology that was searched counts only if that is `other_ontology`.
    """
    return set(_without_match(alignment, side, other_ontology)) - {NO_TERM, *NO_ENTITY}


def _without_match(alignment: AlignmentRecord, side: Side, other_ontology: str) -> Iterator[str]:
    prefixes, own = Prefixes(slots.curie_map(alignment.metadata)), int(side == "object")
    for row in unpaired_rows(alignment.metadata, UNMATCHED_ROWS):
        *ends, relation, negated = statement_of(row, prefixes)
        searched = prefixes.expand(row.get("subject_source" if own else "object_source", ""))
        is_elsewhere = searched and other_ontology and _stem(searched) != _stem(other_ontology)
        if ends[1 - own] == NO_TERM and relation == EQUIVALENT and not (negated or is_elsewhere):
            yield ends[own]
    for c in alignment:  # The Alignment format's way to say it.
        if c.relation == INCOMPATIBLE and (c.source, c.target)[1 - own] in NO_ENTITY:
            yield (c.source, c.target)[own]


def _stem(ontology: str) -> str:
    """The same for the several IRIs that one ontology goes by, such as obo:go and obo:go.owl."""
    return local_name(ontology).partition(".")[0].lower()
