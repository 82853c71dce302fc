"""What the publisher of a mapping set says of it: its licence, its id, its creators."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from typing import Any

from ola2.alignment import slots
from ola2.alignment.alignment import Alignment
from ola2.alignment.formats.prefixes import Prefixes
from ola2.alignment.formats.sssom.metadata import parse_metadata, prefixes_in
from ola2.alignment.operations.operands import AlignmentInput, loaded
from ola2.alignment.operations.renaming import fitted_to
from ola2.alignment.operations.rows import with_cells
from ola2.errors import InputError, did_you_mean, warn
from ola2.files.document import read_document
from ola2.files.paths import PathLike
from ola2.files.table import parse_number

_ONTOLOGIES = ("subject_source", "object_source")
_URL = re.compile(r"[A-Za-z][\w+.-]*:\S+")
# How nearly every set names its people and their institutions.
_PEOPLE = {"orcid": "https://orcid.org/", "ror": "https://ror.org/"}


def with_metadata(
    alignment: AlignmentInput, metadata: PathLike | Mapping[str, object]
) -> Alignment:
    """The alignment with these slots of an SSSOM set, given as a YAML file or a dict.

    They replace what the set said before, with a warning. If its rows had the old value from the
    set, as with `mapping_tool`, they keep that. Raises InputError for a slot that SSSOM does not
    have, and for a value that it does not allow.

    >>> described = with_metadata(Alignment(), {"creator_id": "https://orcid.org/0000"})
    >>> described.metadata
    {'curie_map': {'orcid': 'https://orcid.org/'}, 'creator_id': ['orcid:0000']}
    """
    name, given = read_description(metadata)
    result = fitted_to(loaded(alignment), slots.curie_map(given))
    declared = slots.curie_map(result.metadata) | slots.curie_map(given)
    used = {
        v.partition(":")[0]
        for s in slots.CURIES & given.keys()
        for v in slots.values_of(s, given[s])
    }
    text = str(given.values())
    people = {name: iri for name, iri in _PEOPLE.items() if name in used or iri in text}
    prefixes, old = Prefixes(people | declared), dict(result.metadata)
    for slot in sorted(slots.CURIES & given.keys()):
        curies = [_curie(v, slot, prefixes, name) for v in slots.values_of(slot, given[slot])]
        given[slot] = curies if slot in slots.LISTS else curies[0]
    source, target = (prefixes.expand(given.pop(slot, "")) for slot in _ONTOLOGIES)
    result = replace(result, source=source or result.source, target=target or result.target)
    replaced = {
        slot: slots.as_cell(old[slot])
        for slot in sorted((given.keys() & old.keys()) - {"curie_map"})
        if slots.as_cell(old[slot]) != slots.as_cell(given[slot])
    }
    if replaced:
        was = ", ".join(f"{slot} {value!r}" for slot, value in replaced.items())
        warn(f"{name} replaces what the set said of itself: {was}.")
    result = replace(result, metadata=old | given | {"curie_map": prefixes.declared})
    kept = {slot: cell for slot, cell in replaced.items() if slot in slots.PROPAGATED}
    return with_cells(result, lambda row: kept | row) if kept else result


def read_description(metadata: PathLike | Mapping[str, object]) -> tuple[str, dict[str, Any]]:
    """What messages call it, and its checked slots."""
    if isinstance(metadata, Mapping):
        name, given = "the metadata", dict(metadata)
    elif isinstance(metadata, str | os.PathLike):
        document = read_document(metadata)
        name, given = document.name, parse_metadata(document.content.decode(), document.name, False)
    else:
        raise TypeError(f"Metadata is a YAML file or a dict, not {type(metadata).__name__}.")
    definitions = given.get("extension_definitions") or []
    if not isinstance(definitions, list) or not all(isinstance(d, dict) for d in definitions):
        raise InputError(f"{name}: extension_definitions must be a list of slot_name: NAME.")
    known = {*slots.OF_A_SET, *(str(d.get("slot_name")) for d in definitions)}
    checked: dict[str, Any] = {"curie_map": prefixes_in(given, name)}
    for slot, value in given.items():
        if slot not in known:
            hint = did_you_mean(str(slot), known) or "Declare it in extension_definitions."
            raise InputError(f"{name}: {slot} is not a slot of an SSSOM mapping set. {hint}")
        if value not in ("", None, []) and slot != "curie_map":
            checked[slot] = value if value is definitions else _checked(slot, value, name)
    return name, checked


def _checked(slot: str, value: Any, name: str) -> str | list[str]:
    several = value if isinstance(value, list | tuple) else [value]
    is_plain = all(isinstance(one, str | int | float | date) for one in several)
    if not is_plain or (len(several) > 1 and slot not in slots.LISTS):
        shape = "text, or a list of texts" if slot in slots.LISTS else "one text"
        raise InputError(f"{name}: {slot} must be {shape}.")
    values = [part for one in several for part in slots.values_of(slot, one)] or [""]
    for text in values:
        if fault := _fault(slot, text):
            raise InputError(f"{name}: the {slot} {text!r} is not {fault}.")
    return values if slot in slots.LISTS else values[0]


def _fault(slot: str, text: str) -> str:
    if slot in slots.URLS and not _URL.fullmatch(text):
        example = ", such as https://creativecommons.org/licenses/by/4.0/"
        return f"a URL{example * (slot == 'license')}"
    if slot in slots.DATES:
        try:
            is_date = date.fromisoformat(text).isoformat() == text
        except ValueError:
            is_date = False
        return "" if is_date else "a date, such as 2024-01-31"
    if slot in slots.NUMBERS and ((number := parse_number(text)) is None or not 0 <= number <= 1):
        return "a number from 0 to 1"
    return ""


def _curie(value: str, slot: str, prefixes: Prefixes, name: str) -> str:
    iri = prefixes.expand(value)
    if iri is None:
        raise InputError(
            f"{name}: the {slot} {value!r} is neither an IRI nor a CURIE with a known prefix. "
            "Add its prefix to the curie_map."
        )
    return prefixes.shorten(iri) if iri == value else value
