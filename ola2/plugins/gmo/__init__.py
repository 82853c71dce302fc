"""GMO, graph matching for ontologies (Hu, Jian, Qu and Wang, 2005)."""

from collections import defaultdict
from itertools import product

import numpy as np

from ola2.plugin import (
    Category,
    FloatArray,
    IndexArray,
    Iteration,
    Matcher,
    OntologyGraph,
    Pairs,
    Problem,
    ProductMatrix,
    relative,
)
from ola2.plugins.gmo.statements import BUILT_IN, statement_graph

_FIXED = len(Category)
"""The group of the terms whose partners are known. The next two are for those that have none."""

_LITERALS = Category.DATATYPE, Category.VALUE, Category.CARDINALITY


def gmo(left: OntologyGraph, right: OntologyGraph, known: Pairs) -> tuple[ProductMatrix, Iteration]:
    """X <- B X A' + B' X A, two steps at a time, with the `known` pairs and the built-ins fixed.

    The graph is bipartite, so an odd step leads from pairs of terms to pairs of statements and an
    even one back. Multiplying the two out spares us the pairs of statements, the most by far.
    """
    built_in = np.arange(BUILT_IN)
    known |= Pairs(len(left) + built_in, len(right) + built_in)
    ours, theirs = statement_graph(left).arcs(), statement_graph(right).arcs()
    matrix = ProductMatrix(
        _groups(left, known.left, _FIXED + 1),
        _groups(right, known.right, _FIXED + 2),
        [(ours[i].T @ ours[j], theirs[i].T @ theirs[j]) for i, j in product((0, 1), repeat=2)],
    )
    fixed, free = np.zeros(len(matrix)), np.ones(len(matrix))
    fixed[matrix.rows(known.left, known.right)] = 1
    matrix.block(free, _FIXED)[:] = 0
    return matrix, Iteration(
        free + fixed,
        matrix,
        update=lambda flow, values: flow(values) * free,
        rescale=lambda sums, _: sums / (np.sqrt(np.square(sums).sum()) or 1) + fixed,
        euclidean=True,
    )


def _groups(graph: OntologyGraph, known: IndexArray, alone: int) -> IndexArray:
    """Classes, properties, individuals and restrictions are each compared among themselves."""
    group = np.append(graph.category.astype(np.intp), np.full(BUILT_IN, _FIXED))
    group[group == Category.PROPERTY] = Category.RELATION
    group[group > Category.RESTRICTION] = alone
    group[known] = _FIXED
    return group


def equal_literals(left: OntologyGraph, right: OntologyGraph) -> Pairs:
    ours, theirs = (
        {(int(graph.category[n]), graph.keys[n]): n for n in graph.nodes(*_LITERALS).tolist()}
        for graph in (left, right)
    )
    return Pairs.listed([(ours[key], theirs[key]) for key in ours.keys() & theirs.keys()])


def _namesakes(problem: Problem) -> Pairs:
    """Entities that share a name with each other and with no third, and have no anchor."""
    ours, theirs = _bearers(problem.left), _bearers(problem.right)
    shared = ours.keys() & theirs.keys()
    pairs = Pairs.listed(
        [pair for key in shared for pair in product(ours[key][:2], theirs[key][:2])]
    )
    keep = np.ones(len(pairs), np.bool_)
    for end, anchored in ((pairs.left, problem.anchors.left), (pairs.right, problem.anchors.right)):
        keep &= (np.bincount(end)[end] == 1) & ~np.isin(end, anchored)
    return pairs.where(keep)


def _bearers(graph: OntologyGraph) -> dict[tuple[str, str], list[int]]:
    found: defaultdict[tuple[str, str], set[int]] = defaultdict(set)
    for entity, name in zip(graph.names.entity.tolist(), graph.names.normalised, strict=True):
        found[graph.kind(entity), name].add(entity)
    return {key: sorted(entities) for key, entities in found.items()}


def score(problem: Problem) -> tuple[Pairs, FloatArray]:
    left, right, pairs, options = problem.left, problem.right, problem.candidates, problem.options
    known = problem.anchors | _namesakes(problem) if options["equal_names"] else problem.anchors
    matrix, iteration = gmo(left, right, known | equal_literals(left, right))
    values = iteration.settle(
        f"GMO on {left.name} and {right.name}",
        float(options["tolerance"]),
        int(options["max_steps"]),
    )
    rows = matrix.rows(pairs.left, pairs.right)
    return pairs, relative(pairs, np.where(rows >= 0, values[rows], 0))


matcher = Matcher(
    score,
    settings={
        # Values grow with the number of statements, so a small entity's right partner is often
        # far from its best. It is the greatest plain sum that sorts them out.
        "threshold": 0.1,
        "convexity": 1.0,
        # Without an index, an input past the limit is refused before any work.
        "neighbours": 0,
        "all_pairs_limit": 10_000_000,
    },
    options={"equal_names": False, "tolerance": 1e-4, "max_steps": 200},
)
