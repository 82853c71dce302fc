"""For each unmatched entity, the likeliest partners among the unmatched of the other side."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from scipy.sparse import csr_array

from evidence.vectors import cosines
from ola2.arrays.groups import ranks
from ola2.arrays.nearest import nearest
from ola2.arrays.pairs import Pairs, greatest_by_pair
from ola2.ontology.graph import KINDS, FloatArray, IndexArray, OntologyGraph, Origin
from ola2.workers import Threads

if TYPE_CHECKING:
    from ola2.matching.result import Result

Graphs = tuple[OntologyGraph, OntologyGraph]
Suggested = dict[str, list[tuple[str, float]]]
"""By the IRI of an entity, those of the other side with their scores, the best first."""

_MOST = 3
_SEARCHED = 5
"""The nearest names that are scored, for each name."""
_LEAST_LIKENESS = 0.25
_LEAST_CONFIDENCE = 0.01
"""Low, since a poor suggestion costs a glance and a missing one a search."""


def suggestions(
    graphs: Graphs, unmatched: Sequence[Sequence[str]], result: "Result | None" = None
) -> list[Suggested]:
    """For the source and the target. With a run they are ranked as `ola2 candidates` ranks."""
    nodes = [
        np.array(sorted(graph.find(iri)[0] for iri in iris), np.intp)
        for graph, iris in zip(graphs, unmatched, strict=True)
    ]
    pairs, scores = _by_names(graphs, nodes)
    ends, least = (pairs.left, pairs.right), _LEAST_LIKENESS
    if result is not None:
        (ends, scores), least = _by_run(result, nodes, pairs), _LEAST_CONFIDENCE
    return [_best(graphs, side, ends, scores, least) for side in (0, 1)]


def _best(
    graphs: Graphs, side: int, ends: Sequence[IndexArray], scores: FloatArray, least: float
) -> Suggested:
    own, other = ends[side], ends[1 - side]
    rows = np.flatnonzero((scores >= least) & ~graphs[1 - side].deprecated[other])
    rows = rows[ranks(own[rows], scores[rows]) < _MOST]
    found: Suggested = {}
    for row in rows[np.argsort(-scores[rows], kind="stable")].tolist():
        partner = graphs[1 - side].keys[other[row]], round(float(scores[row]), 3)
        found.setdefault(graphs[side].keys[own[row]], []).append(partner)
    return found


def _by_run(
    result: "Result", nodes: list[IndexArray], alike: Pairs
) -> tuple[tuple[IndexArray, IndexArray], FloatArray]:
    from ola2.matching.ranking.scoring import score_pairs

    evidence, (ours, theirs) = result.evidence, result.ends
    own = evidence.candidates.where(np.isin(ours, nodes[0]) & np.isin(theirs, nodes[1]))
    pairs = own | (Pairs.of([(alike.right, alike.left)]) if result.swap else alike)
    pairs = pairs.where(evidence.anchors.scope.holds(pairs))
    if not len(pairs):
        return (pairs.left, pairs.right), np.empty(0)
    # The run's workers may have been let go.
    evidence = replace(evidence, texts=replace(evidence.texts, workers=Threads()))
    scored = score_pairs(replace(result, evidence=evidence), pairs)
    return (scored.source, scored.target), scored.confidence


def _by_names(graphs: Graphs, nodes: list[IndexArray]) -> tuple[Pairs, FloatArray]:
    """From source to target, with the cosine of their nearest names. The cost is linear."""
    rows = [
        np.flatnonzero(np.isin(graph.names.entity, some) & (graph.names.origin < Origin.LOOSE))
        for graph, some in zip(graphs, nodes, strict=True)
    ]
    both = list(zip(graphs, rows, strict=True))
    entity = np.concatenate([graph.names.entity[some] for graph, some in both])
    category = np.concatenate([graph.category[graph.names.entity[some]] for graph, some in both])
    is_source = np.arange(len(entity)) < len(rows[0])
    searches = []
    for categories in KINDS.values():
        a, b = (np.flatnonzero(np.isin(category, categories) & s) for s in (is_source, ~is_source))
        searches += [(a, b), (b, a)] if len(a) and len(b) else []
    if not searches:
        return Pairs.listed([]), np.empty(0)
    vectors = _vectors([g.names.normalised[row] for g, some in both for row in some.tolist()])
    near = nearest(Threads(), vectors, searches, _SEARCHED, _LEAST_LIKENESS / 2)
    names = Pairs.of((np.minimum(a, b), np.maximum(a, b)) for a, b in near)
    likeness = cosines(vectors, names.left, names.right)
    return greatest_by_pair(entity[names.left], entity[names.right], likeness)


def _vectors(names: list[str]) -> csr_array:
    """Of unit length, over words and trigrams. Rare ones weigh more."""
    numbers: dict[str, int] = {}
    lists = [
        [numbers.setdefault(feature, len(numbers)) for feature in dict.fromkeys(_features(name))]
        for name in names
    ]
    row = np.repeat(np.arange(len(names)), [len(some) for some in lists])
    column = np.fromiter((number for some in lists for number in some), np.intp)
    weight = np.log1p(len(names) / np.bincount(column))[column]
    weight /= np.sqrt(np.bincount(row, weight**2))[row]
    return csr_array((weight, (row, column)), shape=(len(names), len(numbers) + 1))


def _features(name: str) -> Iterator[str]:
    for word in name.split():
        yield (padded := f" {word} ")
        yield from (padded[k : k + 3] for k in range(len(word)))
