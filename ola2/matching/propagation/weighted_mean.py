"""OLA2's own setting of the iteration (section 4.3 of the paper)."""

import numpy as np

from ola2.arrays.groups import total
from ola2.matching.propagation.hopcroft_karp import select
from ola2.matching.propagation.iteration import Iteration
from ola2.matching.propagation.similarity_graph import SimilarityGraph
from ola2.ontology.graph import FloatArray


def inflow(graph: SimilarityGraph, values: FloatArray) -> FloatArray:
    """M(V) V before it is divided by the weights: what each pair gets from its neighbours."""
    arcs, size = graph.arcs, len(graph.pairs)
    given, rivals = values[arcs.origin], arcs.contested
    given[rivals] *= select(arcs.left_end[rivals], arcs.right_end[rivals], given[rivals])
    flow: FloatArray = graph.from_leaves + total(arcs.target, arcs.weight * given, size)
    return flow


def ola2_iteration(
    graph: SimilarityGraph, prior: FloatArray, prior_weight: FloatArray
) -> Iteration:
    """A pair's value is a weighted mean of what its neighbours give and of its prior, which stands
    in for the terms of the names when those were judged by other means. Selection is not
    optimal, so a value could fall and the iteration oscillate: it is kept where it was instead.
    """
    weight_sum = graph.weight_sum + prior_weight
    scale = np.divide(1, weight_sum, out=np.zeros(len(weight_sum)), where=weight_sum > 0)
    return Iteration(
        start=np.zeros(len(graph.pairs)),
        matrix=lambda values: inflow(graph, values),
        update=lambda matrix, values: matrix(values) + prior * prior_weight,
        rescale=lambda sums, before: np.clip(sums * scale, before, 1.0),
    )


def propagate(
    graph: SimilarityGraph,
    prior: FloatArray,
    prior_weight: FloatArray,
    tolerance: float,
    max_steps: int,
) -> FloatArray:
    """The values once none moves by more than the tolerance; they only rise, so a run cut short
    by `max_steps` gives lower bounds."""
    return ola2_iteration(graph, prior, prior_weight).run(tolerance, max_steps).values
