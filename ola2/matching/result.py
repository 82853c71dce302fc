"""A run as the user sees it: from source to target, whichever of them went on the left."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ola2.alignment import Alignment, ComplexCorrespondence, Correspondence
from ola2.alignment.operations import inverse_of, invert
from ola2.alignment.relations import INCOMPATIBLE
from ola2.errors import warn
from ola2.matching import provenance
from ola2.matching.curated import with_rows_of
from ola2.matching.diagnosis import why_empty
from ola2.matching.fusion.evidence import Evidence
from ola2.matching.parameters import Settings
from ola2.matching.plugins import extend_by_plugin
from ola2.matching.propagation.flow import Flow
from ola2.matching.scope import Causes
from ola2.matching.selection import Selection
from ola2.matching.selection.clashes import check_coherence
from ola2.matching.selection.reasons import Reason
from ola2.matching.selection.repair import Clash
from ola2.matching.selection.scope import count_left_out
from ola2.ontology.graph import IndexArray, OntologyGraph


@dataclass(frozen=True, slots=True)
class Result:
    source: OntologyGraph
    target: OntologyGraph
    anchors: Alignment
    swap: bool
    """Whether the source is on the right in the evidence."""
    evidence: Evidence
    flow: Flow | None
    """None if nothing was propagated."""
    selection: Selection

    @property
    def settings(self) -> Settings:
        return self.evidence.settings

    @property
    def ends(self) -> tuple[IndexArray, IndexArray]:
        """The source entity and the target entity of each candidate."""
        pairs = self.evidence.candidates
        return (pairs.right, pairs.left) if self.swap else (pairs.left, pairs.right)

    @property
    def causes(self) -> tuple[Causes, Causes]:
        """Why each entity of the source, and of the target, is out of scope."""
        scope = self.evidence.anchors.scope
        return (scope.right, scope.left) if self.swap else (scope.left, scope.right)

    def left_out(self) -> dict[str, dict[str, int]]:
        ours, theirs = self.causes
        return {
            "source": count_left_out(self.source, ours, self.settings),
            "target": count_left_out(self.target, theirs, self.settings),
        }

    @property
    def clashes(self) -> Mapping[int, Clash]:
        """Those of the run, with their axioms ascribed to the user's source and target."""
        if not self.swap:
            return self.selection.clashes
        other = {"source": "target", "target": "source"}

        def turned(axiom: str) -> str:
            side, colon, rest = axiom.partition(":")
            return other.get(side, side) + colon + rest

        dropped = self.selection.clashes.items()
        return {row: replace(c, axioms=tuple(map(turned, c.axioms))) for row, c in dropped}

    @property
    def dropped_rows(self) -> list[int]:
        """The candidates that would be reported too, without repair."""
        rows: list[int] = np.flatnonzero(
            self.selection.reasons.reason == Reason.DROPPED_BY_REPAIR
        ).tolist()
        return rows

    def alignment(self) -> Alignment:
        return with_rows_of(self.anchors, self.found())

    def found(self, *, warns: bool = True) -> Alignment:
        """The pairs as the run sees them, before those of the anchors get their own rows back.

        It `warns` of anchors that clash, and of an empty result.
        """
        source, target, settings = self.source, self.target, self.settings
        if settings.repair and warns:
            check_coherence(self.anchors, source, target)
        found = provenance.equivalences(self.evidence, self.selection, self.swap)
        reported = {(c.source, c.target, c.relation) for c in found}
        found += [
            self._labelled(c)
            for c in self.anchors
            if c.relation != INCOMPATIBLE and (c.source, c.target, c.relation) not in reported
        ]
        if settings.subsumptions:
            said = self._judged_relations({(c.source, c.target) for c in found})
            judged = {(c.source, c.target) for c in said}
            found += said + [c for c in self._subsumptions() if (c.source, c.target) not in judged]
        alignment = Alignment(
            found,
            source=source.iri,
            target=target.iri,
            source_location=source.location,
            target_location=target.location,
            metadata=provenance.metadata(found, self.evidence, self.swap),
        )
        if settings.extender:
            alignment = extend_by_plugin(alignment, source, target, settings)
            alignment = replace(alignment, complex=tuple(filter(self._is_asked, alignment.complex)))
        if warns and not found and not alignment.complex:
            self._say_why_empty()
        return alignment

    def _is_asked(self, c: ComplexCorrespondence) -> bool:
        """An expression may use any term, but an end that is one entity must be in scope."""
        sides = zip((c.source, c.target), (self.source, self.target), self.causes, strict=True)
        return not any(
            end.is_named and causes[graph.find(str(end.value))].any()
            for end, graph, causes in sides
        )

    def _say_why_empty(self) -> None:
        source, target, evidence = self.source, self.target, self.evidence
        best = float(self.selection.confidence.max(initial=0))
        cause = why_empty(source, target, best, evidence.settings)
        if not best and len(evidence.anchors.refused):
            cause = "no names are alike, but for any pairs that the anchors reject."
        if any(self.left_out().values()):
            inside = evidence.anchors.scope.holds(evidence.candidates)
            best = float(self.selection.confidence[inside].max(initial=0))
            cause = (
                f"{why_empty(source, target, best, evidence.settings)} Some terms are out of scope."
            )
        which = "" if source.name in cause else f" ({source.name} with {target.name})"
        warn(f"the alignment is empty: {cause}{which}")

    def _subsumptions(self) -> list[Correspondence]:
        run = self.evidence, self.selection
        if not self.swap:
            return provenance.subsumptions(*run, self.anchors)
        accepted, rejected = (
            [c for c in some if inverse_of(c.relation)]
            for some in (self.anchors, self.anchors.rejected)
        )
        anchors = invert(Alignment(accepted, rejected=rejected))
        return list(invert(Alignment(provenance.subsumptions(*run, anchors))))

    def _judged_relations(self, taken: set[tuple[str, str]]) -> list[Correspondence]:
        """The other relations that judges gave, as sure as their "no" to the equivalence."""
        found = []
        denied = {(c.source, c.target, c.relation) for c in self.anchors.rejected}
        for nodes, verdict in self.evidence.verdicts.items():
            a, b = reversed(nodes) if self.swap else nodes
            pair = self.source.keys[a], self.target.keys[b]
            confidence = round(verdict.reliability * (1 - verdict.probability), 4)
            is_open = pair not in taken and (*pair, verdict.relation) not in denied
            if verdict.relation and is_open and confidence >= self.settings.threshold:
                c = self._labelled(Correspondence(*pair, verdict.relation, confidence))
                found.append(provenance.judged(c, (self.source, self.target), (a, b)))
        return found

    def _labelled(self, c: Correspondence) -> Correspondence:
        return replace(
            c,
            kind=self.source.kind_of(c.source),
            source_label=self.source.labels_of(c.source)[0],
            target_label=self.target.labels_of(c.target)[0],
        )
