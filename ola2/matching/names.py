"""The names that an entity is compared by, and what each counts for."""

import re
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ola2.matching.settings import Settings
from ola2.ontology.graph import BoolArray, Category, FloatArray, IndexArray, OntologyGraph, Origin

_AUXILIARY = re.compile(r"^(has|have|is|are|was|were)( been)?( an?| the)? ")
_ACRONYM = re.compile(r"(?<![A-Z])[A-Z]{2,5}(?![a-z])")
_MEANINGS = 8
"""At most this many readings of an acronym are tried."""


@dataclass(frozen=True, slots=True)
class WeightedNames:
    """Row k says that entity[k] goes by text[k], which counts for weight[k]."""

    entity: IndexArray
    text: list[str]
    weight: FloatArray
    language: list[str]


def weigh_names(graph: OntologyGraph, other: OntologyGraph, settings: Settings) -> WeightedNames:
    """The names of `graph` that are of use against `other`."""
    names = graph.names
    by_origin = np.array([settings.origin_weights[origin.name.lower()] for origin in Origin])
    weight = by_origin[names.origin]
    weight[_spare_labels(graph)] = by_origin[Origin.SYNONYM]
    weight[graph.deprecated[names.entity]] *= settings.deprecated_weight
    is_property = np.isin(graph.category[names.entity], (Category.RELATION, Category.PROPERTY))
    weight[is_property] *= settings.property_weight
    text = list(names.normalised)
    for row in np.flatnonzero(is_property).tolist():
        text[row] = _AUXILIARY.sub("", text[row])
    rows = np.flatnonzero(_in_a_useful_language(graph, other)).tolist()
    texts = [text[row] for row in rows]
    spelt = _spelt_out(graph, other, rows, text) if settings.acronym_weight else []
    factor = np.repeat([1.0, settings.acronym_weight], [len(rows), len(spelt)])
    rows += [row for row, _ in spelt]
    texts += [longer for _, longer in spelt]
    return WeightedNames(
        names.entity[rows], texts, weight[rows] * factor, [names.language[row] for row in rows]
    )


def _spare_labels(graph: OntologyGraph) -> IndexArray:
    """Of several labels, the one that the IRI repeats is the name, and the others are synonyms."""
    names = graph.names
    entities = names.entity.tolist()
    local = {
        entities[row]: names.normalised[row]
        for row in np.flatnonzero(names.origin == Origin.LOCAL_NAME).tolist()
    }
    labels = np.flatnonzero(names.origin == Origin.LABEL)
    repeats = np.array([local.get(entities[k]) == names.normalised[k] for k in labels.tolist()])
    if not repeats.any():
        return labels[:0]
    spare: BoolArray = ~repeats & np.isin(names.entity[labels], names.entity[labels[repeats]])
    return labels[spare]


def _in_a_useful_language(graph: OntologyGraph, other: OntologyGraph) -> BoolArray:
    """Beside a shared language, one that the other ontology lacks adds only false friends."""
    names, theirs = graph.names, set(other.names.language) - {""}
    if not theirs:
        return np.ones(len(names.entity), dtype=np.bool_)
    shared = np.array([language in theirs for language in names.language], dtype=np.bool_)
    untagged = np.array([not language for language in names.language], dtype=np.bool_)
    return shared | untagged | ~np.isin(names.entity, names.entity[shared])


def _spelt_out(
    graph: OntologyGraph, other: OntologyGraph, rows: list[int], text: list[str]
) -> list[tuple[int, str]]:
    """(row, longer name) where an acronym that `other` does not use has the initials of a name of
    `other`: of just one, or of one that makes the longer name a name there too."""
    acronyms = {
        row: {acronym.lower() for acronym in found}
        for row in rows
        if " " in text[row]
        and not (written := graph.names.text[row]).isupper()
        and (found := _ACRONYM.findall(written))
    }
    if not acronyms:
        return []
    phrases = [name.split() for name in sorted(set(other.names.normalised))]
    wanted = set().union(*acronyms.values()).difference(*phrases)
    meanings: defaultdict[str, list[list[str]]] = defaultdict(list)
    for words in phrases if wanted else ():
        if (initials := "".join([word[0] for word in words])) in wanted:
            meanings[initials].append(words)
    known = {frozenset(words) for words in phrases} if meanings else set()
    spelt = []
    for row, some in acronyms.items():
        for acronym in sorted(some & meanings.keys()):
            for meaning in meanings[acronym][:_MEANINGS]:
                words = [
                    w
                    for word in text[row].split()
                    for w in (meaning if word == acronym else [word])
                ]
                if len(meanings[acronym]) == 1 or frozenset(words) in known:
                    spelt.append((row, " ".join(words)))
    return spelt
