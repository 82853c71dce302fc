"""All that one run found, and the correspondences that it reports."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ola2.alignment import Correspondence
from ola2.matching.decision import DIGITS, Choice
from ola2.matching.hearing import Hearing
from ola2.matching.repair import Bridges, Clash, repair_bridges
from ola2.matching.structure import Flow
from ola2.ontology.graph import BoolArray, OntologyGraph


@dataclass(frozen=True, slots=True)
class Run:
    hearing: Hearing
    flow: Flow | None
    choice: Choice
    dropped: Mapping[int, Clash]
    """The chosen rows that repair dropped. A clash's other rows are candidates too."""

    @property
    def kept(self) -> BoolArray:
        kept = self.choice.chosen
        kept[list(self.dropped)] = False
        return kept


def find_clashes(hearing: Hearing, choice: Choice) -> dict[int, Clash]:
    rows = np.flatnonzero(choice.chosen)
    left, right, pairs = hearing.texts.left, hearing.texts.right, hearing.candidates.where(rows)
    fixed = hearing.accepted[rows] | hearing.texts.same_iri.holds(pairs)
    # Subsumptions that the user gave bind the repair too. They follow the chosen rows.
    parts = pairs, hearing.anchors.below, hearing.anchors.above
    part = np.repeat([0, 1, 2], [len(some) for some in parts])
    ends = np.concatenate([p.left for p in parts]), np.concatenate([p.right for p in parts])
    given = np.ones(len(part) - len(rows), np.bool_)
    repaired = repair_bridges(
        left,
        right,
        Bridges(*ends, part != 2, part != 1),
        np.append(choice.confidence[rows], given),
        np.append(fixed, given),
    )
    return {
        int(rows[row]): replace(
            clash, others=tuple(int(rows[k]) for k in clash.others if k < len(rows))
        )
        for row, clash in repaired.clashes.items()
    }


def correspondences(run: Run) -> list[Correspondence]:
    """The kept pairs of the kinds asked for, less anonymous individuals and borrowed terms."""
    hearing, rows = run.hearing, np.flatnonzero(run.kept)
    left, right, pairs = hearing.texts.left, hearing.texts.right, hearing.candidates.where(rows)
    names = sorted(hearing.scores)
    columns = [run.choice.confidence, hearing.verdict.conflict, *map(hearing.scores.get, names)]
    numbers = np.array([np.asarray(column)[rows] for column in columns]).T.round(DIGITS).tolist()
    return [
        Correspondence(
            left.keys[a],
            right.keys[b],
            confidence=confidence,
            kind=left.kind(a),
            source_label=left.labels(a)[0],
            target_label=right.labels(b)[0],
            evidence={n: s for n, s in zip(names, scores, strict=True) if not math.isnan(s)},
            conflict=conflict,
        )
        for a, b, (confidence, conflict, *scores) in zip(
            pairs.left.tolist(), pairs.right.tolist(), numbers, strict=True
        )
        if left.kind(a) in hearing.settings.kinds and is_reportable(left, right, a, b)
    ]


def is_reportable(left: OntologyGraph, right: OntologyGraph, a: int, b: int) -> bool:
    source, target = left.keys[a], right.keys[b]
    if source.startswith("_:") or target.startswith("_:"):
        return False
    borrowed = source == target and not left.owns(source) and not right.owns(source)
    return not borrowed or left.kind(a) == "individual"
