"""What the page is told of one pair."""

from dataclasses import asdict
from typing import Any

from ola2.alignment import Correspondence, judged
from ola2.errors import InputError
from ola2.explanation.explainer import Explainer
from ola2.ontology import OntologyGraph
from ola2.web.review.decisions import Pair, no_match
from ola2.web.review.entity_index import EntityIndex
from ola2.web.review.neighbourhood import neighbourhoods
from ola2.web.review.queue import Queue

Json = dict[str, Any]

_OF_A_ROW = ("author_id", "author_label", "mapping_tool", "mapping_date", "comment")


def entity_of(graph: OntologyGraph, iri: str) -> int:
    if not (found := graph.find(iri)):
        raise InputError(f"{graph.name} has no entity {iri}.")
    return found[0]


def entities_of(graphs: tuple[OntologyGraph, OntologyGraph], pair: Pair) -> tuple[int, int]:
    """Of a punned IRI, the entity of the other's kind."""
    source, target = graphs
    first = entity_of(source, pair[0]), entity_of(target, pair[1])
    both = ((a, b) for a in source.find(pair[0]) for b in target.find(pair[1]))
    return next(((a, b) for a, b in both if source.kind(a) == target.kind(b)), first)


def pair_view(
    pair: Pair,
    indexes: tuple[EntityIndex, EntityIndex],
    queue: Queue,
    explainer: Explainer,
    rows: tuple[Correspondence, ...],
) -> Json:
    """`rows` are those that an alignment under review has for it."""
    graphs = indexes[0].graph, indexes[1].graph
    entities, explanation = entities_of(graphs, pair), asdict(explainer.pair(*pair))
    for rival in explanation["rivals"]:
        rival["status"], _ = queue.status((rival["source"]["iri"], rival["target"]["iri"]))
    others = (other for side, iri in enumerate(pair) for other in queue.equivalents(side, iri))
    closed = [queue.about(no_match(side, iri)) for side, iri in enumerate(pair)]
    return {
        "row": queue.row(pair),
        "source": indexes[0].describe(entities[0]),
        "target": indexes[1].describe(entities[1]),
        "explanation": explanation,
        "partners": [queue.row(other) for other in others if other != pair],
        "no_match": list(map(bool, closed)),
        "decisions": decisions_on(pair, queue),
        "rows": [_row_view(row) for row in rows],
        "neighbourhood": neighbourhoods(
            graphs, entities, lambda iri: [target for _, target in queue.equivalents(0, iri)]
        ),
    }


def decisions_on(pair: Pair, queue: Queue) -> list[Json]:
    return [
        {
            "relation": s.pair.relation,
            "negated": s.negated,
            "author": s.author,
            "comment": s.comment,
        }
        for s in queue.decisions.about(pair)
    ]


def _row_view(c: Correspondence) -> Json:
    said = [c.justification.removeprefix("semapv:"), *map(c.annotations.get, _OF_A_ROW)]
    return {"said": list(filter(None, said)), "answer": judged.answer_text(c.annotations)}
