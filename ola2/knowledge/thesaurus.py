"""A third ontology as background knowledge: a concept is an entity, with its equivalents."""

import numpy as np

from ola2.errors import InputError
from ola2.knowledge.inflection import possible_bases
from ola2.ontology.graph import IndexArray, Link, OntologyGraph, Origin

_ORIGIN_WEIGHTS = {
    Origin.LABEL: 1.0,
    Origin.LOCAL_NAME: 1.0,
    Origin.SYNONYM: 0.95,
    Origin.RELATED: 0.7,
    Origin.LOOSE: 0.5,
}
"""Steeper than for the inputs' own names: a bridge has no shared spelling to back it."""

_OTHER_NUMBER = 0.95
"""What a singular counts for in place of a plural, or the reverse: "glass" is not "glasses"."""


class Thesaurus:
    """Keeps the names alone, so that the graph can be freed."""

    def __init__(self, graph: OntologyGraph) -> None:
        self._exact: dict[str, dict[int, float]] = {}
        self._plurals: dict[str, list[str]] = {}
        names = graph.names
        concepts = _concepts(graph)[names.entity].tolist()
        for text, concept, origin in zip(
            names.normalised, concepts, names.origin.tolist(), strict=True
        ):
            if text:
                found = self._exact.setdefault(text, {})
                found[concept] = max(found.get(concept, 0), _ORIGIN_WEIGHTS[origin])
        if not self._exact:
            raise InputError(
                f"{graph.name} has no names, so it is of no use as background. "
                "If its labels have a property of their own, give it with --label-property."
            )
        for text in self._exact:
            for singular in _singulars(text):
                self._plurals.setdefault(singular, []).append(text)

    def concepts(self, text: str) -> dict[int, float]:
        """The concepts of this name or, failing that, of its singular or plural."""
        if text in self._exact:
            return dict(self._exact[text])
        found: dict[int, float] = {}
        for form in (*_singulars(text), *self._plurals.get(text, ())):
            for concept, weight in self._exact.get(form, {}).items():
                found[concept] = max(found.get(concept, 0), weight * _OTHER_NUMBER)
        return found


def _singulars(text: str) -> list[str]:
    start, space, last = text.rpartition(" ")
    return [start + space + base for base in possible_bases(last, "noun")]


def _concepts(graph: OntologyGraph) -> IndexArray:
    """Per node, a number that equivalent entities share."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    arcs = graph.links.get(Link.EQUIVALENCE)
    if arcs is None:
        return np.arange(len(graph))
    named = np.array([not key.startswith("_:") for key in graph.keys], dtype=bool)
    named[graph.entity_count :] = False
    kept = named[arcs.tail] & named[arcs.head]
    links = coo_array((np.ones(kept.sum()), (arcs.tail[kept], arcs.head[kept])), (len(graph),) * 2)
    return np.asarray(connected_components(links, directed=False)[1], np.intp)
