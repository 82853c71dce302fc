"""The entities of one ontology, as a curator reads and looks them up."""

import re
import unicodedata
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from typing import Any

import numpy as np

from ola2.ontology import OntologyGraph, ReadOptions
from ola2.ontology.building import build_graph
from ola2.ontology.collector import collector_paused
from ola2.ontology.graph import BoolArray, Origin
from ola2.ontology.reading import Readable, read_statements
from ola2.ontology.subsets import in_branch
from ola2.ontology.words import normalise
from ola2.rdf.codes import code_in
from ola2.rdf.iris import local_name
from ola2.web.review.notes import DEFINITION, Note, find_notes

_HITS = 30
_ACCENTS = re.compile("[\\u0300-\\u036f\\u064b-\\u065f]")


def words_of(query: str) -> list[str]:
    """The words of a filter, for `EntityIndex.having`. An IRI or a CURIE stays in one piece.

    >>> words_of(" Ménière  <http://example.org/a#Ear> MA:01")
    ['Ménière', 'http://example.org/a#Ear', 'MA:01']
    """
    return [re.sub(r"^<(.+:.+)>$", r"\1", word) for word in query.split()]


def _plain(text: str) -> str:
    bare = _ACCENTS.sub("", unicodedata.normalize("NFKD", text.casefold()))
    return unicodedata.normalize("NFC", bare).casefold().replace("_", " ")


@dataclass(frozen=True, eq=False)
class EntityIndex:
    graph: OntologyGraph
    notes: Mapping[str, list[Note]]

    def kinds(self, iri: str) -> list[str]:
        return [self.graph.kind(entity) for entity in self.graph.find(iri)]

    def having(self, word: str) -> BoolArray:
        """For each entity, whether a name or its IRI holds the word, whatever case and accents."""
        wanted = _plain(word)
        found = np.array([wanted in text for text in self._plain_texts], np.bool_)
        if ":" in word:
            found[self._identified(word)] = True
        return found

    def branch(self, iri: str) -> BoolArray:
        """For each entity, whether it is this one or lies below it. An unknown one is an error."""
        return self._branch(iri)

    @cached_property
    def _branch(self) -> Callable[[str], BoolArray]:
        """The coverage of a branch is asked for after each decision."""
        return lru_cache(8)(partial(in_branch, self.graph))

    def describe(self, entity: int) -> dict[str, Any]:
        """All that a card shows. Names and notes in the chosen languages come first."""
        graph = self.graph
        iri, label = graph.keys[entity], graph.labels(entity)[0]
        names, notes = self._names(entity), self._notes(iri)
        return {
            "iri": iri,
            "code": code_in(iri),
            "label": label,
            "language": names[label]["language"] if label in names else "",
            "kind": graph.kind(entity),
            "deprecated": bool(graph.deprecated[entity]),
            "synonyms": [name for text, name in names.items() if text != label],
            "definitions": [note["text"] for note in notes],
            "notes": notes,
        }

    def _names(self, entity: int) -> dict[str, dict[str, Any]]:
        """By text, each with all the languages that spell it so."""
        graph, names = self.graph, self.graph.shown_names
        rows = range(*names.entity.searchsorted([entity, entity + 1]))
        alike: dict[str, list[int]] = {}
        for row in sorted(rows, key=lambda row: graph.language_rank(names.language[row])):
            if names.origin[row] != Origin.LOCAL_NAME:
                alike.setdefault(names.text[row], []).append(row)
        return {
            text: {
                "text": text,
                "language": ", ".join(filter(None, dict.fromkeys(names.language[r] for r in own))),
                "exact": bool(names.origin[own].min() <= Origin.SYNONYM),
            }
            for text, own in alike.items()
        }

    def _notes(self, iri: str) -> list[dict[str, Any]]:
        def place(note: Note) -> tuple[int, int, Note]:
            return note.rank, self.graph.language_rank(note.language), note

        found: dict[str, dict[str, Any]] = {}
        for rank, name, language, text in sorted(self.notes.get(iri, ()), key=place):
            note = {"text": text, "language": language, "property": name}
            found.setdefault(text, note | {"defines": rank == DEFINITION})
        return list(found.values())

    def search(self, query: str, kinds: Collection[str]) -> list[dict[str, Any]]:
        """Entities with a name that holds every word, or with this IRI, CURIE or local name."""
        graph, names, wanted = self.graph, self.graph.shown_names, normalise(query)
        rows: Collection[int] = range(len(names.text)) if wanted else ()
        for word in wanted.split():
            rows = [row for row in rows if word in names.normalised[row]]

        def rank(row: int) -> tuple[bool, bool, int, int]:
            name = names.normalised[row]
            return not name.startswith(wanted), f" {wanted}" not in name, len(name), row

        ranked = ((int(names.entity[row]), names.text[row]) for row in sorted(rows, key=rank))
        hits: dict[str, dict[str, Any]] = {}
        for entity, name in (*((entity, "") for entity in self._identified(query)), *ranked):
            iri = graph.keys[entity]
            if iri not in hits and graph.find(iri) and graph.kind(entity) in kinds:
                hits[iri] = self.describe(entity) | {"found_as": name}
                if len(hits) == _HITS:
                    break
        return list(hits.values())

    def _identified(self, query: str) -> list[int]:
        text = query.strip().removeprefix("<").removesuffix(">")
        if found := self.graph.find(text):
            return found
        prefix, colon, rest = text.partition(":")
        space = self.graph.prefixes.get(prefix)
        if colon and space and (found := self.graph.find(space + rest)):
            return found
        if "://" in text:
            return []
        spellings = text.replace(":", "_"), text.rpartition(":")[2]
        return [e for name in spellings for e in self._by_local_name.get(name.casefold(), ())]

    @cached_property
    def _plain_texts(self) -> list[str]:
        """For each entity, its IRI and its names, one to a line."""
        names = self.graph.shown_names
        lines = [[iri] for iri in self.graph.keys[: self.graph.entity_count]]
        for entity, text in zip(names.entity.tolist(), names.text, strict=True):
            lines[entity].append(text)
        return [_plain("\n".join(own)) for own in lines]

    @cached_property
    def _by_local_name(self) -> dict[str, list[int]]:
        found: dict[str, list[int]] = {}
        for entity, iri in enumerate(self.graph.keys[: self.graph.entity_count]):
            found.setdefault(local_name(iri).casefold(), []).append(entity)
        return found


def read_index(ontology: Readable, options: ReadOptions) -> EntityIndex:
    with collector_paused():
        statements = read_statements(ontology, options)
        notes = find_notes(statements, options.label_properties)
        return EntityIndex(build_graph(statements, options.label_properties), notes)
