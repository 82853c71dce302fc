"""The language tags of an ontology's names, as numbers."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from ola2.ontology.graph import IndexArray, OntologyGraph


@dataclass(frozen=True, slots=True)
class Tags:
    """Row k of the graph's names has the tag tags[tag[k]], which is empty for none."""

    tags: list[str]
    tag: IndexArray


_TAGS: WeakKeyDictionary[OntologyGraph, Tags] = WeakKeyDictionary()


def tags_of(graph: OntologyGraph) -> Tags:
    if (found := _TAGS.get(graph)) is None:
        languages = graph.names.language
        number = {tag: k for k, tag in enumerate(sorted(set(languages)))}
        tag = np.fromiter(map(number.__getitem__, languages), np.intp, len(languages))
        found = _TAGS[graph] = Tags(list(number), tag)
    return found
