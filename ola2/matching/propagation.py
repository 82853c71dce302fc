"""The OLA2 iteration (sections 3.2 and 4.3 of the paper): V <- M(V) V until nothing moves."""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_array

from ola2.matching.selection import select
from ola2.matching.similarity_graph import SimilarityGraph
from ola2.ontology.graph import FloatArray


def inflow(graph: SimilarityGraph, values: FloatArray) -> FloatArray:
    """M(V) V before it is divided by the weights: what each pair gets from its neighbours."""
    arcs, size = graph.arcs, len(graph.pairs)
    selected = np.flatnonzero(select(arcs.left_end, arcs.right_end, values[arcs.origin]))
    row_starts = np.append(0, np.cumsum(np.bincount(arcs.target[selected], minlength=size)))
    matrix = csr_array((arcs.weight[selected], arcs.origin[selected], row_starts), (size, size))
    flow: FloatArray = graph.from_leaves + matrix @ values
    return flow


def steps(
    graph: SimilarityGraph, prior: FloatArray, prior_weight: FloatArray
) -> Iterator[FloatArray]:
    """The values after each step, without end.

    A pair's value is a weighted mean of what its neighbours give and of its prior, which stands
    in for the terms of the names when those were judged by other means. Selection is not
    optimal, so a value could fall and the iteration oscillate: it is kept where it was instead.
    """
    weight_sum = graph.weight_sum + prior_weight
    scale = np.divide(1, weight_sum, out=np.zeros(len(weight_sum)), where=weight_sum > 0)
    values = np.zeros(len(graph.pairs))
    while True:
        values = np.clip((inflow(graph, values) + prior * prior_weight) * scale, values, 1.0)
        yield values


def propagate(
    graph: SimilarityGraph,
    prior: FloatArray,
    prior_weight: FloatArray,
    tolerance: float,
    max_steps: int,
) -> FloatArray:
    """The values once none moves by more than the tolerance; they only rise, so a run cut short
    by `max_steps` gives lower bounds."""
    values = np.zeros(len(graph.pairs))
    for _, following in zip(range(max_steps), steps(graph, prior, prior_weight), strict=False):
        moved, values = (following - values).max(initial=0), following
        if moved <= tolerance:
            break
    return values
