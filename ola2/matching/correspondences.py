"""From the rows that a run kept to correspondences, with their labels and evidence."""

import math
from collections.abc import Sequence

import numpy as np

from ola2.alignment import Correspondence
from ola2.alignment.relations import CLOSE
from ola2.arrays.groups import ranks
from ola2.matching.fusion.confidence import DIGITS
from ola2.matching.fusion.evidence import Evidence
from ola2.matching.selection import Selection
from ola2.matching.selection.subsumptions.basis import CLOSE_BASES, Proposal
from ola2.matching.selection.subsumptions.hierarchy import entities_of
from ola2.matching.texts import Texts
from ola2.ontology.graph import (
    KIND_OF_CATEGORY,
    IndexArray,
    OntologyGraph,
    Origin,
)
from ola2.rdf.iris import local_name


def correspondences(
    evidence: Evidence,
    selection: Selection,
    swap: bool,
    provenance: Sequence[tuple[str, dict[str, str]]],
) -> list[Correspondence]:
    """The reported pairs from source to target, each with its justification and annotations."""
    left, right, rows = evidence.left, evidence.right, np.flatnonzero(selection.reported)
    pairs, scores = evidence.candidates.where(rows), dict(evidence.scores)
    if evidence.verdicts:
        scores["judge"] = evidence.of_verdicts([v.probability for v in evidence.verdicts.values()])
    names, ends = sorted(scores), (pairs.left, pairs.right)
    if swap:
        left, right, ends = right, left, ends[::-1]
    columns = [
        selection.confidence,
        evidence.fusion.conflict,
        *(scores[n] for n in names),
    ]
    numbers = np.array([column[rows] for column in columns]).T.round(DIGITS).tolist()
    return [
        Correspondence(
            left.keys[a],
            right.keys[b],
            confidence=confidence,
            kind=KIND_OF_CATEGORY[category],
            source_label=ours,
            target_label=theirs,
            evidence={n: s for n, s in zip(names, said, strict=True) if not math.isnan(s)},
            conflict=conflict,
            justification=why,
            annotations=cells,
        )
        for a, b, category, ours, theirs, (confidence, conflict, *said), (why, cells) in zip(
            ends[0].tolist(),
            ends[1].tolist(),
            left.category[ends[0]].tolist(),
            first_labels(left, ends[0]),
            first_labels(right, ends[1]),
            numbers,
            provenance,
            strict=True,
        )
    ]


def near_miss(texts: Texts, proposal: Proposal, confidence: float) -> Correspondence:
    """From the left ontology to the right."""
    left, right, (a, b) = texts.left, texts.right, entities_of(proposal[:2], texts)
    direction = "<" if proposal.narrower == a else ">"
    return Correspondence(
        left.keys[a],
        right.keys[b],
        CLOSE if proposal.basis in CLOSE_BASES else direction,
        round(confidence, DIGITS),
        kind=left.kind(a),
        source_label=left.labels(a)[0],
        target_label=right.labels(b)[0],
    )


def first_labels(graph: OntologyGraph, entities: IndexArray) -> list[str]:
    """`graph.labels(entity)[0]` for many entities at once."""
    names = graph.shown_names
    rows = np.flatnonzero((names.origin == int(Origin.LABEL)) & np.isin(names.entity, entities))
    languages = list(map(names.language.__getitem__, rows.tolist()))
    rank = {language: graph.language_rank(language) for language in set(languages)}
    order = np.fromiter(map(rank.__getitem__, languages), np.float64, len(rows))
    rows = rows[ranks(names.entity[rows], -order) == 0]
    label = dict(zip(names.entity[rows].tolist(), rows.tolist(), strict=True))
    return [
        names.text[label[e]] if e in label else local_name(graph.keys[e]) for e in entities.tolist()
    ]
