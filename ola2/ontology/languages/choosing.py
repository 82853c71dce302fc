"""An ontology as it is compared and shown in the languages that the user chose."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from ola2.errors import Ola2Error, warn
from ola2.ontology.graph import Arcs, BoolArray, Category, Link, Names, OntologyGraph
from ola2.ontology.languages.telling import languages_of

_TAG = re.compile(r"([a-z]{2,3})([-_][a-z0-9]{1,8})*")


def parse_languages(key: str, value: object) -> tuple[str, ...]:
    """Tags as names have them, from one text with commas or from several.

    >>> parse_languages("languages", ["pt-BR, EN", "pt"])
    ('pt', 'en')
    """
    tags = []
    for part in value if isinstance(value, Iterable) and not isinstance(value, str) else [value]:
        for word in part.split(",") if isinstance(part, str) else [part]:
            if not (isinstance(word, str) and (found := _TAG.fullmatch(word.strip().lower()))):
                raise Ola2Error(
                    f"{word!r} is not a language tag. {key} takes tags such as en, de or pt-BR."
                )
            tags.append(found[1])
    return tuple(dict.fromkeys(tags))


def in_languages(
    graphs: Sequence[OntologyGraph], compared: Sequence[str], shown: Sequence[str]
) -> list[OntologyGraph]:
    """The graphs with only the names in the `compared` languages, and labels in the `shown`.

    A name whose language cannot be told is kept. Raises Ola2Error if a graph would have no name.
    """
    if not compared and not shown:
        return list(graphs)
    graphs = [showing(graph, shown or compared) for graph in graphs]
    present = [set(graph.shown_names.language) for graph in graphs]
    for graph, own in zip(graphs, present, strict=True):
        if compared and own and own.isdisjoint({"", *compared}):
            raise Ola2Error(
                f"{graph.name} has no names in {' or '.join(compared)}, but in {_listed(own)}. "
                "Add one of those to --language."
            )
    known = set().union(*present)
    if absent := [tag for tag in dict.fromkeys([*compared, *shown]) if tag not in known]:
        found = [f"They have names in {_listed(known)}."] if known - {""} else []
        found += ["Names whose language cannot be told are used as they are."] * ("" in known)
        warn(
            f"neither {' nor '.join(graph.name for graph in graphs)} is known to have names in "
            f"{' or '.join(absent)}. {' '.join(found)}".rstrip()
        )
    return [_comparing(graph, compared) if compared else graph for graph in graphs]


def showing(graph: OntologyGraph, languages: Sequence[str]) -> OntologyGraph:
    """The graph with each entity's labels in the order of these languages."""
    if not languages:
        return graph
    names = graph.all_names or replace(graph.names, language=languages_of(graph.names))
    return replace(graph, all_names=names, shown_languages=tuple(languages))


def _comparing(graph: OntologyGraph, languages: Sequence[str]) -> OntologyGraph:
    names = graph.shown_names
    keep = np.fromiter(map({"", *languages}.__contains__, names.language), np.bool_)
    if keep.sum() == len(graph.names.text):
        return graph
    kept = _where(names, keep)
    links = {**graph.links, Link.NAME: _words_of(graph, kept, names.entity[~keep].tolist())}
    return replace(graph, names=kept, links=links)


def _where(names: Names, keep: BoolArray) -> Names:
    columns = names.text, names.normalised, names.language, names.field
    kept = (list(compress(column, keep)) for column in columns)
    return Names(names.entity[keep], names.origin[keep], *kept)


def _words_of(graph: OntologyGraph, names: Names, changed: list[int]) -> Arcs:
    """The arcs to words, less those from the `changed` entities to words not in their `names`."""
    node = {graph.keys[term]: term for term in graph.nodes(Category.TERM).tolist()}
    held = [
        entity * len(graph) + node[word]
        for entity, text in zip(names.entity.tolist(), names.normalised, strict=True)
        for word in text.split()
        if word in node
    ]
    arcs = graph.links[Link.NAME]
    keep = ~np.isin(arcs.tail, changed) | np.isin(arcs.tail * len(graph) + arcs.head, held)
    return Arcs(arcs.tail[keep], arcs.head[keep])


def _listed(languages: set[str]) -> str:
    return ", ".join(sorted(languages - {""}))
