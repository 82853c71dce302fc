"""Structure as a source of evidence: how far the neighbours of a pair are believed to match."""

from dataclasses import dataclass, replace

import numpy as np

from ola2.matching.fusion import Verdict
from ola2.matching.hearing import Hearing, spread
from ola2.matching.propagation import inflow, propagate
from ola2.matching.signatures import score_signatures
from ola2.matching.similarity_graph import SimilarityGraph, build_similarity_graph
from ola2.ontology.graph import BoolArray, FloatArray

FIXED = 1e3
"""A prior of this weight holds its pair at its value."""


@dataclass(frozen=True, slots=True)
class Flow:
    """A similarity graph over some of the candidates, and the values that it came to."""

    rows: BoolArray
    graph: SimilarityGraph
    values: FloatArray

    @classmethod
    def over(cls, hearing: Hearing, rows: BoolArray) -> "Flow":
        texts, settings = hearing.texts, hearing.settings
        pairs = hearing.candidates.where(rows)
        graph = build_similarity_graph(
            texts.left, texts.right, pairs, settings.weights, settings.leaf_floor
        )
        return cls(rows, graph, np.zeros(len(graph.pairs)))

    def run(self, hearing: Hearing, prior: FloatArray, weight: float | None = None) -> "Flow":
        """Propagate from a prior for each candidate."""
        settings, count = hearing.settings, int(self.rows.sum())
        rest = (0, len(self.graph.pairs) - count)
        weight = settings.prior_weight if weight is None else weight
        weights = np.pad(np.where(hearing.accepted[self.rows], FIXED, weight), rest)
        priors = np.pad(prior[self.rows], rest)
        values = propagate(self.graph, priors, weights, settings.tolerance, settings.max_steps)
        return replace(self, values=values)

    def of_candidates(self, values: FloatArray, rest: float = np.nan) -> FloatArray:
        return spread(self.rows, values[: self.rows.sum()], len(self.rows), rest)

    def scores(self) -> FloatArray:
        """What the neighbours alone give each candidate; NaN where there are none."""
        flow, weight = inflow(self.graph, self.values), self.graph.weight_sum
        share = np.divide(flow, weight, out=np.full(len(flow), np.nan), where=weight > 0)
        return self.of_candidates(np.minimum(share, 1.0))


def hear_structure(hearing: Hearing) -> tuple[Hearing, Flow | None]:
    """Fuse in what the neighbours say, and for properties what domains and ranges say."""
    sources, flow, more = hearing.settings.sources, None, {}
    if "structure" in sources and hearing.settings.weights:
        flow = Flow.over(hearing, hearing.is_open).run(hearing, hearing.support)
        more["structure"] = flow.scores()
    if "signature" in sources:
        more["signature"] = score_signatures(hearing)
        if flow:  # The neighbours of a property are mostly its domain and range.
            more["structure"][~np.isnan(more["signature"])] = np.nan
    hearing = hearing.fused(more) if more else hearing
    # A property that was sure by its name may be so no longer; then its rivals get their turn.
    if "signature" in more and (freed := hearing.settled().free & ~hearing.free).any():
        wider = replace(hearing, free=hearing.free | freed).fused()
        scores = np.where(hearing.is_open, more["signature"], score_signatures(wider))
        hearing = wider.fused({"signature": scores})
    return hearing, flow


def propagate_alone(hearing: Hearing) -> tuple[Hearing, Flow]:
    """OLA2 as published: no sources, and the propagated value is the support."""
    flow = Flow.over(hearing, hearing.free)
    flow = flow.run(hearing, hearing.support)
    values = np.maximum(flow.of_candidates(flow.values, 0.0), hearing.accepted)
    verdict = Verdict(values, np.zeros(len(values)))
    return replace(hearing, scores={"structure": values}, verdict=verdict), flow
