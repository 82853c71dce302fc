"""Near misses: pairs that are not equivalent, but of which one is broader, or that are close."""

from collections.abc import Container

from ola2.alignment import Alignment
from ola2.alignment.relations import skos_name
from ola2.matching.fusion.evidence import Evidence
from ola2.matching.selection import Selection
from ola2.matching.selection.scope import is_reportable
from ola2.matching.selection.subsumptions.basis import CLOSE_BASES, Proposal
from ola2.matching.selection.subsumptions.hierarchy import (
    Arc,
    Bridged,
    Hierarchy,
    entities_of,
    given_arcs,
)
from ola2.matching.selection.subsumptions.proposals import propose
from ola2.matching.selection.subsumptions.pruning import coherent, consistent, minimal


def near_misses(
    evidence: Evidence, selection: Selection, anchors: Alignment
) -> dict[Proposal, float]:
    """With their confidences. A pair has one relation, and no subsumption follows from another."""
    texts, settings = evidence.texts, evidence.settings
    kept = selection.kept
    bridged = Bridged.of(texts, evidence.candidates.where(kept), selection.confidence[kept])
    found = propose(evidence, selection, bridged)
    settled = {(c.source, c.target) for c in anchors}
    not_close = settled | {
        (c.source, c.target) for c in anchors.rejected if skos_name(c.relation) == "closeMatch"
    }
    best: dict[Arc, Proposal] = {}
    for proposal, confidence in found.items():
        ends = entities_of(proposal[:2], texts)
        closed = not_close if proposal.basis in CLOSE_BASES else settled
        if confidence >= settings.threshold and _is_wanted(evidence, *ends, closed):
            best.setdefault(ends, proposal)

    directed = {p[:2]: p for p in best.values() if p.basis not in CLOSE_BASES}
    given = list(given_arcs(anchors, texts, "<", ">"))
    known = [*bridged.stated, *bridged.equal, *given]
    arcs = consistent(list(directed), Hierarchy(known), texts, anchors)
    if settings.repair and arcs:
        confidences = {arc: found[directed[arc]] for arc in arcs}
        arcs = coherent(confidences, [*bridged.equal, *given], texts)
    reported = [directed[arc] for arc in minimal(arcs, given, Hierarchy(known))]
    reported += [p for p in best.values() if p.basis in CLOSE_BASES]
    return {proposal: found[proposal] for proposal in reported}


def _is_wanted(evidence: Evidence, a: int, b: int, settled: Container[tuple[str, str]]) -> bool:
    """Whether it is in scope, of a kind asked for, and news to the ontologies and the user."""
    left, right = evidence.left, evidence.right
    return (
        left.category[a] == right.category[b]
        and left.kind(a) in evidence.settings.kinds
        and is_reportable(left, right, a, b)
        and evidence.anchors.scope.has(a, b)
        and (left.keys[a], right.keys[b]) not in settled
    )
