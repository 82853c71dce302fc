"""What became of a term in one release of an ontology."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from ola2.ontology.graph import Link, Match, OntologyGraph, Replacements
from ola2.ontology.registries import identifier_of, short_identifier_of
from ola2.rdf.iris import curie_namespace, local_name, namespace, respelt
from ola2.rdf.namespaces import OBO
from ola2.rdf.terms import is_blank

_OWN_SHARE = 0.05
"""A namespace with fewer of a file's terms may be a borrowed one, of which it lists only some."""


@dataclass(frozen=True, slots=True)
class Fate:
    """Of a term that is obsolete or gone."""

    heir: str | None
    """The one live term that stands for it now."""
    cause: str
    """In words that follow the term's name."""


@dataclass(frozen=True)
class Release:
    graph: OntologyGraph
    old: "Release | None" = None
    """The release that the mapping set was made for."""

    def is_live(self, iri: str) -> bool:
        return any(not self.graph.deprecated[node] for node in self.graph.find(iri))

    def knows(self, iri: str) -> bool:
        """Whether it has the term, live or not, or had it as its own."""
        if (spelt := respelt(iri)) != iri and self.knows(spelt):
            return True
        had = self.old is not None and self.old._is_own(iri)
        return bool(had or self.graph.find(iri) or self._merged_into(iri))

    def claim(self, iri: str) -> int:
        """3 for its own term, 2 for one in its namespace, 1 for a borrowed one, else 0."""
        if self._is_own(iri) or (self.knows(iri) and not self.graph.find(iri)):
            return 3
        return 2 if _space(iri) in self._spaces else int(self.knows(iri))

    def labels(self, iri: str) -> list[str]:
        """Empty if the file gives it none."""
        labels = self.graph.labels_of(iri)
        return [] if labels == [local_name(iri)] else labels

    def label(self, iri: str) -> str:
        return next(iter(self.labels(iri)), "")

    def named(self, iri: str, shorten: Callable[[str], str]) -> str:
        label = self.label(iri) or (self.old.label(iri) if self.old else "")
        return f"{shorten(iri)} ({label})" if label else shorten(iri)

    def fate(self, iri: str, shorten: Callable[[str], str]) -> Fate:
        """A term has an heir if all its chains of replacements end in one live term of ours."""
        if (spelt := respelt(iri)) != iri and not self.graph.find(iri) and self.knows(spelt):
            if self.is_live(spelt):
                return Fate(spelt, f"is now spelt {spelt}")
            return self.fate(spelt, shorten)
        passed = _reached([iri], self._successors) | {iri}
        ends = sorted(term for term in passed if not self._successors(term))
        names = ", ".join(self.named(end, shorten) for end in ends)
        state = "is obsolete" if self.graph.find(iri) else "is gone"
        if ends == [iri]:
            cause = state
        elif not ends:
            cause = f"{state}, and its replacements run in a circle"
        elif len(ends) > 1:
            cause = f"{state}, with several replacements: {names}"
        elif _space(ends[0]) != _space(iri) and self.claim(ends[0]) < 2:
            cause = f"{state}, and its replacement {names} is in another ontology"
        elif not self.is_live(ends[0]):
            cause = f"{state}, and its replacement {names} is obsolete or gone too"
        else:
            verb = "merged into" if self._merged_into(iri) else "replaced by"
            return Fate(ends[0], f"was {verb} {names}")
        if hints := sorted({hint for term in passed for hint in self._suggested.get(term, ())}):
            cause += f"; consider {', '.join(self.named(hint, shorten) for hint in hints)}"
        return Fate(None, cause)

    def is_new(self, iri: str) -> bool:
        return self.old is not None and not self.old.is_live(iri)

    def parents(self, iri: str) -> list[str]:
        return self._parents.get(iri, [])

    def lost_parents(self, iri: str) -> list[str]:
        """Its parents in the old release that are above it no more, nor are their replacements."""
        if self.old is None or not (before := self.old.parents(iri)):
            return []
        above = _reached([iri], self.parents) | {iri}
        return [p for p in before if above.isdisjoint({p} | _reached([p], self._successors))]

    def _is_own(self, iri: str) -> bool:
        return any(not self.graph.imported[node] for node in self.graph.find(iri))

    def _successors(self, iri: str) -> list[str]:
        return [] if self.is_live(iri) else self._replaced.get(iri) or self._merged_into(iri)

    def _merged_into(self, iri: str) -> list[str]:
        holders = self._aliases.get(identifier_of(iri), [])
        # An alternative id is a CURIE, whichever host the ontology's own IRIs have.
        spelt = self._aliases.get(short_identifier_of(iri), [])
        return [h for h in holders or [h for h in spelt if _space(h) == _space(iri)] if h != iri]

    @cached_property
    def _aliases(self) -> dict[str, list[str]]:
        stated, found = self.graph.mappings, defaultdict(list)
        for row in (stated.match == Match.ALIAS).nonzero()[0].tolist():
            found[stated.identifier[row]].append(self.graph.keys[stated.entity[row]])
        return found

    @cached_property
    def _replaced(self) -> dict[str, list[str]]:
        return self._by_term(self.graph.replacements)

    @cached_property
    def _suggested(self) -> dict[str, list[str]]:
        return self._by_term(self.graph.suggestions)

    def _by_term(self, table: Replacements) -> dict[str, list[str]]:
        found = defaultdict(list)
        for entity, iri in zip(table.entity.tolist(), table.iri, strict=True):
            found[self.graph.keys[entity]].append(iri)
        return found

    @cached_property
    def _parents(self) -> dict[str, list[str]]:
        arcs, keys, found = self.graph.links[Link.SUBSUMPTION], self.graph.keys, defaultdict(list)
        for child, parent in zip(arcs.tail.tolist(), arcs.head.tolist(), strict=True):
            if parent < self.graph.entity_count and not is_blank(keys[parent]):
                found[keys[child]].append(keys[parent])
        return found

    @cached_property
    def _spaces(self) -> set[tuple[str, str]]:
        entities = self.graph.keys[: self.graph.entity_count]
        own = (iri for node, iri in enumerate(entities) if not self.graph.imported[node])
        counts = Counter(_space(iri) for iri in own if not is_blank(iri))
        least = _OWN_SHARE * counts.total()
        return {space for space, count in counts.items() if count >= least}


def _space(iri: str) -> tuple[str, str]:
    """Each way to cut an IRI tells apart some vocabularies that the other takes for one."""
    stem = namespace(respelt(iri))
    if stem.startswith(OBO) and stem.endswith("_#"):  # An OBO id with an underscore.
        return stem[:-1], stem[:-1]
    return namespace(iri), curie_namespace(iri)


def _reached(starts: Iterable[str], following: Callable[[str], list[str]]) -> set[str]:
    found: set[str] = set()
    pending = list(starts)
    while pending:
        new = set(following(pending.pop())) - found
        found |= new
        pending += new
    return found
