"""What a graph says of one mapping, or of the set, as SSSOM's slots."""

import json
from collections import defaultdict
from collections.abc import Collection, Mapping
from contextlib import suppress
from typing import Any

from ola2.alignment import slots
from ola2.alignment.formats.prefixes import BUILT_IN, Prefixes
from ola2.alignment.formats.rdf.graph import Graph
from ola2.alignment.formats.sssom import vocabulary
from ola2.alignment.formats.sssom.metadata import as_text
from ola2.alignment.formats.sssom.vocabulary import DEFINITIONS, PAV, PROPERTIES, UNDEFINED
from ola2.alignment.slots import Cells
from ola2.errors import InputError, warn
from ola2.files.table import column_key
from ola2.rdf.iris import local_name
from ola2.rdf.namespaces import DCTERMS, OWL, RDF, SSSOM, TYPE
from ola2.rdf.terms import Literal, Term, is_blank

ENDS = ("subject_id", "predicate_id", "object_id")

_SLOTS = {iri: slot for slot, iri in PROPERTIES.items()}
_STATEMENT = {f"{RDF}{slot.removesuffix('_id')}": slot for slot in ENDS}
_DATES_OF_1_0 = {f"{PAV}authoredOn": "mapping_date", f"{DCTERMS}created": "publication_date"}
_NO_SLOTS = (TYPE, vocabulary.MAPPINGS, PROPERTIES[DEFINITIONS], f"{OWL}imports")
_FIXED_VALUES = {
    slot: {iri: text for text, iri in meanings.items()}
    for slot, meanings in vocabulary.MEANINGS.items()
}
_DECISIVE = (*ENDS, "predicate_modifier", "confidence")


class Slots:
    """A property that the standard does not know becomes an extension slot."""

    def __init__(self, graph: Graph, declared: Mapping[str, str], name: str) -> None:
        self._graph, self._name = graph, name
        self.prefixes = Prefixes(
            {p: iri for p, iri in declared.items() if p not in ("", *BUILT_IN)}
        )
        self._definitions = [
            self._definition(node)
            for _, node in dict.fromkeys(graph.pairs(PROPERTIES[DEFINITIONS]))
            if isinstance(node, str) and graph.text(node, f"{SSSOM}slot_name")
        ]
        self._extensions = {
            self.prefixes.expand(one.get("property", "")): one["slot_name"]
            for one in self._definitions
        }
        self._references = {
            one["slot_name"]
            for one in self._definitions
            if vocabulary.holds_references(one, self.prefixes)
        }
        # SSSOM 1.0 has dcterms:created for another date than 1.1 has.
        is_old = graph.pairs(f"{PAV}authoredOn") and f"{PAV}authoredOn" not in self._extensions
        is_old = is_old and not graph.pairs(f"{DCTERMS}issued")
        self._standard = _SLOTS | _STATEMENT | (_DATES_OF_1_0 if is_old else {})
        self._skipped: set[str] = set()

    def of_row(self, node: str, place: str, without: Collection[str] = ()) -> Cells:
        """All but the properties in `without`."""
        cells = {}
        for slot, terms in self._terms(node, slots.OF_A_ROW, without).items():
            texts = [text for text in self._texts(slot, terms) if text]
            if texts[1:] and slot in _DECISIVE:
                raise InputError(f"{place} has several values for {slot}. Give it one.")
            if texts:
                cells[slot] = "|".join(texts)
        if not is_blank(node):
            cells.setdefault("record_id", self.prefixes.shorten(node))
        return cells

    def of_set(self, node: str) -> dict[str, Any]:
        found: dict[str, Any] = {} if is_blank(node) else {"mapping_set_id": node}
        for slot, terms in self._terms(node, slots.OF_A_SET, ()).items():
            texts, first = self._texts(slot, terms), terms[0]
            found[slot] = (
                texts if slot in slots.LISTS and slot in slots.OF_A_SET else "|".join(texts)
            )
            if isinstance(first, Literal) and first.datatype == vocabulary.JSON and not texts[1:]:
                with suppress(ValueError, RecursionError):
                    found |= as_text({slot: json.loads(first.text)}, self._name)
        return found

    def declarations(self, users: list[Any]) -> dict[str, Any]:
        """The prefixes and extension slots that the values in `users` need. To be asked last."""
        if self._skipped:
            warn(
                f"{self._name}: left out the values of {', '.join(sorted(self._skipped))} that "
                "are blank nodes, which no slot can hold."
            )
        declared = vocabulary.own_prefixes(self.prefixes.declared, [self._definitions, *users])
        return {"curie_map": declared} | (
            {DEFINITIONS: self._definitions} if self._definitions else {}
        )

    def _definition(self, node: str) -> dict[str, str]:
        found = {}
        for part in vocabulary.DEFINITION_PARTS:
            if text := self._graph.text(node, SSSOM + part):
                is_iri = isinstance(self._graph.value(node, SSSOM + part), str)
                found[part] = self.prefixes.shorten(text) if is_iri else text
        return found

    def _terms(
        self, node: str, known: Collection[str], without: Collection[str]
    ) -> dict[str, list[Term]]:
        found = defaultdict(list)
        for predicate, term in self._graph.about(node):
            if predicate in _NO_SLOTS or predicate in without:
                continue
            if isinstance(term, str) and is_blank(term):
                self._skipped.add(predicate)
            else:
                found[self._slot(predicate, known)].append(term)
        return found

    def _slot(self, predicate: str, known: Collection[str]) -> str:
        if (slot := self._standard.get(predicate, "")) in known:
            return slot
        if predicate in self._extensions:
            return self._extensions[predicate]
        if predicate.startswith(UNDEFINED):
            return vocabulary.undefined_slot(predicate)
        if predicate.startswith(SSSOM):
            return predicate.removeprefix(SSSOM)
        curie = self.prefixes.shorten(predicate)
        taken = set(map(column_key, (*PROPERTIES, *self._extensions.values())))
        slot = local_name(predicate) or "extension"
        while column_key(slot) in taken:
            slot = f"ext_{slot}"
        self._extensions[predicate] = slot
        self._definitions.append({"slot_name": slot, "property": curie})
        return slot

    def _texts(self, slot: str, terms: list[Term]) -> list[str]:
        return list(dict.fromkeys(self._text(slot, term) for term in terms))

    def _text(self, slot: str, term: Term) -> str:
        if isinstance(term, Literal):
            # rdflib spells 0.9 as 9e-01.
            is_number = slot in slots.NUMBERS and vocabulary.NUMBER.fullmatch(term.text)
            return repr(float(term.text)) if is_number and "e" in term.text.lower() else term.text
        if slot in slots.CURIES or slot in self._references:
            return self.prefixes.shorten(term)
        return _FIXED_VALUES.get(slot, {}).get(term, term)
