"""Ontologies of one shape: versions, translations and other altered copies.

Structure propagates what is believed, so it needs names to start from. Shape propagates what is
not ruled out, which pairs entities by their place in the graph alone. Between unrelated ontologies
that would be noise, so it counts only as far as one graph can be laid over the other.
"""

from dataclasses import replace
from itertools import islice

import numpy as np

from ola2.arrays.assignment import extract
from ola2.arrays.pairs import Pairs
from ola2.matching.candidates import compares_all
from ola2.matching.fusion.evidence import Evidence, fuse_texts
from ola2.matching.fusion.reliability import between_copies, share_renamed
from ola2.matching.propagation.flow import FIXED, Flow
from ola2.matching.propagation.growth import neighbours_of
from ola2.matching.propagation.places import ARCS, colours, seeds_of
from ola2.matching.sources.shape import SOURCE
from ola2.matching.sources.source import Stage
from ola2.ontology.graph import Category, FloatArray, IndexArray, Link, OntologyGraph

_SIZE, _VARIETY = (14, 26), (7, 14)
"""Small graphs and any two stars fit by chance, so trust grows between these numbers of pairs,
and of distinct places among them."""

_LIKE_DEGREES = 0.7
"""The share of sure pairs with equal numbers of links at which large ontologies are worth a try."""

_NAMED = 0.5
"""With this share of the smaller ontology sure, growth needs no seeds from the graphs alone."""

_SEEDED = 0.015, 0.05
"""Trust in seeds alone grows between these shares of the entities. Chance gives under 1%."""

_GROWTH_ROUNDS = 30
"""Each adds the neighbours of the sure pairs and propagates anew, so this bounds the time."""

_REACH = 5
"""Candidates within this many temperatures of an entity's best are in its frame."""


def fuse_shape(evidence: Evidence) -> tuple[Evidence, Flow] | None:
    """The evidence with shape fused in; None if shape has earned no trust.

    Rejections count only at the end. In the overlay, one would shift or discredit all the rest.
    """
    anchors = evidence.anchors
    if not len(anchors.refused) or SOURCE.name not in evidence.settings.sources:
        return _overlay(evidence)
    lenient = replace(anchors, refused=Pairs.of([]))
    free = lenient.allow(evidence.candidates)
    if not (found := _overlay(fuse_texts(replace(evidence, anchors=lenient, free=free)))):
        return None
    shaped, flow = found
    support = shaped.support * ~anchors.refused.holds(shaped.candidates)
    closed = replace(shaped, anchors=anchors, fusion=replace(shaped.fusion, support=support))
    near = np.isin(shaped.candidates.left, anchors.refused.left)
    near |= np.isin(shaped.candidates.right, anchors.refused.right)
    closed = replace(closed, free=np.where(near, closed.settled().free, shaped.free))
    return closed.fused(shaped.estimates, shaped.is_open), flow


def _overlay(evidence: Evidence) -> tuple[Evidence, Flow] | None:
    texts, settings = evidence.texts, evidence.settings
    if SOURCE.name not in settings.sources or not settings.weights:
        return None
    complete, promise = compares_all(texts, settings), 1.0
    if not complete:
        start, promise = _start(evidence)
        if not promise:
            return None
        evidence = evidence.widened(start)
    flow = _optimistic(evidence)
    if not (trust := promise * _trust(evidence, flow)):
        return None
    evidence, flow = _refine(evidence, flow, trust)
    for _ in range(0 if complete else _GROWTH_ROUNDS):
        wider = evidence.widened(neighbours_of(texts.left, texts.right, evidence.sure))
        if wider is evidence:
            break
        evidence, flow = _refine(wider, _optimistic(wider), trust)
    return replace(evidence, shape_trust=trust), flow


