"""SSSOM as RDF: a set with an axiom for each row. No mapping is asserted as a triple."""

import json
import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from functools import partial
from typing import Any

from ola2.alignment import slots
from ola2.alignment.formats.format import Format
from ola2.alignment.formats.prefixes import Prefixes
from ola2.alignment.formats.rdf import writing
from ola2.alignment.formats.rdf.writing import WrittenTriple, new_blank, plain_literal
from ola2.alignment.formats.sssom import vocabulary
from ola2.alignment.formats.sssom.metadata import as_text
from ola2.alignment.formats.sssom.rows import HOLDS, MappingSet, can_state, mapping_set_of
from ola2.alignment.formats.sssom.vocabulary import DEFINITIONS, PROPERTIES
from ola2.alignment.record import AlignmentRecord
from ola2.errors import warn
from ola2.rdf.iris import is_legal_iri
from ola2.rdf.namespaces import OWL, RDF, SSSOM, TYPE, XSD
from ola2.rdf.terms import Term

_DATE = re.compile(r"\d{4}-\d\d-\d\d")


def _write(extension: str, alignment: AlignmentRecord) -> bytes:
    mappings = mapping_set_of(alignment)
    declared = slots.curie_map(mappings.metadata)
    kept = {p: iri for p, iri in declared.items() if writing.can_declare(p, iri, extension)}
    given = slots.curie_map(alignment.metadata).keys() - vocabulary.NAMESPACES.keys()
    if lost := sorted(given - kept.keys()):
        warn(f"left out the prefixes {', '.join(lost)}, which this syntax of RDF cannot declare.")
    usual = {p: iri for p, iri in vocabulary.NAMESPACES.items() if p != "linkml"}
    usual = {p: iri for p, iri in usual.items() if iri not in kept.values()}
    prefixes = dict(sorted((usual | kept | {"rdf": RDF}).items()))
    triples = list(_Spelling(mappings).triples())
    if extension == ".nt":
        return writing.n_triples(triples)
    return (writing.turtle if extension == ".ttl" else writing.rdf_xml)(triples, prefixes)


FORMATS = {
    extension: Format("SSSOM RDF", partial(_write, extension), HOLDS, can_state, is_rdf=True)
    for extension in writing.BY_EXTENSION
}


class _Spelling:
    def __init__(self, mappings: MappingSet) -> None:
        self._mappings = mappings
        self._metadata = as_text(dict(sorted(mappings.metadata.items())), "the alignment")
        self._prefixes = Prefixes(self._metadata.pop("curie_map"))
        standard, _ = vocabulary.standard_slots(self._metadata, [DEFINITIONS])
        self._definitions: list[dict[str, str]] = standard.get(DEFINITIONS, [])
        self._defined = {one["slot_name"]: one for one in self._definitions}
        self._uses = Counter(self._iri(one.get("property", "")) for one in self._definitions)

    def triples(self) -> Iterator[WrittenTriple]:
        metadata, rows = dict(self._metadata), self._mappings.rows
        name = metadata["mapping_set_id"]
        is_named = isinstance(name, str) and is_legal_iri(name)
        header = metadata.pop("mapping_set_id") if is_named else new_blank("set")
        if self._definitions:
            del metadata[DEFINITIONS]
        definitions = [new_blank(f"extension{n}") for n, _ in enumerate(self._definitions, 1)]
        ids = [self._iri(row.get("record_id", "")) for row in rows]
        # Rows that share an id would fall into one node.
        uses = Counter([header, *ids])
        nodes = [i if i and uses[i] == 1 else new_blank(f"row{n}") for n, i in enumerate(ids, 1)]

        yield header, TYPE, vocabulary.MAPPING_SET
        yield from self._slots(header, metadata, slots.OF_A_SET)
        yield from ((header, PROPERTIES[DEFINITIONS], node) for node in definitions)
        yield from ((header, vocabulary.MAPPINGS, node) for node in nodes)
        for node, definition in zip(definitions, self._definitions, strict=True):
            yield node, TYPE, f"{SSSOM}ExtensionDefinition"
            for part, text in sorted(definition.items()):
                iri = "" if part == "slot_name" else self._iri(text)
                yield node, SSSOM + part, iri or plain_literal(text)
        for node, iri, row in zip(nodes, ids, rows, strict=True):
            cells = {column: row[column] for column in self._mappings.columns if column in row}
            if node == iri:
                del cells["record_id"]
            yield node, TYPE, f"{OWL}Axiom"
            yield from self._slots(node, cells, slots.OF_A_ROW)

    def _slots(
        self, node: str, given: Mapping[str, Any], known: Collection[str]
    ) -> Iterator[WrittenTriple]:
        standard, others = vocabulary.standard_slots(given, known)
        for slot, value in standard.items():
            for text in slots.values_of(slot, value):
                yield node, PROPERTIES[slot], self._term(slot, text)
        for slot, value in others.items():
            yield node, self._property(slot), self._extension_term(slot, value)

    def _term(self, slot: str, text: str) -> Term:
        if slot in slots.CURIES:
            return self._iri(text) or plain_literal(text)
        if slot in slots.URLS and is_legal_iri(text):
            return text
        if slot in slots.NUMBERS and vocabulary.NUMBER.fullmatch(text):
            return plain_literal(text, f"{XSD}double")
        if slot in slots.DATES and _DATE.fullmatch(text):
            return plain_literal(text, f"{XSD}date")
        return vocabulary.MEANINGS.get(slot, {}).get(text) or plain_literal(text)

    def _property(self, slot: str) -> str:
        """That of the slot's definition, if a reader could tell the slot from it."""
        iri = self._iri(self._defined.get(slot, {}).get("property", ""))
        is_taken = iri in PROPERTIES.values() or iri.startswith((RDF, SSSOM))
        if self._uses[iri] == 1 and not is_taken and writing.ends_in_a_name(iri):
            return iri
        return vocabulary.undefined_property(slot)

    def _extension_term(self, slot: str, value: object) -> Term:
        if not isinstance(value, str):
            text = json.dumps(value, ensure_ascii=False, sort_keys=True)
            return plain_literal(text, vocabulary.JSON)
        definition = self._defined.get(slot, {})
        if vocabulary.holds_references(definition, self._prefixes):
            return ("|" not in value and self._iri(value)) or plain_literal(value)
        hint = self._iri(definition.get("type_hint", ""))
        return plain_literal(value, hint if hint.startswith(XSD) else "")

    def _iri(self, curie: str) -> str:
        return self._prefixes.expand(curie) or ""
