"""Reads explanations off a finished run."""

from dataclasses import replace
from functools import cached_property
from itertools import islice

import numpy as np

from ola2.alignment import Correspondence
from ola2.alignment.relations import EQUIVALENT, INCOMPATIBLE
from ola2.errors import Ola2Error, warn
from ola2.explanation.answers import with_answer
from ola2.explanation.explanation import Directions, Entity, Explanation, Rival, SourceEvidence
from ola2.explanation.in_words import Reasons
from ola2.explanation.neighbours import supporters
from ola2.explanation.outcomes import other_relation, outcome_of, outcome_without_row
from ola2.explanation.remarks import remark
from ola2.matching.fusion.masses import Frames, fuse_direction
from ola2.matching.fusion.weights import before_weighing
from ola2.matching.result import Result
from ola2.ontology.graph import BoolArray, FloatArray, IndexArray, OntologyGraph
from ola2.ontology.lookup import look_up, only, unknown
from ola2.rdf.terms import is_blank

_RIVALS = 6
_CANDIDATES = 3
"""How many are explained for an entity that has no partner."""
_NO_MASS = 0.0, 0.0


class Explainer:
    def __init__(self, result: Result) -> None:
        self._result, self._selection, self._evidence = result, result.selection, result.evidence
        self._graphs = result.source, result.target
        self._ends, self._kept = result.ends, result.selection.kept

    def about(self, name: str, other: str | None = None) -> list[Explanation]:
        """For names as a user gives them: one entity of either ontology, or one of each."""
        found = [look_up(graph, name) for graph in self._graphs]
        looseness = min(looseness for looseness, _ in found)
        if not found[0][1] and not found[1][1]:
            raise unknown(name, *self._graphs)
        if other is None:
            iris = {
                side: only(self._graphs[side], name, entities)
                for side, (how, entities) in enumerate(found)
                if how == looseness
            }
            pairs = [pair for side, iri in iris.items() for pair in self._pairs_of(side, iri)]
            pairs += [p for p in self._related if any(p[side] == i for side, i in iris.items())]
            if not pairs:
                raise Ola2Error(
                    f"{name!r} was never a candidate for anything: no entity of its kind in the "
                    "other ontology has a like name, comment or value."
                )
            return [self.pair(*pair) for pair in dict.fromkeys(pairs)]
        seconds = [look_up(graph, other) for graph in self._graphs]
        for side in sorted((0, 1), key=lambda side: found[side][0] + seconds[1 - side][0]):
            if found[side][1] and seconds[1 - side][1]:
                one = only(self._graphs[side], name, found[side][1])
                two = only(self._graphs[1 - side], other, seconds[1 - side][1])
                return [self.pair(two, one) if side else self.pair(one, two)]
        raise unknown(other, self._graphs[1 if found[0][1] else 0])

    def point_out_complex(self, name: str) -> None:
        """An explanation is about two entities, so these can only be told beside it."""
        if not self._result.settings.extender:
            return
        iris = {graph.keys[entity] for graph in self._graphs for entity in look_up(graph, name)[1]}
        for c in self._result.alignment().complex:
            if any(end.is_named and end.value in iris for end in (c.source, c.target)):
                statement = f"{c.source.text()} {c.relation} {c.target.text()} ({c.confidence:g})"
                warn(f"there is also the complex correspondence {statement}. {c.reason}".rstrip())

    def pair(self, source: str, target: str) -> Explanation:
        """For the IRIs of any two entities."""
        for graph, iri in zip(self._graphs, (source, target), strict=True):
            if not graph.find(iri):
                raise unknown(iri, graph)
        ours, theirs = self._graphs[0].find(source), self._graphs[1].find(target)
        rows = np.flatnonzero(self._rows_of(0, ours) & self._rows_of(1, theirs))
        if not len(rows):
            ends = _entity(self._graphs[0], ours[0]), _entity(self._graphs[1], theirs[0])
            rivals = self._rivals(self._rows_of(0, ours) | self._rows_of(1, theirs))
            bare = Explanation(*ends, *outcome_without_row(self._result, *ends), rivals=rivals)
            return self._with_words(bare, ours[0], theirs[0])
        row = int(self._best_first(rows)[0])
        near = [self._ends[side] == self._ends[side][row] for side in (0, 1)]
        explanation = Explanation(
            *self._entities(row),
            *outcome_of(self._result, row),
            confidence=float(self._selection.confidence[row]),
            support=float(self._evidence.support[row]),
            conflict=float(self._evidence.fusion.conflict[row]),
            rivals=self._rivals(near[0] != near[1]),
            neighbours=supporters(self._result, row),
        )
        explanation = with_answer(self._with_evidence(explanation, row, near), self._result, row)
        return self._with_words(explanation, int(self._ends[0][row]), int(self._ends[1][row]))

    def _with_words(self, explanation: Explanation, ours: int, theirs: int) -> Explanation:
        explanation = replace(explanation, in_words=self._reasons.in_words((ours, theirs)))
        if c := self._related.get((explanation.source.iri, explanation.target.iri)):
            reason = f"{explanation.reason} {other_relation(c)}"
            return replace(explanation, reason=reason, reported_as=c.relation)
        return explanation

    @cached_property
    def _reasons(self) -> Reasons:
        return Reasons(self._result)

    @cached_property
    def _related(self) -> dict[tuple[str, str], Correspondence]:
        """The pairs that the alignment has under another relation than equivalence."""
        result = self._result
        found = result.found(warns=False) if result.settings.subsumptions else result.anchors
        others = (c for c in found if c.relation not in (EQUIVALENT, INCOMPATIBLE))
        return {(c.source, c.target): c for c in others}

    @cached_property
    def _likeness(self) -> FloatArray:
        scores = [np.zeros(len(self._kept))]
        scores += [
            v for n, v in self._evidence.scores.items() if n in ("wording", "trigram", "model")
        ]
        best: FloatArray = np.fmax.reduce(scores)
        return best

    def _rows_of(self, side: int, entities: list[int]) -> BoolArray:
        rows: BoolArray = np.logical_or.reduce([self._ends[side] == e for e in entities])
        return rows

    def _best_first(self, rows: IndexArray) -> IndexArray:
        keys = self._likeness[rows], self._selection.confidence[rows], self._kept[rows]
        return rows[np.lexsort([-key.astype(float) for key in keys])]

    def _named(self, rows: IndexArray, most: int) -> list[int]:
        """The first few rows that pair no anonymous individual."""
        named = (
            row for row in rows.tolist() if not any(is_blank(e.iri) for e in self._entities(row))
        )
        return list(islice(named, most))

    def _entities(self, row: int) -> tuple[Entity, Entity]:
        ours, theirs = (_entity(self._graphs[s], int(self._ends[s][row])) for s in (0, 1))
        return ours, theirs

    def _pairs_of(self, side: int, iri: str) -> list[tuple[str, str]]:
        rows = self._best_first(np.flatnonzero(self._rows_of(side, self._graphs[side].find(iri))))
        anchored = [(c.source, c.target) for c in self._result.anchors if c.relation == "="]
        if anchored := [pair for pair in anchored if pair[side] == iri]:
            return anchored
        chosen = self._selection.chosen[rows]
        if chosen.any():
            rows = rows[chosen]
        elif (promising := (self._likeness[rows] > 0.2) | self._evidence.is_open[rows]).any():
            rows = rows[promising][:_CANDIDATES]
        else:
            rows = rows[:1]
        return [(a.iri, b.iri) for a, b in map(self._entities, self._named(rows, len(rows)))]

    def _rivals(self, rows: BoolArray) -> tuple[Rival, ...]:
        confidence = self._selection.confidence
        serious = np.flatnonzero(rows & ((confidence >= 0.01) | (self._likeness >= 0.5)))
        return tuple(
            Rival(*self._entities(row), float(confidence[row]), bool(self._kept[row]))
            for row in self._named(self._best_first(serious), _RIVALS)
        )

    def _with_evidence(
        self, explanation: Explanation, row: int, near: list[BoolArray]
    ) -> Explanation:
        evidence = self._evidence
        scores = {name: float(values[row]) for name, values in sorted(evidence.scores.items())}
        if not evidence.is_open[row] or not evidence.settings.sources:
            scored = (
                self._with_weight(self._with_names(SourceEvidence(n, s), row), row)
                for n, s in scores.items()
                if not np.isnan(s)
            )
            return replace(explanation, evidence=tuple(scored))
        frames = [self._frames(side, near[side] & evidence.is_open, row) for side in (0, 1)]

        def both(values: list[float]) -> Directions:
            return float(values[0]), float(values[1])

        sources = []
        for name, score in scores.items():
            if name in evidence.weights:
                if not np.isnan(score):
                    said = SourceEvidence(name, score, _NO_MASS, _NO_MASS, _NO_MASS)
                    sources.append(self._with_weight(self._with_names(said, row), row))
                continue
            own = [(frame.masses[name], at) for frame, at in frames]
            on_pair = both([masses.single[at] for masses, at in own])
            on_rivals = both([np.delete(masses.single, at).sum() for masses, at in own])
            on_no_partner = both([masses.none[0] for masses, _ in own])
            given = None if np.isnan(score) else score
            if given is not None or any(on_rivals + on_no_partner):
                said = SourceEvidence(name, given, on_pair, on_rivals, on_no_partner)
                sources.append(self._with_names(said, row))
        weight = sum(said.weight or 0.0 for said in sources)
        return replace(
            explanation,
            frame_support=before_weighing(float(evidence.frame_support[row]), weight),
            evidence=tuple(sources),
            belief=both([frame.fused.belief[at] for frame, at in frames]),
            plausibility=both([frame.fused.plausibility[at] for frame, at in frames]),
        )

    def _with_weight(self, said: SourceEvidence, row: int) -> SourceEvidence:
        evidence = self._evidence
        if not (source := evidence.sources.get(said.name)) or not source.weighs_pairs:
            return said
        # A matcher plugin is offered the scores, and no weight is added to its value.
        if not evidence.settings.sources or not (weight := evidence.weights[said.name][row]):
            return replace(said, weight=0.0)
        return replace(said, weight=float(weight), remark=remark(self._result, said.name, row))

    def _with_names(self, said: SourceEvidence, row: int) -> SourceEvidence:
        names = self._evidence.raw[said.name].names
        if said.score is None or names is None or names[row].min() < 0:
            return said
        a, b = names[row][::-1] if self._result.swap else names[row]
        ours, theirs = self._graphs[0].names.text[a], self._graphs[1].names.text[b]
        return replace(said, source_name=ours, target_name=theirs)

    def _frames(self, side: int, members: BoolArray, row: int) -> tuple[Frames, int]:
        """One frame of the run's last fusion, and the place of `row` in it."""
        evidence, rows = self._evidence, np.flatnonzero(members)
        scores = {name: evidence.scores[name][rows] for name in sorted(evidence.framed)}
        entity, rule = self._ends[side][rows], evidence.settings.rule
        frames = fuse_direction(
            entity, evidence.same_identifier[rows], scores, evidence.estimates, rule
        )
        return frames, int(np.searchsorted(rows, row))


def _entity(graph: OntologyGraph, entity: int) -> Entity:
    return Entity(graph.keys[entity], graph.labels(entity)[0], graph.kind(entity))
