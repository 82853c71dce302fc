"""SSSOM as JSON, with its prefixes in an `@context`, as sssom-py has it."""

import json
import math
import re
from collections import Counter
from collections.abc import Collection, Mapping
from typing import Any

from ola2.alignment import slots
from ola2.alignment.formats.alignment_json import is_json, parse_json
from ola2.alignment.formats.format import Format
from ola2.alignment.formats.sssom.metadata import as_text
from ola2.alignment.formats.sssom.rows import HOLDS, can_state, mapping_set_of, record_of
from ola2.alignment.formats.sssom.vocabulary import NUMBER, own_prefixes, standard_slots
from ola2.alignment.record import AlignmentRecord
from ola2.alignment.slots import Cells
from ola2.errors import InputError
from ola2.files.document import Document
from ola2.files.table import column_key

# sssom-py refuses a file with a key that is no standard slot, unless the key starts with `@`.
_EXTENSIONS = "@extensions"
_OF_A_SET = re.compile(rb'"(?:mappings|mapping_set_id)"\s*:')
_SPELLINGS = {column_key(slot): slot for slot in slots.OF_A_ROW}


def recognises(document: Document) -> bool:
    if not (is_json(document) and _OF_A_SET.search(document.content)):
        return False
    root = parse_json(document)
    if not isinstance(root, dict) or str(root.get("format")).startswith("ola2-"):
        return False
    return "mappings" in root or root.keys() >= {"mapping_set_id", "license"}


def read(document: Document) -> AlignmentRecord:
    name = document.name

    def without_repeats(members: list[tuple[str, object]]) -> dict[str, object]:
        if len(found := dict(members)) < len(members):
            [(key, _)] = Counter(key for key, _ in members).most_common(1)
            raise InputError(f"{name} has the key {key!r} twice in one object. Remove one.")
        return found

    # Numbers stay as they are spelt: the version 1.10 is not 1.1. NaN is pandas' empty cell.
    root = parse_json(
        document,
        object_pairs_hook=without_repeats,
        parse_float=str,
        parse_int=str,
        parse_constant=lambda word: None if word == "NaN" else word,
    )
    entries = root.pop("mappings", None)
    if not isinstance(entries, list | None):
        raise InputError(f'{name} is not SSSOM: its "mappings" must be a list of objects.')
    places = (f"{name}, mapping {n}" for n in range(1, len(entries or ()) + 1))
    rows = [(at, _cells(entry, at)) for at, entry in zip(places, entries or (), strict=True)]
    metadata = as_text(_slots(root, name), name)
    declared = _curie_map(metadata.pop("curie_map", {}), name)
    context = _context(root.get("@context"), [metadata, *(cells for _, cells in rows)])
    return record_of(rows, metadata | {"curie_map": context | declared})


def write(alignment: AlignmentRecord) -> bytes:
    mappings = mapping_set_of(alignment)
    metadata = as_text(dict(sorted(mappings.metadata.items())), "the alignment")
    root: dict[str, object] = {"@context": dict(sorted(metadata.pop("curie_map").items()))}
    root |= _entry(metadata, slots.OF_A_SET)
    root["mappings"] = [
        _entry(
            {column: row[column] for column in mappings.columns if column in row}, slots.OF_A_ROW
        )
        for row in mappings.rows
    ]
    return f"{json.dumps(root, indent=2, ensure_ascii=False)}\n".encode()


FORMAT = Format("SSSOM JSON", write, HOLDS, can_state)


def _entry(given: Mapping[str, Any], known: Collection[str]) -> dict[str, object]:
    standard, others = standard_slots(given, known)
    entry = {slot: _typed(slot, value) for slot, value in standard.items()}
    return entry | ({_EXTENSIONS: others} if others else {})


def _typed(slot: str, value: Any) -> object:
    if slot in slots.LISTS:
        return slots.values_of(slot, value)
    if slot in slots.NUMBERS and NUMBER.fullmatch(value) and math.isfinite(number := float(value)):
        return int(number) if value.lstrip("-").isdigit() else number
    return value


def _slots(entry: dict[str, Any], place: str) -> dict[str, Any]:
    others = entry.get(_EXTENSIONS, {})
    if not isinstance(others, dict):
        raise InputError(f'{place}: "{_EXTENSIONS}" must be an object.')
    return others | {key: value for key, value in entry.items() if not key.startswith("@")}


def _cells(entry: object, place: str) -> Cells:
    if not isinstance(entry, dict):
        raise InputError(f'{place} must be an object with slots such as "subject_id".')
    cells: Cells = {}
    for key, value in as_text(_slots(entry, place), place).items():
        values = value if isinstance(value, list) else [value]
        if not all(isinstance(one, str) for one in values):
            raise InputError(f"{place}: {key!r} must be text, a number or a list of these.")
        slot = _SPELLINGS.get(column_key(key), key)
        if slot in cells or (values[1:] and slot in slots.OF_A_ROW and slot not in slots.LISTS):
            raise InputError(f"{place} has several values for {slot}. Give it one.")
        if any(values):
            cells[slot] = "|".join(values)
    if "predicate_id" not in cells:
        raise InputError(f'{place} has no "predicate_id", which SSSOM requires. Add it.')
    return cells


def _curie_map(given: object, name: str) -> dict[str, str]:
    """LinkML, in which the standard is written, also spells each prefix as an object."""
    if isinstance(given, list) and all(isinstance(one, dict) for one in given):
        given = {str(one.get("prefix_name")): one for one in given}
    if isinstance(given, dict):
        found = {k: v.get("prefix_url") if isinstance(v, dict) else v for k, v in given.items()}
        if all(isinstance(namespace, str) for namespace in found.values()):
            return {prefix: str(namespace) for prefix, namespace in found.items()}
    raise InputError(f'{name}: its curie_map must be an object of "prefix": "IRI".')


def _context(given: object, users: list[Any]) -> dict[str, str]:
    """A context that is only a URL is not fetched."""
    parts = given if isinstance(given, list) else [given]
    terms = {key: term for part in parts if isinstance(part, dict) for key, term in part.items()}
    found = {}
    for key, term in terms.items():
        namespace = term.get("@id") if isinstance(term, dict) and term.get("@prefix") else term
        if isinstance(namespace, str) and not key.startswith("@"):
            found[key] = namespace
    # With the standard's whole context come the prefixes of its own vocabulary.
    return own_prefixes(found, users) if "@vocab" in terms else found
