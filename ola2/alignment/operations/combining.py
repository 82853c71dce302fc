"""Several mapping sets as one, in which each row keeps what its own set said of it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from ola2.alignment import slots, unpaired
from ola2.alignment.alignment import Alignment
from ola2.alignment.formats.prefixes import Prefixes
from ola2.alignment.operations.renaming import fitted_to
from ola2.alignment.operations.results import derived, origins
from ola2.alignment.operations.rows import with_cells
from ola2.errors import warn

_ONTOLOGIES = {"subject_source": "source", "object_source": "target"}
_GATHERED = ("mapping_set_source", "extension_definitions")
_COMBINED = (*_GATHERED, *unpaired.KEYS, "curie_map", "sssom_version")


def combined(parts: Sequence[Alignment]) -> Alignment:
    """A new set. What the parts do not all say of themselves moves into their rows."""
    movable = (*slots.PROPAGATED, *slots.CREDITS)
    parts = _with_common_prefixes([replace(p, metadata=derived(p.metadata)) for p in parts])
    differing = _differing(parts)
    if lost := sorted(differing - {*movable, *_COMBINED}):
        warn(f"left out {', '.join(lost)}: the sets differ in that, and a row cannot say it.")
    shared = {k: v for part in parts for k, v in part.metadata.items() if k not in differing}
    return _united([_moved(part, differing.intersection(movable)) for part in parts], shared)


def extended(base: Alignment, added: Alignment) -> Alignment:
    """The set `base` with more rows: it keeps its id, its licence, its title and its creators."""
    if not (len(added) or added.rejected or added.complex or unpaired.rows_in(added.metadata)):
        return base
    base, added = parts = _with_common_prefixes([base, added])
    differing = _differing(parts)
    of_rows = differing.intersection(slots.PROPAGATED)
    moved = [_moved(base, of_rows), _moved(added, of_rows | differing.intersection(slots.CREDITS))]
    return _united(moved, {k: v for k, v in base.metadata.items() if k not in of_rows})


def _with_common_prefixes(parts: Iterable[Alignment]) -> list[Alignment]:
    """Each has the prefixes of all. The first to define a prefix keeps its name."""
    fitted, declared = [], dict[str, str]()
    for part in parts:
        fitted.append(fitted_to(part, declared))
        declared |= slots.curie_map(fitted[-1].metadata)
    prefixes, sets = Prefixes(declared), [part for part in fitted if part.metadata]
    # As a slot, the ontology of a set can move into its rows like any other.
    disputed = {
        slot: field
        for slot, field in _ONTOLOGIES.items()
        if len({getattr(part, field) for part in fitted} - {""}) > 1
    }
    named = {
        id(part): {
            s: prefixes.shorten(iri) for s, f in disputed.items() if (iri := getattr(part, f))
        }
        for part in sets
    }
    common = {"curie_map": prefixes.declared} if prefixes.declared else {}
    return [replace(p, metadata={**p.metadata, **named.get(id(p), {}), **common}) for p in fitted]


def _differing(parts: Sequence[Alignment]) -> set[str]:
    def value(part: Alignment, slot: str) -> str:
        return slots.as_cell(part.metadata.get(slot, ""))

    every = {slot for part in parts for slot in part.metadata} - set(_COMBINED)
    return {slot for slot in every if len({value(part, slot) for part in parts}) > 1}


def _moved(part: Alignment, moving: set[str]) -> Alignment:
    """A row that has its own value for a slot keeps that."""
    cells = {slot: slots.as_cell(v) for slot, v in part.metadata.items() if slot in moving and v}
    if not cells:
        return part
    return with_cells(part, lambda row: row | {s: v for s, v in cells.items() if not row.get(s)})


def _united(parts: Sequence[Alignment], shared: dict[str, object]) -> Alignment:
    def agreed(name: str) -> str:
        known: set[str] = {getattr(part, name) for part in parts} - {""}
        return known.pop() if len(known) == 1 else ""

    metadata = dict(shared)
    for slot in _GATHERED:
        if values := _once(one for part in parts for one in _listed(part.metadata.get(slot))):
            metadata[slot] = values
    if versions := [str(v) for part in parts if (v := part.metadata.get("sssom_version"))]:
        metadata["sssom_version"] = max(versions)
    others = {frozenset(row.items()): row for p in parts for row in unpaired.rows_in(p.metadata)}
    return Alignment(
        # Of equally sure repeats an Alignment shows the last, and the first file should win.
        (c for part in reversed(parts) for c in part),
        source=agreed("source"),
        target=agreed("target"),
        source_location=agreed("source_location"),
        target_location=agreed("target_location"),
        rejected=(c for part in reversed(parts) for c in part.rejected),
        complex=(c for part in reversed(parts) for c in part.complex),
        metadata=unpaired.with_rows(metadata, others.values()),
        origin=origins(parts),
    )


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value] if value else []


def _once(values: Iterable[Any]) -> list[Any]:
    return list({repr(value): value for value in values}.values())
