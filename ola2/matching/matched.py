"""The strings that a pair rests on, and the properties that hold them."""

from typing import NamedTuple

from ola2.ontology.graph import Match, OntologyGraph, Origin
from ola2.ontology.registries import identifier_of, is_citation, short_identifier_of

Graphs = tuple[OntologyGraph, OntologyGraph]
Nodes = tuple[int, int]


class Held(NamedTuple):
    text: str = ""
    field: str = ""
    """The IRI of the property; empty if the text is the entity's IRI or a part of it."""


Matched = tuple[Held, Held]
"""Of the entity in the first graph, and of that in the second."""

NOTHING: Matched = Held(), Held()


def names_at(graphs: Graphs, rows: list[int]) -> Matched:
    """From a row of each graph's names; -1 stands for none."""
    (ours, theirs), (a, b) = (graphs[0].names, graphs[1].names), rows
    if min(rows) < 0:
        return NOTHING
    return Held(ours.text[a], ours.field[a]), Held(theirs.text[b], theirs.field[b])


def main_names(graphs: Graphs, nodes: Nodes) -> Matched:
    """The English label or local name of each, unless one has several to choose from."""
    rows = []
    for graph, node in zip(graphs, nodes, strict=True):
        names = graph.names
        main = {
            names.normalised[row]: row
            for row in reversed(_name_rows(graph, node))
            if names.origin[row] <= Origin.LOCAL_NAME and names.language[row] in ("", "en")
        }
        rows.append(main.popitem()[1] if len(main) == 1 else -1)
    return names_at(graphs, rows)


def loose_synonym(graphs: Graphs, nodes: Nodes) -> Matched:
    """A broad or narrow synonym of one entity, and the equal name of the other."""
    ours, theirs = graphs[0].names, graphs[1].names
    by_text: dict[str, list[int]] = {}
    for b in _name_rows(graphs[1], nodes[1]):
        by_text.setdefault(theirs.normalised[b], []).append(b)
    for a in _name_rows(graphs[0], nodes[0]):
        for b in by_text.get(ours.normalised[a], ()):
            firmer, looser = sorted((ours.origin[a], theirs.origin[b]))
            if looser == Origin.LOOSE and firmer <= Origin.SYNONYM:
                return names_at(graphs, [a, b])
    return NOTHING


def shared_identifier(graphs: Graphs, nodes: Nodes, *ways: Match) -> tuple[Match | None, Matched]:
    """The firmest that both have, in one of these ways or as their own; and the weaker way."""
    ours, theirs = (_identifiers(g, node, ways) for g, node in zip(graphs, nodes, strict=True))
    shared = [(max(ours[i][0], theirs[i][0]), i) for i in ours.keys() & theirs.keys()]
    shared = [(way, i) for way, i in shared if way in ways]
    if not shared:
        return None, NOTHING
    way, identifier = min(shared)
    return way, (ours[identifier][1], theirs[identifier][1])


def _identifiers(
    graph: OntologyGraph, node: int, ways: tuple[Match, ...]
) -> dict[str, tuple[Match, Held]]:
    stated, iri = graph.mappings, graph.keys[node]
    own = filter(None, (identifier_of(iri), short_identifier_of(iri)))
    found = dict.fromkeys(own, (Match.ALIAS, Held()))
    for row in range(*stated.entity.searchsorted([node, node + 1])):
        way, identifier = Match(stated.match[row]), stated.identifier[row]
        if way in (Match.ALIAS, *ways) and not (way > Match.EXACT and is_citation(identifier)):
            found.setdefault(identifier, (way, Held(stated.written[row], stated.field[row])))
    return found


def _name_rows(graph: OntologyGraph, node: int) -> range:
    return range(*graph.names.entity.searchsorted([node, node + 1]))
