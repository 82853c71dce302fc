"""Ontologies of one shape: versions, translations and other altered copies.

Structure propagates what is believed, so it needs names to start from. Shape propagates what is
not ruled out, which pairs entities by their place in the graph alone. Between unrelated ontologies
that would be noise, so it is heard only as far as one graph can be laid over the other.
"""

import numpy as np

from ola2.matching.candidates import compares_all
from ola2.matching.extraction import extract
from ola2.matching.groups import numbered
from ola2.matching.growth import neighbours_of
from ola2.matching.hearing import Hearing
from ola2.matching.reliability import between_copies, share_renamed
from ola2.matching.structure import FIXED, Flow
from ola2.ontology.graph import Category, FloatArray, IndexArray, Link, OntologyGraph

_SIZE, _VARIETY = (14, 26), (7, 14)
"""Small graphs and any two stars fit by chance, so trust grows between these numbers of pairs,
and of distinct places among them."""

_LIKE_DEGREES = 0.7
"""The share of sure pairs with equal numbers of links at which large ontologies are worth a try."""

_ARCS = [link for link in Link if link not in (Link.NAME, Link.COMMENT, Link.DISJOINTNESS)]

_GROWTH_ROUNDS = 30

_REACH = 5
"""Candidates within this many temperatures of an entity's best are in its frame."""


def hear_shape(hearing: Hearing) -> tuple[Hearing, Flow] | None:
    """The hearing with shape fused in; None if shape has earned no trust."""
    texts, settings = hearing.texts, hearing.settings
    if "shape" not in settings.sources or not settings.weights:
        return None
    complete = compares_all(texts, settings)
    if not complete:
        if _like_degrees(hearing) < _LIKE_DEGREES:
            return None
        hearing = hearing.widened(neighbours_of(texts.left, texts.right, hearing.sure))
    flow = _optimistic(hearing)
    if not (trust := _trust(hearing, flow)):
        return None
    hearing, flow = _refine(hearing, flow, trust)
    for _ in range(0 if complete else _GROWTH_ROUNDS):
        wider = hearing.widened(neighbours_of(texts.left, texts.right, hearing.sure))
        if wider is hearing:
            break
        hearing, flow = _refine(wider, _optimistic(wider), trust)
    return hearing, flow


def _optimistic(hearing: Hearing) -> Flow:
    return Flow.over(hearing, hearing.free).run(hearing, np.ones(len(hearing.candidates)))


def _trust(hearing: Hearing, flow: Flow) -> float:
    """From the share of links that agree under the best map of classes and properties."""
    settings, pairs = hearing.settings, hearing.candidates
    chosen = extract(pairs, (np.nan_to_num(flow.scores()) ** 4 + hearing.support) * flow.rows)
    agreement = np.nan_to_num(flow.run(hearing, chosen.astype(float), FIXED).scores())
    weight = flow.of_candidates(flow.graph.weight_sum, 0.0) * chosen
    weight[hearing.texts.left.category[pairs.left] == Category.OBJECT] = 0
    if not weight.any():
        return 0.0
    fit = np.interp(
        np.average(agreement, weights=weight), (settings.fit_floor, settings.fit_ceiling), (0, 1)
    )
    places = len(np.unique(_places(hearing.texts.left)[pairs.left[weight > 0]]))
    size = np.interp(np.count_nonzero(weight), _SIZE, (0, 1))
    return float(fit * min(size, np.interp(places, _VARIETY, (0, 1))))


def _places(graph: OntologyGraph) -> IndexArray:
    """For each node, a number that it shares with those whose surroundings look the same."""
    colour = graph.category.astype(np.intp)
    for _ in range(2):
        marks = np.random.default_rng(0).integers(
            2**40, size=(2 * len(_ARCS) + 1, colour.max() + 1)
        )
        mixed = marks[-1][colour]
        for k, link in enumerate(_ARCS):
            arcs = graph.links[link]
            np.add.at(mixed, arcs.tail, marks[2 * k][colour[arcs.head]])
            np.add.at(mixed, arcs.head, marks[2 * k + 1][colour[arcs.tail]])
        colour = numbered(mixed)[1]
    return colour


def _degrees(graph: OntologyGraph) -> IndexArray:
    ends = [end for link in _ARCS for end in (graph.links[link].tail, graph.links[link].head)]
    return np.bincount(np.concatenate(ends), minlength=len(graph))


def _refine(hearing: Hearing, flow: Flow, trust: float) -> tuple[Hearing, Flow]:
    settings, texts, pairs = hearing.settings, hearing.texts, hearing.candidates
    scores = flow.scores()
    estimated = hearing.estimated({**hearing.scores, "shape": scores})
    renamed = share_renamed(estimated, settings)
    sources = between_copies(estimated, trust, renamed, settings)
    # Where names were kept, a new leaf in an old one's place is more often another thing than the
    # same renamed: the fewer links, the less the place proves.
    links = np.minimum(_degrees(texts.left)[pairs.left], _degrees(texts.right)[pairs.right])
    proof = 1 - (1 - renamed) * 0.5 ** np.clip(links, 1, 30)
    for done in range(settings.shape_rounds):
        if done:
            rival = np.maximum(*pairs.best(hearing.support))
            flow = flow.run(hearing, hearing.support / np.maximum(rival, 1e-9))
            hearing, scores = hearing.settled(), flow.scores()
        score = np.nan_to_num(scores) * hearing.free
        least = np.minimum(*pairs.best(score)) - _REACH * sources["shape"].temperature
        hearing = hearing.fused({"shape": scores * proof}, sources, (score > 0) & (score >= least))
    return hearing, flow


def _like_degrees(hearing: Hearing) -> float:
    def degrees(graph: OntologyGraph) -> FloatArray:
        arcs = graph.links[Link.SUBSUMPTION]
        ends = (arcs.tail, arcs.head, graph.links[Link.ATTRIBUTION].tail)
        return np.array([np.bincount(end, minlength=len(graph)) for end in ends])

    sure = hearing.sure
    ours, theirs = (
        degrees(hearing.texts.left)[:, sure.left],
        degrees(hearing.texts.right)[:, sure.right],
    )
    inner = (ours[1] + theirs[1]) > 0  # Leaves look alike in any two taxonomies.
    return float((ours == theirs).all(axis=0)[inner].mean()) if inner.any() else 0.0
