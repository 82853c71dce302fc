"""Structure as a source of evidence: how alike the neighbourhoods of a pair are."""

import numpy as np

from ola2.matching.propagation import inflow, propagate
from ola2.matching.settings import Settings
from ola2.matching.similarity_graph import SimilarityGraph
from ola2.ontology.graph import FloatArray


def propagated(graph: SimilarityGraph, confidence: FloatArray, settings: Settings) -> FloatArray:
    """The value of every pair of the graph, with the candidates' confidences as their priors."""
    rest = (0, len(graph.pairs) - len(confidence))
    prior_weight = np.pad(np.full(len(confidence), settings.prior_weight), rest)
    prior = np.pad(confidence, rest)
    return propagate(graph, prior, prior_weight, settings.tolerance, settings.max_steps)


def score_structure(graph: SimilarityGraph, values: FloatArray, count: int) -> FloatArray:
    """What the neighbours alone give each of the first `count` pairs; NaN where there are none."""
    flow, weight = inflow(graph, values)[:count], graph.weight_sum[:count]
    scores: FloatArray = np.divide(flow, weight, out=np.full(count, np.nan), where=weight > 0)
    return np.minimum(scores, 1.0)
