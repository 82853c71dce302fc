"""The part of an alignment that meets some conditions."""

from collections.abc import Iterable
from numbers import Real

from ola2.alignment import slots, unpaired
from ola2.alignment.alignment import Alignment
from ola2.alignment.complex_correspondence import statement_of
from ola2.alignment.correspondence import KIND_OF_PLURAL, KINDS
from ola2.alignment.formats.prefixes import Prefixes
from ola2.alignment.formats.sssom import rows as sssom
from ola2.alignment.operations.operands import (
    AlignmentInput,
    everything_in,
    loaded,
)
from ola2.alignment.operations.results import part_of
from ola2.alignment.relations import FAMILIAR, symbol_for
from ola2.alignment.slots import Cells
from ola2.errors import Ola2Error, warn
from ola2.files.table import parse_number
from ola2.rdf.iris import local_name


def filter_by(
    alignment: AlignmentInput,
    *,
    threshold: float | None = None,
    relations: Iterable[str] | None = None,
    entities: Iterable[str] | None = None,
) -> Alignment:
    """The statements that are at least this sure, with these relations and kinds of `entities`.

    Few formats record kinds; `ola2.with_kinds` takes them from the ontologies.

    >>> from ola2 import Correspondence
    >>> len(filter_by(Alignment([Correspondence("a:1", "b:1", "<", 0.6)]), relations=["="]))
    0
    """
    if threshold is not None and not (isinstance(threshold, float | Real) and 0 <= threshold <= 1):
        raise Ola2Error(f"the threshold is {threshold!r}. Give a number from 0 to 1.")
    kinds = None if entities is None else {_kind(name) for name in _names(entities, "kinds")}
    relations = None if relations is None else set(map(symbol_for, _names(relations, "relations")))
    result = loaded(alignment)
    if relations is not None:
        result = _of_relations(result, relations)
    if threshold is not None:
        result = _at_least(result, threshold)
    return result if kinds is None else _of_kinds(result, kinds)


def _names(names: Iterable[str], what: str) -> list[str]:
    words = names.split(",") if isinstance(names, str) else names
    if found := [word.strip() for word in words if word.strip()]:
        return found
    raise Ola2Error(f"the list of {what} is empty. Name at least one.")


def _kind(name: str) -> str:
    kind = KIND_OF_PLURAL.get(name.lower(), name.lower())
    if kind not in KINDS:
        raise Ola2Error(
            f"{name!r} is not a kind of entity. Choose from {', '.join(KIND_OF_PLURAL)}."
        )
    return kind


def _at_least(alignment: Alignment, threshold: float) -> Alignment:
    def is_sure(row: Cells) -> bool:
        confidence = parse_number(row.get("confidence", ""))
        return confidence is None or confidence >= threshold

    return part_of(alignment, lambda c: c.confidence >= threshold, None, is_sure)


def _of_relations(alignment: Alignment, relations: set[str]) -> Alignment:
    prefixes = Prefixes(slots.curie_map(alignment.metadata))

    def relation_of(row: Cells) -> str:
        return unpaired.statement_of(row, prefixes)[2]

    present = {c.relation for c in everything_in(alignment)}
    present |= set(map(relation_of, unpaired.rows_in(alignment.metadata)))
    names = {r: {symbol_for(r), local_name(r)} for r in present}
    kept = {r for r in present if names[r] & relations}
    familiar = FAMILIAR.union(*names.values())
    if present and (strange := relations - familiar):
        warn(
            f"no pair has the relation {', '.join(sorted(strange))}; "
            f"the alignment has {', '.join(sorted(present))}"
        )
    return part_of(alignment, lambda c: c.relation in kept, None, lambda r: relation_of(r) in kept)


def _of_kinds(alignment: Alignment, kinds: set[str]) -> Alignment:
    statements = everything_in(alignment)
    unknown = [c for c in statements if c.kind is None]
    way_out = "Give the two ontologies: --source and --target, or ola2.with_kinds."
    if unknown and len(unknown) == len(statements):
        raise Ola2Error(f"the alignment does not say of what kind its entities are. {way_out}")
    if unknown:
        warn(f"left out {len(unknown)} pair(s) of unknown kind, as {unknown[0].source}. {way_out}")

    def may_be_wanted(row: Cells) -> bool:
        known = {sssom.KINDS.get(row.get(column, "")) for column in sssom.TYPE_COLUMNS} - {None}
        return known <= kinds

    wanted = {statement_of(c) for c in statements if c.kind in kinds}
    return part_of(alignment, lambda c: statement_of(c) in wanted, None, may_be_wanted)
