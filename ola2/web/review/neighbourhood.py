"""What lies around two entities, and which of it is matched."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Literal

from ola2.explanation.neighbours import heads
from ola2.explanation.roles import role_name
from ola2.ontology.graph import Link, OntologyGraph
from ola2.rdf.terms import is_blank

Band = Literal["above", "below", "beside"]

_SHOWN = {"above": 3, "below": 4, "beside": 4}
"""How many neighbours each band of the picture has room for."""

# The band of an arc's head, then that of its tail. A symmetric link has an arc each way.
_BANDS = {
    Link.SUBSUMPTION: ("above", "below"),
    Link.INSTANTIATION: ("above", "below"),
    Link.DOMAIN: ("beside", "beside"),
    Link.RANGE: ("beside", "beside"),
    Link.EQUIVALENCE: ("beside", None),
    Link.INVERSE: ("beside", None),
    Link.RELATED: ("beside", None),
}
_FILLERS = (Link.SOME, Link.ALL, Link.VALUATION)


@dataclass(frozen=True, slots=True)
class Neighbour:
    band: str
    role: str
    node: int


def neighbourhoods(
    graphs: tuple[OntologyGraph, OntologyGraph],
    entities: tuple[int, int],
    partners: Callable[[str], Iterable[str]],
) -> dict[str, Any]:
    """Both sides' neighbours by band, the matched ones first, and the IRIs of those to join.

    `partners` gives the target entities that a source entity is now aligned with.
    """
    ours, theirs = (_around(graph, e) for graph, e in zip(graphs, entities, strict=True))
    own = graphs[0].keys[entities[0]], graphs[1].keys[entities[1]]
    sources, targets = ours.keys() | {own[0]}, theirs.keys() | {own[1]}
    joins = sorted({(a, b) for a in sources for b in partners(a) if b in targets} - {own})
    shown = []
    for side, (graph, around) in enumerate(zip(graphs, (ours, theirs), strict=True)):
        # In the same order on both sides, so that the two ends of a join make the cut together.
        first = dict.fromkeys(join[side] for join in joins if join[side] in around)
        shown.append(_bands(graph, [around[key] for key in first | dict.fromkeys(around)]))
    drawn = [{n["iri"] for band in side.values() for n in band["nodes"]} for side in shown]
    return {
        "source": shown[0],
        "target": shown[1],
        "joins": [
            (a, b) for a, b in joins if a in {own[0], *drawn[0]} and b in {own[1], *drawn[1]}
        ],
    }


def band_of(graph: OntologyGraph, entity: int, band: Band) -> list[Neighbour]:
    """All the neighbours in one band, of which the picture has the first few."""
    return [n for n in _around(graph, entity).values() if n.band == band]


def described(graph: OntologyGraph, neighbour: Neighbour) -> dict[str, Any]:
    node = neighbour.node
    return {"iri": graph.keys[node], "label": _label(graph, node), "role": neighbour.role}


def _bands(graph: OntologyGraph, neighbours: list[Neighbour]) -> dict[str, Any]:
    bands = {}
    for band, room in _SHOWN.items():
        members = [n for n in neighbours if n.band == band]
        nodes = [described(graph, member) for member in members[:room]]
        bands[band] = {"nodes": nodes, "more": len(members) - len(nodes)}
    return bands


def _around(graph: OntologyGraph, entity: int) -> dict[str, Neighbour]:
    found: dict[str, Neighbour] = {}
    for neighbour in _neighbours(graph, entity):
        key = graph.keys[neighbour.node]
        if key != graph.keys[entity] and not is_blank(key):
            found.setdefault(key, neighbour)
    return found


def _neighbours(graph: OntologyGraph, entity: int) -> Iterator[Neighbour]:
    for link, (outward, inward) in _BANDS.items():
        yield from (
            Neighbour(outward, role_name(link), node) for node in heads(graph, entity, link)
        )
        if inward:
            tails = graph.links[link].tail[graph.links[link].head == entity]
            yield from (Neighbour(inward, role_name(f"^{link}"), node) for node in tails.tolist())
    for between in heads(graph, entity, Link.ATTRIBUTION):
        for on in heads(graph, between, Link.RESTRICTION, Link.INSTANTIATION):
            role = _label(graph, on)
            yield from (Neighbour("beside", role, n) for n in heads(graph, between, *_FILLERS))


def _label(graph: OntologyGraph, node: int) -> str:
    return graph.labels(node)[0] if node < graph.entity_count else graph.keys[node]