def _start(evidence: Evidence) -> tuple[Pairs, float]:
    """The candidates to grow from, and the most trust that the overlay can earn."""
    left, right, sure = evidence.left, evidence.right, evidence.sure
    start, promise = Pairs.of([]), float(_like_degrees(evidence) >= _LIKE_DEGREES)
    if len(sure) < _NAMED * min(left.entity_count, right.entity_count):
        seeds, share = seeds_of(left, right)
        if share > _SEEDED[0]:
            start = seeds.where(~np.isin(seeds.left, sure.left) & ~np.isin(seeds.right, sure.right))
            promise = max(promise, float(np.interp(share, _SEEDED, (0, 1))))
    return (start | neighbours_of(left, right, sure | start) if promise else start), promise


def _optimistic(evidence: Evidence) -> Flow:
    """Propagation from the prior that every free candidate is right."""
    return Flow.over(evidence, evidence.free).run(evidence, np.ones(len(evidence.candidates)))


def _trust(evidence: Evidence, flow: Flow) -> float:
    """From the share of links that agree under the best map of classes and properties."""
    settings, pairs = evidence.settings, evidence.candidates
    chosen = extract(pairs, (np.nan_to_num(flow.scores()) ** 4 + evidence.support) * flow.rows)
    agreement = np.nan_to_num(flow.run(evidence, chosen.astype(float), FIXED).scores())
    weight = flow.of_candidates(flow.graph.weight_sum, 0.0) * chosen
    weight[evidence.texts.left.category[pairs.left] == Category.OBJECT] = 0
    if not weight.any():
        return 0.0
    fit = np.interp(
        np.average(agreement, weights=weight), (settings.fit_floor, settings.fit_ceiling), (0, 1)
    )
    _, colour = islice(colours(evidence.left), 2)
    places = len(np.unique(colour[pairs.left[weight > 0]]))
    size = np.interp(np.count_nonzero(weight), _SIZE, (0, 1))
    return float(fit * min(size, np.interp(places, _VARIETY, (0, 1))))


def _degrees(graph: OntologyGraph) -> IndexArray:
    ends = [end for link in ARCS for end in (graph.links[link].tail, graph.links[link].head)]
    return np.bincount(np.concatenate(ends), minlength=len(graph))


def _refine(evidence: Evidence, flow: Flow, trust: float) -> tuple[Evidence, Flow]:
    """Fuse shape in, then propagate from the fused support, for some rounds."""
    settings, texts, pairs = evidence.settings, evidence.texts, evidence.candidates
    scores = flow.scores()
    estimated = evidence.with_stage(Stage.SHAPE, scores).estimated()
    renamed = share_renamed(estimated, settings)
    sources = between_copies(estimated, trust, renamed, settings)
    # Where names were kept, a new leaf in an old one's place is more often another thing than the
    # same renamed: the fewer links, the less the place proves.
    links = np.minimum(_degrees(texts.left)[pairs.left], _degrees(texts.right)[pairs.right])
    proof = 1 - (1 - renamed) * 0.5 ** np.clip(links, 1, 30)
    for done in range(settings.shape_rounds):
        if done:
            rival = np.maximum(*pairs.best(evidence.support))
            flow = flow.run(evidence, evidence.support / np.maximum(rival, 1e-9))
            evidence, scores = evidence.settled(), flow.scores()
        score = np.nan_to_num(scores) * evidence.free
        least = np.minimum(*pairs.best(score)) - _REACH * sources[SOURCE.name].temperature
        evidence = evidence.with_stage(Stage.SHAPE, scores * proof)
        evidence = evidence.fused(sources, (score > 0) & (score >= least))
    return evidence, flow


def _like_degrees(evidence: Evidence) -> float:
    """The share of sure pairs with equal numbers of parents, children and attributes."""

    def degrees(graph: OntologyGraph) -> FloatArray:
        arcs = graph.links[Link.SUBSUMPTION]
        ends = (arcs.tail, arcs.head, graph.links[Link.ATTRIBUTION].tail)
        return np.array([np.bincount(end, minlength=len(graph)) for end in ends])

    sure = evidence.sure
    ours, theirs = (
        degrees(evidence.texts.left)[:, sure.left],
        degrees(evidence.texts.right)[:, sure.right],
    )
    inner = (ours[1] + theirs[1]) > 0  # Leaves look alike in any two taxonomies.
    return float((ours == theirs).all(axis=0)[inner].mean()) if inner.any() else 0.0
