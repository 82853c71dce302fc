"""The names of both ontologies, in one table of texts that is indexed once."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from evidence.vectors import trigram_vectors, word_vectors
from ola2.matching.groups import Groups
from ola2.matching.settings import Settings
from ola2.ontology.graph import FloatArray, IndexArray, OntologyGraph, Origin


@dataclass(frozen=True, slots=True)
class NameTable:
    """Row k says that entity[k] goes by text[k] of the lexicon, which counts for weight[k]."""

    entity: IndexArray
    text: IndexArray
    weight: FloatArray
    by_entity: Groups


@dataclass(frozen=True, slots=True)
class Lexicon:
    texts: list[str]
    left: NameTable
    right: NameTable
    words: csr_array
    """A row a text, as is `trigrams`."""
    trigrams: csr_array


def build_lexicon(left: OntologyGraph, right: OntologyGraph, settings: Settings) -> Lexicon:
    texts = sorted({*left.names.normalised, *right.names.normalised})
    number = {text: k for k, text in enumerate(texts)}
    tables = [_table(graph, number, settings) for graph in (left, right)]
    return Lexicon(texts, tables[0], tables[1], word_vectors(texts), trigram_vectors(texts))


def _table(graph: OntologyGraph, number: dict[str, int], settings: Settings) -> NameTable:
    names = graph.names
    text = np.array([number[name] for name in names.normalised], dtype=np.intp)
    # Names are sorted by origin, so of two equal ones the first is the more telling.
    rows = np.unique(names.entity * len(number) + text, return_index=True)[1]
    by_origin = np.array([settings.origin_weights[origin.name.lower()] for origin in Origin])
    weight = by_origin[names.origin[rows]]
    weight[graph.deprecated[names.entity[rows]]] *= settings.deprecated_weight
    by_entity = Groups.of(names.entity[rows], np.arange(len(rows)), graph.entity_count)
    return NameTable(names.entity[rows], text[rows], weight, by_entity)
