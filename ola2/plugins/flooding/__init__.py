"""Similarity Flooding (Melnik, Garcia-Molina and Rahm, 2002)."""

from collections.abc import Callable, Iterator

import numpy as np
from scipy.sparse import csr_array

from ola2 import Ola2Error
from ola2.plugin import (
    Category,
    FloatArray,
    IndexArray,
    Iteration,
    Link,
    Matcher,
    OntologyGraph,
    Pairs,
    Problem,
    ProductMatrix,
    relative,
)

_Flow = Callable[[FloatArray], FloatArray]

UPDATES: dict[str, Callable[[_Flow, FloatArray, FloatArray], FloatArray]] = {
    "basic": lambda f, s0, s: s + f(s),
    "a": lambda f, s0, s: s0 + f(s),
    "b": lambda f, s0, s: f(s0 + s),
    "c": lambda f, s0, s: s0 + s + f(s0 + s),
}
"""The paper's four fixpoint formulas."""


def groups(graph: OntologyGraph) -> IndexArray:
    """Nodes are paired within a category, but object and data properties with each other too."""
    category = graph.category.astype(np.intp)
    return np.where(category == Category.PROPERTY, int(Category.RELATION), category)


def propagation_matrix(left: OntologyGraph, right: OntologyGraph) -> ProductMatrix:
    """The arcs of one label that leave a pair share 1, and so do those that run against them."""
    ours, theirs = dict(_shares(left)), dict(_shares(right))
    factors = [(ours[label], theirs[label]) for label in ours if label in theirs]
    return ProductMatrix(groups(left), groups(right), factors)


def _shares(graph: OntologyGraph) -> Iterator[tuple[tuple[Link, int, int], csr_array]]:
    """For each link, direction and group reached: [x, y] is the share of y's value that x gets."""
    group, size = groups(graph), len(graph)
    for link, arcs in graph.links.items():
        for direction, (origin, target) in enumerate(
            [(arcs.tail, arcs.head), (arcs.head, arcs.tail)]
        ):
            for reached in np.unique(group[target]).tolist():
                x, y = (end[group[target] == reached] for end in (target, origin))
                shares = csr_array((1 / np.bincount(y)[y], (x, y)), (size, size))
                yield (link, direction, reached), shares


def flood(matrix: ProductMatrix, start: FloatArray, update: str) -> Iteration:
    formula = UPDATES[update]
    return Iteration(
        start,
        matrix,
        update=lambda f, values: formula(f, start, values),
        rescale=lambda sums, _: sums / (sums.max(initial=0) or 1),
        euclidean=True,
    )


def _start(problem: Problem, matrix: ProductMatrix, floor: float) -> FloatArray:
    """Name similarity for entities; 1 for anchors, and for equal words, values and datatypes."""
    pairs, names = problem.candidates, problem.scores["trigram"]
    start = np.zeros(len(matrix))
    start[matrix.rows(pairs.left, pairs.right)] = np.where(names >= floor, names, 0)
    ours, theirs = _leaves(problem.left), _leaves(problem.right)
    equal = Pairs.listed([(ours[key], theirs[key]) for key in ours.keys() & theirs.keys()])
    known = equal | problem.anchors
    rows = matrix.rows(known.left, known.right)
    start[rows[rows >= 0]] = 1
    return start


def _leaves(graph: OntologyGraph) -> dict[tuple[int, str], int]:
    nodes = np.flatnonzero(graph.category >= Category.DATATYPE).tolist()
    return {(int(graph.category[node]), graph.keys[node]): node for node in nodes}


def score(problem: Problem) -> tuple[Pairs, FloatArray]:
    left, right, pairs, options = problem.left, problem.right, problem.candidates, problem.options
    update, floor = str(options["update"]), float(options["name_floor"])
    if update not in UPDATES:
        raise Ola2Error(f"options.update must be one of {', '.join(UPDATES)}, not {update!r}.")
    if not 0 <= floor <= 1:
        raise Ola2Error(f"options.name_floor must be a number from 0 to 1, not {floor}.")
    matrix = propagation_matrix(left, right)
    values = flood(matrix, _start(problem, matrix, floor), update).settle(
        f"flooding {left.name} and {right.name}",
        float(options["tolerance"]),
        int(options["max_steps"]),
    )
    return pairs, relative(pairs, values[matrix.rows(pairs.left, pairs.right)])


matcher = Matcher(
    score,
    # The threshold keeps mutual bests. With no index, an input past the limit is refused at once.
    settings={"threshold": 1.0, "neighbours": 0, "all_pairs_limit": 10_000_000},
    options={"update": "c", "name_floor": 0.5, "tolerance": 1e-3, "max_steps": 200},
)
