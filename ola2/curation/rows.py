"""The rows of a mapping set in one shape, whether they hold a pair or not."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from ola2.alignment import Alignment, Correspondence, slots
from ola2.alignment.correspondence import NO_ENTITY
from ola2.alignment.formats.prefixes import Prefixes
from ola2.alignment.record import OTHER_ROWS, UNMATCHED_ROWS, unpaired_rows
from ola2.alignment.relations import EQUIVALENT, INCOMPATIBLE, symbol_for

Role = Literal["mapping", "rejection", "no match", "literal"]

SIDES = ("subject", "object")
_UNPAIRED: dict[Role, str] = {"no match": UNMATCHED_ROWS, "literal": OTHER_ROWS}


@dataclass(frozen=True, slots=True)
class Row:
    role: Role
    pair: Correspondence
    """In a row that is no pair, the end without a term is empty, and every cell an annotation."""

    @property
    def ends(self) -> tuple[str, str]:
        source, target = self.pair.source, self.pair.target
        return "" if source in NO_ENTITY else source, "" if target in NO_ENTITY else target

    @property
    def labels(self) -> tuple[str, str]:
        return self.pair.source_label, self.pair.target_label

    @property
    def statement(self) -> tuple[str, str, str]:
        return self.pair.source, self.pair.target, self.pair.relation

    @property
    def cells(self) -> Mapping[str, str]:
        return self.pair.annotations

    @property
    def says_no_match(self) -> bool:
        if self.role == "mapping":  # As the Alignment format says it.
            return self.pair.relation == INCOMPATIBLE and "" in self.ends
        return self.role == "no match" and "predicate_modifier" not in self.cells

    @property
    def is_denial(self) -> bool:
        if self.role == "mapping":
            return self.pair.relation == INCOMPATIBLE
        return self.role == "rejection" or self.says_no_match

    def with_cells(self, cells: Mapping[str, str]) -> "Row":
        """An empty value clears its cell."""
        merged = {column: cell for column, cell in {**self.cells, **cells}.items() if cell}
        return replace(self, pair=replace(self.pair, annotations=merged))

    def with_comment(self, sentence: str) -> "Row":
        before = self.cells.get("comment")
        return self.with_cells({"comment": f"{before} {sentence}" if before else sentence})

    def with_term(self, side: int, iri: str, label: str, prefixes: Prefixes) -> "Row":
        if side:
            row = replace(self, pair=replace(self.pair, target=iri, target_label=label))
        else:
            row = replace(self, pair=replace(self.pair, source=iri, source_label=label))
        if self.role not in _UNPAIRED:
            return row
        name = SIDES[side]
        return row.with_cells({f"{name}_id": prefixes.shorten(iri), f"{name}_label": label})


def prefixes_of(alignment: Alignment) -> Prefixes:
    return Prefixes(slots.curie_map(alignment.metadata))


def rows_of(alignment: Alignment) -> list[Row]:
    """All but the complex correspondences."""
    rows = [Row("mapping", row) for c in alignment for row in c.rows()]
    rows += [Row("rejection", row) for c in alignment.rejected for row in c.rows()]
    prefixes = prefixes_of(alignment)
    for role, key in _UNPAIRED.items():
        listed = unpaired_rows(alignment.metadata, key)
        rows += [Row(role, _as_pair(cells, prefixes)) for cells in listed]
    return rows


def with_rows(alignment: Alignment, rows: Iterable[Row], prefixes: Prefixes) -> Alignment:
    """The same set with other rows. `prefixes` made the CURIEs of those that are no pair."""
    rows = list(rows)
    metadata = {k: v for k, v in alignment.metadata.items() if k not in _UNPAIRED.values()}
    for role, key in _UNPAIRED.items():
        if listed := [dict(row.cells) for row in rows if row.role == role]:
            metadata[key] = listed
            metadata["curie_map"] = dict(prefixes.declared)
    return replace(
        alignment,
        correspondences=tuple(row.pair for row in rows if row.role == "mapping"),
        rejected=tuple(row.pair for row in rows if row.role == "rejection"),
        metadata=metadata,
    )


def _as_pair(cells: Mapping[str, str], prefixes: Prefixes) -> Correspondence:
    iris = (prefixes.expand(cells.get(f"{side}_id", "")) or "" for side in SIDES)
    source, target = ("" if iri == slots.NO_TERM else iri for iri in iris)
    return Correspondence(
        source,
        target,
        symbol_for(cells.get("predicate_id", EQUIVALENT)),
        source_label=cells.get("subject_label", ""),
        target_label=cells.get("object_label", ""),
        annotations=cells,
    )
